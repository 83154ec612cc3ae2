#pragma once

#include "parts/parts.hpp"
#include "split/billet.hpp"

namespace stepweld {

/// Adds a plate behind each flat face that no billet shares, the largest first.
void add_plates(const Part& part, std::vector<Billet>& billets);

}  // namespace stepweld
