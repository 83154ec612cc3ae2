#pragma once

#include <vector>

#include "geometry/numeric.hpp"

namespace stepweld {

/// Strings directed segments into polylines, without needless points.
std::vector<std::vector<Vec3>> chain_segments(const std::vector<std::pair<Vec3, Vec3>>& segments);

/// The point of a polyline at a place that is counted in its points, and the chord that it is on.
std::pair<Vec3, Vec3> along(std::span<const Vec3> points, double place);

}  // namespace stepweld
