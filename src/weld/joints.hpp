// The first half of the job, which a cross-section needs too: what is joined to what.
#pragma once

#include <stepweld/welds.hpp>
#include "weld/bead/beads.hpp"
#include "weld/recipe.hpp"
#include "weld/trim/blanks.hpp"

namespace stepweld {

struct Joints {
  Roles roles;
  Beads beads;
  Assembly assembly;
  std::vector<Touch> touches;
  Judgement judgement;  ///< Of the touches.
};

/// `markers` are the bodies that stand for the spots. The joints are those of the blanks, which it trims.
Joints find_joints(Blanks& blanks, Roles roles, const Recipe& recipe, const Spots& spots,
                   const std::vector<bool>& markers, std::span<const Edit> edits = {});

}  // namespace stepweld
