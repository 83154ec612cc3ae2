#pragma once

#include "weld/connection/graph.hpp"

namespace stepweld {

/// Notes the bodies that may be no metal, by their size and their neighbours: timber, boards, film.
void find_stuff(ContactGraph& graph);

}  // namespace stepweld
