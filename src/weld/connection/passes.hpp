// The passes that the judge makes over the contact graph.
#pragma once

#include "weld/connection/graph.hpp"

namespace stepweld {

/// Notes the bodies that may be no metal, by their size and their neighbours: timber, boards, film.
void find_non_metals(ContactGraph& graph);

/// Bars the rings that lie under a bolt's head or a nut, and the rods with nuts at two places.
void find_plain_fasteners(ContactGraph& graph);

/// Notes the pairs that a bolt or their common holes join.
void find_bolted(ContactGraph& graph);

/// Takes back the verdict on a nut that is welded to a part of a weldment.
void find_weld_nuts(ContactGraph& graph);

/// Bars the rings that balls run in, and their seals.
void find_bearings(ContactGraph& graph);

/// Notes the pairs inside compact clusters of nested round parts, such as bearings and wheels.
void find_mechanisms(ContactGraph& graph);

/// Notes the pairs that slide in each other, or turn on one pin or shaft.
void find_moving(ContactGraph& graph);

/// Cut from a plate, a tube or a light bar, and not machined.
bool is_plain_stock(const Part& part);

/// Fills in `ContactGraph::rolled`.
void find_rolled(ContactGraph& graph);

/// Notes how each pair meets, and what its two forms say of a weld between them.
void find_contacts(ContactGraph& graph);

/// Gives their verdicts to the pairs that no fact has decided. It welds the likeliest first, and so builds up
/// weldments. What they have become by then is one more clue for each later pair: it is hardly welded if that
/// would make one piece of two that are bolted together, or move on each other.
void group_by_welds(ContactGraph& graph);

}  // namespace stepweld
