#pragma once

#include "weld/connection/graph.hpp"

namespace stepweld {

/// Bars the rings that balls run in, and their seals.
void find_bearings(ContactGraph& graph);

/// Notes the pairs inside compact clusters of nested round parts, such as bearings and wheels.
void find_mechanisms(ContactGraph& graph);

/// Notes the pairs that slide in each other, or turn on one pin or shaft.
void find_moving(ContactGraph& graph);

}  // namespace stepweld
