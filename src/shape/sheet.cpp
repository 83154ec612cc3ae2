#include "shape/sheet.hpp"

#include "geometry/tolerances.hpp"
#include "support/disjoint_sets.hpp"

namespace stepweld {
namespace {

/// A look through the material from one face to a face opposite.
struct Sounding {
  double depth, area;
  std::uint32_t face, opposite;
};

void sound(const Solid& solid, std::uint32_t face, std::uint32_t triangle, double area, double deepest,
           std::vector<Sounding>& out) {
  const Vec3 middle = centroid_of(solid.mesh.corners(triangle));
  const Surface::Foot here = solid.foot(face, middle);
  const auto hit = solid.cast(middle, -here.normal, {1e-3, deepest});
  if (!hit) return;
  const std::uint32_t opposite = solid.mesh.triangle_faces[hit->triangle];
  const Surface::Foot there = solid.foot(opposite, middle - hit->distance * here.normal);
  const double depth = dot(here.point - there.point, here.normal);
  if (dot(here.normal, there.normal) < -0.98 && depth > 0) out.push_back({depth, area, face, opposite});
}

/// The soundings within 2% of each other that cover the most area; the thinnest of those that tie.
std::pair<std::span<const Sounding>, double> commonest(std::span<const Sounding> sorted) {
  std::pair<std::span<const Sounding>, double> best{};
  double area = 0;
  for (std::size_t low = 0, high = 0; low < sorted.size(); area -= sorted[low++].area) {
    while (high < sorted.size() && sorted[high].depth <= 1.02 * sorted[low].depth)
      area += sorted[high++].area;
    if (area > 1.001 * best.second) best = {sorted.subspan(low, high - low), area};
  }
  return best;
}

/// A few for each face, spread by area, and more for the faces that matter most.
std::vector<Sounding> soundings_of(const Solid& solid, const std::vector<double>& areas, double total) {
  std::vector<Sounding> soundings;
  double deepest = infinity;
  for (const bool large : {true, false}) {
    for (std::uint32_t face = 0; face < areas.size(); ++face) {
      if ((areas[face] > total / 50) != large) continue;
      const ShapeMesh::FaceInfo& info = solid.mesh.faces[face];
      const double step = areas[face] / std::ceil(1 + 24 * areas[face] / total);
      double covered = step / 2;
      for (std::uint32_t i = 0; i < info.count && step > 0; ++i) {
        covered += norm(area_vector(solid.mesh.corners(info.first + i))) / 2;
        const double steps = std::floor(covered / step);
        if (steps > 0) sound(solid, face, info.first + i, steps * step, deepest, soundings);
        covered -= steps * step;
      }
    }
    std::ranges::sort(soundings, {}, [](const Sounding& s) { return std::pair{s.depth, s.face}; });
    // Where the large faces settle the thickness, the small ones need not look much deeper.
    if (const auto [walls, area] = commonest(soundings); area > 0.55 * total)
      deepest = 1.1 * walls.back().depth + tolerance::sunk;
  }
  return soundings;
}

/// Walls that touch are on one side, and those that face each other are on opposite sides.
/// In `sides`, 2f is the side that face f is on, and 2f + 1 the other one.
void assign_sides(const Solid& solid, const Adjacency& adjacency, std::span<const Sounding> walls,
                  std::vector<FaceRole>& roles) {
  DisjointSets sides(2 * roles.size());
  const auto relate = [&sides](std::size_t a, std::size_t b, std::size_t opposed) {
    sides.join(2 * a, 2 * b + opposed);
    sides.join(2 * a + 1, 2 * b + 1 - opposed);
  };
  const auto between_walls = [&](std::size_t edge) {
    return adjacency.edges[edge] != Convexity::border && is_wall(roles[solid.mesh.edges[edge].left]) &&
           is_wall(roles[solid.mesh.edges[edge].right]);
  };
  for (const Sounding& wall : walls) relate(wall.face, wall.opposite, 1);
  for (std::size_t edge = 0; edge < adjacency.edges.size(); ++edge)
    if (between_walls(edge)) relate(solid.mesh.edges[edge].left, solid.mesh.edges[edge].right, 0);

  struct Tally {
    int bends = 0;
    double area = 0, facing = 0;
  };
  std::vector<Tally> tallies(2 * roles.size());
  for (std::size_t edge = 0; edge < adjacency.edges.size(); ++edge)
    if (between_walls(edge) && !is_smooth(adjacency.edges[edge]))
      tallies[sides.find(2 * std::size_t{solid.mesh.edges[edge].left})].bends +=
          adjacency.edges[edge] == Convexity::convex ? 1 : -1;
  for (std::size_t face = 0; face < roles.size(); ++face) {
    if (!is_wall(roles[face]) || solid.mesh.faces[face].count == 0) continue;
    Tally& tally = tallies[sides.find(2 * face)];
    tally.bends += adjacency.bulges[face];
    const Vec3 normal = unit(area_vector(solid.mesh.corners(solid.mesh.faces[face].first)));
    tally.area += adjacency.areas[face];
    tally.facing += adjacency.areas[face] * dot(normal, {0.1, -0.3, 0.9});
  }
  for (std::size_t face = 0; face < roles.size(); ++face) {
    if (!is_wall(roles[face]) || sides.find(2 * face) == sides.find(2 * face + 1)) continue;
    const Tally &own = tallies[sides.find(2 * face)], &other = tallies[sides.find(2 * face + 1)];
    // A flat plate's two sides are alike, so the one that faces up in its own frame is the front.
    const bool front = own.bends != other.bends                      ? own.bends > other.bends
                       : std::abs(own.area / other.area - 1) > 0.005 ? own.area > other.area
                                                                     : own.facing > other.facing;
    roles[face] = front ? FaceRole::front : FaceRole::back;
  }
}

}  // namespace

Sheet::Sheet(const Solid& solid, const Adjacency& adjacency)
    : roles(solid.brep.faces.size(), FaceRole::unknown) {
  const std::vector<double>& areas = adjacency.areas;
  const double total = std::accumulate(areas.begin(), areas.end(), 0.0);
  if (!(total > 0)) return;
  const std::vector<Sounding> soundings = soundings_of(solid, areas, total);
  auto [walls, area] = commonest(soundings);
  if (walls.empty()) return;
  double depth = walls[walls.size() / 2].depth;
  // A free-form wall is often drawn as two copies of one curve, and is then thinner where that slopes.
  const auto is_like = [&](const Sounding& s) {
    return !is_elementary(solid.brep.faces[s.face].surface->kind) && std::abs(s.depth / depth - 1) < 0.15;
  };
  if (area < 0.3 * total && is_like(walls.front())) {
    const std::vector<Sounding> like = filtered(soundings, is_like);
    area = 0;
    for (const Sounding& sounding : like) area += sounding.area;
    depth = like[like.size() / 4].depth;  // The thin places bound a weld.
  }
  // A cube has six squares of its depth, and a stub of bar little more.
  if (area < 0.3 * total || area < 7 * squared(depth)) return;
  thickness = std::round(depth * 1e4) / 1e4;

  std::fill(roles.begin(), roles.end(), FaceRole::thickness);
  for (const Sounding& wall : walls) roles[wall.face] = roles[wall.opposite] = FaceRole::wall;
  // A bend whose inside is sharp has no face opposite, but it continues its neighbours.
  for (std::size_t edge = 0; edge < adjacency.edges.size(); ++edge) {
    const auto [first, count, left, right] = solid.mesh.edges[edge];
    if (!is_smooth(adjacency.edges[edge])) continue;
    for (const auto& [wall, bend] : {std::pair{left, right}, std::pair{right, left}})
      if (is_wall(roles[wall]) && adjacency.bulges[wall] == 0 && adjacency.bulges[bend] != 0)
        roles[bend] = FaceRole::wall;
  }
  assign_sides(solid, adjacency, walls, roles);
}

}  // namespace stepweld
