#include "weld/connection/judge.hpp"

#include <map>

#include "parts/metals.hpp"
#include "support/disjoint_sets.hpp"
#include "weld/connection/bolted.hpp"
#include "weld/connection/fit_up.hpp"
#include "weld/connection/grouping.hpp"
#include "weld/connection/moving.hpp"
#include "weld/connection/wood.hpp"
#include "weld/spot/spots.hpp"

namespace stepweld {
namespace {

/// What the user or a name says comes before what a shape suggests.
constexpr std::array bars_surest_first = {Rule::excluded,        Rule::duplicate,    Rule::named_fastener,
                                          Rule::named_non_metal, Rule::named_bought, Rule::fastener,
                                          Rule::t_slot,          Rule::timber,       Rule::board,
                                          Rule::panel,           Rule::moulding};

void apply_bars(ContactGraph& graph) {
  for (std::uint32_t i = 0; i < graph.touches.size(); ++i) {
    const auto [a, b] = graph.touches[i].bodies;
    const std::array bars = {graph.barred[a], graph.barred[b]};
    const auto bar =
        std::find_first_of(bars_surest_first.begin(), bars_surest_first.end(), bars.begin(), bars.end());
    if (bar != bars_surest_first.end()) {
      // Some bought parts are welded on, and only holes tell.
      const bool may_be_welded_on = *bar == Rule::named_bought &&
                                    is_one_of(Rule::undecided, {bars[0], bars[1]}) &&
                                    graph.evidence[i].holes == 0;
      graph.decide(i, Verdict(*bar).doubted(may_be_welded_on ? "no holes show how it is fixed" : ""));
    }
    if (graph.rules.same_level && !on_same_level(graph.assembly.parts.model(), a, b))
      graph.decide(i, Rule::other_level);
  }
}

void apply_spots(ContactGraph& graph, std::span<const Spot> spots) {
  for (const Spot& spot : spots) {
    for_each_pair(spot, [&graph](std::size_t a, std::size_t b) {
      const std::uint32_t touch = graph.between(static_cast<std::uint32_t>(a), static_cast<std::uint32_t>(b));
      if (touch == none) return;
      // What spots join is metal, whatever it looks like.
      Verdict& verdict = graph.verdicts[touch];
      if (!is_one_of(verdict.rule, {Rule::excluded, Rule::other_level, Rule::named_fastener,
                                    Rule::named_non_metal, Rule::named_bought}))
        verdict = graph.rules.with_spots ? Rule::geometric : Rule::spots;
    });
  }
}

void apply_materials(ContactGraph& graph) {
  const std::span<const Node> nodes = graph.assembly.parts.model().nodes();
  std::map<std::string_view, const Metal*> metals;
  const auto metal_of = [&](std::uint32_t body) {
    const std::string& material = nodes[graph.assembly[body].node].material;
    const auto [known, added] = metals.try_emplace(material);
    if (added) known->second = metal_of_material(material);
    return known->second;
  };
  for (std::uint32_t i = 0; i < graph.touches.size(); ++i) {
    const Metal *a = metal_of(graph.touches[i].bodies[0]), *b = metal_of(graph.touches[i].bodies[1]);
    if (a != nullptr && b != nullptr && a->family != b->family) graph.decide(i, Rule::unlike_metals);
  }
}

}  // namespace

std::vector<std::uint32_t> Judgement::weldments() const {
  DisjointSets joined(barred.size());
  for (std::size_t i = 0; i < pairs.size(); ++i)
    if (verdicts[i].is_welded() || verdicts[i].rule == Rule::spots) joined.join(pairs[i][0], pairs[i][1]);
  std::vector<std::uint32_t> numbers(barred.size(), none);
  for (const BodyPair pair : pairs)
    for (const std::uint32_t body : pair)
      if (barred[body] != Rule::excluded) numbers[body] = joined.find(body);
  return numbers;
}

std::vector<bool> Judgement::welded() const {
  std::vector<bool> flags;
  flags.reserve(verdicts.size());
  for (const Verdict& verdict : verdicts) flags.push_back(verdict.is_welded());
  return flags;
}

std::uint32_t Judgement::find(std::size_t a, std::size_t b) const {
  const BodyPair pair{static_cast<std::uint32_t>(std::min(a, b)), static_cast<std::uint32_t>(std::max(a, b))};
  const auto found = std::lower_bound(pairs.begin(), pairs.end(), pair);
  return found != pairs.end() && *found == pair ? static_cast<std::uint32_t>(found - pairs.begin()) : none;
}

std::vector<LeftOut> list_left_out(const Model& model, const Roles& roles, const Judgement& judgement) {
  std::vector<LeftOut> listed;
  for (std::size_t body = 0; body < roles.left_out.size(); ++body) {
    const std::optional<LeftOut::Kind> kind = roles.left_out[body];
    if (kind && (kind != LeftOut::Kind::fastener || judgement.barred[body] != Rule::undecided))
      listed.push_back({body, model.bodies()[body].path, std::string(to_string(*kind)), *kind});
  }
  return listed;
}

Judgement judge_connections(const Assembly& assembly, const Roles& roles, std::span<const Touch> touches,
                            std::span<const Spot> spots, const JudgeRules& rules) {
  const StageTimer timer(assembly.parts.control, "connections");
  assert(std::is_sorted(touches.begin(), touches.end(),
                        [](const Touch& a, const Touch& b) { return a.bodies < b.bodies; }));
  ContactGraph graph(assembly, roles, touches, rules);
  if (rules.by_evidence) {
    find_plain_fasteners(graph);
    find_wood(graph);
  }
  apply_bars(graph);
  apply_spots(graph, spots);
  if (rules.by_evidence) {
    apply_materials(graph);
    find_play(graph);
    find_mechanisms(graph);
    find_moving(graph);
    find_bolted(graph);
    group_by_welds(graph);
    find_weld_nuts(graph);
    judge_own_seams(graph);
  }
  Judgement judgement{{}, std::move(graph.verdicts), std::move(graph.barred)};
  for (Verdict& verdict : judgement.verdicts)
    if (verdict.is_undecided()) verdict = Rule::geometric;
  for (const Touch& touch : touches) {
    judgement.pairs.push_back(touch.bodies);
    judgement.gaps.push_back(touch.gap);
  }
  return judgement;
}

}  // namespace stepweld
