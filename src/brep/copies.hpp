#pragma once

#include "brep/brep.hpp"

namespace stepweld {

/// Where `original` must be placed to be `copy`, with each vertex, edge and face on a like one. Both have
/// their faces in geometric order. A mirror image is no copy.
std::optional<Frame> motion_between(const Brep& original, const Brep& copy);

}  // namespace stepweld
