#pragma once

#include "weld/contact/pair.hpp"

namespace stepweld {

/// Beside the lines where a rounded face of a lies on b.
void add_flare_candidates(const Pair& pair, std::vector<Candidate>& candidates);

}  // namespace stepweld
