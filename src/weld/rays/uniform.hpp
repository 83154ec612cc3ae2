#pragma once

#include "weld/rays/sweep.hpp"

namespace stepweld {

/// Whether all of a candidate's cross-sections are the same, because it is a line or a circle and all that
/// its rays can meet is swept along that: as between two plates, on a vessel, or at a pipe's flange.
bool is_uniform(const Candidate& candidate, const Sweep& sweep);

}  // namespace stepweld
