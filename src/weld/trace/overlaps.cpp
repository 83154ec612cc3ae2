// Parts that were modelled into each other. The meshes give the intersection curve, and each point of
// it is pulled onto both true surfaces.
#include "weld/trace/overlaps.hpp"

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

/// Whether a face of `own` goes under the surface of a face of `other`, near that face.
bool dips(const Solid& own, std::uint32_t face, const Solid& other, std::uint32_t under,
          const Frame& to_own) {
  const Analytic surface = other.analytic(under).placed(to_own);
  return own.any_triangle(face, Zone<0>{to_own * other.face_box(under)},
                          [&](const Corners& c) { return surface.heights(c).low < -least_depth / 2; });
}

/// Where two triangles pass through each other. Sets `deep` if each goes well to both sides of the other.
std::optional<std::pair<Vec3, Vec3>> intersect(const Corners& a, const Vec3& normal_a, const Corners& b,
                                               bool& deep) {
  const auto heights = [](const Corners& c, const Vec3& origin, const Vec3& normal) {
    return std::array{dot(c[0] - origin, normal), dot(c[1] - origin, normal), dot(c[2] - origin, normal)};
  };
  const std::array of_b = heights(b, a[0], normal_a);
  const auto second = zero_line(b, of_b);
  if (!second) return std::nullopt;
  const Vec3 normal_b = unit(area_vector(b)), direction = cross(normal_a, normal_b);
  const std::array of_a = heights(a, b[0], normal_b);
  const auto first = zero_line(a, of_a);
  if (!first || norm(direction) < std::sin(tolerance::closed_wedge)) return std::nullopt;
  // The first line runs along `direction`, and the second against it.
  const auto before = [&direction](const Vec3& p, const Vec3& q) { return dot(p - q, direction) < 0; };
  const Vec3 from = std::max(first->first, second->second, before),
             to = std::min(first->second, second->first, before);
  if (dot(to - from, direction) < 1e-7) return std::nullopt;
  deep |= std::min({-std::ranges::min(of_a), std::ranges::max(of_a), -std::ranges::min(of_b),
                    std::ranges::max(of_b)}) > least_depth / 2;
  return std::pair{from, to};
}

/// The curves where the meshes of two faces pass through each other. None if they do so nowhere deeply.
std::vector<std::vector<Vec3>> intersect(const Pair& pair, std::uint32_t face_a, std::uint32_t face_b) {
  const Solid &a = pair.a.solid, &b = pair.b.solid;
  if (!dips(a, face_a, b, face_b, pair.from_b) || !dips(b, face_b, a, face_a, pair.to_b)) return {};
  const Analytic surface = b.analytic(face_b);
  const std::size_t second = pair.from_b.mirrors() ? 2 : 1;
  std::vector<std::pair<Vec3, Vec3>> segments;
  bool deep = false;
  a.any_triangle(face_a, Zone<0>{pair.from_b * b.face_box(face_b)}, [&](const Corners& own) {
    const Corners placed = {pair.to_b.point(own[0]), pair.to_b.point(own[1]), pair.to_b.point(own[2])};
    if (!surface.heights(placed).grown(tolerance::sunk).contains(0)) return false;
    const Vec3 normal = unit(area_vector(own));
    const Zone<1> near{box_of(placed[0], placed[1], placed[2]),
                       {{{placed[0], pair.to_b.direction(normal), {-1e-9, 1e-9}}}}};
    return b.any_triangle(face_b, near, [&](const Corners& c) {
      const Corners other = {pair.from_b.point(c[0]), pair.from_b.point(c[second]),
                             pair.from_b.point(c[3 - second])};
      if (const auto piece = intersect(own, normal, other, deep)) segments.push_back(*piece);
      return false;
    });
  });
  if (!deep) return {};
  // The trees' order must not decide where a closed curve starts.
  std::ranges::sort(segments, {}, [](const auto& segment) { return dot(segment.first, {0.48, 0.6, 0.64}); });
  return chain_segments(segments);
}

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

bool is_in_narrow_tube(const Part& part, std::uint32_t face) {
  const Opening* const bore = part.stock().is_section() ? part.openings().lined_by(face) : nullptr;
  return bore != nullptr && bore->width <= tolerance::hand_bore && part.is_tube_bore(*bore);
}

}  // namespace

void add_overlap_candidates(const Pair& pair, std::vector<Candidate>& candidates) {
  const Solid &a = pair.a.solid, &b = pair.b.solid;
  const Box b_box = pair.from_b * b.mesh.bounds;
  if (!b_box.grown(-least_depth / 4).overlaps(a.mesh.bounds) ||
      !(pair.to_b * a.mesh.bounds).grown(-least_depth / 4).overlaps(b.mesh.bounds))
    return;
  std::vector<std::array<std::uint32_t, 2>> faces;
  for (const std::uint32_t face_a : a.faces().all_near(b_box)) {
    const Surface& surface = *a.brep.faces[face_a].surface;
    if (!may_cross(surface, pair.to_b, b.mesh.bounds)) continue;
    b.faces().near(pair.to_b * a.face_box(face_a), [&](std::uint32_t face_b) {
      if (may_cross(surface, pair.to_b, b.face_box(face_b)) &&
          may_cross(*b.brep.faces[face_b].surface, pair.from_b, a.face_box(face_a)))
        faces.push_back({face_a, face_b});
    });
  }
  std::ranges::sort(faces);
  const auto follow = [&](std::array<std::uint32_t, 2> two) {
    std::vector<Candidate> own;
    for (const std::vector<Vec3>& line : intersect(pair, two[0], two[1])) {
      const auto probe_at = [&](double place) {
        return probe(pair, two[0], two[1], along(line, place).first);
      };
      trace(pair,
            {.points = pair.in_b(line), .probe = probe_at, .range = tolerance::sunk, .gap = pair.rules.gap},
            own);
    }
    return own;
  };
  // Three of the four curves where two tubes cross are in their bores, where no torch goes. Those matter only
  // if nothing else shows that the two meet.
  std::array<decltype(faces), 2> outside_and_inside;
  for (const auto& two : faces) {
    const bool is_inside =
        pair.rules.skips_bores && (is_in_narrow_tube(pair.a, two[0]) || is_in_narrow_tube(pair.b, two[1]));
    outside_and_inside[is_inside ? 1 : 0].push_back(two);
  }
  for (const auto& some : outside_and_inside) {
    std::vector<Candidate> found = parallel_collect(some.size(), pair.control, "contacts",
                                                    [&](std::size_t i) { return follow(some[i]); });
    std::ranges::move(found, std::back_inserter(candidates));
    if (!found.empty()) return;
  }
}

}  // namespace stepweld
