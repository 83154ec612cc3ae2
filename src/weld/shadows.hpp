#pragma once

#include "weld/lookout.hpp"

namespace stepweld {

/// The most that one face can hide from a straight stretch of a bead.
struct Shadow {
  Interval along;  ///< In mm from the stretch's start.
  Interval bearings;
};

/// The shadows on the stretch between two stations, in the order in which they start.
std::vector<Shadow> cast_shadows(const Lookout& lookout, const Station& from, const Station& to);

}  // namespace stepweld
