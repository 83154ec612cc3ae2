// A ray from just inside the edge (o) finds the other part. There are three ways to face it:
//
//       square-on         leaning            knife edge
//
//        | a |             \ a \              |    /
//        o---+              \  _o             | b /  a
//        :                   +' :             |..o-----
//     -------- b          -------- b          +-------   a backing bar
#include "weld/contact/gaps.hpp"

#include "weld/contact/doubles.hpp"

namespace stepweld {
namespace {

/// A square edge that leans more opens a wedge that a torch gets into, and is welded at its root.
constexpr double most_lean = radians(42);
/// One bead fills a wedge with a narrower mouth, also where it leans more.
constexpr double narrow_mouth = 2.3, steepest_lean = radians(52);
/// Each side of the narrowest V that is usual on a backing bar has 10°.
constexpr double least_bevel = radians(9);
/// The ray starts this far in from the edge, so that it meets a part that ends flush with it.
constexpr double ray_inset = 0.15;

struct Landing {
  Vec3 step, normal;
};

/// Where the edge's point comes to the true surface of the face that the ray meets.
std::optional<Landing> land(const Pair& pair, const Frame& frame, Vec2 start, Vec2 way, double range,
                            const RayTest& may_land) {
  const Vec3 from = frame.point({start.x, start.y, 0}), direction = frame.direction({way.x, way.y, 0});
  const Vec3 source = pair.to_b.point(from), ray = pair.to_b.direction(direction);
  const auto hit =
      may_land(source, ray, range + 1) ? pair.b.solid.cast(source, ray, {0, range + 1}) : std::nullopt;
  if (!hit) return std::nullopt;
  const auto [point, normal] = pair.foot_on_b(pair.b.solid.mesh.triangle_faces[hit->triangle],
                                              frame.origin + hit->distance * direction);
  if (dot(normal, direction) > -0.5) return std::nullopt;
  return Landing{dot(point - frame.origin, normal) / dot(direction, normal) * direction, normal};
}

}  // namespace

double bridge_of(const Part& part, double most) {
  return std::clamp(1.25 * part.sheet.thickness.value_or(infinity), 1.0, most) + 0.002;
}

bool is_cut_face(const Part& part, std::uint32_t face, const Vec3& normal) {
  return part.stock().is_cut() && (part.sheet.roles[face] == FaceRole::thickness ||
                                   (!is_wall(part.sheet.roles[face]) && part.stock().ends_at(normal)));
}

std::optional<Bridge> bridge_from(const Pair& pair, const Dihedral& edge, std::array<std::uint32_t, 2> faces,
                                  const RayTest& may_land) {
  const std::array along = {edge.along(0), edge.along(1)};
  const bool is_square = std::abs(edge.outside - 1.5 * pi) < 2 * tolerance::smooth_edge;
  for (const bool as_knife : {false, true}) {
    for (std::size_t cut = 0; cut < 2; ++cut) {
      const Vec2 flat = (cut == 0 ? 1 : -1) * left_of(along[cut]);
      const Vec3 normal = edge.frame.direction({flat.x, flat.y, 0});
      const bool beside_wall = is_wall(pair.a.sheet.roles[faces[1 - cut]]);
      if (!is_cut_face(pair.a, faces[cut], normal) ||
          (as_knife && (edge.outside < 1.5 * pi + least_bevel || !beside_wall)))
        continue;
      const double most = as_knife ? widest_root : widest_gap;
      const auto landing =
          land(pair, edge.frame, ray_inset * along[cut], as_knife ? -along[1 - cut] : flat, most, may_land);
      if (!landing) continue;
      // A root gap is measured along the plate.
      const double gap = as_knife ? norm(landing->step) : -dot(landing->step, landing->normal),
                   angle = angle_between(normal, -landing->normal);
      const double lean = gap < narrow_mouth ? steepest_lean : most_lean;
      const Interval angles = as_knife
                                  ? Interval{radians(19), radians(75)}
                                  : Interval{0, is_square && beside_wall ? lean : tolerance::closed_wedge};
      if (gap <= pair.rules.gap || gap > most + 0.002 || !angles.contains(angle)) continue;
      return Bridge{landing->step, gap, as_knife ? cut : 1 - cut, gap > bridge_of(pair.a, most)};
    }
  }
  return std::nullopt;
}

double least_gap(const Candidate& candidate) {
  double least = infinity;
  for (const Station& station : candidate.stations) least = std::min(least, station.gap);
  return least;
}

std::vector<Candidate> without_roots(std::vector<Candidate> candidates) {
  const auto is_toe = [](const Candidate& c) {
    return c.reason == Reason::kept &&
           std::ranges::any_of(c.stations, [](const Station& s) { return s.gap > tolerance::sliver; });
  };
  if (std::none_of(candidates.begin(), candidates.end(), is_toe)) return candidates;
  std::vector<Candidate> left;
  for (const Candidate& root : candidates) {
    std::vector<const Candidate*> toes;
    if (std::ranges::min(root.stations, {}, &Station::opening).opening < steepest_lean)
      for (const Candidate& toe : candidates)
        if (toe.flanks[0].hidden == root.flanks[toe.bodies == root.bodies ? 0 : 1].exposed && is_toe(toe))
          toes.push_back(&toe);
    const std::vector<Candidate> pieces = without(root, toes, 4 * widest_gap);
    left.insert(left.end(), pieces.begin(), pieces.end());
    // It stays among the rejected ones, where a stored edit can find it.
    if (pieces.empty()) left.emplace_back(root).reason = Reason::filled;
  }
  return left;
}

}  // namespace stepweld
