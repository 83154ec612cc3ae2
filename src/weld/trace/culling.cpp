#include "weld/trace/culling.hpp"

#include "weld/contact/gaps.hpp"

namespace stepweld {
namespace {

/// The cross-sections of a straight edge lie between its ends, and miss what it only stands on.
Slab between_ends(const Pair& pair, std::uint32_t edge, std::span<const Vec3> points) {
  if (pair.a.solid.brep.edges[edge].span.curve->kind != CurveKind::line) return {};
  const Vec3 step = pair.to_b.direction(points.back() - points[0]);
  return {pair.to_b.point(points[0]), unit(step), Interval{0, norm(step)}.grown(-tolerance::inset / 2)};
}

/// What is within `range` of a face's plane, in b's frame. All of space if the face is not flat.
Slab beside(const Pair& pair, const Face& face, double range) {
  if (face.surface->kind != SurfaceKind::plane) return {};
  const Frame& plane = face.surface->frame;
  return {pair.to_b.point(plane.origin),
          pair.to_b.direction(face.same_sense ? plane.z : -plane.z),
          {-range, range}};
}

/// Whether `holds(corners)` for a triangle of b in the zone, whose face may run along its first slab's axis.
template <class Holds>
bool any_alongside(const Solid& b, const Zone<3>& zone, const Holds& holds) {
  return b.triangles().any_in(zone, [&](std::uint32_t triangle) {
    const Surface& surface = *b.brep.faces[b.mesh.triangle_faces[triangle]].surface;
    if (surface.kind == SurfaceKind::plane &&
        std::abs(dot(surface.frame.z, zone.slabs[0].direction)) > std::sin(tolerance::along) + 1e-3)
      return false;
    const Corners corners = b.mesh.corners(triangle);
    return std::ranges::all_of(zone.slabs, [&corners](const Slab& slab) { return slab.meets(corners); }) &&
           holds(corners);
  });
}

/// Whether the rays of one cut face may meet b: those square to it, or as a knife edge those along the wall.
bool may_land(const Pair& pair, std::uint32_t edge, std::span<const Vec3> points, std::uint32_t cut,
              std::uint32_t other, bool as_knife) {
  // A ray starts a little way in from the edge, and between two points it swings out of their box.
  constexpr double slack = 0.5;
  const Solid& a = pair.a.solid;
  const Interval lengths{pair.rules.gap - slack, (as_knife ? widest_root : widest_gap) + 1};
  Zone<3> zone{{}, {between_ends(pair, edge, points)}};
  Box ways;
  Interval aside;
  for (const Vec3& p : points) {
    const Vec3 normal = a.foot(cut, p).normal, wall = a.foot(other, p).normal;
    if (as_knife && dot(normal, wall) > -0.1) continue;
    const Vec3 from = pair.to_b.point(p),
               way = pair.to_b.direction(as_knife ? unit(across(normal, wall)) : normal);
    zone.box.add(box_of(from + lengths.low * way, from + lengths.high * way));
    ways.add(way);
    aside.add(as_knife ? 0 : lengths.high * dot(normal, wall));
  }
  if (ways.empty()) return false;
  const double swing = norm(ways.size());
  zone.box = zone.box.grown(slack + 0.05 * lengths.high * std::min(swing, 1.0));
  zone.slabs[1] = beside(pair, a.brep.faces[other], slack + std::max(-aside.low, aside.high));
  if (swing < 1e-6 && !as_knife) zone.slabs[2] = {pair.to_b.point(points[0]), ways.low, lengths};
  return any_alongside(pair.b.solid, zone, [&](const Corners& c) {
    return swing > 0.1 || dot(unit(area_vector(c)), ways.low) < -0.1;
  });
}

}  // namespace

bool may_touch(const Pair& pair, std::uint32_t edge, std::span<const Vec3> points, double range) {
  const Solid& a = pair.a.solid;
  range += tolerance::sunk;
  Zone<3> zone{{},
               {between_ends(pair, edge, points), beside(pair, a.brep.faces[a.mesh.edges[edge].left], range),
                beside(pair, a.brep.faces[a.mesh.edges[edge].right], range)}};
  for (const Vec3& p : points) zone.box.add(pair.to_b.point(p));
  zone.box = zone.box.grown(range + tolerance::seam_chord);
  const Curve& curve = *a.brep.edges[edge].span.curve;
  const Frame circle = pair.to_b * curve.frame;
  return any_alongside(pair.b.solid, zone, [&](const Corners& c) {
    return curve.kind != CurveKind::circle || distances_from(circle, c).grown(range).contains(curve.radius);
  });
}

bool may_leap(const Pair& pair, std::uint32_t edge, std::span<const Vec3> points) {
  const Solid& a = pair.a.solid;
  const ShapeMesh::EdgeInfo& info = a.mesh.edges[edge];
  // On a spline a normal costs more than a ray.
  if (!is_elementary(a.brep.faces[info.left].surface->kind) ||
      !is_elementary(a.brep.faces[info.right].surface->kind))
    return true;
  for (const auto& [cut, other] : {std::pair{info.left, info.right}, {info.right, info.left}})
    if (!is_wall(pair.a.sheet.roles[cut]) &&
        (may_land(pair, edge, points, cut, other, false) ||
         (is_wall(pair.a.sheet.roles[other]) && may_land(pair, edge, points, cut, other, true))))
      return true;
  return false;
}

bool may_overhang(const Pair& pair, std::uint32_t edge, std::uint32_t face, const Surface& cylinder,
                  const Box& box, double gap) {
  const Solid& a = pair.a.solid;
  const Surface& surface = *a.brep.faces[face].surface;
  const Vec3 axis = pair.from_b.direction(cylinder.frame.z);
  // From its rim a hole's wall runs along the pin, and not over it.
  if (surface.kind == SurfaceKind::cylinder && a.brep.edges[edge].span.curve->kind == CurveKind::circle)
    return std::abs(dot(surface.frame.z, axis)) < 1 - 1e-6;
  if (surface.kind != SurfaceKind::plane) return true;
  const auto [point, own] = a.foot(face, pair.from_b.point(box.center()));
  const Vec3 normal = pair.to_b.direction(own);
  const double tilt = std::abs(dot(own, axis)),
               clearance =
                   dot(across(cylinder.frame.origin - pair.to_b.point(point), cylinder.frame.z), normal) -
                   cylinder.radius;
  return tilt < 0.03 && Interval{-tolerance::sunk, gap}
                            .grown(tilt * norm(box.size()) + tolerance::seam_chord + 0.01 * cylinder.radius)
                            .contains(clearance);
}

}  // namespace stepweld
