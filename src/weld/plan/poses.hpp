#pragma once

#include <stepweld/plan.hpp>

#include "weld/space/torch.hpp"

namespace stepweld {

/// At rising distances from the seam's first point.
std::vector<Site> sites_at(const Seam& seam, std::span<const double> places);

/// The torch's poses along a seam, and the gaps where there are none, among the bodies of the scope.
SeamPlan plan_poses(const Seam& seam, const Obstacles& obstacles, const Scope& scope, double pitch);

}  // namespace stepweld
