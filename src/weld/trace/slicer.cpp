#include "weld/trace/slicer.hpp"

#include "geometry/tolerances.hpp"

namespace stepweld {

Wall Slicer::wall(std::uint32_t face, const Frame& plane, Vec2 near) const {
  const Surface::Foot foot = solid_.foot(face, plane.point({near.x, near.y, 0}));
  const Vec3 normal = plane.local_direction(foot.normal);
  const Vec2 flat = unit(xy(normal));
  return {face, flat, dot(flat, xy(plane.local_point(foot.point))), std::abs(normal.z)};
}

std::optional<Outline> Slicer::outline_at(const Frame& plane, double range) {
  cuts_.clear();
  std::size_t nearest = none;
  std::pair<std::int64_t, std::uint32_t> least;
  solid_.slice(plane, box_of(plane.origin).grown(range + ledge_), [&](const Cut& cut) {
    cuts_.push_back(cut);
    const double away = distance_to_segment({}, cut.from, cut.to);
    if (away >= range || (own_faces_ && (cut.face == (*own_faces_)[0] || cut.face == (*own_faces_)[1] ||
                                         cross(cut.from, unit(cut.to - cut.from)) > tolerance::sunk)))
      return;
    // At a corner two faces are as near, and the first of them counts.
    if (const std::pair rank{cell(away, tolerance::same_point), cut.face}; nearest == none || rank < least) {
      least = rank;
      nearest = cuts_.size() - 1;
    }
  });
  if (nearest == none) return std::nullopt;

  const Cut& start = cuts_[nearest];
  const Vec2 foot = mix(start.from, start.to, nearest_share({}, start.from, start.to));
  Outline outline{wall(start.face, plane, {})};
  if (outline.near.slope > std::sin(tolerance::along)) return std::nullopt;
  for (std::size_t way = 0; way < 2; ++way) find_corner(plane, start, foot, way, outline);
  return outline;
}

// Walks the outline from `foot` for a ledge's length, to the first corner.
//
//           o  the edge
//     ------+---+  corner[0]
//     near foot |
//               |  beyond[0]
void Slicer::find_corner(const Frame& plane, const Cut& start, Vec2 foot, std::size_t way,
                         Outline& outline) const {
  const Cut* cut = &start;
  for (std::size_t steps = 0; steps < cuts_.size(); ++steps) {
    const Vec2 end = way == 0 ? cut->to : cut->from;
    if (distance(end, foot) > ledge_ + 2 * tolerance::seam_chord) return;
    const auto next = std::find_if(cuts_.begin(), cuts_.end(), [&](const Cut& other) {
      return (way == 0 ? other.from : other.to) == end;
    });
    if (next == cuts_.end()) return;
    if (std::exchange(cut, &*next)->face == cut->face) continue;
    const Wall beyond = wall(cut->face, plane, end);
    const double approach = dot(beyond.normal, outline.near.forward());
    if (std::abs(approach) < std::sin(tolerance::smooth_edge) && dot(beyond.normal, outline.near.normal) > 0)
      continue;
    // The corner is where the two true faces meet, which a curved mesh only comes near.
    const double ahead = (way == 0 ? 1 : -1) *
                         (beyond.level - outline.near.level * dot(beyond.normal, outline.near.normal)) /
                         approach;
    if (beyond.slope > std::sin(tolerance::along)) {
      if (ahead < 0) outline.corner[way] = -infinity;  // The edge has run off b, across an edge of it.
    } else if (ahead <= ledge_) {
      outline.beyond[way] = beyond;
      outline.corner[way] = ahead;
    }
    return;
  }
}

}  // namespace stepweld
