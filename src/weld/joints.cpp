#include "weld/joints.hpp"

#include "weld/bead/designed.hpp"

namespace stepweld {

Joints find_joints(const Parts& parts, const Recipe& recipe, const Spots& spots,
                   const std::vector<bool>& markers) {
  Roles roles = assign_roles(parts, markers, recipe.roles);
  Beads beads =
      recipe.finds_beads ? find_beads(parts, roles.material, markers, recipe.contact, recipe.seams) : Beads{};
  roles = without_beads(std::move(roles), beads);
  Assembly assembly(parts, roles.material);
  std::vector<Touch> touches = [&] {
    const StageTimer timer(parts.control, "contacts");
    return find_touches(assembly, roles.weldable, recipe.judge.by_evidence || recipe.keeps_rejected,
                        recipe.contact);
  }();
  Judgement judgement = with_beads(judge_connections(assembly, roles, touches, spots, recipe.judge), beads,
                                   recipe.designed_only);
  return {std::move(roles), std::move(beads), std::move(assembly), std::move(touches), std::move(judgement)};
}

}  // namespace stepweld
