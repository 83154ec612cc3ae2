// What the designer's beads change in the other steps of the job.
#include "weld/bead/beads.hpp"

#include <set>

#include "support/lists.hpp"
#include "weld/id/identity.hpp"

namespace stepweld {

Roles without_beads(Roles roles, const Beads& beads) {
  for (const std::uint32_t body : beads.bodies) {
    roles.material[body] = roles.weldable[body] = false;
    roles.barred[body] = Rule::undecided;
    roles.left_out[body] = LeftOut::Kind::bead;
  }
  return roles;
}

Judgement with_beads(Judgement judgement, const Beads& beads, bool designed_only) {
  for (Verdict& verdict : judgement.verdicts)
    if (designed_only && verdict.is_welded()) verdict = "no-bead"_rule;
  for (const Seam& seam : beads.seams) {
    const std::uint32_t pair = judgement.find(seam.bodies[0], seam.bodies[1]);
    if (pair == none) continue;
    Verdict& verdict = judgement.verdicts[pair];
    if (verdict.rule == "excluded"_rule || verdict.rule == "other-level"_rule) continue;
    verdict = "bead"_rule;
    const auto [first, second] = judgement.pairs[pair];
    if (const std::uint32_t gone = judgement.weldments[second]; gone != judgement.weldments[first])
      std::ranges::replace(judgement.weldments, gone, std::uint32_t{judgement.weldments[first]});
    for (const std::size_t body : seam.bodies) judgement.barred[body] = Rule::undecided;
  }
  return judgement;
}

void list_designed(Seams& seams, Beads beads, const Judgement& judgement) {
  const auto has_beads = [&judgement](const Seam& seam) {
    const std::uint32_t pair = judgement.find(seam.bodies[0], seam.bodies[1]);
    return pair != none && judgement.verdicts[pair].rule == "bead"_rule;
  };
  std::erase_if(beads.seams, [&](const Seam& seam) { return !has_beads(seam); });
  if (beads.seams.empty()) return;
  number_repeats(mapped(beads.seams, [](Seam& seam) { return &seam.id; }));
  std::set<std::string> ids;
  for (const Seam& seam : beads.seams) ids.insert(seam.id);

  for (Seam& seam : std::exchange(seams.list, std::move(beads.seams))) {
    if (has_beads(seam) || ids.contains(seam.id)) seam.reason = Reason::not_designed;

    (seam.reason == Reason::kept ? seams.list : seams.rejected).push_back(std::move(seam));
  }
  // A bead along a whole seam has that seam's id.
  std::erase_if(seams.rejected, [&ids](const Seam& seam) { return ids.contains(seam.id); });
}

}  // namespace stepweld
