// An order of work, and the torch's poses. It is no robot simulation: there is no arm, cable or jig.
#pragma once

#include "welds.hpp"

namespace stepweld {

struct Pose {
  Vec3 tip;        ///< Of the wire.
  Vec3 direction;  ///< The unit vector from there up the torch.
  double at = 0;   ///< In mm from the seam's first point.
};

/// Parts are added, and then welds are made.
struct Step {
  std::string weldment;          ///< Its id.
  std::vector<std::size_t> add;  ///< In `Welds::members`.
  /// For each of those, the unit vector to where it can come from in a straight line. Zero in a weldment's
  /// first step, whose parts are set up together.
  std::vector<Vec3> from;
  std::vector<std::string> welds;  ///< The ids of its seams, in the order of the path, and then its spots.
};

/// A way to lay a weldment down.
struct Setup {
  std::string weldment;  ///< Its id.
  Vec3 up;               ///< The unit vector of the model that then points up.
};

/// By ISO 6947: flat, horizontal fillet, horizontal, horizontal overhead, overhead, vertical up and vertical
/// down.
enum class Position { pa, pb, pc, pd, pe, pf, pg };
std::string_view to_string(Position position);

struct SeamPlan {
  /// A stretch where the nozzle fits in no pose.
  struct Gap {
    double from = 0, to = 0;  ///< In mm from the seam's first point.
    std::size_t blocker = 0;  ///< The body in the way.
  };

  std::size_t step = 0;   ///< In `Plan::steps`.
  std::size_t setup = 0;  ///< In `Plan::setups`.
  Position position = Position::pa;
  /// Of the root pass, from the seam's first point to its last. Each clears all that is there at the step.
  std::vector<Pose> poses;
  std::vector<Gap> gaps;
  double stick_out = 0;  ///< The one at which they all clear.
};

/// One seam, or a piece of one, as a robot welds it.
struct Pass {
  std::size_t seam = 0;                    ///< In the seams given.
  std::vector<Vec3> points{}, approach{};  ///< The wire's tip, and the unit vector from there up the torch.
  std::size_t run = 0;                     ///< The arc stays on through the passes with the same number.
  std::size_t number = 0;                  ///< Among the passes that fill its seam. The root is 0.
  /// With the arc off, the tip comes from `start` to a run's first point, and goes from its last to `finish`.
  std::optional<Vec3> start{}, finish{};
};

struct Plan {
  std::vector<Step> steps;      ///< Weldment by weldment.
  std::vector<Setup> setups;    ///< Likewise.
  std::vector<SeamPlan> seams;  ///< For each of `Welds::seams`.
  std::vector<Pass> passes;     ///< In the order of work: by step, by set-up, and then with short travel.
};

/// Plans what `find_welds` gave for these options, with poses at most `pitch` mm apart.
Plan plan_welds(const Model& model, const Welds& welds, const SeamOptions& options, double pitch = 5);
inline Plan plan_welds(const Model& model, const Welds& welds) {
  return plan_welds(model, welds, welds.options.seams);
}

/// Without a torch or steps: the seams run by run, in an order and direction with short travel, each cut into
/// equal steps of at most `pitch` mm.
std::vector<Pass> plan_path(std::span<const Seam> seams, double pitch = 5);

}  // namespace stepweld
