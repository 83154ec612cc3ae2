// Decides which programs a setup has, and what each cuts.
#include <fmt/core.h>

#include <map>
#include <stepweld/nc.hpp>

#include "jig/nc/drilling.hpp"
#include "jig/nc/milling.hpp"
#include "jig/nc/post.hpp"
#include "jig/nc/tools.hpp"
#include "support/lists.hpp"
#include "support/parallel.hpp"

namespace stepweld {
namespace {

const NcOptions& checked(const NcOptions& options) {
  if (!(options.clearance > 0 && options.safe_height >= options.clearance && options.cutter > 0 &&
        options.step_down > 0 && options.step_over > 0 && options.step_over <= 1))
    throw Error(
        "the clearance, cutter and steps must be positive, the safe height at least the clearance, and the "
        "step over at most 1",
        {}, Error::Kind::argument);
  if (options.work_offset < 54 || options.work_offset > 59)
    throw Error("the work offset must be from 54 to 59", {}, Error::Kind::argument);
  return options;
}

class Planner {
 public:
  Planner(const Base& base, const NcOptions& options) : base_(base), options_(checked(options)) {
    for (const Warning& warning : base.warnings) plan_.left.push_back(warning.message);
  }

  NcPlan plan() && {
    for (const Feature& feature : base_.features) note_what_no_tool_cuts(feature);
    add_holes();
    add_milling();
    plan_.tools = rack_.used();
    for (const Tool& tool : plan_.tools)
      if (rack_.is_missing(tool))
        plan_.warnings.push_back({fmt::format("the tool table has no {}; load one as T{}{}",
                                              description(tool), tool.number, rack_.near_misses(tool)),
                                  {base_.file}});
    if (base_.flipped && plan_.programs.empty() && plan_.left.empty())
      plan_.warnings.push_back({"the first setup leaves nothing to cut on this side", {base_.file}});
    return std::move(plan_);
  }

 private:
  struct Group {
    std::string name;
    std::vector<const Drilling*> holes{};
  };

  void leave(const Feature& feature, std::string_view what) {
    const Vec2 p = feature.position - options_.origin;
    plan_.left.push_back(
        fmt::format("{} ({} at {:.1f}, {:.1f}) {}", feature.id, to_string(feature.type), p.x, p.y, what));
  }

  void warn(const Feature& feature, std::string_view what, bool incomplete) {
    leave(feature, what);
    plan_.warnings.push_back({plan_.left.back(), {base_.file}, incomplete});
  }

  void note_what_no_tool_cuts(const Feature& feature) {
    const bool now = is_made_now(base_, feature), first = !base_.flipped;
    const auto& bores = feature.counterbores;
    if (first && !now) {
      warn(feature, "is on the far side, and gets no program; turn the plate over with --flip", true);
    } else if (first && std::ranges::any_of(bores, [](const auto& b) { return b.far_side; })) {
      warn(feature, "has a counterbore on the far side; turn the plate over with --flip", true);
    }
    if (!now) return;
    if (feature.type == FeatureType::through_hole) leave(feature, "is flame cut before the programs run");
    if (feature.undercut)
      warn(feature, "is undercut; only its opening is cut, and the rest needs a form cutter", true);
    if (feature.chamfer > 0 || feature.exit_chamfer > 0)
      warn(feature, "has a chamfer, which no program cuts", false);
  }

  std::vector<Drilling> plan_holes() {
    std::vector<const Feature*> holes;
    for (const Feature& feature : base_.features)
      if (feature.is_location_hole() && is_made_now(base_, feature)) holes.push_back(&feature);
    std::vector<Drilling> drillings(holes.size());
    parallel_for(holes.size(), options_.order.control, "simulate", [&](std::size_t i) {
      drillings[i] = plan_drilling(base_, *holes[i], hollows_, workpiece_, options_);
    });
    // A list of bare places asks for no more than marks.
    const bool only_places =
        std::ranges::all_of(holes, [](const Feature* hole) { return hole->diameter + hole->depth == 0; });
    if (only_places && !holes.empty())
      plan_.left.emplace_back("The holes have no diameters, and are only marked");
    for (const Drilling& drilling : drillings) {
      if (drilling.hole->diameter == 0 && !only_places)
        warn(*drilling.hole, "has no diameter, and is only marked", true);
      for (const std::string& shortfall : drilling.shortfalls) warn(*drilling.hole, shortfall, true);
    }
    return drillings;
  }

  static std::vector<Group> grouped(const std::vector<Drilling>& drillings) {
    std::vector<Group> groups = {{"all-holes"}};
    std::map<std::string, std::size_t> known;
    for (const Drilling& drilling : drillings) {
      const Feature& hole = *drilling.hole;
      if (drilling.spot > 0) groups.front().holes.push_back(&drilling);
      if (drilling.drill == 0) continue;
      const std::string name = hole.type == FeatureType::thread_hole
                                   ? "thread-" + plain(hole.thread)
                                   : fmt::format("pin-{:g}", std::round(hole.diameter * 100) / 100);
      if (known.try_emplace(name, groups.size()).second) groups.push_back({name});
      groups[known[name]].holes.push_back(&drilling);
    }
    return groups;
  }

