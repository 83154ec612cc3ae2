#pragma once

#include <stepweld/cost.hpp>

namespace stepweld {

/// `totals` without the questions, which are dear to price.
Totals sum_welds(const Welds& welds, const Rates& rates);

}  // namespace stepweld
