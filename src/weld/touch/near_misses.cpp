#include "weld/touch/near_misses.hpp"

#include "shape/distance.hpp"
#include "weld/contact/gaps.hpp"

namespace stepweld {
namespace {

constexpr double farthest_off = 10;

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
void trace_side_by_side(Touch& touch, const Assembly& assembly, const ContactRules& rules, double widest) {
  const Parts& parts = assembly.parts;
  const auto [a, b] = touch.bodies;
  const double bridge = std::min(bridge_of(parts.of(a)), bridge_of(parts.of(b))),
               gap = distance_between(*assembly[a].solid, *assembly[b].solid,
                                      assembly[b].to_local * parts.body(a).placement, widest + 0.1);
  if (gap <= rules.gap + tolerance::sunk || gap > widest + tolerance::seam_chord) return;
  touch.candidates = find_candidates(parts, touch.bodies,
                                     {.gap = gap + tolerance::sunk, .least_opening = rules.least_opening});
  for (Candidate& candidate : touch.candidates) {
    for (Station& station : candidate.stations)
      station.gap = std::max(station.gap, std::round(gap * 10) / 10);
    if (gap > bridge + 2 * tolerance::seam_chord) candidate.reason = Reason::wide_gap;
  }
}

/// As in a slip-on flange or a socket. It is then the pipe's wall that looks across the gap, and no cut face.
bool ends_in_bore(const Assembly& assembly, std::uint32_t body, std::uint32_t host) {
  const Part &pipe = assembly.parts.of(body), &other = assembly.parts.of(host);
  if (!pipe.form().round || !pipe.stock().is_section() || !pipe.sheet.thickness) return false;
  const auto own = std::ranges::max_element(pipe.holes(), {}, &Bore::depth);
  if (own == pipe.holes().end()) return false;
  const Bore bore = own->placed(assembly[host].to_local * assembly.parts.body(body).placement);
  return std::ranges::any_of(other.holes(), [&](const Bore& hole) {
    const double play = (hole.diameter - bore.diameter) / 2 - *pipe.sheet.thickness;
    return play > 0 && play <= widest_gap && std::abs(dot(hole.axis(), bore.axis())) > 0.999 &&
           std::ranges::any_of(bore.ends, [&](const Vec3& end) {
             return distance_to_segment(end, hole.ends[0], hole.ends[1]) < tolerance::sliver;
           });
  });
}

bool is_wide(const Candidate& candidate) { return candidate.reason == Reason::wide_gap; }

/// A shop cuts a piece to fit before it lets it fall out. So where a cut face looks across a gap that is too
/// wide for its wall, and one of the two meets nothing else, up to twice the wall is bridged.
void bridge_to_loose(std::span<Touch> touches, const Assembly& assembly) {
  std::vector<bool> held(assembly.size());
  for (const Touch& touch : touches)
    if (!std::ranges::all_of(touch.candidates, is_wide)) held[touch.bodies[0]] = held[touch.bodies[1]] = true;
  for (Touch& touch : touches) {
    if (held[touch.bodies[0]] && held[touch.bodies[1]]) continue;
    for (Candidate& candidate : touch.candidates)
      if (least_gap(candidate) < 1.6 * bridge_of(assembly.parts.of(candidate.bodies[0])))
        candidate.reason = Reason::kept;
  }
}

}  // namespace

void settle_near_misses(std::span<Touch> touches, DisjointSets& held, const Assembly& assembly,
                        const ContactRules& rules) {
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
    const bool is_apart = touch.candidates.empty();
    settle(touch);
    if (is_apart || touch.gap > 0) apart.push_back(&touch);
    if (!touch.candidates.empty() && touch.gap == 0) met[touch.bodies[0]] = met[touch.bodies[1]] = true;
  }
  bridge_to_loose(touches, assembly);
  // Between parts that are held anyway, a gap like that is a joint only where two sections run together.
  parallel_for(apart.size(), assembly.parts.control, "contacts", [&](std::size_t i) {
    const auto [a, b] = apart[i]->bodies;
    const Stock &first = assembly.parts.stock(a), &second = assembly.parts.stock(b);
    const bool run_together =
        first.is_section() && second.is_section() &&
        std::abs(dot(assembly.parts.body(a).placement.direction(first.frame.z),
                     assembly.parts.body(b).placement.direction(second.frame.z))) > 0.999;
    const bool may_lie_beside = apart[i]->candidates.empty() && first.is_cut() && second.is_cut() &&
                                (!met[a] || !met[b] || run_together);
    if (a == b || !(may_lie_beside || ends_in_bore(assembly, a, b) || ends_in_bore(assembly, b, a))) return;
    trace_side_by_side(*apart[i], assembly, rules, widest_gap);
    settle(*apart[i]);
  });

  // What would hang in the air may only be drawn a little off.
  for (const Touch& touch : touches)
    if (!std::ranges::all_of(touch.candidates, is_wide)) held.join(touch.bodies[0], touch.bodies[1]);
  std::erase_if(apart, [&](const Touch* touch) {
    const auto [a, b] = touch->bodies;
    return held.find(a) == held.find(b) || !assembly.parts.stock(a).is_cut() ||
           !assembly.parts.stock(b).is_cut();
  });
  parallel_for(apart.size(), assembly.parts.control, "contacts", [&](std::size_t i) {
    if (apart[i]->candidates.empty()) trace_side_by_side(*apart[i], assembly, rules, farthest_off);
    settle(*apart[i]);
    apart[i]->floats = true;
    for (Candidate& candidate : apart[i]->candidates) candidate.reason = Reason::kept;
  });
}

}  // namespace stepweld
