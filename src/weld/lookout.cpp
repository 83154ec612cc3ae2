#include "weld/lookout.hpp"

namespace stepweld {

std::pair<double, double> Lookout::shade(std::uint32_t body, const Frame& plane, Vec2 edge, double near) {
  const Obstacle& obstacle = around[body];
  const Frame local = obstacle.to_local * plane;
  const Sector sector(local, edge);
  const double reach = around.options.reach, limit = bearing(edge) - 0.05;
  double taken = 0, intrusion = 0;
  const auto wanted = [&](const Box& box) {
    return (near > 0 || !arcs_.empty()) && sector.may_hold(box) &&
           distance_to_box(local.origin, box) <= (arcs_.empty() ? near : reach);
  };
  obstacle.solid->slice(local, wanted, [&](const Cut& cut) {
    taken += arcs_.block(cut.from, cut.to, reach);
    if (near == 0) return;
    for (const Interval shadow : hidden_bearings(cut.from, cut.to, near))
      intrusion = std::max(intrusion, std::min(shadow.high, limit) - std::max(shadow.low, -limit));
  });
  return {taken, intrusion};
}

View Lookout::look(const Station& station, double lean) {
  const SeamOptions& options = around.options;
  const double needed = radians(options.min_angle) - 1e-4;
  if (2 * station.half < needed) return {Reason::narrow, none, station.middle, 2 * station.half};

  // The eye is just clear of both parts. A leaning torch sees the wedge stretched, and so narrower.
  const Vec3 side = cross(station.tangent, station.middle);
  const Vec3 ahead =
      lean == 0 ? station.middle : std::cos(lean) * station.middle + std::sin(lean) * station.tangent;
  const Frame plane{station.point + station.lift * station.middle, ahead, side, cross(ahead, side)};
  const double half =
      lean == 0 ? station.half : std::atan2(std::sin(station.half) * std::cos(lean), std::cos(station.half));
  const Vec2 edge = polar(half);
  arcs_.reset(half);

  View view;
  double most = 0;
  for (const std::uint32_t body : std::span(pair).first(pair[0] == pair[1] ? 1 : 2))
    if (const double taken = shade(body, plane, edge, 0).first; taken > most)
      std::tie(most, view.blocker) = std::pair{taken, body};

  // A third part that reaches into the wedge at the seam bounds the arc itself, and has its own bead.
  const double near = options.gap + 2 * tolerance::seam_chord, level = dot(plane.origin, plane.z);
  const Sector sector(plane, edge);
  const Box touching = box_of(station.point).grown(near);
  const auto wanted = [&](const Box& box) {
    return view.reason == Reason::kept && extent(box, plane.z).contains(level) &&
           (box.overlaps(touching) ||
            (!arcs_.empty() && sector.may_hold(box) && distance_to_box(plane.origin, box) <= options.reach));
  };
  around.for_each_third(pair, scope, wanted, [&](std::uint32_t body) {
    const Obstacle& third = around[body];
    const bool close =
        third.solid->mesh.bounds.grown(near + station.lift).contains(third.to_local.point(station.point));
    const auto [taken, intrusion] = shade(body, plane, edge, close ? near : 0);
    if (taken > most) std::tie(most, view.blocker) = std::pair{taken, body};
    if (!close) return;
    const Vec3 in_gap = station.point - tolerance::seam_chord * station.middle;
    if (intrusion > 0 || third.solid->contains(third.to_local.point(plane.origin)) ||
        (station.gap > tolerance::sunk && third.solid->contains(third.to_local.point(in_gap)))) {
      view = {Reason::covered, body, station.middle, 0};
    } else if (std::find(beside.begin(), beside.end(), body) == beside.end()) {
      beside.push_back(body);
    }
  });
  if (view.reason == Reason::covered) return view;

  const Interval arc = arcs_.widest();
  const Vec2 direction = polar(arc.middle());
  const bool open = arc.length() >= needed && arc.length() > 0;
  return {open ? Reason::kept : Reason::blocked, open ? none : view.blocker,
          plane.direction({direction.x, direction.y, 0}), arc.length()};
}

View Lookout::look(const Station& station) {
  const View upright = look(station, 0);
  if (upright.reason != Reason::blocked || around.options.lean == 0) return upright;
  const int steps = static_cast<int>(std::ceil(around.options.lean / 7.5));
  for (int step = 1; step <= steps; ++step) {
    const double lean = radians(around.options.lean) * step / steps;
    const View forward = look(station, lean), back = look(station, -lean);
    if (forward.reason == Reason::kept || back.reason == Reason::kept)
      return back.reason != Reason::kept || (forward.reason == Reason::kept && forward.open >= back.open)
                 ? forward
                 : back;
  }
  return upright;
}

}  // namespace stepweld
