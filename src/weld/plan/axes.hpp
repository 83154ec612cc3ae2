// The axes that a weldment is built square to.
#pragma once

#include "parts/parts.hpp"

namespace stepweld {

/// Those of `file`, unless far more of the parts' planes and cylinders are square to others. Then they are
/// named after the nearest of `file`.
Frame own_axes(const Parts& parts, std::span<const std::size_t> bodies, const Frame& file);

/// The index of the axis that a unit vector is along.
std::optional<std::size_t> axis_along(const Vec3& direction);

inline bool is_plane_or_cylinder(const Face& face) {
  return face.surface &&
         (face.surface->kind == SurfaceKind::plane || face.surface->kind == SurfaceKind::cylinder);
}

}  // namespace stepweld
