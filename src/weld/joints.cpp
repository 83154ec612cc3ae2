#include "weld/joints.hpp"

#include "weld/bead/designed.hpp"
#include "weld/contact/own_seams.hpp"

namespace stepweld {

Joints find_joints(Blanks& blanks, const Recipe& recipe, const Spots& spots,
                   const std::vector<bool>& markers) {
  Roles roles = assign_roles(blanks.drawn, markers, recipe.roles);
  if (recipe.trims) blanks.trim(roles.weldable);
  const Parts& parts = blanks.parts();
  Beads beads =
      recipe.finds_beads ? find_beads(parts, roles.material, markers, recipe.contact, recipe.seams) : Beads{};
  roles = without_beads(std::move(roles), beads);
  Assembly assembly(parts, roles.material);
  std::vector<Touch> touches = [&] {
    const StageTimer timer(parts.control, "contacts");
    std::vector<Touch> found = find_touches(
        assembly, roles.weldable, recipe.judge.by_evidence || recipe.keeps_rejected, recipe.contact);
    if (recipe.judge.own_seams) add_own_seams(found, blanks.pieces(), roles.weldable, recipe.contact);
    return found;
  }();
  Judgement judgement = with_beads(judge_connections(assembly, roles, touches, spots, recipe.judge), beads,
                                   recipe.designed_only);
  return {std::move(roles), std::move(beads), std::move(assembly), std::move(touches), std::move(judgement)};
}

}  // namespace stepweld
