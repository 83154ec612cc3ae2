// Sizes of faces, more exact than their mesh.
#pragma once

#include "mesh/solid.hpp"

namespace stepweld {

double face_area(const Solid& solid, std::size_t face);

/// The middle of the face's mesh, by area.
Vec3 face_centroid(const Solid& solid, std::size_t face);

/// How far round the z axis of `axis` the faces reach together, in radians.
double sweep_about(const Solid& solid, std::span<const std::uint32_t> faces, const Frame& axis);

/// The range of `dot(p, direction)` over the face.
Interval face_extent(const Solid& solid, std::size_t face, const Vec3& direction);

/// Whether two frames have the same z axis, either way round.
bool coaxial(const Frame& a, const Frame& b, double within);

/// Whether two faces lie on one plane, cylinder, cone, sphere or torus, and face the same way.
bool same_surface(const Solid& solid, std::size_t a, std::size_t b);

/// Whether it is a plane or a cylinder whose cross-section is the same all along a direction.
bool runs_along(const Surface& surface, const Vec3& axis);

/// Whether the face's surface is exactly the same all round the z of `axis`.
bool is_turned_about(const Face& face, const Frame& axis);

}  // namespace stepweld
