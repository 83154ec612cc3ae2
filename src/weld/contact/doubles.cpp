#include "weld/contact/doubles.hpp"

#include "geometry/bvh.hpp"
#include "geometry/tolerances.hpp"
#include "support/sorting.hpp"

namespace stepweld {
namespace {

/// The shares of the chord from `a` to `b` that the chord from `c` to `d` runs along.
Interval shared_stretch(const Station& a, const Station& b, const Station& c, const Station& d, double range,
                        double least_cosine) {
  const Vec3 step = b.point - a.point;
  const double length2 = dot(step, step);
  if (!(length2 > 0) || std::abs(dot(a.tangent + b.tangent, c.tangent + d.tangent)) < 3.2) return {};
  const double first = dot(c.point - a.point, step) / length2,
               second = dot(d.point - a.point, step) / length2;
  const Interval shares{std::max(0.0, std::min(first, second)), std::min(1.0, std::max(first, second))};
  if (shares.empty()) return {};
  const Vec3 p = a.point + shares.middle() * step;
  const double there = nearest_share(p, c.point, d.point);
  if (distance(p, mix(c.point, d.point, there)) > range) return {};
  const bool same_side = dot(unit(mix(a.middle, b.middle, shares.middle())),
                             unit(mix(c.middle, d.middle, there))) > least_cosine;
  return same_side ? shares : Interval{};
}

constexpr std::size_t chords_per_box = 8;

/// Round each few chords, which saves comparing all those of two long curves.
void box_chords(std::span<const Station> stations, std::vector<Box>& boxes) {
  boxes.assign((stations.size() + chords_per_box - 2) / chords_per_box, {});
  for (std::size_t i = 1; i < stations.size(); ++i)
    boxes[(i - 1) / chords_per_box].add(box_of(stations[i - 1].point, stations[i].point));
}

/// Of two beads in one place, the one that comes first here is kept.
auto rank(const Candidate& candidate) {
  const Station& station = candidate.stations[candidate.stations.size() / 2];
  return std::tuple{candidate.reason != Reason::kept, candidate.contact == Contact::flare,
                    candidate.flanks[0].hidden == none, cell(station.gap, 0.05)};
}

}  // namespace

std::vector<Candidate> without(const Candidate& candidate, std::span<const Candidate* const> others,
                               double range) {
  std::vector<Interval> taken;
  std::vector<Box> boxes;
  for (const Candidate* other : others) {
    if (!taken.empty() && taken.back().length() > candidate.last_place() - 1e-6) return {};
    const double within = std::max(range, std::min(candidate.spread, other->spread));
    // Edges that overlap a little cross in several small notches, and the bead round both edges fills them
    // all.
    const bool is_notch = candidate.flanks[0].hidden == none && candidate.contact == Contact::corner &&
                          other->flanks[1].hidden != none;
    const double least_cosine = std::cos(std::max(pi / 3, is_notch ? other->stations.front().half : 0));
    box_chords(other->stations, boxes);
    Box bounds;
    for (const Box& box : boxes) bounds.add(box);
    for (std::size_t i = 1; i < candidate.stations.size(); ++i) {
      const Box near = box_of(candidate.stations[i - 1].point, candidate.stations[i].point).grown(within);
      if (!near.overlaps(bounds)) continue;
      for (std::size_t k = 1; k < other->stations.size(); ++k) {
        if ((k - 1) % chords_per_box == 0 && !near.overlaps(boxes[(k - 1) / chords_per_box])) {
          k += chords_per_box - 1;
          continue;
        }
        if (!near.overlaps(box_of(other->stations[k - 1].point, other->stations[k].point))) continue;
        const Interval shares =
            shared_stretch(candidate.stations[i - 1], candidate.stations[i], other->stations[k - 1],
                           other->stations[k], within, least_cosine);
        if (!shares.empty())
          taken.push_back(
              {static_cast<double>(i - 1) + shares.low, static_cast<double>(i - 1) + shares.high});
      }
    }
  }
  if (taken.empty()) return {candidate};
  std::sort(taken.begin(), taken.end(), [](Interval a, Interval b) { return a.low < b.low; });
  taken.push_back({candidate.last_place(), candidate.last_place()});
  std::vector<Candidate> left;
  double from = 0;
  for (const Interval next : taken) {
    if (next.low > from + 1e-6) {
      Candidate piece = candidate.cut({from, next.low});
      if (length_of(piece.stations) > tolerance::sliver) left.push_back(std::move(piece));
    }
    from = std::max(from, next.high);
  }
  return left;
}

std::vector<Candidate> each_once(std::vector<Candidate> candidates, double range) {
  if (candidates.size() < 2) return candidates;
  sort_by(candidates, rank);
  std::vector<Box> boxes;
  boxes.reserve(candidates.size());
  for (const Candidate& candidate : candidates)
    boxes.push_back(candidate.bounds().grown(std::max(range, candidate.spread) / 2));
  const Bvh tree(boxes);
  std::vector<Candidate> kept;
  std::vector<const Candidate*> others;
  for (std::size_t i = candidates.size(); i-- > 0;) {  // From the last, so that those before are still whole.
    others.clear();
    for (const std::uint32_t k : tree.all_near(boxes[i])) {
      if (k >= i || !boxes[k].overlaps(boxes[i])) continue;
      others.push_back(&candidates[k]);
      // A plug in a hole: either part's edge may stand for the seam, and it is on a hole's edge both ways.
      if (candidates[i].inner_loop && candidates[k].contact == Contact::butt &&
          without(candidates[k], std::array<const Candidate*, 1>{&candidates[i]}, range).empty())
        candidates[k].inner_loop = true;
    }
    if (others.empty()) {
      kept.push_back(std::move(candidates[i]));
    } else {
      for (Candidate& piece : without(candidates[i], others, range)) kept.push_back(std::move(piece));
    }
  }
  kept.shrink_to_fit();
  return kept;
}

}  // namespace stepweld
