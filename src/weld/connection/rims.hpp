#pragma once

#include "weld/touch/touches.hpp"

namespace stepweld {

/// A welder gets into a bore of this width.
constexpr double manhole = 600;
/// In widths of a narrower one: from farther in, the welder cannot see the pool past the arm.
constexpr double deepest_sight = 1.5;

/// Rejects the candidates inside bolt holes, bores and letters. Those of a plug or slot weld stay.
std::vector<Touch> reject_rims(std::vector<Touch> touches, const Assembly& assembly);

}  // namespace stepweld
