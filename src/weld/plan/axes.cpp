#include "weld/plan/axes.hpp"

#include <map>

#include "support/lists.hpp"
#include "support/sorting.hpp"

namespace stepweld {
namespace {

/// A normal of planes or an axis of cylinders, with the area of all such faces.
struct FaceDirection {
  Vec3 direction;
  double area = 0;
};

std::vector<FaceDirection> directions_of(const Parts& parts, std::span<const std::size_t> bodies) {
  std::map<std::array<std::int64_t, 3>, FaceDirection> found;
  for (const std::size_t body : bodies) {
    const Solid& solid = parts.of(body).solid;
    for (std::uint32_t i = 0; i < solid.brep.faces.size(); ++i) {
      if (!is_plane_or_cylinder(solid.brep.faces[i])) continue;
      const Vec3 direction = parts.body(body).placement.direction(solid.brep.faces[i].surface->frame.z);
      const auto key = std::max(cells(direction, 1e-3), cells(-direction, 1e-3));
      found.try_emplace(key, FaceDirection{direction}).first->second.area += mesh_area(solid, i);
    }
  }
  auto all = mapped(found, [](const auto& entry) { return entry.second; });
  sort_by(all, [](const FaceDirection& one) { return -cell(one.area, 1); });
  return all;
}

}  // namespace

Frame own_axes(const Parts& parts, std::span<const std::size_t> bodies, const Frame& file) {
  const std::vector<FaceDirection> directions = directions_of(parts, bodies);
  if (directions.empty()) return file;
  const Vec3 first = directions[0].direction;
  const auto second = std::ranges::find_if(directions, [&first](const FaceDirection& one) {
    return std::abs(dot(one.direction, first)) < tolerance::same_direction;
  });
  std::array<double, 3> areas{};
  for (const auto& [direction, area] : directions)
    if (const auto axis = axis_along(file.local_direction(direction))) areas[*axis] += area;
  std::ranges::sort(areas, std::greater());
  const bool has_second = second != directions.end();
  if (3 * areas[0] > directions[0].area && (!has_second || 3 * areas[1] > second->area)) return file;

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
