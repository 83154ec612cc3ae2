#include "brep/alignment.hpp"

#include "geometry/spline.hpp"

namespace stepweld {
namespace {

/// The span keeps its parameters. It has no curve if that cannot be moved.
CurveSpan moved(CurveSpan span, const Frame& motion) {
  const Curve& curve = *span.curve;
  Spline spline = curve.spline();
  for (ControlPoint& control : spline.points) control.point = motion.point(control.point);
  const bool is_conic = curve.kind == CurveKind::circle || curve.kind == CurveKind::ellipse;
  span.curve = curve.kind == CurveKind::line
                   ? make_line(motion.point(curve.at(0).point), motion.direction(curve.at(0).velocity))
               : is_conic             ? make_ellipse(motion * curve.frame, curve.radius, curve.minor_radius)
               : spline.knots.empty() ? nullptr
                                      : make_spline(spline.knots[0], spline.points);
  return span;
}

SurfacePtr moved(const Surface& surface, const Frame& motion) {
  const Frame frame = motion * surface.frame;
  return surface.kind == SurfaceKind::plane    ? make_plane(frame)
         : surface.kind == SurfaceKind::sphere ? make_sphere(frame, surface.radius)
         : surface.kind == SurfaceKind::torus  ? make_torus(frame, surface.radius, surface.minor_radius)
                                               : make_cone(frame, surface.radius, surface.semi_angle);
}

}  // namespace

std::optional<std::pair<Brep, Frame>> aligned(const Brep& brep) {
  const auto can_move = [](const Face& face) { return face.surface && is_elementary(face.surface->kind); };
  if (brep.faces.empty() || !std::ranges::all_of(brep.faces, can_move)) return std::nullopt;
  const Surface& first = *brep.faces[0].surface;
  Vec3 longest;
  for_each_coedge(brep.faces[0], [&](Coedge use) {
    const Vec3 chord = brep.vertices[brep.end(use)].point - brep.vertices[brep.start(use)].point;
    if (first.kind == SurfaceKind::plane && norm(chord) > 1.001 * norm(longest)) longest = chord;
  });
  const auto slants = [](const Vec3& way) {
    return way != Vec3{} && std::max({std::abs(way.x), std::abs(way.y), std::abs(way.z)}) < 0.9999;
  };
  if (!slants(first.frame.z) && !slants(unit(longest))) return std::nullopt;

  const Frame frame =
                  make_frame(brep.vertices.empty() ? Vec3{} : brep.vertices[0].point, first.frame.z, longest),
              motion = frame.inverse();
  Brep made = brep;
  for (Vertex& vertex : made.vertices) vertex.point = motion.point(vertex.point);
  for (Face& face : made.faces) face.surface = moved(*face.surface, motion);
  for (Edge& edge : made.edges)
    if (edge.span = moved(edge.span, motion); !edge.span.curve) return std::nullopt;
  return std::pair{std::move(made), frame};
}

}  // namespace stepweld
