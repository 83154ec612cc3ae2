#pragma once

#include "parts/parts.hpp"
#include "split/billet.hpp"

namespace stepweld {

/// The stock that can be seen in a solid: tubes by their bores, then sections and bars by their outlines, and
/// then plates by their faces. The longest comes first, and a later one ends at an earlier.
std::vector<Billet> find_billets(const Part& part);

}  // namespace stepweld
