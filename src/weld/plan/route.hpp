#pragma once

#include <stepweld/plan.hpp>

namespace stepweld {

/// The passes of one run.
using RunPasses = std::vector<Pass>;

/// Run s has the ends 2s and 2s + 1. Gives the end at which each is entered, in an order with short travel.
std::vector<std::uint32_t> shortest_route(std::span<const Vec3> ends);

/// Numbers it on from those before.
void append_run(RunPasses run, std::vector<Pass>& passes);
/// The same for several, in an order and direction with short travel.
void append_in_order(std::vector<RunPasses> runs, std::vector<Pass>& passes);

/// Throws unless poses this far apart are a sensible number.
void check_pitch(std::span<const Seam> seams, double pitch);

}  // namespace stepweld
