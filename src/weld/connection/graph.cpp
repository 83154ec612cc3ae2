#include "weld/connection/graph.hpp"

namespace stepweld {

ContactGraph::ContactGraph(const Assembly& of, const Roles& roles, std::span<const Touch> found,
                           const JudgeRules& judge_rules)
    : assembly(of),
      rules(judge_rules),
      hinted(roles.hinted),
      metal(roles.metal),
      barred(roles.barred),
      touches(found) {
  if (rules.by_evidence) evidence = gather_evidence(assembly, touches, rules.gap);
  for (std::uint32_t i = 0; i < touches.size(); ++i) {
    for (const std::uint32_t body : touches[i].bodies) {
      near[body].push_back(i);
      if (other(i, body) != body && touches[i].gap == 0) at[body].push_back(i);
    }
  }
}

DisjointSets ContactGraph::weldments() const {
  DisjointSets joined(size());
  for (std::uint32_t i = 0; i < touches.size(); ++i)
    if (verdicts[i].joins()) joined.join(pair(i)[0], pair(i)[1]);
  return joined;
}

void ContactGraph::note(std::uint32_t touch, const Finding& clue) {
  const double strength = rounded_strength(clue.strength);
  if (touch == none || strength <= 0) return;
  if (clue.about != none && std::ranges::count(traits[clue.about], clue.rule) == 0)
    traits[clue.about].push_back(clue.rule);
  auto known = std::ranges::find(clues[touch], clue.rule, &Finding::rule);
  if (known == clues[touch].end()) known = clues[touch].insert(known, {clue.rule, 0});
  if (strength > known->strength) *known = {clue.rule, strength, clue.count, clue.size, clue.about};
}

void ContactGraph::note_part(std::uint32_t body, Finding clue) {
  clue.about = body;
  for (const std::uint32_t touch : near[body]) note(touch, clue);
}

}  // namespace stepweld
