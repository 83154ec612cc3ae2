// The last resort for a face that cannot be meshed on its surface.
#pragma once

#include "geometry/triangulation.hpp"
#include "tessellation/chart.hpp"

namespace stepweld {

struct Patch {
  std::vector<Triangle> triangles;
  bool is_close = false;  ///< To the surface, and with little of it folded over.
};

/// Spans the rings with triangles between their own vertices, so that the body stays closed. The work grows
/// faster than the square of their count, and is taken from `budget`. There are none if that is too small.
Patch patch_over(std::vector<Ring> rings, const Surface& surface, std::span<const Vec3> vertices,
                 double& budget);

}  // namespace stepweld
