#include "weld/seam/runs.hpp"

#include "geometry/bvh.hpp"
#include "geometry/tolerances.hpp"
#include "support/parallel.hpp"
#include "support/sorting.hpp"

namespace stepweld {
namespace {

/// Nobody strikes an arc for less: it is welded in passing.
constexpr double shortest_run = 5;

/// Seam s has the ends 2s and 2s + 1. A chain lists the end at which it enters each seam.
class Linker {
 public:
  Linker(std::span<Seam* const> seams, double gap, const Control& control)
      : seams_(seams),
        control_(control),
        range_(1.5 * gap + 2 * tolerance::sliver),
        ends_(2 * seams.size(), [this](std::size_t end) { return box_of(point(end)); }),
        partner_(2 * seams.size(), none) {}

  void run() {
    pair_ends();
    follow_chains();
    take_in_branches();
    for (std::size_t chain = 0; chain < chains_.size(); ++chain) {
      const std::vector<std::uint32_t>& entries = chains_[chain].entries;
      for (std::size_t place = 0; place < entries.size(); ++place)
        seams_[entries[place] / 2]->link = {chain, place, entries.size(), chains_[chain].closed,
                                            entries[place] % 2 == 1};
    }
  }

 private:
  struct Chain {
    std::vector<std::uint32_t> entries;
    double length = 0;
    bool closed = false;
  };
  struct Meeting {
    std::int64_t rank;
    std::uint32_t end, other;
  };

  const Seam& seam(std::size_t end) const { return *seams_[end / 2]; }
  std::size_t index(std::size_t end, std::size_t steps_in) const {
    return end % 2 == 0 ? steps_in : seam(end).points.size() - 1 - steps_in;
  }
  const Vec3& point(std::size_t end) const { return seam(end).points[index(end, 0)]; }
  Vec3 outward(std::size_t end) const { return unit(point(end) - seam(end).points[index(end, 1)]); }

  bool related(std::size_t a, std::size_t b) const {
    const auto &first = seam(a).bodies, &second = seam(b).bodies;
    return a / 2 != b / 2 && seam(a).reason == seam(b).reason &&
           std::find_first_of(first.begin(), first.end(), second.begin(), second.end()) != first.end();
  }

  /// Lower for the ends that a welder would sooner go between; nothing if the torch cannot.
  std::optional<double> rank(std::size_t a, std::size_t b) const {
    if (!related(a, b) || seam(a).closed() || seam(b).closed()) return std::nullopt;
    const double apart = distance(point(a), point(b)), back = dot(outward(a), outward(b));
    // A tube's rounded corner may have no bead of its own, and the run goes on round it.
    const bool round_corner = apart <= tolerance::flare_mouth && seam(a).bodies == seam(b).bodies &&
                              std::abs(back) < 0.9 && dot(point(b) - point(a), outward(a) - outward(b)) > 0 &&
                              seam(a).source == Seam::Source::found;
    const double alike = dot(seam(a).bisector[index(a, 0)], seam(b).bisector[index(b, 0)]);
    // The torch neither turns back, nor passes through a sheet.
    if ((apart > range_ && !round_corner) || back > 0.95 || alike < -0.3) return std::nullopt;
    return apart + (back - alike) / 4 + (seam(a).bodies == seam(b).bodies ? 0 : 0.5);
  }

  void pair_ends() {
    std::vector<Meeting> meetings;
    for (const std::vector<Meeting>&batch :
         parallel_batches(partner_.size(), 2000, control_, "runs", [&](std::size_t begin, std::size_t stop) {
           std::vector<Meeting> found;
           for (auto end = static_cast<std::uint32_t>(begin); end < stop; ++end)
             ends_.near(box_of(point(end)).grown(std::max(range_, tolerance::flare_mouth)),
                        [&](std::uint32_t other) {
                          // Ranks that only rounding tells apart are equal, and then the list's order
                          // decides.
                          if (const auto value = other > end ? rank(end, other) : std::nullopt)
                            found.push_back({cell(*value, 0.05), end, other});
                        });
           return found;
         }))
      meetings.insert(meetings.end(), batch.begin(), batch.end());
    std::sort(meetings.begin(), meetings.end(), [](const Meeting& a, const Meeting& b) {
      return std::tie(a.rank, a.end, a.other) < std::tie(b.rank, b.end, b.other);
    });
    for (const Meeting& meeting : meetings) {
      if (partner_[meeting.end] != none || partner_[meeting.other] != none) continue;
      partner_[meeting.end] = meeting.other;
      partner_[meeting.other] = meeting.end;
    }
  }

