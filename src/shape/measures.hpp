// Sizes of faces, more exact than their mesh.
#pragma once

#include "mesh/solid.hpp"
#include "shape/faces.hpp"

namespace stepweld {

double face_area(const Solid& solid, std::size_t face);

/// The middle of the face's mesh, by area.
Vec3 face_centroid(const Solid& solid, std::size_t face);

/// The range of `dot(p, direction)` over the face.
Interval face_extent(const Solid& solid, std::size_t face, const Vec3& direction);

/// The box round the solid, in the coordinates of a frame.
Box box_in(const Solid& solid, const Frame& frame);

/// Each from its start to its end.
std::vector<Vec3> straight_edges(const Brep& brep);

struct EdgeDirection {
  Vec3 direction;
  double length = 0;  ///< Of all the straight edges along it.
};

/// Those of the longest straight edges that are square to `normal`, or of any if that is zero.
std::vector<EdgeDirection> edge_directions(const Brep& brep, const Vec3& normal, std::size_t most);

/// Whether it is a plane or a cylinder whose cross-section is the same all along a direction.
bool runs_along(const Surface& surface, const Vec3& axis);

}  // namespace stepweld
