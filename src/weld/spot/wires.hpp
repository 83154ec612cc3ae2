#pragma once

#include <stepweld/spots.hpp>

#include "parts/parts.hpp"

namespace stepweld {

/// The resistance welds where the wires of a mesh or a rack cross, each with its two bodies.
std::vector<Spot> find_crossed_wires(const Parts& parts, const std::vector<bool>& markers);

}  // namespace stepweld
