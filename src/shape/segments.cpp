#include "shape/segments.hpp"

#include "geometry/bvh.hpp"
#include "geometry/tolerances.hpp"
#include "support/lists.hpp"

namespace stepweld {
namespace {

double radius_of(const Segment& arc) { return distance(arc.from, arc.center); }

/// The shares at which the others cross or touch a segment, with 0 and 1.
std::vector<double> meetings(const Segment& segment, std::span<const Segment> all, const Bvh& tree) {
  constexpr double near = tolerance::recognition;
  std::vector<double> shares;
  tree.near(box_of(segment).grown(near), [&](std::uint32_t i) {
    for (const double share : crossings(segment, all[i]))
      if (distance_to(all[i], point_on(segment, share)) < near) shares.push_back(share);
    for (const Vec2 end : {all[i].from, all[i].to})
      if (distance_to(segment, end) < near) shares.push_back(share_on(segment, end));
  });
  std::sort(shares.begin(), shares.end());
  const double least = near / length_of(segment);
  std::vector<double> apart = {0};
  for (const double share : shares)
    if (share > apart.back() + least && share < 1 - least) apart.push_back(share);
  apart.push_back(1);
  return apart;
}

}  // namespace

double length_of(const Segment& s) {
  return s.sweep == 0 ? distance(s.from, s.to) : radius_of(s) * radians(std::abs(s.sweep));
}

Vec2 point_on(const Segment& s, double share) {
  if (s.sweep == 0 || share == 0 || share == 1) return mix(s.from, s.to, share);
  const Vec2 spoke = s.from - s.center, turn = polar(share * radians(s.sweep));
  return s.center + turn.x * spoke + turn.y * left_of(spoke);
}

Vec2 heading_on(const Segment& s, double share) {
  if (s.sweep == 0) return unit(s.to - s.from);
  return (s.sweep > 0 ? 1 : -1) * left_of(unit(point_on(s, share) - s.center));
}

double share_on(const Segment& s, Vec2 p) {
  if (s.sweep == 0) return s.from == s.to ? 0 : dot(p - s.from, s.to - s.from) / squared(length_of(s));
  const Vec2 middle = point_on(s, 0.5) - s.center, spoke = p - s.center;
  return 0.5 + std::atan2(cross(middle, spoke), dot(middle, spoke)) / radians(s.sweep);
}

double distance_to(const Segment& s, Vec2 p) {
  if (s.sweep == 0) return distance_to_segment(p, s.from, s.to);
  return Interval{0, 1}.contains(share_on(s, p)) ? std::abs(distance(p, s.center) - radius_of(s))
                                                 : std::min(distance(p, s.from), distance(p, s.to));
}

Box box_of(const Segment& s) {
  Box box = box_of(in_space(s.from), in_space(s.to));
  if (s.sweep == 0) return box;
  for (const Vec2 way : {Vec2{1, 0}, Vec2{0, 1}, Vec2{-1, 0}, Vec2{0, -1}})
    if (const Vec2 p = s.center + radius_of(s) * way; Interval{0, 1}.contains(share_on(s, p)))
      box.add(in_space(p));
  return box;
}

Segment part_of(const Segment& s, double from, double to) {
  return {point_on(s, from), point_on(s, to), s.center, s.sweep * (to - from)};
}

Segment reversed(const Segment& s) { return {s.to, s.from, s.center, -s.sweep}; }

std::optional<Segment> shifted(const Segment& s, double by) {
  if (s.sweep != 0 && (s.sweep > 0 ? by : -by) >= radius_of(s)) return std::nullopt;
  return Segment{s.from + by * left_of(heading_on(s, 0)), s.to + by * left_of(heading_on(s, 1)), s.center,
                 s.sweep};
}

std::vector<double> crossings(const Segment& segment, const Segment& other) {
  std::vector<double> shares;
  const auto add = [&](Vec2 p) {
    if (const double share = share_on(segment, p); share > 0 && share < 1) shares.push_back(share);
  };
  const auto add_on_circle = [&](Vec2 start, Vec2 heading, const Segment& arc) {
    const Vec2 foot = start + dot(arc.center - start, heading) * heading;
    const double rest = squared(radius_of(arc)) - squared(distance(foot, arc.center));
    if (rest <= 0) return;
    add(foot - std::sqrt(rest) * heading);
    add(foot + std::sqrt(rest) * heading);
  };
  if (segment.sweep == 0 && other.sweep == 0) {
    const Vec2 heading = heading_on(other, 0);
    const double from = cross(heading, segment.from - other.from),
                 to = cross(heading, segment.to - other.from);
    if (from * to < 0 && std::abs(from - to) > 1e-7) shares.push_back(from / (from - to));
  } else if (segment.sweep == 0) {
    add_on_circle(segment.from, heading_on(segment, 0), other);
  } else if (other.sweep == 0) {
    add_on_circle(other.from, heading_on(other, 0), segment);
  } else if (const double apart = distance(segment.center, other.center); apart > 1e-7) {
    // Two circles cross on a line at right angles to that of their centres.
    const Vec2 towards = (other.center - segment.center) / apart;
    const double along = (apart + (squared(radius_of(segment)) - squared(radius_of(other))) / apart) / 2;
    add_on_circle(segment.center + along * towards, left_of(towards), segment);
  }
  return shares;
}

Profile circle_profile(Vec2 center, double diameter) {
  const Vec2 start = center + Vec2{diameter / 2, 0};
  return {{start, start, center, 360}};
}

Profile strip_profile(Vec2 direction, Interval along, Interval aside, std::array<double, 2> radii) {
  const auto placed = [direction](Vec2 p) { return p.x * direction + p.y * left_of(direction); };
  const std::array<Vec2, 4> corners = {
      {{along.high, aside.low}, {along.high, aside.high}, {along.low, aside.high}, {along.low, aside.low}}};
  std::array<Segment, 4> arcs;
  Vec2 heading{1, 0};
  for (std::size_t i = 0; i < 4; ++i, heading = left_of(heading)) {
    const double radius = radii[i < 2 ? 1 : 0];
    arcs[i] = {placed(corners[i] - radius * heading), placed(corners[i] + radius * left_of(heading)),
               placed(corners[i] + radius * (left_of(heading) - heading)), 90};
  }
  Profile profile;
  for (std::size_t i = 0; i < 4; ++i)
    for (const Segment& segment : {Segment{arcs[(i + 3) % 4].to, arcs[i].from}, arcs[i]})
      if (distance(segment.from, segment.to) > tolerance::same_point) profile.push_back(segment);
  return profile;
}

Polygon flattened(const Profile& profile, double chord) {
  Polygon points;
  for (const Segment& segment : profile) {
    points.push_back(segment.from);
    const std::size_t steps =
        segment.sweep == 0 ? 1
                           : std::min<std::size_t>(
                                 2000, arc_steps(radius_of(segment), radians(segment.sweep), {chord, 0.2}));
    for (std::size_t i = 1; i < steps; ++i)
      points.push_back(point_on(segment, static_cast<double>(i) / static_cast<double>(steps)));
  }
  return points;
}

Profile profile_along(const Brep& brep, const Loop& loop, const Frame& plane, const Fineness& fineness) {
  const auto seen = [&plane](const Vec3& p) { return xy(plane.local_point(p)); };
  Profile profile;
  for (const Coedge use : loop) {
    CurveSpan span = brep.edges[use.edge].span;
    if (!use.forward) std::swap(span.from, span.to);
    const Vec2 from = seen(brep.vertices[brep.start(use)].point),
               to = seen(brep.vertices[brep.end(use)].point);
    const Frame own = plane.inverse() * span.curve->frame;
    if (span.curve->kind == CurveKind::circle && norm(xy(own.z)) < tolerance::same_direction) {
      const double sense = cross(xy(own.x), xy(own.y)) > 0 ? 1 : -1;
      append_merged(profile, {from, to, xy(own.origin), sense * degrees(span.to - span.from)});
      continue;
    }
    const std::vector<Sample> samples = sample(span, fineness);
    for (std::size_t i = 1; i < samples.size(); ++i)
      append_merged(profile, {i == 1 ? from : seen(samples[i - 1].point),
                              i + 1 == samples.size() ? to : seen(samples[i].point)});
  }
  return merged_at_start(std::move(profile));
}

Profile reversed(const Profile& profile) {
  Profile back = mapped(profile, [](const Segment& segment) { return reversed(segment); });
  std::ranges::reverse(back);
  return back;
}

double area_inside(const Profile& profile) {
  double twice = 0;
  for (const Segment& s : profile)
    twice += cross(s.from - profile[0].from, s.to - profile[0].from) +
             squared(radius_of(s)) * (radians(s.sweep) - std::sin(radians(s.sweep)));
  return twice / 2;
}

void append_merged(Profile& profile, const Segment& next) {
  if (!profile.empty()) {
    Segment& last = profile.back();
    const bool same =
        last.sweep == 0
            ? next.sweep == 0 && distance_to_segment(last.to, last.from, next.to) < 1e-5
            : last.sweep * next.sweep > 0 && distance(last.center, next.center) < tolerance::recognition;
    if (same) {
      last = {last.from, next.to, last.center, last.sweep + next.sweep};
      return;
    }
  }
  profile.push_back(next);
}

Profile merged_at_start(Profile profile) {
  if (profile.size() < 2) return profile;
  const Segment first = profile.front();
  profile.erase(profile.begin());
  append_merged(profile, first);
  return profile;
}

bool encloses(const Profile& profile, Vec2 p) {
  double winding = 0;
  for (const Segment& s : profile) {
    const double seen = std::atan2(cross(s.from - p, s.to - p), dot(s.from - p, s.to - p));
    winding += seen;
    // From inside its circle, an arc is seen to turn its own way, however far that is.
    if (s.sweep != 0 && distance(p, s.center) < radius_of(s) &&
        (std::abs(s.sweep) > 359.99 || (seen * s.sweep < 0 && std::abs(seen) > 1e-9)))
      winding += std::copysign(full_turn, s.sweep);
  }
  return std::abs(winding) > pi;
}

void split_where_they_meet(std::span<Profile* const> profiles) {
  std::vector<Segment> all;
  for (const Profile* profile : profiles) add_all(all, *profile);
  const Bvh tree = segment_tree(all);
  for (Profile* profile : profiles) {
    for (const Segment& segment : std::exchange(*profile, {})) {
      const std::vector<double> shares = meetings(segment, all, tree);
      for (std::size_t i = 1; i < shares.size(); ++i)
        profile->push_back(part_of(segment, shares[i - 1], shares[i]));
    }
  }
}

std::vector<Segment> border_of(std::span<const Segment> candidates, double probe,
                               const std::function<bool(Vec2)>& inside) {
  const Bvh tree = segment_tree(candidates);
  std::vector<Segment> border;
  for (std::size_t i = 0; i < candidates.size(); ++i) {
    if (length_of(candidates[i]) < tolerance::same_point) continue;
    const std::vector<double> shares = meetings(candidates[i], candidates, tree);
    for (std::size_t k = 1; k < shares.size(); ++k) {
      const Segment piece = part_of(candidates[i], shares[k - 1], shares[k]);
      const Vec2 middle = point_on(piece, 0.5), aside = probe * left_of(heading_on(piece, 0.5));
      const bool on_left = inside(middle + aside);
      if (on_left == inside(middle - aside)) continue;
      bool known = false;  // Of candidates that coincide, the first stands for all.
      tree.near(box_of(Segment{middle, middle}).grown(probe), [&](std::uint32_t other) {
        const auto is_on = [&](Vec2 p) { return distance_to(candidates[other], p) < tolerance::recognition; };
        known |= other < i && is_on(middle) && is_on(piece.from) && is_on(piece.to);
      });
      if (!known) border.push_back(on_left ? piece : reversed(piece));
    }
  }
  return border;
}

}  // namespace stepweld
