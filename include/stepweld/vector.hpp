#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>

namespace stepweld {

/// A point or direction in a plane.
struct Vec2 {
  double x = 0, y = 0;

  double operator[](std::size_t axis) const { return axis == 0 ? x : y; }
  double& operator[](std::size_t axis) { return axis == 0 ? x : y; }
  bool operator==(const Vec2&) const = default;
};

/// A point or direction in space.
struct Vec3 {
  double x = 0, y = 0, z = 0;

  double operator[](std::size_t axis) const { return axis == 0 ? x : axis == 1 ? y : z; }
  double& operator[](std::size_t axis) { return axis == 0 ? x : axis == 1 ? y : z; }
  bool operator==(const Vec3&) const = default;
};

inline Vec2 operator+(Vec2 a, Vec2 b) { return {a.x + b.x, a.y + b.y}; }
inline Vec2 operator-(Vec2 a, Vec2 b) { return {a.x - b.x, a.y - b.y}; }
inline Vec2 operator-(Vec2 a) { return {-a.x, -a.y}; }
inline Vec2 operator*(double k, Vec2 a) { return {k * a.x, k * a.y}; }
inline Vec2 operator/(Vec2 a, double k) { return {a.x / k, a.y / k}; }
inline double dot(Vec2 a, Vec2 b) { return a.x * b.x + a.y * b.y; }
inline double cross(Vec2 a, Vec2 b) { return a.x * b.y - a.y * b.x; }
inline double norm(Vec2 a) { return std::sqrt(dot(a, a)); }
inline double distance(Vec2 a, Vec2 b) { return norm(a - b); }
inline Vec2 mix(Vec2 a, Vec2 b, double t) { return a + t * (b - a); }

inline Vec3 operator+(const Vec3& a, const Vec3& b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
inline Vec3 operator-(const Vec3& a, const Vec3& b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
inline Vec3 operator-(const Vec3& a) { return {-a.x, -a.y, -a.z}; }
inline Vec3 operator*(double k, const Vec3& a) { return {k * a.x, k * a.y, k * a.z}; }
inline Vec3 operator/(const Vec3& a, double k) { return (1 / k) * a; }
inline Vec3& operator+=(Vec3& a, const Vec3& b) { return a = a + b; }
inline double dot(const Vec3& a, const Vec3& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
[[gnu::always_inline]] inline Vec3 cross(const Vec3& a, const Vec3& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
[[gnu::always_inline]] inline double norm(const Vec3& a) { return std::sqrt(dot(a, a)); }
[[gnu::always_inline]] inline double distance(const Vec3& a, const Vec3& b) { return norm(a - b); }
[[gnu::always_inline]] inline Vec3 mix(const Vec3& a, const Vec3& b, double t) { return a + t * (b - a); }

/// The vector scaled to length 1. Zero stays zero.
inline Vec2 unit(Vec2 a) {
  const double length = norm(a);
  return length > 0 ? a / length : a;
}
[[gnu::always_inline]] inline Vec3 unit(const Vec3& a) {
  const double length = norm(a);
  return length > 1e-150 ? a / length : Vec3{};
}

/// A placement that keeps lengths: three unit axes at right angles, and an origin. It may mirror.
struct Frame {
  Vec3 origin{};
  Vec3 x{1, 0, 0}, y{0, 1, 0}, z{0, 0, 1};

  /// From the frame's coordinates to its parent's.
  [[gnu::always_inline]] Vec3 direction(const Vec3& d) const { return d.x * x + d.y * y + d.z * z; }
  [[gnu::always_inline]] Vec3 point(const Vec3& p) const { return origin + direction(p); }
  /// From the parent's coordinates to the frame's.
  [[gnu::always_inline]] Vec3 local_direction(const Vec3& d) const {
    return {dot(d, x), dot(d, y), dot(d, z)};
  }
  [[gnu::always_inline]] Vec3 local_point(const Vec3& p) const { return local_direction(p - origin); }

  bool mirrors() const { return dot(cross(x, y), z) < 0; }
  Frame inverse() const { return {local_point({}), {x.x, y.x, z.x}, {x.y, y.y, z.y}, {x.z, y.z, z.z}}; }
};

/// The placement of `inner` when its parent is placed by `outer`.
inline Frame operator*(const Frame& outer, const Frame& inner) {
  return {outer.point(inner.origin), outer.direction(inner.x), outer.direction(inner.y),
          outer.direction(inner.z)};
}

/// A right-handed frame about `axis`, with x as near to `reference` as a right angle allows.
Frame make_frame(const Vec3& origin, const Vec3& axis, const Vec3& reference = {1, 0, 0});

/// An axis-aligned box. It starts empty.
struct Box {
  static constexpr double far = std::numeric_limits<double>::infinity();
  Vec3 low{far, far, far}, high{-far, -far, -far};

  bool empty() const { return low.x > high.x; }
  Vec3 center() const { return 0.5 * (low + high); }
  Vec3 size() const { return empty() ? Vec3{} : high - low; }
  void add(const Vec3& p) { add(Box{p, p}); }
  void add(const Box& b) {
    low = {std::min(low.x, b.low.x), std::min(low.y, b.low.y), std::min(low.z, b.low.z)};
    high = {std::max(high.x, b.high.x), std::max(high.y, b.high.y), std::max(high.z, b.high.z)};
  }
  Box grown(double by) const { return {low - Vec3{by, by, by}, high + Vec3{by, by, by}}; }
  bool overlaps(const Box& b) const {
    return low.x <= b.high.x && b.low.x <= high.x && low.y <= b.high.y && b.low.y <= high.y &&
           low.z <= b.high.z && b.low.z <= high.z;
  }
  bool contains(const Vec3& p) const { return overlaps({p, p}); }
};

/// The box around `box` when it is placed by `frame`.
Box operator*(const Frame& frame, const Box& box);

}  // namespace stepweld
