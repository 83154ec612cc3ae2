// A seam's attributes, after Raffaeli et al., section 2.1.5.
#include "weld/seam/description.hpp"
#include "weld/seam/sides.hpp"

namespace stepweld {
namespace {

FaceRole role(const Parts& parts, const Candidate& candidate, std::size_t which, std::uint32_t Flank::*face) {
  const std::uint32_t index = candidate.flanks[which].*face;
  return index == none ? FaceRole::unknown : parts.of(parts.body(candidate.bodies[which])).sheet.roles[index];
}

/// Whether the base ends behind the part that stands on it, which makes an L and not a T.
bool base_ends_behind(const Parts& parts, const Candidate& candidate, double gap) {
  const Body &upright = parts.body(candidate.bodies[0]), &base = parts.body(candidate.bodies[1]);
  const Solid& solid = parts.solids.of(base);
  const Station station = candidate.at(candidate.last_place() / 2);
  const Vec3 point = base.placement.local_point(station.point);
  const Surface::Foot foot = solid.foot(candidate.flanks[1].exposed, point);
  if (solid.brep.faces[candidate.flanks[1].exposed].surface->kind != SurfaceKind::plane) return false;
  const Vec3 back = -unit(across(base.placement.local_direction(station.middle), foot.normal));
  const double width =
      parts.of(upright).sheet.thickness.value_or(0) / std::max(0.3, std::sin(station.opening));
  return !solid.is_within(foot.point + (width + 2 * gap + 0.5) * back, gap + tolerance::sunk);
}

/// How far the base's flat face goes on from a fillet's root, if that is less than a leg may be.
///
///        | a |*
///     +--+---+-+     The ray runs just under the face, and leaves the base at its edge.
///     |   b  o->
double ledge_under(const Parts& parts, const Candidate& candidate, const Seam& seam, double widest_leg) {
  // Beside a narrower one the parts are as good as flush, and the bead covers the edge.
  constexpr double narrowest = 3;
  const Body& base = parts.body(candidate.bodies[1]);
  const Solid& solid = parts.solids.of(base);
  const std::uint32_t face = candidate.flanks[1].exposed;
  if (candidate.contact != Contact::corner || widest_leg <= narrowest ||
      solid.brep.faces[face].surface->kind != SurfaceKind::plane)
    return 0;
  double widest = 0;
  for (const double share : {0.3, 0.7}) {
    const Seam::Place place = seam.at(share);
    const Surface::Foot foot = solid.foot(face, base.placement.local_point(place.point));
    const Vec3 away = unit(across(base.placement.local_direction(place.bisector), foot.normal));
    const auto hit = solid.cast(foot.point - tolerance::sunk * foot.normal, away, {0, widest_leg});
    if (!hit) return 0;
    widest = std::max(widest, hit->distance);
  }
  return widest < narrowest ? 0 : std::round(widest * 100) / 100;
}

Joint joint_of(const Parts& parts, const Candidate& candidate, std::span<const Station> stations,
               double gap) {
  const bool lies_flat = is_wall(role(parts, candidate, 0, &Flank::hidden));
  switch (candidate.contact) {
    case Contact::double_corner: return Joint::corner;
    case Contact::flare: return candidate.flanks[0].hidden == none || lies_flat ? Joint::lap : Joint::tee;
    case Contact::corner:
      // In a narrow wedge it is the cut face that looks at the other part, as a bevel does.
      if (lies_flat && stations[stations.size() / 2].opening < radians(70)) return Joint::tee;
      if (lies_flat) return is_wall(role(parts, candidate, 1, &Flank::exposed)) ? Joint::lap : Joint::tee;
      return is_wall(role(parts, candidate, 0, &Flank::exposed)) && candidate.flanks[0].hidden != none &&
                     base_ends_behind(parts, candidate, gap)
                 ? Joint::corner
                 : Joint::tee;
    case Contact::butt: break;
  }
  const bool other_lies_flat = is_wall(role(parts, candidate, 1, &Flank::hidden));
  if (lies_flat || other_lies_flat) return lies_flat && other_lies_flat ? Joint::edge : Joint::corner;
  const bool mitred = is_wall(role(parts, candidate, 0, &Flank::exposed)) &&
                      is_wall(role(parts, candidate, 1, &Flank::exposed)) &&
                      std::any_of(stations.begin(), stations.end(),
                                  [](const Station& s) { return std::abs(s.opening - pi) > radians(30); });
  return mitred ? Joint::corner : Joint::butt;
}

}  // namespace

std::optional<Side> side_of(const Parts& parts, const Candidate& candidate) {
  if (candidate.contact != Contact::corner || candidate.flanks[0].hidden == none) return std::nullopt;
  switch (role(parts, candidate, 0, &Flank::exposed)) {
    case FaceRole::front: return Side::front;
    case FaceRole::back: return Side::back;
    case FaceRole::thickness: return Side::thickness;
    default: return std::nullopt;
  }
}

bool lie_in_one_plane(const Parts& parts, const Seam& seam) {
  const Vec3 p = seam.at(0.5).point;
  const auto a = nearest_wall(parts, seam.bodies[0], p), b = nearest_wall(parts, seam.bodies[1], p);
  if (!a || !b || std::abs(dot(a->normal, b->normal)) < std::cos(2 * tolerance::smooth_edge)) return false;
  const double first = seam.thicknesses[0].value_or(0), second = seam.thicknesses[1].value_or(0);
  const Vec3 between_middles = (a->point - first / 2 * a->normal) - (b->point - second / 2 * b->normal);
  return std::abs(dot(between_middles, a->normal)) < 0.4 * std::max(first, second);
}

Seam describe(const Parts& parts, const Candidate& typical, std::span<const Station> stations, double gap) {
  Seam seam{.length = length_of(stations),
            .contact = typical.contact,
            .side = side_of(parts, typical),
            .inner_loop = typical.inner_loop,
            .reason = typical.reason};
  seam.before.assign(typical.before.begin(), typical.before.end());
  if (typical.blocker != none) seam.blocker = parts.body(typical.blocker).path;
  const bool swapped = typical.bodies[1] < typical.bodies[0];
  seam.base = swapped ? 0 : 1;

  for (std::size_t i = 0; i < 2; ++i) {
    const Body& body = parts.body(seam.bodies[i] = typical.bodies[swapped ? 1 - i : i]);
    seam.parts[i] = body.path;
    seam.thicknesses[i] = parts.of(body).sheet.thickness;
  }

  double weights = 0;
  for (std::vector<Vec3>* list : {&seam.points, &seam.approach, &seam.bisector})
    list->reserve(stations.size());
  for (std::size_t i = 0; i < stations.size(); ++i) {
    const Station& station = stations[i];
    seam.points.push_back(station.point);
    seam.approach.push_back(station.approach);
    seam.bisector.push_back(station.middle);
    const double weight = distance(stations[i > 0 ? i - 1 : i].point, station.point) +
                          distance(station.point, stations[std::min(i + 1, stations.size() - 1)].point);
    weights += weight;
    seam.open_angle += weight * station.open;
    seam.opening_angle += weight * station.opening;
    seam.gap += weight * station.gap;
  }
  seam.joint = joint_of(parts, typical, stations, gap);
  seam.ledge =
      ledge_under(parts, typical, seam,
                  1.5 * std::min(seam.thicknesses[0].value_or(20), seam.thicknesses[1].value_or(20)));
  const auto mean = [weights](double sum) { return std::round(sum / weights * 1000) / 1000; };
  seam.open_angle = mean(degrees(seam.open_angle));
  seam.opening_angle = mean(degrees(seam.opening_angle));
  seam.gap = mean(seam.gap);
  return seam;
}

std::string_view to_string(Contact contact) {
  return std::array{"corner", "double_corner", "butt", "flare"}[static_cast<std::size_t>(contact)];
}
std::string_view to_string(Joint joint) {
  return std::array{"butt", "lap", "tee", "corner", "edge"}[static_cast<std::size_t>(joint)];
}
std::string_view to_string(Side side) {
  return std::array{"front", "back", "thickness"}[static_cast<std::size_t>(side)];
}
std::string_view to_string(Reason reason) {
  constexpr std::array names = {
      "",           "narrow",  "covered",  "blocked",     "short_run",    "short_segment", "side",
      "inner_loop", "level",   "left_out", "spot_welded", "switched_off", "not_designed",  "filled",
      "not_welded", "opening", "wide_gap", "other_side"};
  return names[static_cast<std::size_t>(reason)];
}
std::string_view to_string(SizedBy rule) {
  constexpr std::array names = {"share",   "both_sides", "edge", "neighbour", "min_throat", "max_throat",
                                "minimum", "groove",     "bead", "ledge",     "leg"};
  return names[static_cast<std::size_t>(rule)];
}
std::string_view to_string(Seam::Source source) {
  return source == Seam::Source::found ? "found" : "designed";
}

}  // namespace stepweld
