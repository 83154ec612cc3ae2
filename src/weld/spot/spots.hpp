#pragma once

#include <stepweld/spots.hpp>

#include "parts/parts.hpp"

namespace stepweld {

/// Sets `markers` for the bodies that stand for spots. The warnings are only the checks'.
Spots search_spots(const Parts& parts, const SpotOptions& options, std::vector<bool>& markers);

/// Calls `visit(a, b)` for each two bodies that a spot joins, the lower first.
template <class Visit>
void for_each_pair(const Spot& spot, const Visit& visit) {
  for (const std::size_t a : spot.bodies)
    for (const std::size_t b : spot.bodies)
      if (a < b) visit(a, b);
}

}  // namespace stepweld
