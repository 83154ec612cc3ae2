// The first half of the job, which a cross-section needs too: what is joined to what.
#pragma once

#include "weld/bead/beads.hpp"
#include "weld/recipe.hpp"

namespace stepweld {

struct Joints {
  Roles roles;
  Beads beads;
  Assembly assembly;
  std::vector<Touch> touches;
  Judgement judgement;  ///< Of the touches.
};

/// `markers` are the bodies that stand for the spots.
Joints find_joints(const Parts& parts, const Recipe& recipe, const Spots& spots,
                   const std::vector<bool>& markers);

}  // namespace stepweld
