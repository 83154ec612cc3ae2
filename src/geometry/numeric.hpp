#pragma once

#include <array>
#include <cassert>
#include <cstdint>
#include <numbers>
#include <optional>
#include <span>
#include <tuple>
#include <utility>

#include <stepweld/geometry.hpp>

namespace stepweld {

constexpr double pi = std::numbers::pi;
constexpr double full_turn = 2 * pi;
constexpr double infinity = std::numeric_limits<double>::infinity();

constexpr double radians(double in_degrees) { return in_degrees * pi / 180; }
constexpr double degrees(double in_radians) { return in_radians * 180 / pi; }
constexpr double squared(double x) { return x * x; }

template <class Container>
std::uint32_t count_of(const Container& container) {
  return static_cast<std::uint32_t>(container.size());
}

/// From 0 at `from` to 1 at `to`, and level beyond them.
inline double ramp(double x, double from, double to) {
  return std::clamp((x - from) / (to - from), 0.0, 1.0);
}

/// The cell that a value is in. The borders are off round numbers, where designs put things, so values that
/// differ only by rounding share a cell. Stored ids are made from these.
inline std::int64_t cell(double value, double size) {
  const double place = value / size;
  return std::isnan(place) ? 0
                           : static_cast<std::int64_t>(std::floor(std::clamp(place, -1e15, 1e15) + 0.3183));
}
inline std::array<std::int64_t, 3> cells(const Vec3& p, double size) {
  return {cell(p.x, size), cell(p.y, size), cell(p.z, size)};
}

/// `x` moved by whole periods into [0, period).
inline double wrapped(double x, double period) { return x - period * std::floor(x / period); }

/// `x` moved by whole periods to lie nearest to `target`. A period of zero leaves it.
inline double nearest_turn(double x, double target, double period) {
  return period > 0 ? x + period * std::round((target - x) / period) : x;
}

/// The unit vector at an angle, and the angle of a vector, from -π to π.
[[gnu::const]] Vec2 polar(double angle);
[[gnu::const]] double angle_of(Vec2 d);
inline double angle_between(const Vec3& a, const Vec3& b) { return angle_of({dot(a, b), norm(cross(a, b))}); }
inline Vec2 left_of(Vec2 d) { return {-d.y, d.x}; }
inline Vec2 xy(const Vec3& p) { return {p.x, p.y}; }

inline Vec3 absolute(const Vec3& v) { return {std::abs(v.x), std::abs(v.y), std::abs(v.z)}; }

/// The part of `v` at right angles to the unit vector `axis`.
inline Vec3 across(const Vec3& v, const Vec3& axis) { return v - dot(v, axis) * axis; }

/// Where on the segment from `a` (0) to `b` (1) the point nearest to `p` is.
template <class Vec>
[[gnu::always_inline]] inline double nearest_share(const Vec& p, const Vec& a, const Vec& b) {
  const double length2 = dot(b - a, b - a);
  return length2 > 0 ? std::clamp(dot(p - a, b - a) / length2, 0.0, 1.0) : 0;
}

template <class Vec>
[[gnu::always_inline]] inline double distance_to_segment(const Vec& p, const Vec& a, const Vec& b) {
  return distance(p, mix(a, b, nearest_share(p, a, b)));
}

inline double squared_distance(const Vec3& p, const Box& box) {
  const auto outside = [](double x, double low, double high) {
    return squared(x - std::min(std::max(x, low), high));
  };
  return outside(p.x, box.low.x, box.high.x) + outside(p.y, box.low.y, box.high.y) +
         outside(p.z, box.low.z, box.high.z);
}

inline double distance_to_box(const Vec3& p, const Box& box) { return std::sqrt(squared_distance(p, box)); }

template <class... Points>
[[gnu::always_inline]] inline Box box_of(const Vec3& first, const Points&... points) {
  Box box{first, first};
  (box.add(points), ...);
  return box;
}

/// The range of `dot(p, direction)` over the box.
inline Interval extent(const Box& box, const Vec3& direction) {
  const Vec3 size = box.high - box.low;
  const double middle = dot(box.center(), direction);
  const double half = 0.5 * (size.x * std::abs(direction.x) + size.y * std::abs(direction.y) +
                             size.z * std::abs(direction.z));
  return {middle - half, middle + half};
}

/// The part of `range` in which `from + t * step` is inside the box.
Interval clip_to_box(const Vec3& from, const Vec3& step, Interval range, const Box& box);

/// The shares along two segments at which they come closest.
std::pair<double, double> nearest_shares(const Vec3& a0, const Vec3& a1, const Vec3& b0, const Vec3& b1);

using Corners = std::array<Vec3, 3>;

/// The triangle's normal, as long as twice its area.
inline Vec3 area_vector(const Corners& c) { return cross(c[1] - c[0], c[2] - c[0]); }

/// Whether all the points are farther than `range` from the triangle's plane, on one side.
template <std::size_t count>
bool clear_of_plane(const std::array<Vec3, count>& points, const Corners& c, double range) {
  const Vec3 normal = area_vector(c);
  Interval heights;
  for (const Vec3& p : points) heights.add(dot(p - c[0], normal));
  const double least = std::max(heights.low, -heights.high);
  return least > 0 && squared(least) > squared(range) * dot(normal, normal);
}

Vec3 nearest_on_triangle(const Vec3& p, const Corners& c);

/// The `t` at which `from + t * direction` meets the triangle.
std::optional<double> hit_triangle(const Vec3& from, const Vec3& direction, const Corners& c);

/// Where a function that has these `levels` at the corners is zero, from the side that rises through it.
std::optional<std::pair<Vec3, Vec3>> zero_line(const Corners& c, const std::array<double, 3>& levels);

/// Positive for a counter-clockwise polygon.
double signed_area(std::span<const Vec2> polygon);

bool polygon_contains(std::span<const Vec2> polygon, Vec2 p);

/// Whether two segments cross at a point inside both.
inline bool segments_cross(Vec2 a, Vec2 b, Vec2 c, Vec2 d) {
  return cross(b - a, c - a) * cross(b - a, d - a) < 0 && cross(d - c, a - c) * cross(d - c, b - c) < 0;
}

/// The centre of the circle through three points that are not in line.
Vec3 circumcenter(const Vec3& a, const Vec3& b, const Vec3& c);

/// Fits `dot(row, x) = value` to many rows.
class LeastSquares {
 public:
  void add(const Vec3& row, double value);
  /// Nothing if the rows leave `x` open.
  std::optional<Vec3> solve() const;

 private:
  std::array<Vec3, 3> normal_{};
  Vec3 right_;
};

}  // namespace stepweld
