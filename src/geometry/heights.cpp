#include "geometry/heights.hpp"

namespace stepweld {

// Seen along the axis, the farthest point is a corner, and the nearest is on a side unless the axis is
// inside.
Interval distances_from(const Frame& axis, const Corners& c) {
  const std::array p = {xy(axis.local_point(c[0])), xy(axis.local_point(c[1])), xy(axis.local_point(c[2]))};
  Interval squares, turns;
  for (std::size_t i = 0, k = 2; i < 3; k = i++) {
    const Vec2 nearest = mix(p[k], p[i], nearest_share({}, p[k], p[i]));
    squares.add({dot(nearest, nearest), dot(p[i], p[i])});
    turns.add(cross(p[k], p[i]));
  }
  return {turns.contains(0) ? std::sqrt(squares.low) : 0, std::sqrt(squares.high)};
}

Interval heights_above(const Surface& surface, const Frame& frame, const Corners& c) {
  if (surface.kind == SurfaceKind::cylinder) {
    const Interval radii = distances_from(frame, c);
    return {radii.low - surface.radius, radii.high - surface.radius};
  }
  if (surface.kind != SurfaceKind::plane) return whole_line;
  Interval heights;
  for (const Vec3& p : c) heights.add(dot(p - frame.origin, frame.z));
  return heights;
}

}  // namespace stepweld
