#pragma once

#include "shape/segments.hpp"

namespace stepweld {

/// A profile with its islands.
class Footprint {
 public:
  explicit Footprint(const Profile& outer, std::span<const Profile> islands = {});

  bool contains(Vec2 p) const;
  std::vector<Segment> segments() const;

  std::vector<Profile> rings;  ///< The outer one first.
  Box box;
};

/// Along the unit vector `direction`, and to its left.
std::array<Interval, 2> extents_of(const Profile& profile, Vec2 direction, double chord);

/// Sets the feature's position and direction, and its diameter or its length and width, from its profile.
void measure(Feature& feature);

}  // namespace stepweld
