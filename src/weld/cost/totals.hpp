// A job's sums, and what its questions put at stake.
#pragma once

#include <stepweld/cost.hpp>

namespace stepweld {

/// `totals` without the questions, which are dear to price.
Totals sum_welds(const Welds& welds, const Rates& rates);

/// All of `Welds::questions`, with their prices and numbers. Widens the ranges of `sum`.
std::vector<Question> price_questions(const Welds& welds, const Rates& rates, Totals& sum);

}  // namespace stepweld
