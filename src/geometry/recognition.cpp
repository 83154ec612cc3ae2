#include "geometry/recognition.hpp"

#include "geometry/tolerances.hpp"

namespace stepweld {
namespace {

double fit_tolerance(double size) {
  return std::clamp(tolerance::recognition_share * size, 1e-6, tolerance::recognition);
}

/// Whether `holds` at each step and between them. The offset keeps symmetric waves from slipping through.
template <class Holds>
bool all_along(const std::vector<double>& steps, const Holds& holds) {
  for (std::size_t i = 1; i < steps.size(); ++i)
    if (!holds(steps[i - 1] + 0.42 * (steps[i] - steps[i - 1])) || !holds(steps[i])) return false;
  return true;
}

/// Points with their normals, spread over a surface.
struct Probes {
  std::vector<Surface::Foot> feet;
  Vec3 center, mean_normal;
  double size = 0;

  Probes(const Surface& surface, const std::array<Interval, 2>& window) {
    Box box;
    for (const double u : {0.03, 0.36, 0.62, 0.9}) {
      for (const double v : {0.04, 0.5, 0.85}) {
        const SurfacePoint at = surface.at({window[0].at(u), window[1].at(v)});
        feet.push_back({at.point, unit(cross(at.du, at.dv))});
        box.add(at.point);
        center += at.point / 12;
        mean_normal += feet.back().normal / 12;
      }
    }
    size = norm(box.size());
  }

