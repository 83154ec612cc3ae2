// Finds the simple shape that a free-form one stands for, so that no result depends on how it was written.
#pragma once

#include "geometry/surface.hpp"

namespace stepweld {

/// The span as a line or an arc if it is one; otherwise itself.
CurveSpan recognised(const CurveSpan& span);

/// The plane, cylinder, cone or sphere that the surface is, or null. Its normal may point the other way.
SurfacePtr recognised(const Surface& surface);

/// The elementary surface that a line or circle sweeps about an axis in its plane, or null.
/// `near` picks the half of a double cone, or the part of a torus that passes through itself.
SurfacePtr recognised_revolution(const Curve& profile, const Vec3& origin, const Vec3& axis,
                                 const Vec3& near);

/// The torus with these radii, or the one of its apple and lemon that `near` is on.
SurfacePtr torus_through(const Frame& frame, double major, double minor, const Vec3& near);

}  // namespace stepweld
