#include "reports/drawing/datum.hpp"

#include <map>

namespace stepweld {
namespace {

bool is_plane_or_cylinder(const Face& face) {
  return face.surface &&
         (face.surface->kind == SurfaceKind::plane || face.surface->kind == SurfaceKind::cylinder);
}

/// A normal of planes or an axis of cylinders, with the area of all such faces.
struct Bearing {
  Vec3 direction;
  double area = 0;
};

std::vector<Bearing> bearings_of(const CutParts& parts, std::span<const std::size_t> members) {
  std::map<std::array<std::int64_t, 3>, Bearing> found;
  for (const std::size_t member : members) {
    const Solid& solid = parts.of(member).solid;
    for (std::uint32_t i = 0; i < solid.brep.faces.size(); ++i) {
      if (!is_plane_or_cylinder(solid.brep.faces[i])) continue;
      const Vec3 direction = parts.placement(member).direction(solid.brep.faces[i].surface->frame.z);
      const auto key = std::max(cells(direction, 1e-3), cells(-direction, 1e-3));
      found.try_emplace(key, Bearing{direction}).first->second.area += mesh_area(solid, i);
    }
  }
  std::vector<Bearing> all;
  all.reserve(found.size());
  for (const auto& [key, bearing] : found) all.push_back(bearing);
  std::ranges::stable_sort(all, std::greater(), [](const Bearing& one) { return cell(one.area, 1); });
  return all;
}

/// The file's axes, unless far more of the work is square to others.
Frame axes_for(std::span<const Bearing> bearings, const Frame& file) {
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
    const Vec3 way = std::ranges::max({own.z, own.x, own.y}, {}, [&wanted](const Vec3& one) {
      return cell(std::abs(dot(one, wanted)), 0.01);
    });
    return dot(way, wanted) < 0 ? -way : way;
  };
  const Vec3 z = nearest(file.z);
  return make_frame({}, z, nearest(make_frame({}, z, file.x).x));
}

}  // namespace

std::optional<std::size_t> axis_along(const Vec3& direction) {
  // Over a metre, that is less than `flush_within`.
  constexpr double slope = 1e-4;
  for (std::size_t axis = 0; axis < 3; ++axis)
    if (std::abs(direction[(axis + 1) % 3]) < slope && std::abs(direction[(axis + 2) % 3]) < slope)
      return axis;
  return std::nullopt;
}

Datum find_datum(const CutParts& parts, std::span<const std::size_t> members, Up up) {
  Frame frame = axes_for(bearings_of(parts, members), up == Up::z ? Frame{} : make_frame({}, {0, 1, 0}));
  Box box;
  for (const std::size_t member : members)
    box.add(box_in(parts.of(member).solid, parts.placement(member).inverse() * frame));
  if (box.empty()) box.add(Vec3{});
  frame.origin = frame.point(box.low);
  return {frame, box.size()};
}

FitUpPart::FitUpPart(const CutParts& parts, std::size_t index, const Frame& datum)
    : member(index),
      part(&parts.of(index)),
      placement(datum.inverse() * parts.placement(index)),
      box(box_in(part->solid, placement.inverse())) {
  const Solid& solid = part->solid;
  std::array<bool, 3> bears{};
  for (const Facing& facing : part->facings()) {
    const Face& face = solid.brep.faces[facing.index];
    if (!is_plane_or_cylinder(face)) continue;
    const Frame surface = placement * face.surface->frame;
    const Vec3 normal = placement.direction(facing.normals.back());
    const std::optional<std::size_t> axis = axis_along(surface.z);
    if (axis) bears[*axis] = true;
    if (face.surface->kind == SurfaceKind::cylinder) {
      const double radius = face.surface->radius;
      rounds.push_back({surface.origin, surface.z, radius,
                        dot(normal, placement.point(facing.point) - surface.origin) > 0});
      const auto is_as_wide = [&](std::size_t k) {
        return std::abs(box.size()[k % 3] - 2 * radius) < 2 * flush_within;
      };
      if (axis && rounds.back().convex && is_as_wide(*axis + 1) && is_as_wide(*axis + 2)) round_about = axis;
    } else if (axis) {
      flats.push_back({*axis, normal[*axis] > 0, {}});
      const ShapeMesh::FaceInfo& info = solid.mesh.faces[facing.index];
      for (std::uint32_t i = info.first; i < info.first + info.count; ++i)
        for (const Vec3& corner : solid.mesh.corners(i)) flats.back().box.add(placement.point(corner));
    }
  }
  // A round side rests on a face along a line.
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (!is_round_in(axis)) continue;
    flats.insert(flats.end(), {{axis, false, box}, {axis, true, box}});
    flats[flats.size() - 2].box.high[axis] = box.low[axis];
    flats.back().box.low[axis] = box.high[axis];
  }
  const Stock& stock = part->stock();
  const bool is_slanted =
      stock.is_section() && stock.bends.empty() && !axis_along(placement.direction(stock.frame.z));
  is_square = !is_slanted && (round_about || std::ranges::count(bears, true) >= 2);
}

}  // namespace stepweld
