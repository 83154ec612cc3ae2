#pragma once

#include "weld/rays/sweep.hpp"

namespace stepweld {

/// Whether a candidate runs round an axis about which all the bodies within reach are turned, as on a vessel
/// or a pipe's flange. Then all its cross-sections are the same.
bool is_same_all_round(const Candidate& candidate, const Sweep& sweep);

}  // namespace stepweld