  void add_holes() {
    const std::vector<Drilling> drillings = plan_holes();
    std::vector<Group> groups = grouped(drillings);
    // One group of all the holes has the same tour as the program that marks them.
    const bool same_tour = groups.size() == 2 && groups[1].holes == groups[0].holes;
    if (groups.front().holes.empty()) groups.erase(groups.begin());
    plan_.programs.resize(groups.size());
    parallel_for(same_tour ? 1 : groups.size(), options_.order.control, "order",
                 [&](std::size_t i) { order(groups[i], plan_.programs[i]); });
    if (same_tour) {
      groups[1].holes = groups[0].holes;
      plan_.programs[1] = plan_.programs[0];
    }
    for (std::size_t i = 0; i < groups.size(); ++i) {
      plan_.programs[i].name = groups[i].name;
      Post post(base_, options_, i, plan_.programs[i]);
      groups[i].name == "all-holes" ? mark(groups[i], post) : drill_and_tap(groups[i], post);
      post.finish();
    }
  }

  void order(Group& group, Program& program) const {
    const auto listed =
        mapped(group.holes, [this](const Drilling* one) { return one->hole->position - options_.origin; });
    const std::vector<const Drilling*> before = std::exchange(group.holes, {});
    for (const std::size_t index : order_holes(listed, options_.order)) {
      group.holes.push_back(before[index]);
      program.holes.push_back(listed[index]);
    }
    program.travel_before = tour_length(listed);
    program.travel = tour_length(program.holes);
  }

  void mark(const Group& group, Post& post) {
    for (const Drilling* drilling : group.holes) {
      const Feature& hole = *drilling->hole;
      const Tool& tool = rack_.spot_drill(drilling->spot);
      post.use(tool, options_.drill_speed, hole.position);
      const double width = hole.diameter > 0 ? std::min(hole.diameter, tool.diameter) : tool.diameter;
      post.drill(hole.position, drilling->spot, drill_feed(width, options_), 0);
    }
  }

  void drill_and_tap(const Group& group, Post& post) {
    for (const Drilling* drilling : group.holes) {
      const Feature& hole = *drilling->hole;
      const Tool& tool = rack_.drill(hole, drilling->drill);
      post.use(tool, options_.drill_speed, hole.position);
      post.drill(hole.position, drilling->drill, drill_feed(tool.diameter, options_),
                 peck(tool.diameter, drilling->drill));
    }
    for (const Drilling* drilling : group.holes) {
      if (drilling->tap == 0) continue;
      const Feature& hole = *drilling->hole;
      post.use(rack_.tap(hole, drilling->tap), options_.tap_speed, hole.position);
      post.tap(hole.position, drilling->tap, hole.pitch);
    }
  }

  /// The paths that clear a hollow, once the simulation has passed them.
  std::vector<ToolPath> plan_paths(const Hollow& hollow) {
    const Feature& feature = *hollow.feature;
    Clearing clearing = clear_hollow(hollows_, hollow, options_.cutter, options_.step_over);
    const std::string cutter = fmt::format("the {:g} mm cutter", options_.cutter);
    const std::string_view is = feature.is_location_hole() ? "has a counterbore that is" : "is";
    // The higher steps follow the same paths, so they cut nothing that the last one does not.
    for (const ToolPath& path : clearing.paths) {
      for (const Segment& cut : path) {
        if (const auto at = workpiece_.gouge(cut, hollow.depth, options_.cutter / 2)) {
          warn(feature,
               fmt::format("{} not milled: near {:.1f}, {:.1f} {} would cut what the model keeps", is,
                           at->x - options_.origin.x, at->y - options_.origin.y, cutter),
               true);
          return {};
        }
      }
    }
    if (clearing.paths.empty()) {
      warn(feature, fmt::format("{} narrower than {}, and is not milled", is, cutter), true);
    } else if (clearing.leaves_more) {
      warn(feature, fmt::format("has places narrower than {}, which stay", cutter), true);
    } else if (clearing.leaves_corners) {
      warn(feature, fmt::format("has corners sharper than {} leaves", cutter), false);
    }
    return std::move(clearing.paths);
  }

  void add_milling() {
    Program program{.name = "milling"};
    std::optional<Post> post;
    for (const Hollow& hollow : hollows_.all()) {
      throw_if_cancelled(options_.order.control);
      const Feature& feature = *hollow.feature;
      if (feature.type == FeatureType::through_hole ||
          (!feature.is_location_hole() && !is_made_now(base_, feature)))
        continue;
      const std::vector<ToolPath> paths = plan_paths(hollow);
      if (paths.empty()) continue;
      const double steps = std::max(1.0, std::ceil(hollow.depth / options_.step_down - 1e-6));
      if (steps > 2000)
        throw Error("a feature needs more than 2000 depth steps; is the step down right?", {base_.file},
                    Error::Kind::limit);
      if (!post) post.emplace(base_, options_, plan_.programs.size(), program);
      post->use(rack_.end_mill(hollow.depth), options_.mill_speed, paths.front().front().from);
      post->comment(fmt::format("{} {}", to_string(feature.type), plain(feature.id)));
      for (int step = 1; step <= steps; ++step)
        for (const ToolPath& path : paths) post->mill(path, hollow.depth * step / steps);
      for (const ToolPath& path : paths) {
        Polygon& points = program.cuts.emplace_back(flattened(path, 0.01));
        points.push_back(path.back().to);
        for (Vec2& p : points) p = p - options_.origin;
      }
    }
    if (!post) return;
    post->finish();
    plan_.programs.push_back(std::move(program));
  }

  const Base& base_;
  const NcOptions& options_;
  Hollows hollows_{base_};
  Workpiece workpiece_{base_, options_.order.control};
  ToolRack rack_{base_, options_};
  NcPlan plan_{options_.origin,     {}, base_.warnings, base_.flipped ? 2U : 1U, options_.controller,
               options_.work_offset};
};

}  // namespace

NcPlan plan_nc(const Base& base, const NcOptions& options) {
  const StageTimer timer(options.order.control, "programs");
  return Planner(base, options).plan();
}

}  // namespace stepweld
