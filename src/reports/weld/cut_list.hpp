#pragma once

#include <stepweld/cut_list.hpp>

#include "formats/json.hpp"

namespace stepweld {

/// The fields `items` and `totals`, as the JSON and the page have them.
void write_cut_list(Json& json, const CutList& list);

}  // namespace stepweld
