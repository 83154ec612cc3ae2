// An edge finds the other part in three ways: it touches it, faces it across a gap, or hangs over a rounding.
// Each has a test of the whole edge, which spares most edges near another part their cross-sections.
#pragma once

#include "weld/contact/pair.hpp"

namespace stepweld {

/// False if no face of b runs along the edge of a within `range`. `points` are the edge's.
bool may_touch(const Pair& pair, std::uint32_t edge, std::span<const Vec3> points, double range);

/// False if `leap_from` finds nothing anywhere on the edge.
bool may_leap(const Pair& pair, std::uint32_t edge, std::span<const Vec3> points);

/// False if a face of a cannot end at the edge within `gap` above a cylinder of b. `box` holds the edge, in
/// b's frame.
bool may_overhang(const Pair& pair, std::uint32_t edge, std::uint32_t face, const Surface& cylinder,
                  const Box& box, double gap);

}  // namespace stepweld
