#include "shape/measures.hpp"

#include "geometry/tolerances.hpp"
#include "shape/adjacency.hpp"
#include "support/sorting.hpp"

namespace stepweld {

// The error of a mesh falls by four when its sides are halved, so a third of that gain is still to come.
double face_area(const Solid& solid, std::size_t face) {
  const auto halfway = [&](const Vec3& a, const Vec3& b) { return solid.foot(face, mix(a, b, 0.5)).point; };
  double coarse = 0, fine = 0;
  for (const Corners& c : triangles_of(solid, face)) {
    const Corners m = {halfway(c[0], c[1]), halfway(c[1], c[2]), halfway(c[2], c[0])};
    coarse += area_of(c);
    for (const Corners& quarter : {m, {c[0], m[0], m[2]}, {m[0], c[1], m[1]}, {m[2], m[1], c[2]}})
      fine += area_of(quarter);
  }
  for (const Coedge use : coedges_of(solid.brep.faces[face])) {
    const auto samples = solid.mesh.samples_of(use.edge);
    for (std::size_t i = 1; i < samples.size(); ++i) {
      const Vec3 &a = solid.mesh.vertices[samples[i - 1].vertex], &b = solid.mesh.vertices[samples[i].vertex];
      const Vec3 bend =
          solid.brep.edges[use.edge].span.curve->at((samples[i - 1].t + samples[i].t) / 2).point;
      fine += (solid.mesh.edges[use.edge].left == face ? 0.5 : -0.5) *
              dot(area_vector({a, bend, b}), solid.foot(face, bend).normal);
    }
  }
  return fine + (fine - coarse) / 3;
}

Vec3 face_centroid(const Solid& solid, std::size_t face) {
  Vec3 sum;
  for (const Corners& c : triangles_of(solid, face)) sum += area_of(c) * centroid_of(c);
  return sum == Vec3{} ? sum : sum / mesh_area(solid, face);
}

Interval face_extent(const Solid& solid, std::size_t face, const Vec3& direction) {
  Interval range;
  const ShapeMesh::FaceInfo& info = solid.mesh.faces[face];
  for (const Triangle& t : std::span(solid.mesh.triangles).subspan(info.first, info.count))
    for (const std::uint32_t vertex : t) range.add(dot(solid.mesh.vertices[vertex], direction));
  return range;
}

Box box_in(const Solid& solid, const Frame& frame) {
  Box box;
  for (const Vec3& vertex : solid.mesh.vertices) box.add(frame.local_point(vertex));
  return box;
}

std::vector<Vec3> straight_edges(const Brep& brep) {
  std::vector<Vec3> steps;
  for (const Edge& edge : brep.edges)
    if (edge.span.curve && edge.span.curve->kind == CurveKind::line)
      steps.push_back(brep.vertices[edge.to].point - brep.vertices[edge.from].point);
  return steps;
}

std::vector<EdgeDirection> edge_directions(const Brep& brep, const Vec3& normal, std::size_t most) {
  std::vector<Vec3> steps = straight_edges(brep);
  std::erase_if(steps,
                [&normal](const Vec3& step) { return std::abs(dot(step, normal)) >= 1e-3 * norm(step); });
  sort_by(steps, [](const Vec3& step) { return -cell(norm(step), tolerance::same_size); });
  std::vector<EdgeDirection> found;
  for (const Vec3& step : steps) {
    const auto same = std::ranges::find_if(found, [&step](const EdgeDirection& known) {
      return norm(cross(known.direction, unit(step))) < tolerance::same_direction;
    });
    if (same != found.end()) {
      same->length += norm(step);
    } else if (found.size() < most) {
      found.push_back({unit(step), norm(step)});
    }
  }
  return found;
}

bool runs_along(const Surface& surface, const Vec3& axis) {
  const double along = std::abs(dot(surface.frame.z, axis));
  return surface.kind == SurfaceKind::plane ? along <= 1e-3
                                            : surface.kind == SurfaceKind::cylinder && along >= 1 - 1e-6;
}

}  // namespace stepweld
