#pragma once

#include "weld/connection/graph.hpp"

namespace stepweld {

/// Decides the pairs that no rule has kept apart. It welds the likeliest first, and so builds up weldments; a
/// pair is not welded if that would make one piece of two weldments that are bolted together or move on each
/// other.
void group_by_welds(ContactGraph& graph);

}  // namespace stepweld
