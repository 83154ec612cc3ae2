// The members of a multibody frame lie at any angle in its coordinates. The boxes of a slanting tube's
// triangles all overlap, so every search visits most of them. In a frame of its own they are tight.
#pragma once

#include "brep/brep.hpp"

namespace stepweld {

/// A B-rep in the frame of its first face, and where that frame is. Nothing if it lies along the axes
/// already, or has a surface that is not elementary.
std::optional<std::pair<Brep, Frame>> aligned(const Brep& brep);

}  // namespace stepweld
