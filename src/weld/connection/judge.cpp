#include "weld/connection/judge.hpp"

#include <map>

#include "parts/names.hpp"
#include "support/disjoint_sets.hpp"
#include "weld/connection/bolted.hpp"
#include "weld/connection/moving.hpp"
#include "weld/connection/units.hpp"
#include "weld/connection/wood.hpp"
#include "weld/spot/spots.hpp"

namespace stepweld {
namespace {

/// Of two reasons, the first in `Rule` is the surer.
void apply_bars(ContactGraph& graph) {
  for (std::uint32_t i = 0; i < graph.touches.size(); ++i) {
    const auto [a, b] = graph.touches[i].bodies;
    const auto [low, high] = std::minmax(graph.barred[a], graph.barred[b]);
    // Some bought parts are welded on, and only holes tell.
    const bool may_be_welded_on =
        low == Rule::open && high == Rule::named_bought && graph.evidence[i].holes == 0;
    if (high != Rule::open)
      graph.decide(i, Verdict(low == Rule::open ? high : low)
                          .doubted(may_be_welded_on ? "no holes show how it is fixed" : ""));
    if (graph.options.same_level && !on_same_level(graph.assembly.parts.model(), a, b))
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
      if (verdict.is_open() || verdict.rule > Rule::named_bought)
        verdict = graph.options.with_spots ? Rule::geometric : Rule::spots;
    });
  }
}

void apply_materials(ContactGraph& graph) {
  const std::span<const Node> nodes = graph.assembly.parts.model().nodes();
  std::map<std::string_view, Metal> metals;
  const auto metal_of = [&](std::uint32_t body) {
    const std::string& material = nodes[graph.assembly[body].node].material;
    const auto [known, added] = metals.try_emplace(material);
    return added ? known->second = metal_named(material) : known->second;
  };
  for (std::uint32_t i = 0; i < graph.touches.size(); ++i) {
    const Metal a = metal_of(graph.touches[i].bodies[0]), b = metal_of(graph.touches[i].bodies[1]);
    if (a != b && a != Metal::unknown && b != Metal::unknown) graph.decide(i, Rule::unlike_metals);
  }
}

}  // namespace

std::vector<std::uint32_t> Judgement::benches() const {
  DisjointSets pieces(barred.size());
  for (std::size_t i = 0; i < pairs.size(); ++i)
    if (verdicts[i].is_welded() || verdicts[i].rule == Rule::spots) pieces.join(pairs[i][0], pairs[i][1]);
  std::vector<std::uint32_t> numbers(barred.size(), none);
  for (const BodyPair pair : pairs)
    for (const std::uint32_t body : pair)
      if (barred[body] != Rule::excluded) numbers[body] = pieces.find(body);
  return numbers;
}

std::vector<bool> Judgement::welded() const {
  std::vector<bool> flags;
  flags.reserve(verdicts.size());
  for (const Verdict& verdict : verdicts) flags.push_back(verdict.is_welded());
  return flags;
}

std::vector<LeftOut> still_left_out(std::vector<LeftOut> left_out, const Judgement& judgement) {
  std::erase_if(left_out, [&](const LeftOut& part) {
    return part.reason == "fastener" && judgement.barred[part.body] == Rule::open;
  });
  return left_out;
}

Judgement judge_connections(const Assembly& assembly, const Roles& roles, std::span<const Touch> touches,
                            std::span<const Spot> spots, const SeamOptions& options) {
  const StageTimer timer(options.control, "connections");
  ContactGraph graph(assembly, roles, touches, options);
  if (judges(options)) {
    find_plain_fasteners(graph);
    find_wood(graph);
  }
  apply_bars(graph);
  apply_spots(graph, spots);
  if (judges(options)) {
    apply_materials(graph);
    find_mechanisms(graph);
    find_moving(graph);
    find_bolted(graph);
    weld_units(graph);
    find_weld_nuts(graph);
  }
  Judgement judgement{{}, std::move(graph.verdicts), std::move(graph.barred)};
  for (Verdict& verdict : judgement.verdicts)
    if (verdict.is_open()) verdict = Rule::geometric;
  for (const Touch& touch : touches) judgement.pairs.push_back(touch.bodies);
  return judgement;
}

}  // namespace stepweld
