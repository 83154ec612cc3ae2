#include "weld/plan/poses.hpp"

namespace stepweld {
namespace {

/// The torch turns no faster than this for each mm, where there is room to.
constexpr double turn_rate = radians(1.5);

struct Stop {
  double at = 0;
  Site site;
  std::optional<Attitude> attitude{};
  double stick_out = 0;
};

/// Evenly between two distances from the seam's first point.
std::vector<Stop> stops_on(const Seam& seam, Interval stretch, double pitch) {
  const double steps = std::max(seam.closed() ? 4.0 : 1.0, std::ceil(stretch.length() / pitch - 1e-4));
  std::vector<double> places;
  for (int i = 0; i <= steps; ++i) places.push_back(stretch.at(i / steps));
  std::vector<Stop> stops;
  stops.reserve(places.size());
  for (const Site& site : sites_at(seam, places)) stops.push_back({places[stops.size()], site});
  return stops;
}

void find_attitudes(std::span<Stop> stops, TorchTest& test) {
  std::optional<Attitude> last;
  for (Stop& stop : stops) {
    for (const double stick_out : {test.torch.min_stick_out, test.torch.max_stick_out})
      if (!stop.attitude && stick_out > stop.stick_out)
        stop.attitude = test.find(stop.site, last, stop.stick_out = stick_out);
    if (stop.attitude) last = stop.attitude;
  }
}

/// Where a neighbour is turned further from the bisector, follows it part of the way, so that the torch
/// starts to lean well before a corner.
void ease(Stop& stop, const Stop& neighbour, TorchTest& test) {
  if (!stop.attitude || !neighbour.attitude || norm(*neighbour.attitude) < norm(*stop.attitude)) return;
  const Vec2 turn = *stop.attitude - *neighbour.attitude;
  const double most = turn_rate * std::abs(stop.at - neighbour.at);
  if (norm(turn) <= most) return;
  for (const double allowed : {most, (most + norm(turn)) / 2}) {
    const Attitude eased = *neighbour.attitude + allowed * unit(turn);
    if (test.blocker(stop.site, eased, test.torch.max_stick_out) != none) continue;
    if (test.blocker(stop.site, eased, stop.stick_out) != none) stop.stick_out = test.torch.max_stick_out;
    stop.attitude = eased;
    return;
  }
}

void add_poses(std::span<const Stop> stops, TorchTest& test, SeamPlan& plan) {
  if (plan.poses.empty()) plan.poses.reserve(stops.size());
  for (std::size_t i = 0; i < stops.size(); ++i) {
    const Stop& stop = stops[i];
    if (stop.attitude) {
      plan.poses.push_back({stop.site.point, direction_of(stop.site, *stop.attitude), stop.at});
      plan.stick_out = std::max(plan.stick_out, stop.stick_out);
      continue;
    }
    // A gap reaches from the last pose before it to the first after it.
    if (i == 0 || stops[i - 1].attitude) {
      const double from = stops[i > 0 ? i - 1 : 0].at;
      plan.gaps.push_back({from, from, test.blocker(stop.site, {}, test.torch.max_stick_out)});
    }
    plan.gaps.back().to = stops[std::min(i + 1, stops.size() - 1)].at;
  }
}

}  // namespace

std::vector<Site> sites_at(const Seam& seam, std::span<const double> places) {
  std::vector<double> starts = {0};
  for (std::size_t i = 1; i < seam.points.size(); ++i)
    starts.push_back(starts.back() + distance(seam.points[i - 1], seam.points[i]));
  const double half = seam.contact == Contact::flare ? radians(80) : radians(seam.opening_angle) / 2;
  std::vector<Site> sites;
  sites.reserve(places.size());
  std::size_t chord = 1;
  for (const double at : places) {
    const double along = at / seam.length * starts.back();
    while (chord + 1 < starts.size() && starts[chord] < along) ++chord;
    const double share = std::clamp(
        (along - starts[chord - 1]) / std::max(1e-12, starts[chord] - starts[chord - 1]), 0.0, 1.0);
    sites.push_back({mix(seam.points[chord - 1], seam.points[chord], share),
                     unit(seam.points[chord] - seam.points[chord - 1]),
                     unit(mix(seam.bisector[chord - 1], seam.bisector[chord], share)), half});
  }
  sites.front().inward = sites.front().tangent;
  sites.back().inward = -sites.back().tangent;
  return sites;
}

SeamPlan plan_poses(const Seam& seam, const Obstacles& obstacles, const Scope& scope, double pitch) {
  SeamPlan plan;
  TorchTest test(obstacles.rules.torch, obstacles, scope, false);
  for (const auto& [from, to] : seam.stitches()) {
    std::vector<Stop> stops = stops_on(seam, {from, to}, pitch);
    find_attitudes(stops, test);
    for (std::size_t i = 1; i < stops.size(); ++i) ease(stops[i], stops[i - 1], test);
    for (std::size_t i = stops.size() - 1; i > 0; --i) ease(stops[i - 1], stops[i], test);
    add_poses(stops, test, plan);
  }
  return plan;
}

}  // namespace stepweld
