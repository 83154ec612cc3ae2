// Where a tube ends, when the edges of its bore do not tell it all.
#pragma once

#include "parts/parts.hpp"
#include "split/billet.hpp"

namespace stepweld {

/// Of two tubes that are drawn through each other, the later ends on the earlier's axis, and is then trimmed
/// like any member. A smaller one with a clear bore passes through holes, and stays whole.
void end_at_crossings(const Solid& solid, std::span<const Billet> earlier, Billet& tube);

/// Mitres each two like tubes that end at a corner in one cavity. Where that corner is rounded off, their
/// bores' edges stop short of any one plane.
void mitre_corners(const Solid& solid, std::span<Billet> tubes);

/// Puts the ends of the tubes among the billets on what they stand on, flat or round.
void seat_tubes(const Part& part, std::span<Billet> billets);

}  // namespace stepweld
