#pragma once

#include "weld/lookout.hpp"

namespace stepweld {

/// Splits a bead where the torch gains or loses access, and adds the pieces with their approach or reason.
void split_by_access(const Bead& bead, Lookout& lookout, std::vector<Bead>& pieces);

}  // namespace stepweld
