#pragma once

#include "parts/parts.hpp"
#include "weld/contact/candidate.hpp"

namespace stepweld {

/// The sheet face that rises from the candidate's edge.
std::optional<Side> side_of(const Parts& parts, const Candidate& candidate);

/// Whether the two parts are plates or walls that continue each other at the seam.
bool lie_in_one_plane(const Parts& parts, const Seam& seam);

/// Everything about a seam but its id and its size. `typical` is its longest candidate.
Seam describe(const Parts& parts, const Candidate& typical, std::span<const Station> stations, double gap);

}  // namespace stepweld
