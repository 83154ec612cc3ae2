// Can a torch get there? Each stage hands what it cannot reach to the next, and calls only downward:
//
//     access.cpp -> tested.cpp ----------> rays/    an open arc in the cross-section?
//          |             `-> second_chance.cpp --> space/   a way for the nozzle, leaning?
//          `------> closing.cpp            the same two, before the part that closes it in is there
#pragma once

#include "weld/connection/judge.hpp"
#include "weld/space/obstacles.hpp"

namespace stepweld {

/// Splits each candidate into stretches that a torch reaches, and with `AccessRules::keeps_rejected` those
/// that it does not. Where two welded pairs have a stretch in the same place, the first keeps it.
std::vector<Touch> test_access(std::vector<Touch> touches, const Obstacles& obstacles,
                               const Judgement& judgement);

}  // namespace stepweld
