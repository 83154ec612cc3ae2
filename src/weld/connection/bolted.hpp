#pragma once

#include "weld/connection/graph.hpp"

namespace stepweld {

/// Bars the rings that lie under a bolt's head or a nut, and the rods with nuts at two places.
void find_plain_fasteners(ContactGraph& graph);

/// Notes the pairs that a bolt or their common holes join.
void find_bolted(ContactGraph& graph);

/// Takes back the verdict on a nut that is welded to a part of a weldment.
void find_weld_nuts(ContactGraph& graph);

}  // namespace stepweld