  /// The normals of a cylinder or cone lie on a circle, whose plane is across the axis.
  Vec3 axis() const {
    Vec3 best;
    for (const auto& a : feet)
      for (const auto& b : feet)
        if (const Vec3 n = cross(a.normal - feet[0].normal, b.normal - feet[0].normal);
            dot(n, n) > dot(best, best))
          best = n;
    return unit(best);
  }
};

SurfacePtr fit_plane(const Probes& probes) {
  return norm(probes.mean_normal) > 0.999 ? make_plane(make_frame(probes.center, probes.mean_normal))
                                          : nullptr;
}

SurfacePtr fit_cylinder(const Probes& probes) {
  Vec3 axis, widest;
  for (const auto& foot : probes.feet)
    if (const Vec3 n = cross(foot.normal, probes.feet[0].normal); norm(n) > norm(widest)) widest = n;
  if (norm(widest) < 1e-4) return nullptr;
  for (const auto& a : probes.feet)
    for (const auto& b : probes.feet)
      axis += dot(cross(a.normal, b.normal), widest) * cross(a.normal, b.normal);
  Frame frame = make_frame(probes.center, axis);
  double width = 0;
  for (const auto& foot : probes.feet) width = std::max(width, norm(xy(frame.local_point(foot.point))));
  LeastSquares circle;  // x² + y² = 2ax + 2by + c, in units of the width, however long the cylinder is.
  for (const auto& foot : probes.feet) {
    if (std::abs(dot(foot.normal, frame.z)) > 0.01) return nullptr;
    const Vec2 p = xy(frame.local_point(foot.point)) / width;
    circle.add({2 * p.x, 2 * p.y, 1}, dot(p, p));
  }
  const auto fit = circle.solve();
  if (!fit) return nullptr;
  frame.origin = frame.point(width * Vec3{fit->x, fit->y, 0});
  return make_cylinder(frame, width * std::sqrt(std::abs(fit->z + dot(xy(*fit), xy(*fit)))));
}

SurfacePtr fit_cone(const Probes& probes) {
  LeastSquares tangent_planes;
  for (const auto& foot : probes.feet)
    tangent_planes.add(foot.normal, dot(foot.normal, foot.point - probes.center));
  const auto to_apex = tangent_planes.solve();
  const Vec3 axis = probes.axis();
  if (!to_apex || axis == Vec3{}) return nullptr;
  const Frame frame = make_frame(probes.center + *to_apex, dot(axis, *to_apex) < 0 ? axis : -axis);
  return make_cone(frame, 0, angle_between(frame.z, probes.feet[7].point - frame.origin));
}

SurfacePtr fit_sphere(const Probes& probes) {
  double along = 0, spread = 0;
  for (const auto& foot : probes.feet) {
    along += dot(foot.point - probes.center, foot.normal - probes.mean_normal);
    spread += squared(distance(foot.normal, probes.mean_normal));
  }
  if (spread < 1e-6 || along == 0) return nullptr;
  return make_sphere({probes.center - along / spread * probes.mean_normal}, std::abs(along / spread));
}

}  // namespace

CurveSpan recognised(const CurveSpan& span) {
  const Curve& curve = *span.curve;
  if (curve.kind != CurveKind::spline && curve.kind != CurveKind::other) return span;
  const Vec3 start = span.point(0), first = span.point(1.0 / 3), second = span.point(2.0 / 3),
             end = span.point(1);
  const double slack =
      fit_tolerance(distance(start, first) + distance(first, second) + distance(second, end));
  const auto is = [&](const auto& error) {
    return error(first) < slack && error(second) < slack &&
           all_along(span.breaks(), [&](double t) { return error(curve.at(t).point) < slack; });
  };
  if (is([&](const Vec3& p) { return distance_to_segment(p, start, end); })) return line_between(start, end);

  const bool closed = distance(start, end) < slack;
  const Vec3 last = distance(start, end) < distance(start, second) ? second : end,
             normal = cross(first - start, last - first);
  if (norm(normal) < 1e-12) return span;
  const Vec3 center = circumcenter(start, first, last);
  const CurvePtr circle = make_circle(make_frame(center, normal, start - center), distance(start, center));
  const auto off_circle = [&circle](const Vec3& p) {
    const Vec3 local = circle->frame.local_point(p);
    return norm(Vec2{norm(xy(local)) - circle->radius, local.z});
  };
  // A polygon's corners and a spiral's points are not enough, hence the checks between breaks and on length.
  if (!is(off_circle)) return span;
  const CurveSpan arc = span_between(circle, 0, closed ? 0 : circle->closest(end), true);
  return std::abs(arc.length() / span.length() - 1) < 0.01 ? arc : span;
}

SurfacePtr recognised(const Surface& surface) {
  if (is_elementary(surface.kind)) return nullptr;
  std::array<Interval, 2> window = surface.domain;
  std::array<std::vector<double>, 2> steps;
  for (std::size_t axis = 0; axis < 2; ++axis) {
    if (!window[axis].bounded()) {  // It is straight that way, so any few millimetres of it will do.
      const SurfacePoint at = surface.at({window[0].clamp(0), window[1].clamp(0)});
      const double start = window[axis].clamp(0),
                   reach = 10 / std::max(1e-9, norm(axis == 0 ? at.du : at.dv));
      window[axis] = window[axis].contains(start + reach) ? Interval{start, start + reach}
                                                          : Interval{start - reach, start};
    }
  }
  const Probes probes(surface, window);
  if (!(probes.size > 0)) return nullptr;
  const double slack = fit_tolerance(probes.size);
  for (const auto fit : {fit_plane, fit_cylinder, fit_cone, fit_sphere}) {
    SurfacePtr simple = fit(probes);
    const auto lies_on = [&](const Vec3& p) { return distance(simple->foot(p).point, p) < slack; };
    if (!simple || !std::all_of(probes.feet.begin(), probes.feet.end(),
                                [&](const auto& foot) { return lies_on(foot.point); }))
      continue;
    for (std::size_t axis = 0; axis < 2; ++axis)
      steps[axis] = breaks_within(surface.breaks(axis), 0, window[axis]);
    if (all_along(steps[0], [&](double u) {
          return all_along(steps[1], [&](double v) { return lies_on(surface.at({u, v}).point); });
        }))
      return simple;
  }
  return nullptr;
}

SurfacePtr torus_through(const Frame& frame, double major, double minor, const Vec3& near) {
  major = std::abs(major);
  if (major < tolerance::same_point * std::min(1.0, minor)) return make_sphere(frame, minor);
  const Vec3 p = frame.local_point(near);
  const auto miss = [&](double center) { return std::abs(std::hypot(norm(xy(p)) - center, p.z) - minor); };
  return make_torus(frame, major < minor && miss(-major) < miss(major) ? -major : major, minor);
}

SurfacePtr recognised_revolution(const Curve& profile, const Vec3& origin, const Vec3& axis,
                                 const Vec3& near) {
  const Vec3 out = across(profile.frame.origin - origin, axis);
  const Frame frame = make_frame(profile.frame.origin - out, axis, out);
  if (profile.kind == CurveKind::circle) {
    const bool in_plane = std::abs(dot(profile.frame.z, axis)) < 1e-6 &&
                          std::abs(dot(profile.frame.z, out)) < tolerance::same_point;
    return in_plane ? torus_through(frame, norm(out), profile.radius, near) : nullptr;
  }
  if (profile.kind != CurveKind::line) return nullptr;
  const Vec3 d = frame.local_direction(profile.tangent(0));
  if (std::abs(d.z) < 1e-7) return make_plane(frame);
  if (norm(xy(d)) < 1e-7) return make_cylinder(frame, norm(out));
  if (std::abs(d.y) * norm(out) > tolerance::same_point * norm(xy(d))) return nullptr;  // A hyperboloid.
  return make_cone(frame, norm(out), std::atan(std::copysign(norm(xy(d)), d.x) / d.z), near);
}

}  // namespace stepweld
