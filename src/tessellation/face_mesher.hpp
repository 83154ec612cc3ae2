#pragma once

#include "geometry/triangulation.hpp"
#include "tessellation/chart.hpp"

namespace stepweld {

/// Thrown when a face needs more triangles than it may have.
struct TooManyTriangles {};

/// The fault of a face whose triangles would lie on each other or miss its surface. A finer mesh may do.
struct Overlap : FaceFault {
  using FaceFault::FaceFault;
};

/// Triangles that fill the rings on the surface, within the chord, and face the way its normal does.
/// Inner points are added to `vertices`. Throws `FaceFault` or `TooManyTriangles`.
std::vector<Triangle> mesh_face(const SurfacePtr& surface, const Boundary& boundary, const Fineness& fineness,
                                std::size_t most_triangles, FaceVertices& vertices);

}  // namespace stepweld
