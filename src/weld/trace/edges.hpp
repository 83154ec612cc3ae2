#pragma once

#include "weld/contact/pair.hpp"

namespace stepweld {

/// a's edges that run along b, or hang over a rounded face of it.
void add_edge_candidates(const Pair& pair, std::vector<Candidate>& candidates);

/// a's own concave edges.
void add_fused_candidates(const Pair& pair, std::vector<Candidate>& candidates);

}  // namespace stepweld
