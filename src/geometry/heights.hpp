// How far a triangle is from a plane or a cylinder, in closed form.
#pragma once

#include "geometry/numeric.hpp"

namespace stepweld {

/// The range of the distances of a triangle's points from the frame's z axis.
Interval distances_from(const Frame& axis, const Corners& c);

/// The range of their heights along the normal of a surface whose frame is placed at `frame`. It is the whole
/// line unless that is a plane or a cylinder.
Interval heights_above(const Surface& surface, const Frame& frame, const Corners& c);

}  // namespace stepweld
