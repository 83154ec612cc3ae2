// From each seam's poses to the robot's runs.
#pragma once

#include "weld/plan/motion.hpp"

namespace stepweld {

/// The plan has its steps, set-ups and poses. This adds the passes and the positions, and gives the poses the
/// directions of the root pass.
void add_paths(const Welds& welds, const Obstacles& obstacles,
               const std::function<Scope(std::size_t)>& scope_of, const Control& control, Plan& plan);

}  // namespace stepweld
