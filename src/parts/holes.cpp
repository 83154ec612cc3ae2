#include "parts/holes.hpp"

#include "geometry/tolerances.hpp"
#include "parts/measures.hpp"
#include "support/disjoint_sets.hpp"

namespace stepweld {
namespace {

const Surface& surface_of(const Solid& solid, std::uint32_t face) { return *solid.brep.faces[face].surface; }

/// The hollow cylindrical faces, with those that continue each other together.
std::vector<std::vector<std::uint32_t>> hollow_cylinders(const Solid& solid, const Adjacency& adjacency) {
  const auto is_hollow = [&](std::uint32_t face) {
    return face != none && adjacency.bulges[face] < 0 &&
           surface_of(solid, face).kind == SurfaceKind::cylinder;
  };
  DisjointSets sets(adjacency.bulges.size());
  for (const auto& [first, count, left, right] : solid.mesh.edges)
    if (is_hollow(left) && is_hollow(right) && same_surface(solid, left, right)) sets.join(left, right);
  std::vector<std::vector<std::uint32_t>> groups(adjacency.bulges.size());
  for (std::uint32_t face = 0; face < groups.size(); ++face)
    if (is_hollow(face)) groups[sets.find(face)].push_back(face);
  std::erase_if(groups, [](const auto& faces) { return faces.empty(); });
  return groups;
}

Hole bore_of(const Solid& solid, std::vector<std::uint32_t> faces) {
  const Surface& cylinder = surface_of(solid, faces.front());
  const Frame& frame = cylinder.frame;
  Interval along;
  for (const std::uint32_t face : faces) {
    const Interval own = face_extent(solid, face, frame.z);
    along = {std::min(along.low, own.low), std::max(along.high, own.high)};
  }
  const Vec3 foot = across(frame.origin, frame.z);
  return {
      {foot + along.low * frame.z, foot + along.high * frame.z}, 2 * cylinder.radius, {}, std::move(faces)};
}

/// The two ends of a slot are half bores that run smoothly into the same flat side.
void add_slots(const Solid& solid, const Adjacency& adjacency, std::span<const Hole> halves,
               std::vector<Hole>& holes) {
  std::vector<std::uint32_t> half_of(adjacency.bulges.size(), none), first_at(half_of);
  for (std::uint32_t i = 0; i < halves.size(); ++i)
    for (const std::uint32_t face : halves[i].faces) half_of[face] = i;
  std::vector<std::uint32_t> slot_of(halves.size(), none);
  for (std::size_t edge = 0; edge < adjacency.edges.size(); ++edge) {
    if (!is_smooth(adjacency.edges[edge])) continue;
    auto [first, count, end, side] = solid.mesh.edges[edge];
    if (half_of[end] == none) std::swap(end, side);
    if (half_of[end] == none || adjacency.bulges[side] != 0) continue;
    const std::uint32_t own = half_of[end], other = std::exchange(first_at[side], own);
    if (other == none || other == own) continue;
    const Hole &a = halves[own], &b = halves[other];
    if (slot_of[own] == none && slot_of[other] == none &&
        std::abs(a.diameter - b.diameter) < tolerance::same_size) {
      const Vec3 travel = across(b.middle() - a.middle(), a.axis()) / 2;
      slot_of[own] = slot_of[other] = count_of(holes);
      holes.push_back({{a.ends[0] + travel, a.ends[1] + travel}, a.diameter, travel, a.faces});
      holes.back().faces.insert(holes.back().faces.end(), b.faces.begin(), b.faces.end());
    }
    if (slot_of[own] != none && slot_of[own] == slot_of[other]) holes[slot_of[own]].faces.push_back(side);
  }
}

}  // namespace

std::vector<Hole> find_round_holes(const Solid& solid, const Adjacency& adjacency) {
  std::vector<Hole> holes, halves;
  for (std::vector<std::uint32_t>& faces : hollow_cylinders(solid, adjacency)) {
    const double sweep = sweep_about(solid, faces, surface_of(solid, faces.front()).frame);
    if (sweep > radians(290)) {
      holes.push_back(bore_of(solid, std::move(faces)));
    } else if (std::abs(sweep - pi) < radians(10)) {
      halves.push_back(bore_of(solid, std::move(faces)));
    }
  }
  if (halves.size() > 1) add_slots(solid, adjacency, halves, holes);
  return holes;
}

bool in_line(const Hole& a, const Hole& b, double gap) {
  const Vec3 axis = a.axis(), offset = b.middle() - a.middle();
  const auto [small, large] = std::minmax(a.diameter, b.diameter);
  if (std::abs(dot(axis, b.axis())) < 0.995 || large > 1.5 * small + 0.5) return false;
  // Chamfers and countersinks may lie between them.
  if (std::abs(dot(offset, axis)) > (a.depth() + b.depth()) / 2 + gap + 0.5 * large) return false;
  const Vec3 aside = across(offset, axis);
  const auto [here, there] = nearest_shares(-a.travel, a.travel, aside - b.travel, aside + b.travel);
  return distance((2 * here - 1) * a.travel, aside + (2 * there - 1) * b.travel) <= 0.25 * large;
}

}  // namespace stepweld
