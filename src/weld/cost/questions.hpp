#pragma once

#include <stepweld/cost.hpp>

namespace stepweld {

/// Folds the guessed connections by their cause. `stakes` has each connection's seams, listed or not.
std::vector<Question> ask_questions(const Welds& welds, std::span<const Totals::Share> stakes);

}  // namespace stepweld
