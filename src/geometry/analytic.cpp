#include "geometry/analytic.hpp"

namespace stepweld {

Interval Analytic::from_radii(Interval squares) const {
  const double low = std::sqrt(squares.low) - radius, high = std::sqrt(squares.high) - radius;
  return sense > 0 ? Interval{low, high} : Interval{-high, -low};
}

Interval Analytic::heights(const Vec3& from, const Vec3& to) const {
  if (!is_known()) return whole_line;
  if (is_plane()) return {std::min(height(from), height(to)), std::max(height(from), height(to))};
  const Vec3 a = radial(from), b = radial(to), nearest = mix(a, b, nearest_share({}, a, b));
  return from_radii({dot(nearest, nearest), std::max(dot(a, a), dot(b, b))});
}

// Seen along a cylinder's axis, the farthest point is a corner, and the nearest is on a side unless the axis
// is inside.
Interval Analytic::heights(const Corners& triangle) const {
  if (!is_known()) return whole_line;
  Interval found, turns;
  if (is_plane()) {
    for (const Vec3& p : triangle) found.add(height(p));
    return found;
  }
  const std::array p = {radial(triangle[0]), radial(triangle[1]), radial(triangle[2])};
  for (std::size_t i = 0, k = 2; i < 3; k = i++) {
    const Vec3 nearest = mix(p[k], p[i], nearest_share({}, p[k], p[i]));
    found.add({dot(nearest, nearest), dot(p[i], p[i])});
    turns.add(dot(cross(p[k], p[i]), axis));
  }
  return from_radii({turns.contains(0) ? found.low : 0, found.high});
}

Interval Analytic::entry(const Vec3& from, const Vec3& step, Interval range, double depth) const {
  if (!is_known()) return range;
  const auto part = [range](double low, double high) {
    return Interval{std::max(range.low, low), std::min(range.high, high)};
  };
  if (is_plane()) {
    const double fall = -dot(step, axis);
    return fall > 0 ? part((height(from) - depth) / fall, (height(from) + depth) / fall) : Interval{};
  }
  // From where it is nearest to the axis, the line meets each radius as far ahead as behind.
  const Vec3 start = radial(from), aside = across(step, axis);
  const double speed2 = dot(aside, aside);
  if (speed2 < 1e-24) return {};
  const double middle = -dot(start, aside) / speed2;
  const Vec3 nearest = start + middle * aside;
  const double outer2 = squared(radius + depth) - dot(nearest, nearest),
               inner2 = squared(std::max(0.0, radius - depth)) - dot(nearest, nearest);
  if (outer2 < 0) return {};
  const double outer = std::sqrt(outer2 / speed2), inner = std::sqrt(std::max(0.0, inner2) / speed2);
  return sense > 0 ? part(middle - outer, middle - inner) : part(middle + inner, middle + outer);
}

}  // namespace stepweld
