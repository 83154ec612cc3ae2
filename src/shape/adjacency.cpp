#include "shape/adjacency.hpp"

#include "geometry/tolerances.hpp"

namespace stepweld {
namespace {

int bulge_of(const Solid& solid, std::size_t face) {
  const ShapeMesh::FaceInfo& info = solid.mesh.faces[face];
  if (info.count == 0 || solid.brep.faces[face].surface->kind == SurfaceKind::plane) return 0;
  if (is_elementary(solid.brep.faces[face].surface->kind)) return info.same_sense ? 1 : -1;
  // On a convex face the normals spread as the points do.
  double spread = 0, size = 0;
  for (const Corners& c : triangles_of(solid, face, 3)) {
    const Vec3 first = solid.foot(face, c[0]).normal;
    for (const Vec3& p : {c[1], c[2]}) {
      spread += dot(solid.foot(face, p).normal - first, p - c[0]);
      size += distance(p, c[0]);
    }
  }
  return std::abs(spread) < 1e-4 * size ? 0 : spread > 0 ? 1 : -1;
}

Convexity convexity_of(const Solid& solid, std::size_t edge, const std::vector<int>& bulges) {
  const auto [first, count, left, right] = solid.mesh.edges[edge];
  if (left == none || right == none) return Convexity::border;
  const CurveSpan& span = solid.brep.edges[edge].span;
  // The angle can change along a free-form edge, as at the end of a fillet that runs out.
  const bool steady = span.curve->kind == CurveKind::line || span.curve->kind == CurveKind::circle;
  for (const double share : {0.5, 0.15, 0.85}) {
    const double turn = dihedral(solid, edge, span.parameter(share)).outside - pi;
    if (std::abs(turn) > tolerance::smooth_edge) return turn > 0 ? Convexity::convex : Convexity::concave;
    if (steady) break;
  }
  const int sum = bulges[left] + bulges[right];
  return sum > 0 ? Convexity::smooth_convex : sum < 0 ? Convexity::smooth_concave : Convexity::smooth_neutral;
}

/// A hole runs clockwise about the face's normal. A ring round a cylinder runs about its axis, and is none.
bool is_hole(const Solid& solid, std::uint32_t face, const Loop& loop) {
  const Vec3 origin = solid.brep.vertices[solid.brep.start(loop.front())].point;
  const Vec3 area = area_within(points_of(solid, loop));
  // The two rims of a cylinder's one loop cancel, and leave only rounding.
  return norm(area) > 1e-4 && dot(unit(area), solid.foot(face, origin).normal) < -0.3;
}

}  // namespace

Dihedral dihedral(const Solid& solid, std::size_t edge, double t) {
  const CurveSpan& span = solid.brep.edges[edge].span;
  const auto [point, velocity] = span.curve->at(t);
  const Vec3 tangent =
      (span.to < span.from ? -1 : 1) * (norm(velocity) > 1e-9 ? unit(velocity) : span.curve->tangent(t));
  const Vec3 normal = unit(across(solid.foot(solid.mesh.edges[edge].left, point).normal, tangent));
  const Frame frame{point, cross(normal, tangent), normal, tangent};
  const Vec3 into_right = cross(tangent, solid.foot(solid.mesh.edges[edge].right, point).normal);
  const Vec2 right = xy(frame.local_direction(into_right));
  return {frame, wrapped(angle_of(right), full_turn), right == Vec2{} ? Vec2{1, 0} : unit(right)};
}

Adjacency::Adjacency(const Solid& solid) : inner(solid.brep.edges.size()) {
  const std::vector<Face>& faces = solid.brep.faces;
  areas = mapped(all_below(faces.size()), [&](auto face) { return mesh_area(solid, face); });
  bulges = mapped(all_below(faces.size()), [&](auto face) { return bulge_of(solid, face); });
  edges = mapped(all_below(inner.size()), [&](auto edge) { return convexity_of(solid, edge, bulges); });
  for (std::uint32_t face = 0; face < faces.size(); ++face) {
    if (faces[face].loops.size() < 2) continue;
    for (const Loop& loop : faces[face].loops)
      if (is_hole(solid, face, loop))
        for (const Coedge use : loop) inner[use.edge][solid.mesh.edges[use.edge].left == face ? 0 : 1] = true;
  }
}

std::vector<Corners> triangles_of(const Solid& solid, std::size_t face, std::uint32_t most) {
  const ShapeMesh::FaceInfo& info = solid.mesh.faces[face];
  std::vector<Corners> all;
  all.reserve(std::min(info.count, most));
  for (std::uint32_t i = 0; i < info.count; i += 1 + info.count / most)
    all.push_back(solid.mesh.corners(info.first + i));
  return all;
}

std::vector<Vec3> points_of(const Solid& solid, const Loop& loop) {
  std::vector<Vec3> points;
  for (const Coedge use : loop) {
    const auto samples = solid.mesh.samples_of(use.edge);
    if (samples.empty())
      points.push_back(solid.brep.vertices[solid.brep.end(use)].point);  // A seam has none.
    for (std::size_t i = 1; i < samples.size(); ++i)
      points.push_back(solid.mesh.vertices[samples[use.forward ? i : samples.size() - 1 - i].vertex]);
  }
  return points;
}

double mesh_area(const Solid& solid, std::size_t face) {
  const ShapeMesh::FaceInfo& info = solid.mesh.faces[face];
  double sum = 0;
  for (std::uint32_t i = 0; i < info.count; ++i) sum += norm(area_vector(solid.mesh.corners(info.first + i)));
  return sum / 2;
}

}  // namespace stepweld
