#include "reports/drawing/datum.hpp"

#include "support/lists.hpp"
#include "weld/plan/axes.hpp"

namespace stepweld {

Datum find_datum(const CutParts& parts, std::span<const std::size_t> members, Up up) {
  const auto rows = mapped(members, [&parts](std::size_t member) { return parts.rows[member]; });
  Frame frame = own_axes(parts.parts, rows, up == Up::z ? Frame{} : make_frame({}, {0, 1, 0}));
  Box all, square;
  double lead = 0;  // Above zero if a third of the length is in square parts.
  for (const std::size_t member : members) {
    const FitUpPart part(parts, member, frame);
    all.add(part.box);
    if (part.is_square) square.add(part.box);
    lead += (part.is_square ? 2 : -1) * norm(part.box.size());
  }
  if (all.empty()) all.add(Vec3{});
  const Vec3 corner = lead > 0 ? square.low : all.low;
  frame.origin = frame.point(corner);
  return {frame, {all.low - corner, all.high - corner}};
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
