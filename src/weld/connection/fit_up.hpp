// The verdicts on what does not simply touch.
#pragma once

#include "weld/connection/graph.hpp"

namespace stepweld {

/// Decides the near misses that are meant to stay open, or that no weld bridges.
void find_play(ContactGraph& graph);

/// Decides the touches of a part with itself, once all the others are decided.
void judge_own_seams(ContactGraph& graph);

}  // namespace stepweld
