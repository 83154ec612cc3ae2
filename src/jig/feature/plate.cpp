#include "jig/feature/plate.hpp"

#include "shape/measures.hpp"

namespace stepweld {

std::optional<double> Plate::level(std::size_t face) const {
  if (!is(face, SurfaceKind::plane) || !is_upright(face) || direction(solid.foot(face, {}).normal).z < 0)
    return std::nullopt;
  return heights(face).middle();
}

Interval Plate::heights(std::size_t face) const {
  const Interval range = face_extent(solid, face, from_plate_.z);
  return {range.low + to_plate_.origin.z, range.high + to_plate_.origin.z};
}

Plate::Hit Plate::cast(const Vec3& from, const Vec3& towards) const {
  const auto hit = solid.cast(from_plate_.point(from), from_plate_.direction(towards), {0, infinity});
  return hit ? Hit{hit->distance, solid.mesh.triangle_faces[hit->triangle]} : Hit{};
}

Profile Plate::profile_of(const Loop& loop) const {
  return profile_along(solid.brep, loop, from_plate_, {tolerance::same_size, 0.2});
}

std::vector<std::pair<Profile, std::vector<Id>>> Plate::outlines_at(double z) const {
  std::vector<std::pair<Profile, std::vector<Id>>> outlines;
  for (const Contour& contour : solid.section(from_plate_ * Frame{{0, 0, z}})) {
    Profile profile;
    std::vector<Id> faces;
    for (const auto& [from, to, face] : contour) {
      Segment segment{from, to};
      if (is(face, SurfaceKind::cylinder) && is_upright(face)) {
        const Vec2 center = xy(point(surface(face).frame.origin)), a = unit(from - center),
                   b = unit(to - center);
        segment = {center + surface(face).radius * a, center + surface(face).radius * b, center,
                   degrees(std::atan2(cross(a, b), dot(a, b)))};
      }
      if (distance(from, to) > 1e-9) append_merged(profile, segment);
      faces.push_back(solid.brep.faces[face].id);
    }
    if (!profile.empty()) outlines.emplace_back(merged_at_start(std::move(profile)), distinct(faces));
  }
  return outlines;
}

}  // namespace stepweld
