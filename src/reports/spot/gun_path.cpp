// A row is a chain of neighbours on one stack that runs on without a sharp turn. The shortest tour alone
// would zigzag between two flanges that are nearer to each other than the pitch.
#include "reports/spot/gun_path.hpp"

#include <map>

#include "geometry/bvh.hpp"
#include "geometry/paths.hpp"
#include "geometry/tolerances.hpp"
#include "support/disjoint_sets.hpp"
#include "support/lists.hpp"
#include "weld/plan/route.hpp"

namespace stepweld {
namespace {

using Neighbours = std::vector<std::pair<std::int64_t, std::uint32_t>>;  // By distance, in hundredths.

std::vector<Neighbours> nearest_neighbours(std::span<const Vec3> points) {
  constexpr std::size_t wanted = 6;
  const Bvh tree = point_tree(points);
  std::vector<Neighbours> all(points.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    Neighbours& own = all[i];
    double limit = infinity;
    tree.nearest(points[i], limit, [&](std::uint32_t k) {
      const Neighbours::value_type next{std::llround(100 * distance(points[i], points[k])), k};
      if (k != i) own.insert(std::lower_bound(own.begin(), own.end(), next), next);
      if (own.size() < wanted) return;
      own.resize(wanted);
      limit = own.back().first == 0 ? -1 : static_cast<double>(own.back().first + 1) / 100;
    });
  }
  return all;
}

/// Each row's points, from end to end. The shortest links are made first.
std::vector<std::vector<std::uint32_t>> rows_among(std::span<const Vec3> points) {
  const auto runs_on = [points](std::uint32_t from, std::uint32_t by, std::uint32_t to) {
    return dot(unit(points[by] - points[from]), unit(points[to] - points[by])) > std::cos(radians(35));
  };
  const std::vector<Neighbours> neighbours = nearest_neighbours(points);
  std::vector<std::tuple<std::int64_t, std::uint32_t, std::uint32_t>> candidates;
  for (std::uint32_t i = 0; i < points.size(); ++i)
    for (const auto& next : neighbours[i])
      if (std::ranges::any_of(neighbours[i],
                              [&](const auto& last) { return runs_on(last.second, i, next.second); }))
        candidates.emplace_back(next.first, i, next.second);
  std::ranges::sort(candidates);
  std::vector<std::vector<std::uint32_t>> links(points.size()), rows;
  const auto takes = [&](std::uint32_t end, std::uint32_t next) {
    return links[end].empty() || (links[end].size() == 1 && runs_on(links[end][0], end, next));
  };
  DisjointSets chains(points.size());
  for (const auto& [length, a, b] : candidates) {
    if (!takes(a, b) || !takes(b, a) || chains.find(a) == chains.find(b)) continue;
    chains.join(a, b);
    links[a].push_back(b);
    links[b].push_back(a);
  }
  std::vector<bool> done(points.size());
  for (std::uint32_t start = 0; start < points.size(); ++start) {
    if (done[start] || links[start].size() == 2) continue;
    std::vector<std::uint32_t>& row = rows.emplace_back();
    for (std::uint32_t at = start; !done[at];) {
      row.push_back(at);
      done[at] = true;
      for (const std::uint32_t next : links[row.back()])
        if (!done[next]) at = next;
    }
  }
  return rows;
}

}  // namespace

std::vector<Pass> gun_path(const Welds& welds) {
  using enum Spot::Source;
  const Spots& spots = welds.spots;
  const std::optional<SpotList>& list = welds.options.spots.list;
  const bool lists_normals =
      list && std::ranges::any_of(*list, [](const ListedSpot& spot) { return spot.normal != Vec3{}; });
  std::map<std::vector<std::size_t>, std::vector<std::size_t>> by_stack;
  for (std::size_t i = 0; i < spots.size(); ++i) {
    std::vector<std::size_t> bodies = spots[i].bodies;
    std::ranges::sort(bodies);
    if (!spots[i].misplaced) by_stack[bodies].push_back(i);
  }
  std::vector<RunPasses> runs;
  for (const auto& [bodies, indexes] : by_stack) {
    const auto centers = mapped(indexes, [&spots](std::size_t index) { return spots[index].center; });
    for (const std::vector<std::uint32_t>& row : rows_among(centers)) {
      RunPasses& run = runs.emplace_back();
      for (const std::uint32_t k : row) {
        const Spot& spot = spots[indexes[k]];
        // Unless the user has given the sense, the gun does not turn over within a row.
        const bool has_sense = spot.source == disc || (spot.source == listed && lists_normals);
        const bool flips = !has_sense && !run.empty() && dot(run.back().approach[0], spot.axis) < 0;
        run.push_back({indexes[k], {spot.center}, {flips ? -spot.axis : spot.axis}});
      }
    }
  }
  std::vector<Pass> passes;
  append_in_order(std::move(runs), passes);
  return passes;
}

}  // namespace stepweld
