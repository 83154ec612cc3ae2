#include "weld/contact/guide.hpp"

#include "geometry/tolerances.hpp"
#include "shape/faces.hpp"

namespace stepweld {

bool Guide::sweeps(const Face& face) const {
  if (radius > 0) return is_turned_about(face, {.origin = origin, .z = axis}, true);
  const double drift = is(face, SurfaceKind::plane)      ? std::abs(dot(face.surface->frame.z, axis))
                       : is(face, SurfaceKind::cylinder) ? norm(cross(face.surface->frame.z, axis))
                                                         : 1;
  return drift * std::max(length, 1.0) < tolerance::recognition;
}

bool Guide::sweeps(const Solid& solid, const Zone<2>& zone, double range) const {
  const Interval heights =
      radius > 0 ? Interval{-range, range} : Interval{0, length}.grown(-tolerance::inset);
  const Zone<3> seen{zone.box, {zone.slabs[0], zone.slabs[1], {origin, axis, heights}}};
  return solid.mesh.closed && !solid.faces().any_in(seen, [&](std::uint32_t face) {
    // A flange's bolt holes are in the box of its rim, and yet far from that.
    const Box& box = solid.face_box(face);
    return !sweeps(solid.brep.faces[face]) && seen.may_meet(box) &&
           std::abs(norm(across(box.center() - origin, axis)) - radius) < range + norm(box.size()) / 2;
  });
}

}  // namespace stepweld
