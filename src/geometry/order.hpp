// An order of things that comes from their sizes and places alone, and so is the same however a file lists
// them, and in any pose. Whatever ties later falls to the first in this order.
#pragma once

#include <vector>
#include "geometry/numeric.hpp"

namespace stepweld {

/// What a face or a body is ordered by.
struct Landmark {
  double size = 0;  ///< The length of its edges.
  Vec3 center;      ///< Of its edges.
  Vec3 point;       ///< Any one on it, for two of one size and centre.
};

/// Their indexes: the larger first, and like ones by their places among the others. Only where the whole is
/// symmetric do their `point`s decide, then the coordinates, and only between exact doubles the order given.
std::vector<std::uint32_t> geometric_order(std::span<const Landmark> things);

}  // namespace stepweld
