// The other part, b, as a cross-section through an edge shows it. The edge is at the origin, and its own
// faces leave it at the angles 0 and `outside`, with free space between them.
#pragma once

#include <optional>

#include "geometry/numeric.hpp"

namespace stepweld {

/// A face of b, near enough to be a line: `dot(normal, p) = level`.
struct Wall {
  std::uint32_t face = none;
  Vec2 normal;
  double level = 0, slope = 0;

  /// With the material on the left.
  Vec2 forward() const { return left_of(normal); }
  /// Where a face that leaves the edge this way passes through it, unless the two are nearly flush.
  std::optional<Vec2> crossing(Vec2 direction) const;
};

/// The nearest face of b, and those round any corner within a ledge of the edge.
struct Outline {
  Wall near;
  std::array<std::optional<Wall>, 2> beyond;         ///< Forward, and backward.
  std::array<double, 2> corner{infinity, infinity};  ///< How far that way from the foot on `near`.

  Wall wall(std::size_t way) const { return beyond[way].value_or(near); }
  /// Along a wall, away from the edge.
  Vec2 leaving(std::size_t way) const { return (way == 0 ? 1 : -1) * wall(way).forward(); }
  /// Whether the edge is in b.
  bool holds_edge() const;

  struct Seat {
    Vec2 point;  ///< Halfway across the gap, or on b where the edge is sunk.
    double gap = 0;
  };
  /// Where the edge stands on b, or off it by no more than `range`.
  std::optional<Seat> seat(double outside, double range) const;

  /// b's corner, if that is within `ledge` of the edge and their faces pass through each other there.
  /// `second` is the direction at the angle `outside`.
  std::optional<Vec2> crossed_corner(Vec2 second, double ledge) const;
};

}  // namespace stepweld
