#pragma once

#include <stepweld/plan.hpp>

#include "weld/space/obstacles.hpp"

namespace stepweld {

/// The torch's poses along a seam, and the gaps where there are none, among the bodies of the scope.
SeamPlan plan_poses(const Seam& seam, const Obstacles& obstacles, const Scope& scope, double pitch);

}  // namespace stepweld
