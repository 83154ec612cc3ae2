// The work that belongs to no single weld, in minutes.
#pragma once

#include <stepweld/cost.hpp>

namespace stepweld {

Cost labour(double minutes, const Rates& rates);

/// One start for each pass. `passes` are each seam's.
double start_time(const Run& run, std::span<const std::size_t> passes, const Rates& rates);

/// After Farkas and Jármai.
double fitting_time(std::size_t parts, double weight, const Rates& rates);

}  // namespace stepweld
