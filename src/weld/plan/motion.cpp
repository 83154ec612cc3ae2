#include "weld/plan/motion.hpp"

namespace stepweld {
namespace {

/// For each mm. The torch is made to turn a little slower than it may, so that the limit holds after
/// rounding.
constexpr double fastest_turn = radians(9.9), wanted_turn = radians(8);
/// The torch leans back by this, so that the wire points ahead.
constexpr double push_angle = radians(10);

/// On the great circle.
Vec3 turned_towards(const Vec3& from, const Vec3& to, double angle) {
  return std::cos(angle) * from + std::sin(angle) * unit(across(to, from));
}

double turn_between(const Waypoint& a, const Waypoint& b) { return angle_between(a.direction, b.direction); }
double step_between(const Waypoint& a, const Waypoint& b) { return distance(a.site.point, b.site.point); }
bool is_too_fast(const Waypoint& a, const Waypoint& b) {
  return turn_between(a, b) > fastest_turn * step_between(a, b) + 1e-7;
}

/// A run goes on round a tube's corner that has no bead of its own, but across nothing wider.
bool needs_arc_off(const Waypoint& a, const Waypoint& b) {
  return is_too_fast(a, b) || (a.seam != b.seam && step_between(a, b) > tolerance::flare_mouth);
}

/// A closed toolpath that ends where it starts is turned to start in the middle of its longest straight.
void start_between_corners(Toolpath& toolpath) {
  constexpr double least_bend = radians(2);  // For each mm.
  std::size_t start = 0;
  double longest = 0, length = 0;
  for (std::size_t i = 1, first = 0; i < toolpath.size(); ++i) {
    const double step = step_between(toolpath[i - 1], toolpath[i]);
    length += step;
    if (toolpath[i].seam != toolpath[i - 1].seam ||
        angle_between(toolpath[i - 1].site.tangent, toolpath[i].site.tangent) > least_bend * step)
      std::tie(first, length) = std::pair{i, 0.0};
    if (length > longest + tolerance::sliver) std::tie(longest, start) = std::pair{length, (first + i) / 2};
  }
  toolpath.insert(toolpath.begin() + static_cast<std::ptrdiff_t>(start), toolpath[start]);
  std::rotate(toolpath.begin(), toolpath.begin() + static_cast<std::ptrdiff_t>(start) + 1, toolpath.end());
}

}  // namespace

void reverse(Toolpath& toolpath) {
  std::ranges::reverse(toolpath);
  for (Waypoint& point : toolpath) point.site.tangent = -point.site.tangent;
}

bool Motion::is_clear(const Waypoint& point, const Vec3& direction, double stick_out) {
  auto test = tests_.find(point.seam);
  if (test == tests_.end())
    test = tests_.try_emplace(point.seam, obstacles_.rules.torch, obstacles_, scope_of_(point.seam), false)
               .first;
  return test->second.is_free(point.site, attitude_of(point.site, direction), stick_out);
}

bool Motion::turn(Place place, const Vec3& direction, bool may_stick_out) {
  const double longest = obstacles_.rules.torch.max_stick_out;
  const bool fits = std::ranges::all_of(
      place, [&](const Waypoint& point) { return is_clear(point, direction, point.stick_out); });
  if (!fits && !(may_stick_out && std::ranges::all_of(place, [&](const Waypoint& point) {
                   return is_clear(point, direction, longest);
                 })))
    return false;
  for (Waypoint& point : place)
    std::tie(point.direction, point.stick_out) = std::pair{direction, fits ? point.stick_out : longest};
  return true;
}

/// Turns two neighbours towards each other, or one if the other cannot. False if neither moves.
bool Motion::relax(Place a, Place b) {
  if (!is_too_fast(a.back(), b.front())) return false;
  const Vec3 first = a.back().direction, second = b.front().direction;
  const double excess = angle_between(first, second) - wanted_turn * step_between(a.back(), b.front());
  const bool first_gives = turn(a, turned_towards(first, second, excess / 2), true);
  return turn(b, turned_towards(second, first, excess / 2), true) || first_gives;
}

void Motion::smooth(Toolpath& toolpath) {
  std::vector<Place> places;
  for (std::size_t i = 0; i < toolpath.size(); ++i) {
    Waypoint& point = toolpath[i];
    if (i > 0 && step_between(toolpath[i - 1], point) < tolerance::sliver) {
      // At a corner: halfway between the two seams' directions, or as near to that as is clear.
      const Place both(places.back().data(), places.back().size() + 1);
      const Vec3 before = both.front().direction, after = point.direction;
      if (std::ranges::any_of(std::array{0.5, 0.25, 0.75, 0.0, 1.0}, [&](double share) {
            return turn(both, turned_towards(before, after, share * angle_between(before, after)), true);
          })) {
        places.back() = both;
        continue;
      }
    }
    places.emplace_back(&point, 1);
  }
  for (const Place place : places)
    if (const Waypoint& point = place.front();
        place.size() == 1 && std::abs(dot(point.direction, point.site.tangent)) < std::sin(push_angle))
      turn(place,
           turned_towards(unit(across(point.direction, point.site.tangent)), -point.site.tangent, push_angle),
           false);
  constexpr int most_rounds = 30;
  bool moved = true;
  for (int round = 0; round < most_rounds && std::exchange(moved, false); ++round)
    for (std::size_t i = 1; i < places.size(); ++i)
      if (step_between(places[i - 1].back(), places[i].front()) >= tolerance::sliver)
        moved |= relax(places[i - 1], places[i]);
}

/// Where the arc goes off between two poses of a seam, both toolpaths go on to one place if they can. The
/// torch then swings there, and nothing is left unwelded.
void Motion::join_ends(Toolpath& before, const Waypoint& next, Toolpath& after) {
  for (const double share : {0.5, 0.25, 0.75, 0.0, 1.0}) {
    Waypoint end = before.back(), start = next;
    end.site.point = start.site.point = mix(end.site.point, next.site.point, share);
    if (!is_clear(end, end.direction, end.stick_out) || !is_clear(start, start.direction, start.stick_out))
      continue;
    if (share > 0) before.push_back(end);
    if (share < 1) after.push_back(start);
    return;
  }
}

void Motion::add_smoothed(const Toolpath& given, std::vector<Toolpath>& toolpaths) {
  Toolpath toolpath = given;
  smooth(toolpath);
  // A corner that cannot be rounded must not spoil a seam beside it, so the arc goes off at that corner.
  for (std::size_t i = 1; i < toolpath.size(); ++i) {
    if (toolpath[i - 1].seam != toolpath[i].seam || !is_too_fast(toolpath[i - 1], toolpath[i]) ||
        is_too_fast(given[i - 1], given[i]))
      continue;
    const auto is_corner = [&given](std::size_t k) {
      return k > 0 && k < given.size() && given[k - 1].seam != given[k].seam;
    };
    for (std::size_t away = 1; away < given.size(); ++away) {
      if (!is_corner(i + away) && !is_corner(i - away)) continue;
      const auto corner =
          given.begin() + static_cast<std::ptrdiff_t>(is_corner(i + away) ? i + away : i - away);
      add_smoothed({given.begin(), corner}, toolpaths);
      return add_smoothed({corner, given.end()}, toolpaths);
    }
    toolpath = given;
  }
  for (std::size_t i = 0; i < toolpath.size(); ++i) {
    if (i == 0 || needs_arc_off(toolpath[i - 1], toolpath[i])) {
      toolpaths.emplace_back();
      if (i > 0 && toolpath[i - 1].seam == toolpath[i].seam)
        join_ends(toolpaths.end()[-2], toolpath[i], toolpaths.back());
    }
    toolpaths.back().push_back(toolpath[i]);
  }
}

std::vector<Toolpath> Motion::smoothed(Toolpath toolpath, bool closed) {
  if (closed) start_between_corners(toolpath);
  std::vector<Toolpath> toolpaths;
  add_smoothed(toolpath, toolpaths);
  if (closed && toolpaths.size() > 1 && !needs_arc_off(toolpaths.back().back(), toolpaths.front().front())) {
    toolpaths.front().insert(toolpaths.front().begin(), toolpaths.back().begin(), toolpaths.back().end() - 1);
    toolpaths.pop_back();
  }
  return toolpaths;
}

// Layer n has n beads, laid from the lower side. The wire points at the face of the layers before.
//
//       \ 4  5  6 /
//         \ 2  3 /       Those fill their share of the area, which grows with the square of the depth.
//           \ 1 /
Waypoint Motion::in_pass(Waypoint point, std::size_t pass, std::size_t count, const Vec3& up) {
  const Seam& seam = seams_[point.seam];
  std::size_t before = 0, beads = 1;
  while (before + beads <= pass) before += beads++;
  beads = std::min(beads, count - before);
  const double depth = seam.size * std::sqrt(static_cast<double>(before) / static_cast<double>(count));
  const double across_layer = (2 * static_cast<double>(pass - before) + 1) / static_cast<double>(beads) - 1;
  const Vec3 side = unit(cross(point.site.tangent, point.site.bisector));
  // A groove is filled from its root, which lies under the seam's line where the parts are flush.
  const Vec3 rise = (seam.fills_opening() || seam.groove_depth > 0 ? depth : 0) * point.site.bisector;
  const Vec3 shift = (dot(side, up) < -1e-3 ? -1 : 1) * across_layer * depth *
                     std::tan(radians(seam.groove_angle()) / 2) * side;
  const Vec3 root = point.site.point;
  for (const Vec3& offset : {rise + shift, rise + 0.5 * shift, rise, norm(rise) * point.direction}) {
    point.site.point = root + offset;
    if (turn({&point, 1}, point.direction, true)) return point;
  }
  point.site.point = root;
  return point;
}

std::optional<Vec3> Motion::backed_off(const Waypoint& point) {
  for (const double way : {50, 25, 10, 5}) {
    Torch swept = obstacles_.rules.torch;
    swept.length += way;
    if (TorchTest(swept, obstacles_, scope_of_(point.seam), false)
            .blocker(point.site, attitude_of(point.site, point.direction), point.stick_out) == none)
      return point.site.point + way * point.direction;
  }
  // The nozzle's far end is near a part, so the torch moves aside, a millimetre at a time.
  const Site& site = point.site;
  for (const Vec3& way :
       {site.bisector, unit(site.bisector + site.tangent), unit(site.bisector - site.tangent)}) {
    Waypoint moved = point;
    if (std::ranges::all_of(std::array{1, 2, 3, 4, 5}, [&](int length) {
          moved.site.point = site.point + length * way;
          return is_clear(moved, point.direction, point.stick_out);
        }))
      return moved.site.point;
  }
  return std::nullopt;
}

}  // namespace stepweld
