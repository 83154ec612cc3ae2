// Spots on the overlaps that have none, placed as NX's Weld Assistant does.
#pragma once

#include "weld/spot/stacks.hpp"

namespace stepweld {

/// Adds to the designer's `spots`, whose stacks are known, and lists the overlaps that get none.
/// `weldable` is as for `SheetSet`.
void propose_spots(const Stacks& stacks, const SpotOptions& options, const std::vector<bool>& weldable,
                   Spots& spots);

/// The first sheet that `propose_spots` would give a spot. It tries only three places of each row.
std::optional<std::size_t> find_sheet_for_spots(const Stacks& stacks, const SpotOptions& options,
                                                const std::vector<bool>& weldable, const Spots& spots);

}  // namespace stepweld
