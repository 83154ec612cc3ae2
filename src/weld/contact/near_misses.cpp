#include "weld/contact/near_misses.hpp"

#include "parts/distance.hpp"
#include "weld/contact/gaps.hpp"

namespace stepweld {
namespace {

/// As by a gasket, a washer or a plate. Under a groove it is a backing bar, and fills nothing.
bool is_filled(const Assembly& assembly, const Candidate& candidate) {
  int filled = 0;
  for (const double share : {0.21, 0.47, 0.77}) {
    const Station station = candidate.at(share * candidate.last_place());
    if (candidate.contact != Contact::flare && station.opening < radians(80)) return false;
    const Vec3 p = station.point - 2 * tolerance::seam_chord * station.middle;
    filled += static_cast<int>(assembly.tree().any_in(Zone<0>{box_of(p)}, [&](std::uint32_t body) {
      return body != candidate.bodies[0] && body != candidate.bodies[1] &&
             assembly[body].solid->contains(assembly[body].to_local.point(p));
    }));
  }
  return filled > 1;
}

/// A gap that can be bridged comes before one that cannot.
double gap_of(const Touch& touch, double touching) {
  std::pair least{true, infinity};
  for (const Candidate& candidate : touch.candidates)
    least = std::min(least, {candidate.reason == Reason::wide_gap, least_gap(candidate)});
  return least.second <= touching ? 0 : least.second;
}

/// The candidates that the two would have if they touched.
void trace_side_by_side(Touch& touch, const Assembly& assembly, const ContactRules& rules) {
  const Parts& parts = assembly.parts;
  const auto [a, b] = touch.bodies;
  const double bridge = std::min(bridge_of(parts.of(a)), bridge_of(parts.of(b))),
               gap = distance_between(*assembly[a].solid, *assembly[b].solid,
                                      assembly[b].to_local * parts.body(a).placement, widest_gap + 0.1);
  if (gap <= rules.gap + tolerance::sunk || gap > widest_gap + tolerance::seam_chord) return;
  touch.candidates = find_candidates(parts, touch.bodies, {gap + tolerance::sunk, rules.least_opening});
  for (Candidate& candidate : touch.candidates) {
    for (Station& station : candidate.stations)
      station.gap = std::max(station.gap, std::round(gap * 10) / 10);
    if (gap > bridge + 2 * tolerance::seam_chord) candidate.reason = Reason::wide_gap;
  }
}

}  // namespace

void settle_near_misses(std::span<Touch> touches, const Assembly& assembly, const ContactRules& rules) {
  const double touching = rules.gap + 0.002;
  const auto settle = [&](Touch& touch) {
    std::erase_if(touch.candidates,
                  [&](const Candidate& c) { return least_gap(c) > touching && is_filled(assembly, c); });
    if (!touch.candidates.empty()) touch.gap = gap_of(touch, touching);
  };
  std::vector<Touch*> apart;
  std::vector<bool> met(assembly.size());
  for (Touch& touch : touches) {
    if (!touch.traced) continue;
    if (touch.candidates.empty()) apart.push_back(&touch);
    settle(touch);
    if (!touch.candidates.empty() && touch.gap == 0) met[touch.bodies[0]] = met[touch.bodies[1]] = true;
  }
  // Between parts that are held anyway, a gap like that is a joint only where two sections run together.
  parallel_for(apart.size(), assembly.parts.control, "contacts", [&](std::size_t i) {
    const auto [a, b] = apart[i]->bodies;
    const Form &first = assembly.parts.of(a).form(), &second = assembly.parts.of(b).form();
    const bool run_together = first.kind == Form::Kind::section && second.kind == Form::Kind::section &&
                              std::abs(dot(assembly.parts.body(a).placement.direction(first.along),
                                           assembly.parts.body(b).placement.direction(second.along))) > 0.999;
    if (a == b || !first.is_stock() || !second.is_stock() || (met[a] && met[b] && !run_together)) return;
    trace_side_by_side(*apart[i], assembly, rules);
    settle(*apart[i]);
  });
}

}  // namespace stepweld
