// Quick tests on planes and cylinders, which spare most edges near another part their cross-sections.
#pragma once

#include "weld/contact/pair.hpp"

namespace stepweld {

/// How far an edge looks for b.
struct Ranges {
  double touch = 0;  ///< To stand on it.
  double leap = 0;   ///< From a square cut, across a gap.
  double any = 0;
};

/// False if no face of b runs along the edge of a, near enough for a wedge that is no flare.
bool may_find_b(const Pair& pair, std::uint32_t edge, std::span<const Vec3> points, Ranges ranges);

/// False if a face of a cannot lie within `gap` of a cylinder of b. `edge` is in b's frame.
bool may_overhang(const Pair& pair, std::uint32_t face, const Surface& cylinder, const Box& edge, double gap);

}  // namespace stepweld
