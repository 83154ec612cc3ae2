#include "shape/openings.hpp"

#include "shape/measures.hpp"

namespace stepweld {
namespace {

Opening opening_of(const Solid& solid, const Adjacency& adjacency, std::uint32_t face, const Loop& loop) {
  std::vector<Vec3> points = points_of(solid, loop);
  points.insert(points.begin(), Vec3(points.back()));
  const Vec3 area = -0.5 * area_within(points);
  const double perimeter = path_length(points);
  Opening opening{path_middle(points), unit(area), infinity};

  // The outline is convex if it lies all to one side of each of its chords. A few of them tell.
  bool convex = true;
  for (std::size_t i = 1; i < points.size(); i += (points.size() - 1) / 24 + 1) {
    const Vec3 way = unit(points[i - 1] - points[i]), inward = unit(cross(opening.outward, way));
    Interval wide, lengthwise;
    for (const Vec3& p : points) {
      wide.add(dot(p - points[i], inward));
      lengthwise.add(dot(p, way));
    }
    convex &= wide.low > -0.1 * wide.high;
    opening.width = std::min(opening.width, wide.length());
    opening.span = std::max({opening.span, wide.length(), lengthwise.length()});
  }
  if (!convex) opening.width = std::min(opening.width, 2 * norm(area) / perimeter);
  for (const Coedge use : loop) {
    if (adjacency.edges[use.edge] != Convexity::convex) continue;
    const std::uint32_t side = other_face(solid, use.edge, face);
    opening.depth = std::max(opening.depth, face_extent(solid, side, opening.outward).length());
  }
  return opening;
}

}  // namespace

Openings::Openings(const Solid& solid, const Adjacency& adjacency, std::span<const Bore> holes)
    : index(solid.brep.faces.size(), none) {
  for (const Bore& hole : holes) {
    for (const std::uint32_t face : hole.faces) index[face] = count_of(all);
    all.push_back(
        {hole.ends[1], hole.axis(), hole.diameter, hole.diameter + 2 * norm(hole.travel), hole.depth()});
  }
  for (std::uint32_t face = 0; face < index.size(); ++face) {
    for (const Loop& loop : solid.brep.faces[face].loops) {
      // A convex inner loop is the mouth of an opening, and a concave one the foot of a boss.
      const auto is_new_mouth = [&](Coedge use) {
        return adjacency.edges[use.edge] == Convexity::convex &&
               adjacency.inner[use.edge][solid.mesh.edges[use.edge].left == face ? 0 : 1] &&
               index[other_face(solid, use.edge, face)] == none;
      };
      if (std::ranges::none_of(loop, is_new_mouth)) continue;
      for (const Coedge use : loop)
        if (is_new_mouth(use)) index[other_face(solid, use.edge, face)] = count_of(all);
      all.push_back(opening_of(solid, adjacency, face, loop));
    }
  }
}

}  // namespace stepweld
