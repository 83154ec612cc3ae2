#pragma once

#include "weld/connection/graph.hpp"

namespace stepweld {

/// Gives their verdicts to the pairs that no fact has decided. It welds the likeliest first, and so builds up
/// weldments. What they have become by then is one more clue for each later pair: it is hardly welded if that
/// would make one piece of two that are bolted together, or move on each other.
void group_by_welds(ContactGraph& graph);

}  // namespace stepweld
