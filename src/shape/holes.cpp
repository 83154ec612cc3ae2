// Joins the bores that follow each other along one axis into holes.
#include "geometry/tolerances.hpp"
#include "shape/bores.hpp"
#include "shape/faces.hpp"
#include "support/disjoint_sets.hpp"
#include "support/sorting.hpp"

namespace stepweld {
namespace {

/// How far a hole's sharp or rounded rims go round its axis, in radians.
///
/// With the hole's faces on their left, the rim at the top goes once round one way, and the rim at the bottom
/// the other way. So the sum is a full turn for a blind hole, and its sign says which end is open. For a
/// through hole it is nothing. The rim of a cross hole goes there and back, and a floor's edge is concave.
struct Winding {
  double sum = 0, either_way = 0;
};

Winding winding_of_rims(const Brep& brep, std::span<const std::uint32_t> sorted_faces, const Frame& axis) {
  Winding winding;
  for (const std::uint32_t face : sorted_faces) {
    for_each_coedge(brep.faces[face], [&](Coedge use) {
      const Edge& edge = brep.edges[use.edge];
      const std::uint32_t beyond = edge.other_face(face);
      if (std::ranges::binary_search(sorted_faces, beyond) ||
          (beyond != none && turn_across(brep, edge) < -tolerance::smooth_edge))
        return;
      const std::vector<Vec3> points = points_at_breaks(edge.span);
      for (std::size_t i = 1; i < points.size(); ++i) {
        const Vec2 a = xy(axis.local_point(points[i - 1])), b = xy(axis.local_point(points[i]));
        const double step = angle_of({dot(a, b), cross(a, b)});
        winding.sum += use.forward ? step : -step;
        winding.either_way += std::abs(step);
      }
    });
  }
  return winding;
}

Hole hole_of(const Brep& brep, std::span<const Bore* const> bores, std::vector<std::uint32_t> faces) {
  const Frame& frame = brep.faces[bores.front()->faces.front()].surface->frame;
  const Winding winding = winding_of_rims(brep, faces, frame);
  Hole hole{.through = std::abs(winding.sum) < pi && winding.either_way > pi};

  // A through hole is made from the side of its counterbore or countersink, and a plain one from above.
  const Interval whole = extent_of_edges(brep, faces, frame.z);
  const Bore& narrowest = **std::ranges::min_element(bores, {}, &Bore::diameter);
  const double lead = whole.middle() - dot(narrowest.middle(), frame.z);
  const bool from_top = !hole.through                           ? winding.sum > 0
                        : std::abs(lead) > tolerance::same_size ? lead > 0
                                                                : dot(frame.z, {1e-4, 1e-2, 1}) > 0;
  hole.axis = from_top ? -frame.z : frame.z;
  hole.mouth = across(frame.origin, frame.z) + (from_top ? whole.high : whole.low) * frame.z;
  hole.diameter = narrowest.diameter;
  hole.depth = hole.through ? whole.length() : 0;
  for (const Bore* bore : bores) {
    Interval reach;
    for (const Vec3& end : bore->ends) reach.add(std::max(0.0, dot(end - hole.mouth, hole.axis)));
    hole.steps.push_back({bore->diameter, reach.low, reach.high});
    hole.depth = std::max(hole.depth, reach.high);
  }
  sort_by(hole.steps, &Hole::Step::from);
  hole.faces = std::move(faces);
  return hole;
}

}  // namespace

std::vector<Hole> find_holes(const Brep& brep) {
  std::vector<Bore> bores = find_bores(brep);
  std::erase_if(bores, [](const Bore& bore) { return bore.travel != Vec3{}; });
  std::vector<std::uint32_t> bore_at(brep.faces.size(), none);
  for (std::uint32_t i = 0; i < bores.size(); ++i)
    for (const std::uint32_t face : bores[i].faces) bore_at[face] = i;

  DisjointSets same(bores.size());
  std::vector<std::vector<std::uint32_t>> faces(bores.size());
  for (std::uint32_t i = 0; i < bores.size(); ++i) {
    const Frame& axis = brep.faces[bores[i].faces.front()].surface->frame;
    faces[i] = faces_made_with(brep, bores[i]);
    for (const std::uint32_t face : faces[i])
      for (const std::uint32_t next : neighbours(brep, face))
        if (bore_at[next] != none && is_turned_about(brep.faces[next], axis, false))
          same.join(i, bore_at[next]);
  }

  return mapped(same.sets([](auto) { return true; }), [&](const std::vector<std::uint32_t>& steps) {
    std::vector<std::uint32_t> all;
    for (const std::uint32_t i : steps) add_all(all, faces[i]);
    return hole_of(brep, mapped(steps, [&](auto i) -> const Bore* { return &bores[i]; }), distinct(all));
  });
}

}  // namespace stepweld
