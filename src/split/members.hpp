// The steps that find the stock in a solid.
#pragma once

#include "parts/parts.hpp"
#include "split/billet.hpp"

namespace stepweld {

/// The stock that can be seen in a solid: tubes by their bores, then sections and bars by their outlines, and
/// then plates by their faces. The longest comes first, and a later one ends at an earlier.
std::vector<Billet> find_billets(const Part& part);

/// Adds a plate behind each flat face that no billet shares, the largest first.
void add_plates(const Part& part, std::vector<Billet>& billets);

/// Of two tubes that are drawn through each other, the later ends on the earlier's axis, and is then trimmed
/// like any member. A smaller one with a clear bore passes through holes, and stays whole.
void end_at_crossings(const Solid& solid, std::span<const Billet> earlier, Billet& tube);

/// Mitres each two like tubes that end at a corner in one cavity. Where that corner is rounded off, their
/// bores' edges stop short of any one plane.
void mitre_corners(const Solid& solid, std::span<Billet> tubes);

/// Puts the ends of the tubes among the billets on what they stand on, flat or round.
void seat_tubes(const Part& part, std::span<Billet> billets);

}  // namespace stepweld
