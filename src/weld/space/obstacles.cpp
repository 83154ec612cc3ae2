#include "weld/space/obstacles.hpp"

namespace stepweld {

Obstacles::Obstacles(const Assembly& of, std::vector<std::uint32_t> weldments,
                     const AccessRules& access_rules)
    : assembly(of),
      rules(access_rules),
      weldments_(std::move(weldments)),
      subtree_end_(of.parts.model().nodes().size()) {
  assert(weldments_.size() == of.size());
  const std::span<const Node> nodes = of.parts.model().nodes();
  for (std::size_t node = nodes.size(); node-- > 0;) {
    subtree_end_[node] = std::max(subtree_end_[node], node + 1);
    if (const auto parent = nodes[node].parent)
      subtree_end_[*parent] = std::max(subtree_end_[*parent], subtree_end_[node]);
  }
}

Scope Obstacles::scope(BodyPair pair) const {
  if (rules.scope == Access::pair) return {pair};
  const std::span<const Node> nodes = assembly.parts.model().nodes();
  const auto [low, high] = std::minmax(assembly.parts.body(pair[0]).node, assembly.parts.body(pair[1]).node);
  for (std::optional<std::size_t> node = low; node && rules.scope == Access::level;
       node = nodes[*node].parent)
    if (high < subtree_end_[*node]) return {pair, *node, subtree_end_[*node]};
  const bool by_weldment = rules.scope == Access::weldment;
  return {pair, 0, nodes.size(),
          by_weldment ? BodyPair{weldments_[pair[0]], weldments_[pair[1]]} : BodyPair{none, none}};
}

}  // namespace stepweld
