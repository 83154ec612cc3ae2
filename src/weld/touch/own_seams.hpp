// Where a sheet is bent until it meets itself.
#pragma once

#include "parts/parts.hpp"
#include "weld/touch/touches.hpp"

namespace stepweld {

/// Adds a touch with itself for each body that has a long seam or a corner.
void add_own_seams(std::vector<Touch>& touches, const Parts& parts, const std::vector<bool>& may_weld,
                   const ContactRules& rules);

/// Whether a candidate on one part is between two cut edges of walls that continue each other.
bool is_long_seam(const Parts& parts, const Candidate& candidate);

}  // namespace stepweld
