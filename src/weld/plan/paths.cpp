#include "weld/plan/paths.hpp"

#include <stepweld/cost.hpp>

#include "support/lists.hpp"
#include "weld/plan/route.hpp"
#include "weld/plan/setups.hpp"

namespace stepweld {
namespace {

/// A run, or as much of one as is in one step and set-up, with no gap.
struct Stretch {
  /// The poses of one seam, from `first` up to `end`.
  struct Piece {
    std::size_t seam, first, end;
    bool backwards;
  };
  std::vector<Piece> pieces{};
  bool closed = false;
  bool backwards = false;  ///< It is welded from its last piece to its first.
};

/// The arc goes off at a gap, between steps and between set-ups.
void add_stretches(const Run& run, std::span<const Seam> seams, const Plan& plan, std::vector<Stretch>& all) {
  const std::size_t first_stretch = all.size();
  const auto place_of = [&plan](std::size_t seam) {
    return std::pair{plan.seams[seam].step, plan.seams[seam].setup};
  };
  bool arc_on = false, starts_at_once = false;
  for (const auto& [seam, from, to] : run.pieces) {
    const auto& poses = plan.seams[seam].poses;
    const auto index_at = [&poses](double at) {
      return static_cast<std::size_t>(std::ranges::lower_bound(poses, at, {}, &Pose::at) - poses.begin());
    };
    std::vector<Stretch::Piece> pieces{
        {seam, index_at(std::min(from, to) - 1e-6), index_at(std::max(from, to) + 1e-6), from > to}};
    for (const SeamPlan::Gap& gap : plan.seams[seam].gaps)
      if (const std::size_t after = index_at((gap.from + gap.to) / 2);
          after > pieces.back().first && after < pieces.back().end)
        pieces.push_back({seam, after, std::exchange(pieces.back().end, after), from > to});
    if (from > to) std::ranges::reverse(pieces);
    for (const Stretch::Piece& piece : pieces) {
      const auto reaches = [&](bool is_start, double at) {
        return piece.first < piece.end &&
               std::abs(poses[is_start != piece.backwards ? piece.first : piece.end - 1].at - at) < 1e-5;
      };
      if (all.size() == first_stretch) starts_at_once = seam == run.pieces[0].seam && reaches(true, from);
      if (piece.end > piece.first + 1) {
        if (!arc_on || !reaches(true, from) || place_of(all.back().pieces.back().seam) != place_of(seam))
          all.emplace_back();
        all.back().pieces.push_back(piece);
      }
      arc_on = piece.end > piece.first + 1 && reaches(false, to);
    }
  }
  const Seam& one = seams[run.pieces[0].seam];
  const bool is_round = (one.closed() || (one.link.closed && run.pieces.size() == one.link.count)) &&
                        std::ranges::all_of(run.pieces, [seams](const Run::Piece& piece) {
                          return seams[piece.seam].stitches().size() == 1;
                        });
  if (!is_round || !arc_on || !starts_at_once) return;
  Stretch &front = all[first_stretch], &back = all.back();
  front.closed = &front == &back;
  if (front.closed || place_of(front.pieces[0].seam) != place_of(back.pieces[0].seam)) return;
  front.pieces.insert(front.pieces.begin(), back.pieces.begin(), back.pieces.end());
  all.pop_back();
}

/// By step and set-up, level ones before steep ones, and then with short travel. Each goes uphill if it
/// climbs.
std::vector<Stretch> in_order_of_work(std::span<const Seam> seams, const Plan& plan) {
  std::vector<Stretch> all, ordered;
  for (const Run& run : find_runs(seams)) add_stretches(run, seams, plan, all);
  std::map<std::tuple<std::size_t, std::size_t, bool>, std::vector<std::pair<Stretch*, double>>> groups;
  for (Stretch& stretch : all) {
    const SeamPlan& first = plan.seams[stretch.pieces[0].seam];
    double rise = 0;
    bool is_steep = false;
    for (const Stretch::Piece& piece : stretch.pieces) {
      rise += (piece.backwards ? -1 : 1) * rise_of(seams[piece.seam], plan.setups[first.setup].up);
      is_steep |= plan.seams[piece.seam].position >= Position::pf;
    }
    groups[{first.step, first.setup, is_steep}].emplace_back(&stretch, rise);
  }
  for (const auto& [key, group] : groups) {
    std::vector<Vec3> ends;
    for (const auto& [stretch, rise] : group) {
      const Stretch::Piece &first = stretch->pieces.front(), &last = stretch->pieces.back();
      ends.push_back(plan.seams[first.seam].poses[first.backwards ? first.end - 1 : first.first].tip);
      ends.push_back(plan.seams[last.seam].poses[last.backwards ? last.first : last.end - 1].tip);
    }
    for (const std::uint32_t entry : shortest_route(ends)) {
      const auto [stretch, rise] = group[entry / 2];
      stretch->backwards = std::abs(rise) > tolerance::least_hold ? rise < 0 : entry % 2 == 1;
      ordered.push_back(std::move(*stretch));
    }
  }
  return ordered;
}

Toolpath toolpath_of(const Stretch& stretch, std::span<const Seam> seams, const Plan& plan) {
  Toolpath toolpath;
  for (const auto& [seam, first, end, backwards] : stretch.pieces) {
    const SeamPlan& own = plan.seams[seam];
    std::vector<double> places;
    for (std::size_t i = first; i < end; ++i) places.push_back(own.poses[i].at);
    Toolpath piece;
    for (const Site& site : sites_at(seams[seam], places))
      piece.push_back(
          {seam, first + piece.size(), site, own.poses[first + piece.size()].direction, own.stick_out});
    if (backwards) reverse(piece);
    add_all(toolpath, piece);
  }
  if (stretch.backwards) reverse(toolpath);
  return toolpath;
}

/// A robot goes straight from pose to pose, so it needs none in the middle of a straight line.
void add_passes(const Toolpath& toolpath, std::size_t number, Motion& motion, std::vector<RunPasses>& runs) {
  RunPasses run;
  for (std::size_t i = 0; i < toolpath.size(); ++i) {
    const Waypoint& point = toolpath[i];
    if (i == 0 || point.seam != toolpath[i - 1].seam) run.push_back({.seam = point.seam, .number = number});
    std::vector<Vec3>&points = run.back().points, &directions = run.back().approach;
    if (const std::size_t count = points.size();
        count > 1 &&
        distance(directions[count - 2], point.direction) + distance(directions.back(), point.direction) <
            1e-6 &&
        distance_to_segment(points.back(), points[count - 2], point.site.point) < tolerance::same_point) {
      points.back() = point.site.point;
    } else {
      points.push_back(point.site.point);
      directions.push_back(point.direction);
    }
  }
  if (std::ranges::all_of(run, [](const Pass& pass) { return pass.points.size() < 2; })) return;
  run.front().start = motion.backed_off(toolpath.front());
  run.back().finish = motion.backed_off(toolpath.back());
  runs.push_back(std::move(run));
}

/// What a stretch gives. Stitches share a seam, so the plan is changed only after all are worked out.
struct StretchPath {
  struct Pose {
    std::size_t seam, index;
    Vec3 direction;
  };
  /// Two poses of a seam that the torch cannot turn between.
  struct Cut {
    std::size_t seam, from, to;
  };
  std::vector<RunPasses> runs{};
  std::vector<Pose> poses{};  ///< Of the root pass.
  std::map<std::size_t, double> stick_outs{};
  std::vector<Cut> cuts{};
};

/// What stays unwelded where the arc goes off at `last` and on again at `next`. At a corner, that is nothing.
std::optional<StretchPath::Cut> cut_between(const Waypoint& last, const Waypoint& next) {
  const auto [from, to] = std::minmax(last.pose, next.pose);
  if (last.seam != next.seam || from + 1 != to || last.site.point == next.site.point) return std::nullopt;
  return StretchPath::Cut{last.seam, from, to};
}

/// The pass `number` over a root pass. It leaves out the seams that are full by then, and so may have pieces.
std::vector<Toolpath> later_pass(const Toolpath& root, std::size_t number, const Welds& welds, const Vec3& up,
                                 Motion& motion) {
  std::vector<Toolpath> pieces(1), smooth;
  for (const Waypoint& point : root) {
    if (const std::size_t count = passes(welds.seams[point.seam], welds.options.rates); number < count)
      pieces.back().push_back(motion.in_pass(point, number, count, up));
    else if (!pieces.back().empty())
      pieces.emplace_back();
  }
  for (Toolpath& piece : pieces) add_all(smooth, motion.smoothed(std::move(piece), false));
  return smooth;
}

StretchPath path_of(const Stretch& stretch, const Welds& welds, const Plan& plan, Motion motion) {
  StretchPath path;
  const Vec3& up = plan.setups[plan.seams[stretch.pieces[0].seam].setup].up;
  const auto add = [&](const Toolpath& toolpath, std::size_t number) {
    for (const Waypoint& point : toolpath)
      path.stick_outs[point.seam] = std::max(path.stick_outs[point.seam], point.stick_out);
    add_passes(toolpath, number, motion, path.runs);
  };
  std::size_t most = 1;
  for (const Stretch::Piece& piece : stretch.pieces)
    most = std::max(most, passes(welds.seams[piece.seam], welds.options.rates));
  const std::vector<Toolpath> roots =
      motion.smoothed(toolpath_of(stretch, welds.seams, plan), stretch.closed);
  const Waypoint* last = stretch.closed && roots.size() > 1 ? &roots.back().back() : nullptr;
  for (const Toolpath& root : roots) {
    add(root, 0);
    for (const Waypoint& point : root) path.poses.push_back({point.seam, point.pose, point.direction});
    if (const auto cut = last != nullptr ? cut_between(*last, root.front()) : std::nullopt)
      path.cuts.push_back(*cut);
    last = &root.back();
    for (std::size_t number = 1; number < most; ++number)
      for (const Toolpath& toolpath : later_pass(root, number, welds, up, motion)) add(toolpath, number);
  }
  return path;
}

}  // namespace

void add_paths(const Welds& welds, const Obstacles& obstacles,
               const std::function<Scope(std::size_t)>& scope_of, const Control& control, Plan& plan) {
  const auto set_position = [&](std::size_t seam, bool backwards) {
    plan.seams[seam].position =
        position_of(welds.seams[seam], plan.setups[plan.seams[seam].setup].up, backwards);
  };
  for (std::size_t seam = 0; seam < plan.seams.size(); ++seam) set_position(seam, false);
  const std::vector<Stretch> stretches = in_order_of_work(welds.seams, plan);
  std::vector<StretchPath> paths(stretches.size());
  parallel_for(paths.size(), control, "paths", [&](std::size_t i) {
    paths[i] = path_of(stretches[i], welds, plan, Motion(welds.seams, obstacles, scope_of));
  });
  for (std::size_t i = 0; i < paths.size(); ++i) {
    for (const Stretch::Piece& piece : stretches[i].pieces)
      set_position(piece.seam, piece.backwards != stretches[i].backwards);
    for (const auto& [seam, index, direction] : paths[i].poses)
      plan.seams[seam].poses[index].direction = direction;
    for (const auto& [seam, length] : paths[i].stick_outs)
      plan.seams[seam].stick_out = std::max(plan.seams[seam].stick_out, length);
    for (const auto& [seam, from, to] : paths[i].cuts) {
      SeamPlan& own = plan.seams[seam];
      own.gaps.insert(std::ranges::lower_bound(own.gaps, own.poses[from].at, {}, &SeamPlan::Gap::from),
                      {own.poses[from].at, own.poses[to].at, welds.seams[seam].bodies[0]});
    }
    for (RunPasses& run : paths[i].runs) append_run(std::move(run), plan.passes);
    paths[i] = {};
  }
}

}  // namespace stepweld
