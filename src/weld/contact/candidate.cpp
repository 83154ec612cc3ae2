#include "weld/contact/candidate.hpp"

#include "geometry/tolerances.hpp"

namespace stepweld {

Station wedge_station(const Vec3& point, const Vec3& tangent, const Vec3& middle, double opening) {
  const double clearance = 1.5 * tolerance::seam_chord;
  return {.point = point,
          .tangent = tangent,
          .middle = middle,
          .half = opening / 2,
          .opening = opening,
          .lift = clearance / polar(std::clamp(opening / 2, 0.1, pi / 2)).y};
}

void transform(Station& station, const Frame& by) {
  station.point = by.point(station.point);
  station.tangent = by.direction(station.tangent);
  station.middle = by.direction(station.middle);
}

Station mix(const Station& a, const Station& b, double share) {
  const auto between = [share](double x, double y) { return x + share * (y - x); };
  const Vec3 tangent = unit(mix(a.tangent, b.tangent, share));
  return {mix(a.point, b.point, share),
          tangent,
          unit(across(mix(a.middle, b.middle, share), tangent)),
          between(a.half, b.half),
          between(a.opening, b.opening),
          between(a.gap, b.gap),
          between(a.lift, b.lift),
          unit(mix(a.approach, b.approach, share)),
          between(a.open, b.open)};
}

Station Candidate::at(double place) const {
  assert(stations.size() >= 2);
  const auto index = static_cast<std::size_t>(std::clamp(place, 0.0, last_place() - 1));
  return mix(stations[index], stations[index + 1], place - static_cast<double>(index));
}

Candidate Candidate::cut(Interval places) const {
  std::vector<Station> kept = {at(places.low)};
  for (auto i = static_cast<std::size_t>(places.low + 1e-6) + 1; static_cast<double>(i) < places.high - 1e-6;
       ++i)
    kept.push_back(stations[i]);
  kept.push_back(at(places.high));
  return with(std::move(kept));
}

Box Candidate::bounds() const {
  Box box;
  for (const Station& station : stations) box.add(station.point);
  return box;
}

double length_of(std::span<const Station> stations) {
  double sum = 0;
  for (std::size_t i = 1; i < stations.size(); ++i) {
    // An arc that turns by θ is longer than its chord by θ²/24 of it.
    const double turn2 = std::min(0.5, 2 - 2 * dot(stations[i - 1].tangent, stations[i].tangent));
    sum += distance(stations[i - 1].point, stations[i].point) * (1 + turn2 / 24);
  }
  return sum;
}

void thin(std::vector<Station>& stations) {
  const auto implied = [](const Station& a, const Station& between, const Station& b) {
    const double share = nearest_share(between.point, a.point, b.point);
    if (distance(mix(a.point, b.point, share), between.point) > 0.004) return false;
    const Station guess = mix(a, b, share);
    return distance(guess.middle, between.middle) < 0.03 && distance(a.middle, b.middle) < 0.5 &&
           distance(guess.approach, between.approach) < 0.1 && std::abs(guess.half - between.half) < 0.03 &&
           std::abs(guess.open - between.open) < 0.2;
  };
  constexpr std::size_t most_rechecked = 16;
  if (stations.size() < 3) return;
  std::size_t kept = 0, from = 0;
  for (std::size_t i = 1; i + 1 < stations.size(); ++i) {
    bool all = true;
    for (std::size_t k = i; all && k > from; k -= std::min(k - from, (i - from) / most_rechecked + 1))
      all = implied(stations[kept], stations[k], stations[i + 1]);
    if (!all) stations[++kept] = stations[from = i];
  }
  stations[++kept] = stations.back();
  stations = std::vector(stations.begin(),
                         stations.begin() + static_cast<std::ptrdiff_t>(kept) + 1);  // No spare room.
}

}  // namespace stepweld
