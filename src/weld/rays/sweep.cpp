#include "weld/rays/sweep.hpp"

namespace stepweld {

Frame section_at(const Station& station) {
  const Vec3 side = cross(station.tangent, station.middle);
  return {station.point + station.lift * station.middle, station.middle, side, cross(station.middle, side)};
}

Sector::Sector(const Frame& frame, std::pair<Vec2, Vec2> borders, const Vec3& upright)
    : convex(cross(borders.first, borders.second) >= 0) {
  const auto side = [&](Vec2 flat) {
    const Vec3 normal = flat.x * frame.x + flat.y * frame.y;
    return Slab{frame.origin, normal - dot(normal, upright) / dot(frame.z, upright) * frame.z,
                convex ? Interval{0, infinity} : whole_line};
  };
  sides = {side(left_of(borders.first)), side(-left_of(borders.second))};
}

bool Sector::misses(const Solid& solid) const {
  const auto is_behind = [&](const Slab& side) {
    return solid.is_surely_behind(side.origin, side.direction);
  };
  return convex ? std::ranges::any_of(sides, is_behind) : std::ranges::all_of(sides, is_behind);
}

// A slanting cut through a tube may be outside the sector, though the tube's far end is between the planes
// that stand square on its borders. Planes that run along the tube part the two, and cull its long triangles.
double Sweep::shade(std::uint32_t body, const Frame& plane) {
  const Placed& obstacle = around[body];
  const Frame local = obstacle.to_local * plane;
  const double reach = around.rules.reach;
  const bool closed = obstacle.solid->mesh.closed && body != pair[0] && body != pair[1];
  const Vec3 size = obstacle.solid->mesh.bounds.size();
  Vec3 lengthwise;
  lengthwise[size.x > std::max(size.y, size.z) ? 0 : size.y > size.z ? 1 : 2] = 1;
  double taken = 0;
  // The near side of a hole hides most of a perforated plate, and the narrower view then culls the rest.
  constexpr std::size_t many_triangles = 3000;
  for (const double range : {reach / 12, reach}) {
    if (arcs_.empty() || (range < reach && obstacle.solid->mesh.triangles.size() < many_triangles)) continue;
    const auto hull = arcs_.hull();
    const bool slants = cross(hull.first, hull.second) > 0 && std::abs(dot(lengthwise, local.z)) > 0.02;
    const Sector sector(local, hull, slants ? lengthwise : local.z);
    if (sector.misses(*obstacle.solid)) break;
    const Zone<2> in_view{box_of(local.origin).grown(range), sector.sides};
    obstacle.solid->any_cut(local, in_view, [&](const Cut& cut) {
      // Half of the cuts lie to one side, though their triangles' boxes do not.
      if (sector.convex && (std::max(cross(hull.first, cut.from), cross(hull.first, cut.to)) < -1e-9 ||
                            std::min(cross(hull.second, cut.from), cross(hull.second, cut.to)) > 1e-9))
        return false;
      if (!closed || cross(cut.from, cut.to) < 0)
        taken += arcs_.hide(cut.from, cut.to, reach);  // The far side adds nothing.
      return arcs_.empty();
    });
  }
  if (taken > 0) shading.push_back(body);
  return taken;
}

std::optional<std::uint32_t> Sweep::find_cover(const Station& station, const Frame& plane, Vec2 edge) {
  const double near = touch_range(), limit = bearing(edge) - 0.05;
  const Box touching = box_of(station.point).grown(near + station.lift);
  // What lies in a gap fills it, but under an open groove it is a backing bar.
  const bool is_shim =
      station.gap > tolerance::sunk && (station.gap <= near || station.opening > radians(80));
  std::optional<std::uint32_t> cover;
  around.for_each_third(scope, Zone<0>{touching}, [&](std::uint32_t body) {
    if (body > cover.value_or(none)) return;
    const Placed& third = around[body];
    const Box close = box_of(third.to_local.point(plane.origin)).grown(near + station.lift);
    if (!close.overlaps(third.solid->mesh.bounds)) return;
    const Frame local = third.to_local * plane;
    const bool is_outside = Sector::wedge(local, edge).misses(*third.solid),
               is_known = std::ranges::find(beside, body) != beside.end();
    if (is_outside && is_known && !is_shim) return;
    bool intrudes = false, touches = false;
    third.solid->slice(local, close, [&](const Cut& cut) {
      touches |= distance_to_segment({}, cut.from, cut.to) <= near + station.lift;
      for (const Interval hidden : hidden_bearings(cut.from, cut.to, near))
        intrudes |= std::min(hidden.high, limit) > std::max(hidden.low, -limit);
    });
    const Vec3 in_gap = third.to_local.point(station.point - tolerance::seam_chord * station.middle);
    if (intrudes || (!is_outside && third.solid->contains(local.origin)) ||
        (touches && is_shim && third.solid->contains(in_gap))) {
      cover = body;
    } else if (touches && !is_known) {
      beside.push_back(body);
    }
  });
  return cover;
}

View Sweep::look(const Station& station, bool with_rays) {
  const AccessRules& rules = around.rules;
  const double needed = rules.least_arc - 1e-4;
  shading.clear();
  if (2 * station.half < needed) return {Reason::narrow, none, station.middle, 2 * station.half};

  const Frame plane = section_at(station);
  const Vec2 edge = polar(station.half);
  arcs_.reset(edge, useless_);

  View view;
  double most = 0;
  const auto add = [&](std::uint32_t body) {
    if (const double taken = arcs_.empty() || !with_rays ? 0 : shade(body, plane); taken > most) {
      most = taken;
      view.blocker = body;
    }
  };
  add(pair[0]);
  if (pair[1] != pair[0]) add(pair[1]);
  if (const auto cover = arcs_.empty() ? std::nullopt : find_cover(station, plane, edge)) {
    shading = {*cover};
    return {Reason::covered, *cover, station.middle, 0};
  }

  // Nearer bodies hide more, so they come first, and what they leave open culls the rest.
  const auto in_view = [&] {
    const auto [first, second] = Sector(plane, arcs_.hull(), plane.z).sides;
    return Zone<3>{all_space, {first, second, {plane.origin, plane.z, {0, 0}}}};
  };
  if (!arcs_.empty() && with_rays) {
    Zone<3> left = in_view();
    double limit = rules.reach;
    around.tree().nearest({plane.origin, plane.origin}, left, limit, [&](std::uint32_t body) {
      if (!around.is_third(body, scope) || !left.may_meet(around[body].box)) return;
      add(body);
      if (arcs_.empty()) limit = -1;
      if (!shading.empty() && shading.back() == body) left = in_view();
    });
  }

  const Interval arc = arcs_.widest();
  const Vec2 direction = polar(arc.middle());
  const bool open = arc.length() >= needed && arc.length() > 0;
  return {open ? Reason::kept : Reason::blocked, open ? none : view.blocker,
          plane.direction({direction.x, direction.y, 0}), arc.length()};
}

}  // namespace stepweld