  /// Open chains are taken from an end.
  void follow_chains() {
    chain_of_.assign(seams_.size(), none);
    for (const bool closed : {false, true}) {
      for (std::uint32_t first = 0; first < partner_.size(); ++first) {
        if (chain_of_[first / 2] != none || (!closed && partner_[first] != none)) continue;
        Chain chain{.closed = closed};
        for (std::uint32_t end = first; end != none && chain_of_[end / 2] == none; end = partner_[end ^ 1]) {
          chain_of_[end / 2] = count_of(chains_);
          chain.entries.push_back(end);
          chain.length += seam(end).length;
        }
        chains_.push_back(std::move(chain));
      }
    }
  }

  /// A short branch off a chain, as at the tip of a cope, is welded when the torch passes it.
  void take_in_branches() {
    for (Chain& branch : chains_) {
      if (branch.length >= shortest_run) continue;
      const std::uint32_t own = branch.entries.front();
      std::pair<double, std::uint32_t> nearest{range_ + shortest_run, none};
      ends_.near(box_of(point(own)).grown(nearest.first), [&](std::uint32_t end) {
        if (related(own, end) && chains_[chain_of_[end / 2]].length >= shortest_run)
          nearest = std::min(nearest, {distance(point(own), point(end)), end});
      });
      if (nearest.second == none) continue;
      std::vector<std::uint32_t>& entries = chains_[chain_of_[nearest.second / 2]].entries;
      const auto host = std::find_if(entries.begin(), entries.end(),
                                     [&](std::uint32_t entry) { return entry / 2 == nearest.second / 2; });
      entries.insert(*host == nearest.second ? host : host + 1, branch.entries.begin(), branch.entries.end());
      branch.entries.clear();
    }
  }

  std::span<Seam* const> seams_;
  const Control& control_;
  double range_;
  Bvh ends_;
  std::vector<std::uint32_t> partner_;  ///< For each end.
  std::vector<Chain> chains_;
  std::vector<std::uint32_t> chain_of_;  ///< For each seam.
};

/// Adds the runs of those seams of one chain that are there, which are in its order.
void add_runs(std::span<const LinkedSeam> seams, std::span<const std::size_t> chain, std::vector<Run>& runs) {
  const auto at_end = [&](const Run::Piece& piece, double place) {
    return std::min(place, seams[piece.seam].length - place) < tolerance::same_point;
  };
  const auto leads_to = [&](const Run::Piece& a, const Run::Piece& b) {
    const Seam::Link &from = seams[a.seam].link, &to = seams[b.seam].link;
    return a.seam != b.seam && at_end(a, a.to) && at_end(b, b.from) &&
           to.place == (from.closed ? (from.place + 1) % from.count : from.place + 1);
  };
  const std::size_t first = runs.size();
  for (const std::size_t index : chain) {
    const auto& spans = seams[index].stitches;
    const bool reversed = seams[index].link.reversed;
    for (std::size_t i = 0; i < spans.size(); ++i) {
      const auto [low, high] = spans[reversed ? spans.size() - 1 - i : i];
      const Run::Piece piece{index, reversed ? high : low, reversed ? low : high};
      if (runs.size() == first || !leads_to(runs.back().pieces.back(), piece)) runs.emplace_back();
      runs.back().pieces.push_back(piece);
      runs.back().length += high - low;
    }
  }
  Run &front = runs[first], &back = runs.back();
  if (&front != &back && leads_to(back.pieces.back(), front.pieces.front())) {
    front.pieces.insert(front.pieces.begin(), back.pieces.begin(), back.pieces.end());
    front.length += back.length;
    runs.pop_back();
  }
}

}  // namespace

std::size_t link_seams(std::span<Seam* const> seams, std::size_t first_chain, double gap,
                       const Control& control) {
  const StageTimer timer(control, "runs");
  Linker(seams, gap, control).run();
  for (Seam* seam : seams) seam->link.chain += first_chain;
  return first_chain + seams.size();
}

std::vector<Run> find_runs(std::span<const LinkedSeam> seams) {
  std::vector<std::array<std::size_t, 3>> places;
  places.reserve(seams.size());
  for (const LinkedSeam& seam : seams) places.push_back({seam.link.chain, seam.link.place, places.size()});
  std::sort(places.begin(), places.end());
  const std::vector<std::size_t> order = mapped(places, [](const auto& place) { return place[2]; });
  std::vector<Run> runs;
  for (std::size_t begin = 0, end = 0; begin < order.size(); begin = end) {
    const Seam::Link& link = seams[order[begin]].link;
    for (++end; end < order.size() && link.count > 0 && seams[order[end]].link.chain == link.chain;) ++end;
    add_runs(seams, std::span(order).subspan(begin, end - begin), runs);
  }
  // In the order of the list, so that it does not depend on the rejected seams.
  sort_by(runs, [](const Run& run) { return run.pieces.front().seam; });
  return runs;
}

std::vector<Run> find_runs(std::span<const Seam> seams) { return find_runs(mapped(seams, linked_seam)); }

}  // namespace stepweld
