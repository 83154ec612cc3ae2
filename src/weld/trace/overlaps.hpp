#pragma once

#include "weld/contact/pair.hpp"

namespace stepweld {

/// The curves where a and b pass through each other.
void add_overlap_candidates(const Pair& pair, std::vector<Candidate>& candidates);

}  // namespace stepweld
