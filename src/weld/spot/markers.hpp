// The things in a model that stand for spot welds.
#pragma once

#include <stepweld/spots.hpp>

#include "parts/parts.hpp"

namespace stepweld {

/// Sets `markers` for the bodies that do. The spots have no stacks or ids yet.
Spots find_markers(const Parts& parts, const SpotOptions& options, std::vector<bool>& markers);

/// How many of a solid's faces are written as planes, up to `most`. That reads no geometry.
std::size_t count_planes(const Model& model, const Body& body, std::size_t most);

}  // namespace stepweld
