#include <stepweld/plan.hpp>

#include "model/body_order.hpp"
#include "weld/joints.hpp"
#include "weld/numbering.hpp"
#include "weld/plan/axes.hpp"
#include "weld/plan/paths.hpp"
#include "weld/plan/route.hpp"
#include "weld/plan/setups.hpp"
#include "weld/space/order.hpp"

namespace stepweld {
namespace {

/// A step more costs a setting-up, so a part is put off only if that frees this much of its weldment's
/// length.
constexpr double worth_a_step = 100, share_worth_a_step = 0.03;

BodyPair pair_of(const Seam& seam) {
  return {static_cast<std::uint32_t>(seam.bodies[0]), static_cast<std::uint32_t>(seam.bodies[1])};
}

double gap_length(const SeamPlan& plan) {
  double length = 0;
  for (const SeamPlan::Gap& gap : plan.gaps) length += gap.to - gap.from;
  return length;
}

std::vector<bool> material_of(const Welds& welds) {
  std::vector<bool> material;
  for (const Member& member : welds.members) material.push_back(!member.id.empty());
  return material;
}

/// A weldment's bodies have its index, and each other body that touches something has a number of its own.
std::vector<std::uint32_t> weldment_numbers(const Welds& welds) {
  std::vector<std::uint32_t> weldments(welds.members.size(), none);
  for (const Connection& connection : welds.connections)
    for (const std::size_t body : connection.bodies)
      if (welds.members[body].kind != Member::Kind::excluded)
        weldments[body] = static_cast<std::uint32_t>(welds.weldments.size() + body);
  for (std::uint32_t i = 0; i < welds.weldments.size(); ++i)
    for (const std::size_t body : welds.weldments[i].bodies) weldments[body] = i;
  return weldments;
}

class Planner {
 public:
  Planner(const Assembly& assembly, const Welds& welds, const AccessRules& rules, double pitch,
          const Control& control)
      : welds_(welds),
        control_(control),
        pitch_(pitch),
        obstacles_(assembly, weldment_numbers(welds), rules),
        order_(obstacles_) {}

  Plan run() && {
    for (const Seam& seam : welds_.seams)
      for (const std::size_t lid : seam.before)
        if (obstacles_.weldment_of(static_cast<std::uint32_t>(lid)) == weldment_of(seam))
          order_.put_off(static_cast<std::uint32_t>(lid), pair_of(seam));
    plan_.seams.resize(welds_.seams.size());
    find_poses(std::vector<bool>(welds_.weldments.size(), true));
    if (obstacles_.rules.scope == Access::weldment) find_poses(put_off_blockers());
    make_steps();
    make_setups();
    add_paths(
        welds_, obstacles_,
        [this](std::size_t i) { return scope_without(welds_.seams[i], absent_[level_of(welds_.seams[i])]); },
        control_, plan_);
    list_welds();
    return std::move(plan_);
  }

 private:
  std::uint32_t weldment_of(const Seam& seam) const { return obstacles_.weldment_of(pair_of(seam)[0]); }
  std::uint32_t level_of(const Seam& seam) const {
    return std::max(levels_[seam.bodies[0]], levels_[seam.bodies[1]]);
  }

  Scope scope_without(const Seam& seam, std::span<const std::uint32_t> absent) const {
    Scope scope = obstacles_.scope(pair_of(seam));
    scope.absent = absent;
    return scope;
  }
  SeamPlan poses_without(const Seam& seam, std::span<const std::uint32_t> absent) const {
    return plan_poses(seam, obstacles_, scope_without(seam, absent), pitch_);
  }

  /// For the seams of the weldments that are `wanted`, each as soon as its two parts are there.
  void find_poses(const std::vector<bool>& wanted) {
    levels_ = order_.levels();
    absent_.assign(1, {});
    for (const std::uint32_t body : order_.late()) {
      absent_.resize(std::max<std::size_t>(absent_.size(), levels_[body] + 1));
      for (std::uint32_t level = 0; level < levels_[body]; ++level) absent_[level].push_back(body);
    }
    parallel_for(plan_.seams.size(), control_, "poses", [&](std::size_t i) {
      if (const Seam& seam = welds_.seams[i]; wanted[weldment_of(seam)])
        plan_.seams[i] = poses_without(seam, absent_[level_of(seam)]);
    });
  }

  /// Puts off the parts that are in the nozzle's way, where that is worth it. Returns the weldments that
  /// changed.
  std::vector<bool> put_off_blockers() {
    std::vector<double> lengths(welds_.weldments.size());
    std::map<std::uint32_t, std::vector<std::size_t>> hindered;  // By a third body: the seams.
    for (std::size_t i = 0; i < plan_.seams.size(); ++i) {
      const Seam& seam = welds_.seams[i];
      lengths[weldment_of(seam)] += seam.length;
      for (const SeamPlan::Gap& gap : plan_.seams[i].gaps) {
        if (gap.blocker == seam.bodies[0] || gap.blocker == seam.bodies[1]) continue;
        if (auto& seams = hindered[static_cast<std::uint32_t>(gap.blocker)];
            seams.empty() || seams.back() != i)
          seams.push_back(i);
      }
    }
    std::vector<bool> changed(lengths.size());
    for (const auto& entry : hindered) {
      const std::uint32_t body = entry.first, weldment = obstacles_.weldment_of(body);
      if (weldment >= lengths.size()) continue;
      const std::vector<std::size_t> freed =
          freed_by(body, entry.second, std::max(worth_a_step, share_worth_a_step * lengths[weldment]));
      for (const std::size_t i : freed) order_.put_off(body, pair_of(welds_.seams[i]));
      changed[weldment] = changed[weldment] || !freed.empty();
    }
    return changed;
  }

