#include "weld/connection/judge.hpp"

#include <map>

#include "model/metals.hpp"
#include "support/disjoint_sets.hpp"
#include "weld/connection/passes.hpp"
#include "weld/spot/spots.hpp"

namespace stepweld {
namespace {

/// What is so, whatever the clues say.
void state_facts(ContactGraph& graph, std::span<const Spot> spots) {
  const auto bar_of = [&graph](std::uint32_t touch, std::initializer_list<Rule> rules) {
    const auto [a, b] = graph.pair(touch);
    const auto* const found = std::ranges::find_first_of(rules, std::array{graph.barred[a], graph.barred[b]});
    return found == rules.end() ? Rule::undecided : *found;
  };
  // What spots join is metal, whatever it looks like.
  for (const Spot& spot : spots) {
    for_each_pair(spot, [&](std::size_t a, std::size_t b) {
      const std::uint32_t touch = graph.between(static_cast<std::uint32_t>(a), static_cast<std::uint32_t>(b));
      if (touch != none && bar_of(touch, {"named-fastener"_rule, "named-non-metal"_rule,
                                          "named-bought"_rule}) == Rule::undecided)
        graph.verdicts[touch] = graph.rules.with_spots ? "geometric"_rule : "spots"_rule;
    });
  }
  for (std::uint32_t i = 0; i < graph.touches.size(); ++i) {
    const auto [a, b] = graph.pair(i);
    Verdict& verdict = graph.verdicts[i];
    if (graph.rules.same_level && !on_same_level(graph.assembly.parts.model(), a, b))
      verdict = "other-level"_rule;
    if (const Rule bar = graph.rules.by_evidence
                             ? bar_of(i, {"excluded"_rule, "duplicate"_rule})
                             : bar_of(i, {"excluded"_rule, "named-fastener"_rule, "named-non-metal"_rule});
        bar != Rule::undecided)
      verdict = bar;
    if (verdict.is_undecided() && (!graph.rules.by_evidence || (a == b && !graph.rules.own_seams)))
      verdict = "geometric"_rule;
  }
}

void note_names(ContactGraph& graph) {
  std::map<std::string_view, const Metal*> metals;
  const auto metal_of = [&](std::uint32_t body) {
    const std::string& material = graph.node(body).material;
    const auto [known, added] = metals.try_emplace(material);
    if (added) known->second = metal_of_material(material);
    return known->second;
  };
  for (std::uint32_t i = 0; i < graph.touches.size(); ++i) {
    const Metal *a = metal_of(graph.pair(i)[0]), *b = metal_of(graph.pair(i)[1]);
    if (a != nullptr && b != nullptr && a->family != b->family) graph.note(i, {"unlike-metals"_rule});
  }
  for (std::uint32_t body = 0; body < graph.size(); ++body) {
    if (graph.is_barred(body)) graph.note_part(body, {graph.barred[body]});
    if (graph.hinted[body]) graph.note_part(body, {"name-hint"_rule});
  }
}

/// A part is no metal if that is why one of its pairs is not welded, and none is. A ring is bought if it only
/// nests in others.
void bar_unwelded(ContactGraph& graph) {
  for (std::uint32_t body = 0; body < graph.size(); ++body) {
    Rule bar = Rule::undecided;
    bool is_welded = false;
    for (const std::uint32_t touch : graph.near[body]) {
      const Verdict& verdict = graph.verdicts[touch];
      is_welded |= verdict.joins();
      if (method_of(verdict.rule) == Method::non_metal &&
          std::ranges::count(graph.traits[body], verdict.rule) > 0)
        bar = verdict.rule;
    }
    const auto nests = [&graph](std::uint32_t touch) {
      return graph.has(touch, "mechanism"_rule) && graph.verdicts[touch].is_sure();
    };
    if (!graph.at[body].empty() && graph.form(body).round && std::ranges::all_of(graph.at[body], nests))
      bar = "mechanism"_rule;
    if (!graph.is_barred(body) && !is_welded) graph.barred[body] = bar;
  }
}

std::vector<JudgedGroup> weigh_all(ContactGraph& graph) {
  find_plain_fasteners(graph);
  find_bearings(graph);
  note_names(graph);
  find_rolled(graph);
  find_non_metals(graph);
  find_contacts(graph);
  find_mechanisms(graph);
  find_moving(graph);
  find_bolted(graph);
  group_by_welds(graph);
  find_weld_nuts(graph);
  bar_unwelded(graph);
  return judge_groups(graph);
}

/// A part that is switched on is metal, and is welded to the metal that it touches.
void take_answers(ContactGraph& graph, const Answers& answers) {
  for (const auto& [body, weld] : answers) {
    if (!weld && !graph.is_barred(body)) graph.barred[body] = "switched-off"_rule;
    if (!weld || graph.barred[body] == "excluded"_rule) continue;
    graph.metal[body] = true;
    graph.barred[body] = Rule::undecided;
  }
  for (const auto& [body, weld] : answers)
    for (const std::uint32_t touch : graph.near[body])
      if (Verdict& verdict = graph.verdicts[touch];
          !weld || (verdict.is_undecided() && !graph.is_barred(graph.other(touch, body))))
        verdict = weld ? "switched-on"_rule : "switched-off"_rule;
}

std::vector<std::uint32_t> number_weldments(const ContactGraph& graph) {
  DisjointSets joined = graph.weldments();
  std::vector<std::uint32_t> numbers(graph.size(), none);
  for (std::uint32_t body = 0; body < graph.size(); ++body)
    if (!graph.near[body].empty() && graph.barred[body] != "excluded"_rule) numbers[body] = joined.find(body);
  return numbers;
}

}  // namespace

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
      listed.push_back({body, model.bodies()[body].path, *kind});
  }
  return listed;
}

Judgement judge_connections(ContactGraph graph, std::span<const Spot> spots, const Answers& answers) {
  assert(std::ranges::is_sorted(graph.touches, {}, &Touch::bodies));
  state_facts(graph, spots);
  std::optional<ContactGraph> answered;
  if (graph.rules.by_evidence && !answers.empty()) take_answers(answered.emplace(graph), answers);
  std::vector<JudgedGroup> groups;
  if (graph.rules.by_evidence) groups = weigh_all(graph);
  if (answered) groups = weigh_all(*answered);

  const ContactGraph& last = answered ? *answered : graph;
  Judgement judgement{.pairs = mapped(graph.touches, &Touch::bodies),
                      .barred = last.barred,
                      .gaps = mapped(graph.touches, &Touch::gap),
                      .weldments = number_weldments(last),
                      .groups = std::move(groups)};
  for (std::size_t i = 0; i < graph.touches.size(); ++i) {
    const auto [a, b] = graph.pair(i);
    // An answered part's own pairs stay as they were found. The edits switch those, seam by seam.
    const bool is_neighbour = answered && !answers.contains(a) && !answers.contains(b);
    judgement.verdicts.push_back(std::move(is_neighbour ? answered->verdicts[i] : graph.verdicts[i]));
  }
  return judgement;
}

}  // namespace stepweld
