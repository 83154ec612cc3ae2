// Parts that were modelled into each other. The meshes give the intersection curve, and each point of
// it is pulled onto both true surfaces.
#include "weld/trace/overlaps.hpp"

#include <map>

#include "weld/trace/polyline.hpp"
#include "weld/trace/trace.hpp"

namespace stepweld {
namespace {

/// Shallower overlaps are the edges' business, and the two ranges meet.
constexpr double least_depth = 0.9 * tolerance::sunk;

/// Whether the box reaches through the face's plane. Any other surface may always be crossed.
bool may_cross(const Surface& surface, const Frame& to_box, const Box& box) {
  if (surface.kind != SurfaceKind::plane) return true;
  const Vec3 normal = to_box.direction(surface.frame.z);
  return extent(box, normal)
      .grown(-least_depth / 2)
      .contains(dot(to_box.point(surface.frame.origin), normal));
}

/// Whether a flat face of a has all of a behind it and all of b in front, as at a mitre or under a tube's
/// end.
bool is_parted_by_face(const Solid& a, const Solid& b, const Frame& from_b) {
  const auto all_behind = [](const Solid& solid, const Vec3& origin, const Vec3& normal) {
    return solid.is_surely_behind(origin + least_depth / 8 * normal, normal);
  };
  for (std::size_t face = 0; face < a.brep.faces.size(); ++face) {
    if (a.mesh.faces[face].count == 0 || a.brep.faces[face].surface->kind != SurfaceKind::plane) continue;
    const Frame& plane = a.brep.faces[face].surface->frame;
    const Vec3 normal = a.mesh.faces[face].same_sense ? plane.z : -plane.z;
    if (all_behind(b, from_b.local_point(plane.origin), from_b.local_direction(-normal)) &&
        all_behind(a, plane.origin, normal))
      return true;
  }
  return false;
}

/// Where a triangle passes through another's plane, well to both sides of it or not.
struct Crossing {
  std::array<Vec3, 2> ends;
  bool deep = false;
};

std::optional<Crossing> crossing(const Corners& c, const Vec3& origin, const Vec3& normal) {
  const std::array height = {dot(c[0] - origin, normal), dot(c[1] - origin, normal),
                             dot(c[2] - origin, normal)};
  const auto [low, high] = std::minmax({height[0], height[1], height[2]});
  if (low > 0 || high <= 0) return std::nullopt;
  Crossing found{.deep = low < -least_depth / 2 && high > least_depth / 2};
  for (std::size_t i = 0, k = 2, count = 0; i < 3; k = i++)
    if ((height[k] > 0) != (height[i] > 0))
      found.ends[count++] = mix(c[k], c[i], height[k] / (height[k] - height[i]));
  return found;
}

/// Where two triangles pass through each other.
std::optional<Crossing> intersect(const Corners& a, const Vec3& normal_a, const Corners& b) {
  const auto second = crossing(b, a[0], normal_a);
  if (!second) return std::nullopt;
  const Vec3 normal_b = unit(area_vector(b)), direction = cross(normal_a, normal_b);
  const auto first =
      norm(direction) < std::sin(tolerance::closed_wedge) ? std::nullopt : crossing(a, b[0], normal_b);
  if (!first) return std::nullopt;
  const auto before = [&direction](const Vec3& p, const Vec3& q) { return dot(p - q, direction) < 0; };
  const Vec3 from = std::max(std::min(first->ends[0], first->ends[1], before),
                             std::min(second->ends[0], second->ends[1], before), before);
  const Vec3 to = std::min(std::max(first->ends[0], first->ends[1], before),
                           std::max(second->ends[0], second->ends[1], before), before);
  if (dot(to - from, direction) < 1e-7) return std::nullopt;
  return Crossing{{from, to}, first->deep && second->deep};
}

/// Of two faces.
struct Intersection {
  std::vector<std::pair<Vec3, Vec3>> segments;
  bool deep = false;
};

Probe probe(const Pair& pair, std::uint32_t face_a, std::uint32_t face_b, Vec3 p) {
  Surface::Foot a, b;
  for (int step = 0; step < 4; ++step) {
    a = pair.a.solid.foot(face_a, p);
    b = pair.foot_on_b(face_b, p);
    const Vec3 line = cross(a.normal, b.normal);
    if (norm(line) < std::sin(tolerance::closed_wedge)) return {p};
    const Vec3 move = (dot(a.point - p, a.normal) * cross(b.normal, line) +
                       dot(b.point - p, b.normal) * cross(line, a.normal)) /
                      dot(line, line);
    p += move;
    if (norm(move) < 1e-3) break;
  }
  // Each face must go on inside the other part. If one ends here, it stands on the other.
  const Vec3 into_b = -across(b.normal, a.normal), into_a = -across(a.normal, b.normal);
  const double stride = least_depth / dot(into_b, into_b), slack = 1.25 * tolerance::seam_chord;
  if (!pair.a.solid.is_within(p + stride * into_b, slack) ||
      !pair.b.solid.is_within(pair.to_b.point(p + stride * into_a), slack))
    return {p};
  const Station station = wedge_station(p, unit(cross(a.normal, b.normal)), unit(a.normal + b.normal),
                                        pi - angle_between(a.normal, b.normal));
  return {p, {Wedge{station, Contact::corner, {{{face_a, none}, {face_b, none}}}}, std::nullopt}};
}

}  // namespace

void add_overlap_candidates(const Pair& pair, std::vector<Candidate>& candidates) {
  const Solid &a = pair.a.solid, &b = pair.b.solid;
  const Box b_box = pair.from_b * b.mesh.bounds;
  if (!b_box.grown(-least_depth / 4).overlaps(a.mesh.bounds) ||
      !(pair.to_b * a.mesh.bounds).grown(-least_depth / 4).overlaps(b.mesh.bounds))
    return;
  if (is_parted_by_face(a, b, pair.from_b) || is_parted_by_face(b, a, pair.to_b)) return;

  std::map<std::pair<std::uint32_t, std::uint32_t>, Intersection> found;
  const std::size_t second = pair.from_b.mirrors() ? 2 : 1;
  a.triangles().near(b_box, [&](std::uint32_t triangle) {
    const std::uint32_t face_a = a.mesh.triangle_faces[triangle];
    const Surface& surface_a = *a.brep.faces[face_a].surface;
    if (!may_cross(surface_a, pair.to_b, b.mesh.bounds)) return;
    const Corners own = a.mesh.corners(triangle);
    const Corners placed = {pair.to_b.point(own[0]), pair.to_b.point(own[1]), pair.to_b.point(own[2])};
    const Vec3 normal = unit(area_vector(own));
    const Zone<1> near{box_of(placed[0], placed[1], placed[2]),
                       {{{placed[0], pair.to_b.direction(normal), {-1e-9, 1e-9}}}}};
    // Neighbours in the tree are mostly of one face.
    std::pair<std::uint32_t, bool> last_face{none, false};
    b.triangles().near(near, [&](std::uint32_t other) {
      const std::uint32_t face_b = b.mesh.triangle_faces[other];
      if (face_b != last_face.first)
        last_face = {face_b, may_cross(surface_a, pair.to_b, b.face_box(face_b)) &&
                                 may_cross(*b.brep.faces[face_b].surface, pair.from_b, a.face_box(face_a))};
      if (!last_face.second) return;
      const Corners c = b.mesh.corners(other);
      const auto piece = intersect(
          own, normal,
          {pair.from_b.point(c[0]), pair.from_b.point(c[second]), pair.from_b.point(c[3 - second])});
      if (!piece) return;
      Intersection& curve = found[{face_a, face_b}];
      curve.segments.emplace_back(piece->ends[0], piece->ends[1]);
      curve.deep |= piece->deep;
    });
  });

  std::vector<const decltype(found)::value_type*> deep;
  for (const auto& entry : found)
    if (entry.second.deep) deep.push_back(&entry);
  const auto follow = [&](std::size_t i) {
    std::vector<Candidate> own;
    for (const std::vector<Vec3>& line : chain_segments(deep[i]->second.segments)) {
      const auto probe_at = [&](double place) {
        return probe(pair, deep[i]->first.first, deep[i]->first.second, along(line, place).first);
      };
      trace(pair, {.points = line, .probe = probe_at, .range = tolerance::sunk, .gap = pair.rules.gap}, own);
    }
    return own;
  };
  std::ranges::move(parallel_collect(deep.size(), pair.control, "contacts", follow),
                    std::back_inserter(candidates));
}

}  // namespace stepweld
