#include "weld/trace/coaxial.hpp"

#include "shape/measures.hpp"

namespace stepweld {

std::optional<Frame> common_axis(const Pair& pair, std::uint32_t edge, std::span<const Vec3> points,
                                 double range) {
  const Solid &a = pair.a.solid, &b = pair.b.solid;
  const Curve& circle = *a.brep.edges[edge].span.curve;
  if (circle.kind != CurveKind::circle || !b.mesh.closed ||
      !is_turned_about(a.brep.faces[a.mesh.edges[edge].left], circle.frame, true) ||
      !is_turned_about(a.brep.faces[a.mesh.edges[edge].right], circle.frame, true))
    return std::nullopt;
  const Frame axis = pair.to_b * circle.frame;
  range += 2 * tolerance::seam_chord;
  Zone<1> zone{{}, {{{axis.origin, axis.z, {-range, range}}}}};
  for (const Vec3& p : points) zone.box.add(p);
  zone.box = zone.box.grown(range);
  const auto differs = [&](std::uint32_t face) {
    // A flange's bolt holes are in the box of its rim, and yet far from that.
    const Box& box = b.face_box(face);
    const double aside = norm(xy(axis.local_point(box.center()))) - circle.radius;
    return !is_turned_about(b.brep.faces[face], axis, true) && zone.may_meet(box) &&
           std::abs(aside) < range + norm(box.size()) / 2;
  };
  return b.faces().any_in(zone, differs) ? std::nullopt : std::optional(circle.frame);
}

Probe turned(Probe probe, const Frame& axis, double angle) {
  const auto [cosine, sine] = polar(angle);
  const auto turn = [&axis, c = cosine, s = sine](Vec3& v) {
    v += (c - 1) * across(v, axis.z) + s * cross(axis.z, v);
  };
  const auto turn_point = [&](Vec3& p) {
    Vec3 arm = p - axis.origin;
    turn(arm);
    p = axis.origin + arm;
  };
  turn_point(probe.point);
  for (std::optional<Wedge>& wedge : probe.wedges) {
    if (!wedge) continue;
    turn_point(wedge->station.point);
    turn(wedge->station.tangent);
    turn(wedge->station.middle);
  }
  return probe;
}

}  // namespace stepweld
