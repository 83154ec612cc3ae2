#include "shape/bores.hpp"

#include <map>

#include "geometry/tolerances.hpp"
#include "shape/faces.hpp"
#include "support/disjoint_sets.hpp"

namespace stepweld {
namespace {

/// The hollow cylindrical faces, with those that continue each other together. A cross hole of the same size
/// leaves them only vertices in common.
std::vector<std::vector<std::uint32_t>> hollow_cylinders(const Brep& brep) {
  const auto is_hollow = [&](std::uint32_t face) {
    return is(brep.faces[face], SurfaceKind::cylinder) && !brep.faces[face].same_sense;
  };
  DisjointSets sets(brep.faces.size());
  std::multimap<std::uint32_t, std::uint32_t> at_vertex;
  for (std::uint32_t face = 0; face < brep.faces.size(); ++face) {
    if (!is_hollow(face)) continue;
    for_each_coedge(brep.faces[face], [&](Coedge use) {
      const auto [first, last] = at_vertex.equal_range(brep.start(use));
      const auto same = std::find_if(
          first, last, [&](const auto& other) { return same_surface(brep, other.second, face); });
      same != last ? sets.join(same->second, face) : void(at_vertex.emplace(brep.start(use), face));
    });
  }
  return sets.sets(is_hollow);
}

Bore bore_of(const Brep& brep, std::vector<std::uint32_t> faces) {
  const Surface& cylinder = *brep.faces[faces.front()].surface;
  const Frame& frame = cylinder.frame;
  const Interval along = extent_of_edges(brep, faces, frame.z);
  const Vec3 foot = across(frame.origin, frame.z);
  return {
      {foot + along.low * frame.z, foot + along.high * frame.z}, 2 * cylinder.radius, {}, std::move(faces)};
}

/// The two ends of a slot are half bores that run smoothly into the same flat side.
void add_slots(const Brep& brep, std::span<const Bore> halves, std::vector<Bore>& bores) {
  std::vector<std::uint32_t> half_of(brep.faces.size(), none), first_at(half_of);
  for (std::uint32_t i = 0; i < halves.size(); ++i)
    for (const std::uint32_t face : halves[i].faces) half_of[face] = i;
  std::vector<std::uint32_t> slot_of(halves.size(), none);
  for (const Edge& edge : brep.edges) {
    if (edge.left == none || edge.right == none) continue;
    const std::uint32_t end = half_of[edge.left] != none ? edge.left : edge.right,
                        side = edge.other_face(end);
    if (half_of[end] == none || !is(brep.faces[side], SurfaceKind::plane) ||
        std::abs(turn_across(brep, edge)) > tolerance::smooth_edge)
      continue;
    const std::uint32_t own = half_of[end], other = std::exchange(first_at[side], own);
    if (other == none || other == own) continue;
    const Bore &a = halves[own], &b = halves[other];
    if (slot_of[own] == none && slot_of[other] == none &&
        std::abs(a.diameter - b.diameter) < tolerance::same_size) {
      const Vec3 travel = across(b.middle() - a.middle(), a.axis()) / 2;
      slot_of[own] = slot_of[other] = count_of(bores);
      bores.push_back({{a.ends[0] + travel, a.ends[1] + travel}, a.diameter, travel, a.faces});
      add_all(bores.back().faces, b.faces);
    }
    if (slot_of[own] != none && slot_of[own] == slot_of[other]) bores[slot_of[own]].faces.push_back(side);
  }
}

/// Whether a face that meets a hole at `edge` carries it on: a flat one runs from there towards the axis, and
/// a curved one looks at the axis.
bool carries_on(const Brep& brep, std::uint32_t index, const Edge& edge, const Frame& axis) {
  const Face& face = brep.faces[index];
  if (is(face, SurfaceKind::cylinder) || !is_turned_about(face, axis, false)) return false;
  const auto outward = [&axis](const Vec3& p) { return unit(across(p - axis.origin, axis.z)); };
  if (is(face, SurfaceKind::plane)) {
    const Vec3 into = (edge.left == index ? 1 : -1) * cross(face.normal({}), edge.span.tangent(0.5));
    return dot(into, outward(edge.span.point(0.5))) < -0.5;
  }
  double looks = 0;
  for_each_coedge(face, [&](Coedge use) {
    const Vec3 p = brep.edges[use.edge].span.point(0.5);
    looks += dot(face.foot(p).normal, outward(p));
  });
  return looks < 0;
}

}  // namespace

std::vector<Bore> find_bores(const Brep& brep) {
  std::vector<Bore> bores, halves;
  for (std::vector<std::uint32_t>& faces : hollow_cylinders(brep)) {
    const double sweep = sweep_of_edges(brep, faces, brep.faces[faces.front()].surface->frame);
    if (sweep > radians(290)) {
      bores.push_back(bore_of(brep, std::move(faces)));
      bores.back().whole = sweep > radians(359);
    } else if (std::abs(sweep - pi) < radians(10)) {
      halves.push_back(bore_of(brep, std::move(faces)));
    }
  }
  if (halves.size() > 1) add_slots(brep, halves, bores);
  return bores;
}

std::vector<std::uint32_t> faces_made_with(const Brep& brep, const Bore& bore) {
  const Frame& axis = brep.faces[bore.faces.front()].surface->frame;
  return faces_from(brep, bore.faces, [&](auto edge, auto, auto next) {
    return carries_on(brep, next, brep.edges[edge], axis);
  });
}

bool in_line(const Bore& a, const Bore& b, double gap) {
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
