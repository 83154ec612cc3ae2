#include "brep/brep.hpp"

#include "support/lists.hpp"

namespace stepweld {

std::optional<Vec3> point_on(const Brep& brep, const Face& face) {
  if (face.loops.empty()) return std::nullopt;
  return brep.edges[face.loops.front().front().edge].span.point(0.43);
}

bool connect(Brep& brep) {
  bool agree = true;
  for (Edge& edge : brep.edges) edge.left = edge.right = none;
  for (std::uint32_t face = 0; face < brep.faces.size(); ++face) {
    for_each_coedge(brep.faces[face], [&](Coedge use) {
      Edge& edge = brep.edges[use.edge];
      std::uint32_t& hand = use.forward ? edge.left : edge.right;
      agree &= hand == none;
      (hand == none ? hand : use.forward ? edge.right : edge.left) = face;
    });
  }
  return agree;
}

std::vector<std::uint32_t> neighbours(const Brep& brep, std::uint32_t face) {
  std::vector<std::uint32_t> found;
  for_each_coedge(brep.faces[face], [&](Coedge use) {
    const std::uint32_t other = brep.edges[use.edge].other_face(face);
    if (other != none && other != face) found.push_back(other);
  });
  return distinct(std::move(found));
}

std::vector<std::vector<std::uint32_t>> edges_by_vertex(const Brep& brep) {
  std::vector<std::vector<std::uint32_t>> found(brep.vertices.size());
  for (std::uint32_t i = 0; i < brep.edges.size(); ++i) {
    found[brep.edges[i].from].push_back(i);
    if (brep.edges[i].to != brep.edges[i].from) found[brep.edges[i].to].push_back(i);
  }
  return found;
}

void reverse(Loop& loop) {
  std::reverse(loop.begin(), loop.end());
  for (Coedge& use : loop) use.forward = !use.forward;
}

std::vector<std::uint32_t> edge_uses(const Brep& brep) {
  std::vector<std::uint32_t> uses(brep.edges.size());
  for (const Face& face : brep.faces)
    for (const Loop& loop : face.loops)
      for (const Coedge use : loop) ++uses[use.edge];
  return uses;
}

Box edge_bounds(const Edge& edge) {
  const std::vector<double> steps = edge.span.breaks();
  const bool straight = edge.span.curve->kind == CurveKind::line;
  Box box;
  for (std::size_t i = 1; i < steps.size(); ++i) {
    const Vec3 a = edge.span.curve->at(steps[i - 1]).point, b = edge.span.curve->at(steps[i]).point;
    box.add(box_of(a, b).grown(straight ? 0 : distance(a, b) / 4));
  }
  return box;
}

Box rough_bounds(const Brep& brep) {
  Box box;
  const auto add_ball = [&box](const Vec3& center, double radius) { box.add(box_of(center).grown(radius)); };
  for (const Edge& edge : brep.edges) box.add(edge_bounds(edge));
  // A face that is curved both ways can bulge past its edges.
  for (const Face& face : brep.faces) {
    if (!face.surface) continue;
    const Surface& surface = *face.surface;
    for (const Pole& pole : surface.poles) add_ball(pole.point, 0);
    if (surface.kind == SurfaceKind::sphere || surface.kind == SurfaceKind::torus) {
      add_ball(surface.frame.origin, std::abs(surface.radius) + surface.minor_radius);
    } else if (surface.domain[0].bounded() && surface.domain[1].bounded()) {
      Box patch;
      for (const double u : even_steps(surface.domain[0], 8))
        for (const double v : even_steps(surface.domain[1], 8)) patch.add(surface.at({u, v}).point);
      box.add(patch.grown(norm(patch.size()) / 8));
    }
  }
  return box;
}

}  // namespace stepweld
