// Measures of triangles, loops and polylines, and other small steps that many layers take.
#pragma once

#include <functional>
#include <vector>

#include "geometry/bvh.hpp"

namespace stepweld {

inline Vec3 in_space(Vec2 p, double z = 0) { return {p.x, p.y, z}; }
inline Vec3 centroid_of(const Corners& c) { return (c[0] + c[1] + c[2]) / 3; }
inline double area_of(const Corners& c) { return norm(area_vector(c)) / 2; }

/// Twice the area within a loop, along its normal.
inline Vec3 area_within(const std::vector<Vec3>& loop) {
  Vec3 sum;
  for (std::size_t i = 2; i < loop.size(); ++i) sum += cross(loop[i - 1] - loop[0], loop[i] - loop[0]);
  return sum;
}

/// The axis that a frame is turned about, and by how much, up to π. Both are zero if it is not turned.
inline std::pair<Vec3, double> rotation_of(const Frame& frame) {
  // A turn leaves its axis where it is, so each direction moves at right angles to it.
  const Vec3 dx = frame.x - Vec3{1, 0, 0}, dy = frame.y - Vec3{0, 1, 0}, dz = frame.z - Vec3{0, 0, 1};
  Vec3 axis;
  for (const Vec3& normal : {cross(dx, dy), cross(dy, dz), cross(dz, dx)})
    if (norm(normal) > norm(axis)) axis = normal;
  if (norm(axis) <= 1e-12) return {};
  const Frame about = make_frame({}, axis);
  const double angle = angle_of(xy(about.local_direction(frame.direction(about.x))));
  return {angle < 0 ? -about.z : about.z, std::abs(angle)};
}

/// Of the polyline through `point_of(item)`.
template <class Items, class PointOf = std::identity>
double path_length(const Items& items, const PointOf& point_of = {}) {
  double sum = 0;
  for (std::size_t i = 1; i < items.size(); ++i)
    sum += distance(std::invoke(point_of, items[i - 1]), std::invoke(point_of, items[i]));
  return sum;
}

/// Its centroid.
template <class Items, class PointOf = std::identity>
Vec3 path_middle(const Items& items, const PointOf& point_of = {}) {
  Vec3 moment;
  for (std::size_t i = 1; i < items.size(); ++i) {
    const Vec3 a = std::invoke(point_of, items[i - 1]), b = std::invoke(point_of, items[i]);
    moment += distance(a, b) * mix(a, b, 0.5);
  }
  const double length = path_length(items, point_of);
  return length > 0 ? moment / length : std::invoke(point_of, items[0]);
}

/// A hierarchy over the items' points.
template <class Items, class PointOf = std::identity>
Bvh point_tree(const Items& items, const PointOf& point_of = {}) {
  return Bvh(items.size(), [&](std::size_t i) { return box_of(std::invoke(point_of, items[i])); });
}

/// The last value from `good` towards `bad` that `holds`.
template <class Holds>
double last_good(double good, double bad, double precision, const Holds& holds) {
  while (std::abs(bad - good) > precision) {
    const double middle = (good + bad) / 2;
    (holds(middle) ? good : bad) = middle;
  }
  return good;
}

}  // namespace stepweld
