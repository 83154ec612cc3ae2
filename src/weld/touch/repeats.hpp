// Frames are full of the same two shapes in the same relative pose. Each such pair is solved once.
#pragma once

#include "weld/touch/touches.hpp"

namespace stepweld {

/// For each touch, the first one that it repeats, which may be itself.
std::vector<std::uint32_t> find_repeats(const Assembly& assembly, std::span<const Touch> touches,
                                        const std::vector<bool>& traced);

/// The candidates of one touch, moved to another that repeats it.
std::vector<Candidate> moved_to(const Parts& parts, const Touch& original, BodyPair bodies);

}  // namespace stepweld
