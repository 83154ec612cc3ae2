#pragma once

#include "weld/rays/sweep.hpp"

namespace stepweld {

/// Splits a candidate where the torch gains or loses access, and adds the pieces with their approach or
/// reason.
void split_by_access(const Candidate& candidate, Sweep& sweep, std::vector<Candidate>& pieces);

}  // namespace stepweld
