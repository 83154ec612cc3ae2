#include "weld/trace/culling.hpp"

namespace stepweld {

bool may_find_b(const Pair& pair, std::uint32_t edge, std::span<const Vec3> points, Ranges ranges) {
  const Solid &a = pair.a.solid, &b = pair.b.solid;
  const double near = ranges.touch + tolerance::sunk;
  Zone<2> zone{{}};
  for (const Vec3& p : points) zone.box.add(pair.to_b.point(p));
  Slab &slab = zone.slabs[0], &lengthwise = zone.slabs[1];
  // The cross-sections of a straight edge lie between its ends, and miss what it only stands on.
  if (const Vec3 step = pair.to_b.direction(points.back() - points[0]);
      a.brep.edges[edge].span.curve->kind == CurveKind::line)
    lengthwise = {pair.to_b.point(points[0]), unit(step),
                  Interval{0, norm(step)}.grown(-tolerance::inset / 2)};
  // Where a flat wall is cut off square, the cut face looks for b only along the wall's plane.
  const ShapeMesh::EdgeInfo& info = a.mesh.edges[edge];
  for (const auto& [wall, cut] : {std::pair{info.left, info.right}, {info.right, info.left}}) {
    const Surface &flat = *a.brep.faces[wall].surface, &other = *a.brep.faces[cut].surface;
    const double alignment = std::abs(dot(flat.frame.z, other.frame.z));
    if (flat.kind == SurfaceKind::plane && is_wall(pair.a.sheet.roles[wall]) &&
        (other.kind == SurfaceKind::plane ? alignment < 1e-3
                                          : other.kind == SurfaceKind::cylinder && alignment > 1 - 1e-6)) {
      slab = {pair.to_b.point(points[0]), pair.to_b.direction(flat.frame.z), {-near, near}};
      ranges.any = std::min(ranges.any, ranges.leap + near);
    }
  }
  zone.box = zone.box.grown(std::max(ranges.any, near) + tolerance::seam_chord);
  return b.triangles().any_in(zone, [&](std::uint32_t triangle) {
    const Surface& surface = *b.brep.faces[b.mesh.triangle_faces[triangle]].surface;
    const bool is_steep =
        surface.kind == SurfaceKind::plane &&
        std::abs(dot(surface.frame.z, lengthwise.direction)) > std::sin(tolerance::along) + 1e-3;
    const Corners corners = b.mesh.corners(triangle);
    return !is_steep && slab.meets(corners) && lengthwise.meets(corners);
  });
}

bool may_overhang(const Pair& pair, std::uint32_t face, const Surface& cylinder, const Box& edge,
                  double gap) {
  const Solid& a = pair.a.solid;
  if (a.brep.faces[face].surface->kind != SurfaceKind::plane) return true;
  const auto [point, own] = a.foot(face, pair.from_b.point(edge.center()));
  const Vec3 normal = pair.to_b.direction(own);
  const double tilt = std::abs(dot(normal, cylinder.frame.z)),
               clearance =
                   dot(across(cylinder.frame.origin - pair.to_b.point(point), cylinder.frame.z), normal) -
                   cylinder.radius;
  return tilt < 0.03 && Interval{-tolerance::sunk, gap}
                            .grown(tilt * norm(edge.size()) + tolerance::seam_chord + 0.01 * cylinder.radius)
                            .contains(clearance);
}

}  // namespace stepweld
