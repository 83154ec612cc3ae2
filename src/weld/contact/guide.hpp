// Most edges and seams are lines or circles, and most faces near them are swept along that same path: planes
// and cylinders that run along the line, or faces that are turned about the circle's axis. Where all are, the
// cross-section is exactly the same everywhere, so one is cut and moved along.
#pragma once

#include "mesh/solid.hpp"

namespace stepweld {

/// The line or circle along which a cross-section moves.
struct Guide {
  static Guide line(const Vec3& from, const Vec3& to) { return {from, unit(to - from), distance(from, to)}; }
  static Guide circle(const Frame& frame, double radius) { return {frame.origin, frame.z, 0, radius}; }

  Guide placed(const Frame& frame) const {
    return {frame.point(origin), frame.direction(axis), length, radius};
  }

  /// Whether the face's surface is swept along it.
  bool sweeps(const Face& face) const;

  /// The same for all of a solid's faces that are in the zone and within `range`. The edge between two such
  /// faces is swept too, and so needs no test. False for an open shell, whose free edges could run any way.
  bool sweeps(const Solid& solid, const Zone<2>& zone, double range) const;

  Vec3 origin, axis;  ///< A line's start and direction, or a circle's centre and normal.
  double length = 0, radius = 0;
};

}  // namespace stepweld
