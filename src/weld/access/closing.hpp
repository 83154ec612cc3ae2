#pragma once

#include "weld/access/tested.hpp"
#include "weld/connection/judge.hpp"

namespace stepweld {

/// Opens the blocked stretches of the parts that would be left loose, by putting off what closes them in.
/// `reached` is for each of the judgement's pairs.
void weld_before_closing(std::span<Tested> tested, const Obstacles& obstacles, const Judgement& judgement);

}  // namespace stepweld
