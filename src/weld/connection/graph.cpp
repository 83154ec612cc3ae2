#include "weld/connection/graph.hpp"

namespace stepweld {

ContactGraph::ContactGraph(const Assembly& of, const Roles& roles, std::span<const Touch> found,
                           const JudgeRules& judge_rules)
    : assembly(of),
      rules(judge_rules),
      touches(found),
      verdicts(found.size()),
      at(of.size()),
      barred(roles.barred),
      metal(roles.metal) {
  if (rules.by_evidence) evidence = gather_evidence(assembly, touches, rules.gap);
  for (std::uint32_t i = 0; i < touches.size(); ++i)
    if (const auto [a, b] = touches[i].bodies; a != b && touches[i].gap == 0) {
      at[a].push_back(i);
      at[b].push_back(i);
    }
}

}  // namespace stepweld
