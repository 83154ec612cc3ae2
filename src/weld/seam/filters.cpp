#include "weld/seam/filters.hpp"

#include <map>

#include "geometry/bvh.hpp"
#include "geometry/tolerances.hpp"
#include "support/disjoint_sets.hpp"
#include "support/parallel.hpp"

namespace stepweld {
namespace {

constexpr double length_slack = 2 * tolerance::seam_end;

/// Rejects those of the `doubtful` seams whose run is too short. Seam s has the ends 2s and 2s + 1.
void drop_short_runs(std::span<Seam* const> seams, std::span<const std::uint32_t> doubtful,
                     const Selection& selection, const Control& control) {
  const auto point = [&](std::size_t end, std::size_t steps_in = 0) {
    const std::vector<Vec3>& points = seams[end / 2]->points;
    return points[end % 2 == 0 ? steps_in : points.size() - 1 - steps_in];
  };
  const double range = 1.5 * selection.gap + 2 * tolerance::sliver,
               enough = selection.min_length - length_slack;
  const auto meet = [&](std::size_t a, std::size_t b) {
    const double apart = distance(point(a), point(b));
    if (apart <= range) return true;
    if (apart > tolerance::flare_mouth || seams[a / 2]->bodies != seams[b / 2]->bodies) return false;
    // A tube's rounded corner may have no bead of its own, and the run goes on round it. Where a gap opens,
    // it steps from the root to the toe.
    const double alignment = dot(unit(point(a, 1) - point(a)), unit(point(b, 1) - point(b)));
    const bool opens = std::max(seams[a / 2]->gap, seams[b / 2]->gap) > 0;
    return (opens ? alignment : std::abs(alignment)) < 0.9;
  };
  const Bvh ends(2 * seams.size(), [&](std::size_t end) { return box_of(point(end)); });
  parallel_for(doubtful.size(), control, "runs", [&](std::size_t i) {
    std::vector<std::uint32_t> run = {doubtful[i]};
    double length = seams[run[0]]->length;
    for (std::size_t next = 0; next < 2 * run.size() && length < enough; ++next) {
      const std::size_t from = 2 * std::size_t{run[next / 2]} + next % 2;
      ends.near(box_of(point(from)).grown(std::max(range, tolerance::flare_mouth)), [&](std::uint32_t end) {
        if (!meet(from, end) || std::count(run.begin(), run.end(), end / 2) > 0) return;
        run.push_back(end / 2);
        length += seams[end / 2]->length;
      });
    }
    if (length < enough) seams[run[0]]->reason = Reason::short_run;
  });
}

/// Brings back the short runs of a connection that has no others: they are what holds its part.
void keep_holding_runs(std::span<Seam* const> seams) {
  struct Hold {
    std::vector<Seam*> short_ones;
    double length = 0;
  };
  std::map<std::array<std::size_t, 2>, Hold> holds;
  std::size_t bodies = 0;
  for (Seam* seam : seams) {
    bodies = std::max({bodies, seam->bodies[0] + 1, seam->bodies[1] + 1});
    if (seam->reason != Reason::short_run) continue;
    holds[seam->bodies].short_ones.push_back(seam);
    holds[seam->bodies].length += seam->length;
  }
  DisjointSets joined(bodies);
  for (const Seam* seam : seams) {
    if (seam->reason != Reason::kept) continue;
    holds.erase(seam->bodies);
    joined.join(seam->bodies[0], seam->bodies[1]);
  }
  // Less than a tack is worth it only if the part would else be loose.
  for (const bool long_enough : {true, false}) {
    for (const auto& [pair, hold] : holds) {
      if (long_enough ? hold.length < tolerance::least_hold : joined.find(pair[0]) == joined.find(pair[1]))
        continue;
      joined.join(pair[0], pair[1]);
      for (Seam* seam : hold.short_ones) seam->reason = Reason::kept;
    }
  }
}

void apply_filters(std::span<Seam> seams, const Selection& selection, const Control& control) {
  std::vector<Seam*> reachable;
  std::vector<std::uint32_t> doubtful;
  for (Seam& seam : seams) {
    const bool is_open = seam.reason == Reason::kept;
    if (!is_open && seam.reason != Reason::not_welded) continue;
    if (seam.side && !selection.sides.empty() &&
        std::count(selection.sides.begin(), selection.sides.end(), *seam.side) == 0) {
      seam.reason = Reason::side;
    } else if (seam.inner_loop && !selection.inner_loops) {
      seam.reason = Reason::inner_loop;
    } else if (seam.length < selection.min_segment - length_slack) {
      seam.reason = Reason::short_segment;
    } else if (is_open && seam.length < selection.min_length - length_slack) {
      doubtful.push_back(count_of(reachable));
    }
    if (is_open) reachable.push_back(&seam);
  }
  if (doubtful.empty()) return;
  drop_short_runs(reachable, doubtful, selection, control);
  if (selection.holding_runs) keep_holding_runs(reachable);
}

}  // namespace

void list_by_reason(std::vector<Seam> seams, Seams& lists) {
  for (Seam& seam : seams)
    if (seam.reason != Reason::kept) lists.rejected.push_back(std::move(seam));
  std::erase_if(seams, [](const Seam& seam) { return seam.reason != Reason::kept; });
  lists.list = std::move(seams);
}

Seams filter_seams(std::vector<Seam> seams, const Selection& selection, const Control& control) {
  const StageTimer timer(control, "select");
  apply_filters(seams, selection, control);
  Seams list;
  list_by_reason(std::move(seams), list);
  return list;
}

}  // namespace stepweld
