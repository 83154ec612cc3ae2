#include "weld/plan/axes.hpp"

#include <map>

#include "support/sorting.hpp"

namespace stepweld {
namespace {

/// A normal of planes or an axis of cylinders, with the area of all such faces.
struct Bearing {
  Vec3 direction;
  double area = 0;
};

std::vector<Bearing> bearings_of(const Parts& parts, std::span<const std::size_t> bodies) {
  std::map<std::array<std::int64_t, 3>, Bearing> found;
  for (const std::size_t body : bodies) {
    const Solid& solid = parts.of(body).solid;
    for (std::uint32_t i = 0; i < solid.brep.faces.size(); ++i) {
      if (!is_plane_or_cylinder(solid.brep.faces[i])) continue;
      const Vec3 direction = parts.body(body).placement.direction(solid.brep.faces[i].surface->frame.z);
      const auto key = std::max(cells(direction, 1e-3), cells(-direction, 1e-3));
      found.try_emplace(key, Bearing{direction}).first->second.area += mesh_area(solid, i);
    }
  }
  std::vector<Bearing> all;
  all.reserve(found.size());
  for (const auto& [key, bearing] : found) all.push_back(bearing);
  sort_by(all, [](const Bearing& one) { return -cell(one.area, 1); });
  return all;
}

}  // namespace

Frame own_axes(const Parts& parts, std::span<const std::size_t> bodies, const Frame& file) {
  const std::vector<Bearing> bearings = bearings_of(parts, bodies);
  if (bearings.empty()) return file;
  const Vec3 first = bearings[0].direction;
  const auto second = std::ranges::find_if(bearings, [&first](const Bearing& one) {
    return std::abs(dot(one.direction, first)) < tolerance::same_direction;
  });
  std::array<double, 3> areas{};
  for (const auto& [direction, area] : bearings)
    if (const auto axis = axis_along(file.local_direction(direction))) areas[*axis] += area;
  std::ranges::sort(areas, std::greater());
  const bool has_second = second != bearings.end();
  if (3 * areas[0] > bearings[0].area && (!has_second || 3 * areas[1] > second->area)) return file;

  const Frame own = make_frame({}, first, has_second ? second->direction : file.x);
  const auto nearest = [&own](const Vec3& wanted) {
    const Vec3 way = std::ranges::max(std::array{own.z, own.x, own.y}, {}, [&wanted](const Vec3& one) {
      return cell(std::abs(dot(one, wanted)), 0.01);
    });
    return dot(way, wanted) < 0 ? -way : way;
  };
  const Vec3 z = nearest(file.z);
  return make_frame({}, z, nearest(make_frame({}, z, file.x).x));
}

std::optional<std::size_t> axis_along(const Vec3& direction) {
  constexpr double slope = 1e-4;  // A tenth of a millimetre in a metre.
  for (std::size_t axis = 0; axis < 3; ++axis)
    if (std::abs(direction[(axis + 1) % 3]) < slope && std::abs(direction[(axis + 2) % 3]) < slope)
      return axis;
  return std::nullopt;
}

}  // namespace stepweld
