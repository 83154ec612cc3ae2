#pragma once

#include "brep/brep.hpp"

namespace stepweld {

/// Where `original` must be placed to be `copy`, with each vertex, edge and face on a like one. Both have
/// their faces in geometric order. The motion mirrors only if it must.
std::optional<Frame> motion_between(const Brep& original, const Brep& copy);

}  // namespace stepweld
