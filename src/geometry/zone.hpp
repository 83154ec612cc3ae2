// The convex pieces of space that a tree of boxes can be asked about.
#pragma once

#include "geometry/numeric.hpp"

namespace stepweld {

constexpr Box all_space{{-infinity, -infinity, -infinity}, {infinity, infinity, infinity}};

/// The points whose `dot(p - origin, direction)` is in a range.
struct Slab {
  Vec3 origin, direction;
  Interval range = whole_line;

  bool meets(const Box& box) const {
    const double middle = dot(box.center() - origin, direction),
                 half = dot(box.high - box.low, absolute(direction)) / 2;
    return middle + half >= range.low && middle - half <= range.high;
  }
  bool meets(const Corners& triangle) const {
    Interval heights;
    for (const Vec3& p : triangle) heights.add(dot(p - origin, direction));
    return heights.low <= range.high && heights.high >= range.low;
  }
};

/// What is in a box and in each of some slabs.
template <std::size_t count>
struct Zone {
  Box box = all_space;
  std::array<Slab, count> slabs{};

  /// False if the box or one slab parts it from `other`.
  bool may_meet(const Box& other) const {
    return box.overlaps(other) &&
           std::all_of(slabs.begin(), slabs.end(), [&other](const Slab& slab) { return slab.meets(other); });
  }
};

/// What a box passes through as it moves by `step`.
inline Zone<3> swept(const Box& box, const Vec3& step) {
  const auto side = [&box](const Vec3& normal) {
    const double half = dot(box.high - box.low, absolute(normal)) / 2;
    return Slab{box.center(), normal, {-half, half}};
  };
  return {box_of(box.low, box.high, box.low + step, box.high + step),
          {side({0, step.z, -step.y}), side({-step.z, 0, step.x}), side({step.y, -step.x, 0})}};
}

/// Holds all that is within `radius` of a segment.
inline Zone<3> around_segment(const Vec3& from, const Vec3& to, double radius) {
  return swept(Box{from, from}.grown(radius + 1e-7), to - from);
}

}  // namespace stepweld