  /// Those of the seams that gain by the body's absence, if together they gain enough.
  std::vector<std::size_t> freed_by(std::uint32_t body, std::span<const std::size_t> seams, double enough) {
    double at_most = 0, gain = 0;
    for (const std::size_t i : seams) at_most += gap_length(plan_.seams[i]);
    std::vector<std::size_t> freed;
    for (const std::size_t i : seams.first(at_most < enough ? 0 : seams.size())) {
      const Seam& seam = welds_.seams[i];
      if (!order_.can_wait(body, pair_of(seam))) continue;
      std::vector<std::uint32_t> absent = absent_[level_of(seam)];
      absent.insert(std::lower_bound(absent.begin(), absent.end(), body), body);
      const double own = gap_length(plan_.seams[i]) - gap_length(poses_without(seam, absent));
      if (own <= pitch_) continue;
      freed.push_back(i);
      gain += own;
    }
    return gain < enough ? std::vector<std::size_t>() : freed;
  }

  void make_steps() {
    step_of_.resize(levels_.size());
    for (const Weldment& weldment : welds_.weldments) {
      std::map<std::uint32_t, Step> by_level;
      for (const std::size_t body : weldment.bodies) by_level[levels_[body]].add.push_back(body);
      for (auto& [level, step] : by_level) {
        step.weldment = weldment.id;
        for (const std::size_t body : step.add) {
          const auto own = static_cast<std::uint32_t>(body);
          step.from.push_back(level == 0 ? Vec3{} : order_.way_in(own).value_or(Vec3{}));
          step_of_[body] = plan_.steps.size();
        }
        plan_.steps.push_back(std::move(step));
      }
    }
    for (std::size_t i = 0; i < plan_.seams.size(); ++i)
      plan_.seams[i].step =
          std::max(step_of_[welds_.seams[i].bodies[0]], step_of_[welds_.seams[i].bodies[1]]);
  }

  void make_setups() {
    std::vector<std::vector<const Seam*>> seams(welds_.weldments.size());
    for (const Seam& seam : welds_.seams) seams[weldment_of(seam)].push_back(&seam);
    for (std::size_t i = 0; i < seams.size(); ++i) {
      const Weldment& weldment = welds_.weldments[i];
      const auto [ups, of_seam] = choose_setups(
          seams[i], [this](const Seam& seam) { return level_of(seam); },
          own_axes(obstacles_.assembly.parts, weldment.bodies, {}));
      for (std::size_t k = 0; k < of_seam.size(); ++k)
        plan_.seams[static_cast<std::size_t>(seams[i][k] - &welds_.seams[0])].setup =
            plan_.setups.size() + of_seam[k];
      for (const Vec3& up : ups) plan_.setups.push_back({weldment.id, up});
    }
  }

  void list_welds() {
    std::vector<bool> listed(plan_.seams.size());
    const auto list = [&](std::size_t seam) {
      if (!listed[seam]) plan_.steps[plan_.seams[seam].step].welds.push_back(welds_.seams[seam].id);
      listed[seam] = true;
    };
    for (const Pass& pass : plan_.passes) list(pass.seam);
    for (std::size_t seam = 0; seam < listed.size(); ++seam) list(seam);
    for (const Spot& spot : welds_.spots) {
      std::size_t step = 0;
      for (const std::size_t body : spot.bodies) step = std::max(step, step_of_[body]);
      if (std::adjacent_find(spot.bodies.begin(), spot.bodies.end(), std::not_equal_to()) !=
          spot.bodies.end())
        plan_.steps[step].welds.push_back(spot.id);
    }
  }

  const Welds& welds_;
  const Control& control_;
  double pitch_;
  Obstacles obstacles_;
  Order order_;
  std::vector<std::uint32_t> levels_;               ///< For each body.
  std::vector<std::vector<std::uint32_t>> absent_;  ///< For each level, the bodies of later ones.
  std::vector<std::size_t> step_of_;                ///< For each body.
  Plan plan_;
};

}  // namespace

Plan plan_welds(const Model& model, const Welds& welds, const SeamOptions& options, double pitch) {
  check_pitch(welds.seams, pitch);
  if (!welds.job || welds.members.size() < model.bodies().size())
    throw Error("the welds to plan are not this model's", {}, Error::Kind::argument);
  const Crew crew;
  const StageTimer timer(options.control, "plan");
  const PartTable& table = welds.job->table;
  const std::vector<std::size_t> numbers = table.numbers();
  Welds in_job = welds;
  in_job.members.resize(numbers.size());
  renumber(in_job, inverted(numbers));
  const Assembly assembly(table.parts, material_of(in_job));
  const Recipe recipe = resolve(options);
  Plan plan = Planner(assembly, in_job, recipe.access, pitch, options.control).run();
  renumber(plan, numbers);
  return plan;
}

}  // namespace stepweld
