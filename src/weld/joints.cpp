#include "weld/joints.hpp"

#include "support/lists.hpp"
#include "support/text.hpp"
#include "weld/bead/beads.hpp"
#include "weld/touch/notches.hpp"
#include "weld/touch/own_seams.hpp"
#include "weld/weldment/members.hpp"

namespace stepweld {
namespace {

Answers answers_in(std::span<const Edit> edits, const PartTable& table, const Roles& roles) {
  std::map<std::string, bool> by_id;
  for (const Edit& edit : edits)
    if (const std::string id = lower_case(edit.id); edit.weld && id.starts_with('p')) by_id[id] = *edit.weld;
  if (by_id.empty()) return {};
  const std::vector<Member> members = list_members(table, roles.material, roles.barred);
  Answers answers;
  for (std::uint32_t body = 0; body < members.size(); ++body)
    if (const auto found = by_id.find(lower_case(members[body].id)); found != by_id.end())
      answers[body] = found->second;
  return answers;
}

}  // namespace

Joints find_joints(const PartTable& table, const Recipe& recipe, std::span<const Edit> edits, bool offered) {
  const Parts& parts = table.parts;
  Roles roles = table.roles;
  std::vector<bool> markers = table.markers;
  for (std::size_t row = 0; row < parts.size(); ++row) {
    if ((row >= table.first_offered) == offered) continue;
    roles.material[row] = roles.weldable[row] = false;
    roles.left_out[row].reset();
    markers[row] = true;
  }
  std::vector<double> notches(parts.size());
  Beads beads = find_beads(parts, roles.material, markers, recipe.contact, recipe.seams);
  roles = without_beads(std::move(roles), beads);
  Assembly assembly(parts, mapped(all_below(parts.size()), [&roles](std::size_t row) {
                      return roles.material[row] && !roles.buried[row];
                    }));
  std::vector<Touch> touches = [&] {
    const StageTimer timer(parts.control, "contacts");
    std::vector<Touch> found = find_touches(
        assembly, roles.weldable, recipe.judge.by_evidence || recipe.keeps_rejected, recipe.contact);
    if (offered)
      std::erase_if(found, [&rows = table.rows](const Touch& touch) {
        return rows[touch.bodies[0]].whole != rows[touch.bodies[1]].whole;
      });
    if (recipe.table.as_built) notch(found, assembly, notches);
    if (recipe.judge.own_seams && !offered) add_own_seams(found, parts, roles.weldable, recipe.contact);
    return found;
  }();
  const StageTimer timer(parts.control, "connections");
  Judgement judgement = with_beads(judge_connections({assembly, roles, touches, recipe.judge}, table.spots,
                                                     answers_in(edits, table, roles)),
                                   beads, recipe.designed_only);
  return {std::move(roles),   std::move(beads),     std::move(assembly),
          std::move(touches), std::move(judgement), std::move(notches)};
}

std::vector<bool> judged_metal(const PartTable& table, Recipe recipe) {
  recipe.table.as_built = false;
  const Joints joints = find_joints(table, recipe, {}, false);
  const Judgement& judgement = joints.judgement;
  std::vector<bool> metal = joints.roles.weldable, doubted(metal.size()), held(metal.size());
  for (std::size_t i = 0; i < judgement.pairs.size(); ++i) {
    // Holes are left to the overlap's own test: a body's sheets have locating holes through both.
    const Method method = method_of(judgement.verdicts[i].rule);
    const bool is_against =
        method == Method::bought || method == Method::non_metal || method == Method::moving;
    for (const std::size_t body : judgement.pairs[i]) (is_against ? doubted : held)[body] = true;
  }
  for (std::size_t i = 0; i < metal.size(); ++i)
    metal[i] = metal[i] && judgement.barred[i] == Rule::undecided && (held[i] || !doubted[i]);
  return metal;
}

}  // namespace stepweld
