// Where planes and cylinders share an axis, as at a bolt hole or a pipe's end, one cross-section shows all.
#pragma once

#include "weld/trace/trace.hpp"

namespace stepweld {

/// The axis of a circular edge of a, if its two faces and all of b within `range` are turned about that.
/// `points` are the edge's, in b's frame.
std::optional<Frame> common_axis(const Pair& pair, std::uint32_t edge, std::span<const Vec3> points,
                                 double range);

/// What is found farther round the axis.
Probe turned(Probe probe, const Frame& axis, double angle);

}  // namespace stepweld
