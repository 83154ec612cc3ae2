// Distances between segments, triangles and meshes.
#pragma once

#include "mesh/solid.hpp"

namespace stepweld {

/// Whether the segment comes within `range` of the triangle. With a range of zero, whether it crosses it.
bool comes_within(const Vec3& from, const Vec3& to, const Corners& c, double range);

/// A triangle of the solid for which that holds, or `none`.
std::uint32_t triangle_within(const Solid& solid, const Vec3& from, const Vec3& to, double range);

/// From a segment of the xy plane to what is seen along z of the part of a triangle that is within `heights`.
double distance_to_shadow(Vec2 from, Vec2 to, const Corners& c, Interval heights);

/// The distance between two meshes, or `limit` if it is more. A result of up to 25 mm is right within 0.08. A
/// larger one is an estimate, which is never too small.
double distance_between(const Solid& a, const Solid& b, const Frame& to_b, double limit);

/// Whether two surfaces come within `range`. `to_b` leads from a's frame to b's.
bool comes_within(const Solid& a, const Solid& b, const Frame& to_b, double range);

}  // namespace stepweld
