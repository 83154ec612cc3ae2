#include "weld/seam/joining.hpp"

#include "weld/seam/description.hpp"

#include "weld/contact/groove.hpp"

namespace stepweld {
namespace {

/// Candidate b has the ends 2b and 2b + 1.
class Joiner {
 public:
  Joiner(const Parts& parts, std::span<const Candidate> candidates)
      : candidates_(candidates), partner_(2 * candidates_.size(), none), used_(candidates_.size()) {
    sides_.reserve(candidates_.size());
    for (const Candidate& candidate : candidates_) sides_.push_back(side_of(parts, candidate));
    const Bvh tree(partner_.size(), [this](std::size_t end) { return box_of(station(end).point); });
    std::vector<std::tuple<std::int64_t, std::uint32_t, std::uint32_t>> links;
    for (std::uint32_t end = 0; end < partner_.size(); ++end) {
      const double range = 1.5 * tolerance::sliver + station(end).gap;
      tree.near(box_of(station(end).point).grown(range), [&](std::uint32_t other) {
        const double apart = distance(station(end).point, station(other).point);
        if (other > end && apart <= range && continues(end, other))
          links.emplace_back(cell(apart, tolerance::seam_end), end, other);
      });
    }
    std::sort(links.begin(), links.end());
    for (const auto& [apart, a, b] : links) {
      if (partner_[a] != none || partner_[b] != none) continue;
      partner_[a] = b;
      partner_[b] = a;
    }
  }

  /// Calls `visit(longest candidate, stations)` for each chain. Open ones are taken from an end.
  template <class Visit>
  void for_each_chain(const Visit& visit) {
    for (const bool closed : {false, true}) {
      for (std::uint32_t first = 0; first < partner_.size(); ++first) {
        if (used_[first / 2] || (!closed && partner_[first] != none)) continue;
        std::vector<Station> stations;
        std::pair<double, const Candidate*> longest{-1, nullptr};
        for (std::uint32_t end = first; end != none && !used_[end / 2]; end = partner_[end ^ 1]) {
          used_[end / 2] = true;
          append(stations, end);
          if (const double length = length_of(candidates_[end / 2].stations);
              length > longest.first + 2 * tolerance::seam_end)
            longest = {length, &candidates_[end / 2]};
        }
        if (closed) stations.back().point = stations.front().point;
        thin(stations);
        visit(*longest.second, stations);
      }
    }
  }

 private:
  const Station& station(std::size_t end) const {
    return end % 2 == 0 ? candidates_[end / 2].stations.front() : candidates_[end / 2].stations.back();
  }
  Vec3 outward(std::size_t end) const { return (end % 2 == 0 ? -1 : 1) * station(end).tangent; }

  bool continues(std::size_t end, std::size_t other) const {
    const Candidate &a = candidates_[end / 2], &b = candidates_[other / 2];
    if (a.reason != b.reason || a.contact != b.contact || sides_[end / 2] != sides_[other / 2]) return false;
    if (a.before != b.before) return false;
    if (a.reason == Reason::covered && a.blocker != b.blocker) return false;
    if (&a == &b && length_of(a.stations) < 10 * tolerance::sliver) return false;
    // Across a sliver that was dropped, a tight curve has turned further.
    const double kink =
        tolerance::seam_kink + std::min(0.3, distance(station(end).point, station(other).point));
    return -dot(outward(end), outward(other)) > std::cos(kink) &&
           dot(station(end).middle, station(other).middle) > 0.5;
  }

  void append(std::vector<Station>& stations, std::size_t from_end) const {
    const std::vector<Station>& own = candidates_[from_end / 2].stations;
    for (std::size_t i = 0; i < own.size(); ++i) {
      Station next = own[from_end % 2 == 0 ? i : own.size() - 1 - i];
      if (from_end % 2 == 1) next.tangent = -next.tangent;
      if (stations.empty() ||
          dot(next.point - stations.back().point, next.tangent) > (i == 0 ? tolerance::seam_end : 1e-4))
        stations.push_back(next);
    }
  }

  std::span<const Candidate> candidates_;
  std::vector<std::optional<Side>> sides_;
  std::vector<std::uint32_t> partner_;
  std::vector<bool> used_;
};

}  // namespace

std::vector<Seam> make_seams(const Parts& parts, std::span<const Candidate> candidates,
                             const SeamRules& rules) {
  std::vector<Seam> seams;
  seams.reserve(std::min<std::size_t>(candidates.size(), 4));
  Joiner(parts, candidates).for_each_chain([&](const Candidate& typical, std::span<const Station> stations) {
    // A flare no longer than its rounding is only the corner of another seam.
    if (length_of(stations) <=
        std::clamp(1.25 * typical.spread, tolerance::shortest_seam, tolerance::flare_mouth))
      return;
    Seam& seam = seams.emplace_back(describe(parts, typical, stations, rules.gap));
    const auto is_prepared = [&](std::size_t i) {
      return parts.of(typical.bodies[i]).sheet.roles[typical.flanks[i].exposed] == FaceRole::thickness;
    };
    if (seam.joint != Joint::butt && (is_prepared(0) || is_prepared(1)) && lie_in_one_plane(parts, seam))
      seam.joint = Joint::butt;
    if (const auto groove = rules.measures_grooves ? measure_groove(parts, typical) : std::nullopt) {
      seam.groove_depth = groove->depth;
      seam.groove_area = groove->area;
    }
  });
  return seams;
}

}  // namespace stepweld
