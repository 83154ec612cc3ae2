#include "weld/connection/whole.hpp"

#include <map>

#include "model/metals.hpp"
#include "parts/names.hpp"
#include "support/disjoint_sets.hpp"

namespace stepweld {
namespace {

/// What holds for all the groups of a model.
struct Surroundings {
  bool has_sections = false;
  double parts = 0;    ///< But for fasteners and bearings.
  double machine = 0;  ///< The share of its pairs that are bolted, moving, bought or no metal.
};

/// Not a bush or a clip, which may have the same cross-section.
bool is_long_section(const ContactGraph& graph, std::uint32_t body) {
  const Form& form = graph.form(body);
  // Square rod is too thin for wood or plastic, and no use as a shaft.
  const bool is_rod = form.squared && form.width < 13 && form.height > 0.9 * form.width;
  return (graph.rolled[body] || is_rod) && form.length >= 100 &&
         (form.length >= 2 * form.height || !graph.stock(body).bends.empty());
}

Surroundings surroundings_of(const ContactGraph& graph) {
  Surroundings around;
  // One bearing has dozens of parts and pairs, and a clamp's loose jaw goes with it.
  const auto is_passed_over = [&graph](std::uint32_t body) {
    return graph.barred[body] == "mechanism"_rule || std::ranges::count(graph.traits[body], "clamp"_rule) > 0;
  };
  for (std::uint32_t body = 0; body < graph.size(); ++body) {
    around.has_sections |= is_long_section(graph, body);
    if (graph.assembly[body].solid != nullptr && method_of(graph.barred[body]) != Method::bolted &&
        !is_passed_over(body))
      ++around.parts;
  }
  double pairs = 4;  // A few prove little.
  for (std::size_t i = 0; i < graph.touches.size(); ++i) {
    if (std::ranges::any_of(graph.pair(i), is_passed_over)) continue;
    const Method method = method_of(graph.verdicts[i].rule);
    around.machine += method > Method::spot_welded && method != Method::touching ? 1 : 0;
    ++pairs;
  }
  around.machine /= pairs;
  return around;
}

bool is_square_bar(const Part& part) { return is_stout_bar(part) && part.stock().form == StockForm::plate; }

/// A beam, or as thick as a board and large enough for furniture. Hardly a board has 10 or 20 mm, as plates
/// do.
bool is_slab(const Part& part) {
  if (is_stout_bar(part)) return is_square_bar(part) && part.form().width > 60.5;
  const double thickness = part.form().height;
  return (part.stock().is_plate() || part.stock().is_block()) && thickness > 8.9 && thickness < 41 &&
         std::abs(thickness - 10) > 0.1 && std::abs(thickness - 20) > 0.1 && part.form().length >= 200;
}

/// A joiner neither bends nor bevels, cuts no gussets, and drills for no pin or bolt of M10.
bool is_metalwork(const ContactGraph& graph, std::uint32_t body) {
  const Part& part = graph.part(body);
  const Form& form = part.form();
  if (form.length < 100 || form.round || graph.wall(body) < 3.9) return false;
  const auto goes_through = [&form](const Bore& hole) {
    return hole.diameter >= 10.5 && hole.depth() > 0.8 * form.height;
  };
  const auto is_bevelled = [&graph](std::uint32_t touch) { return graph.has(touch, "bevel"_rule); };
  const bool is_gusset = form.faces <= 8 && form.volume < 0.8 * form.length * form.width * form.height;
  return part.stock().form == StockForm::sheet ||
         (part.stock().is_plate() && (is_gusset || std::ranges::any_of(part.holes(), goes_through) ||
                                      std::ranges::any_of(graph.near[body], is_bevelled)));
}

/// No stock, and small enough for a mill or a printer.
bool is_shaped(const ContactGraph& graph, std::uint32_t body) {
  const Stock& stock = graph.stock(body);
  return !graph.rolled[body] && (stock.form == StockForm::other || stock.stepped) &&
         graph.form(body).length < 600 && !is_metalwork(graph, body);
}

/// A structural steel is bought to be welded, which aluminium seldom is.
bool is_named_for_welding(const ContactGraph& graph, std::uint32_t body) {
  const Node& own = graph.node(body);
  return names_weldment(own.name) ||
         (own.parent && names_weldment(graph.assembly.parts.model().nodes()[*own.parent].name)) ||
         (graph.metal[body] &&
          !grade_in(own.name + ' ' + own.material + ' ' + graph.placed(body).name).empty());
}

std::vector<Finding> clues_of(const ContactGraph& graph, std::span<const std::uint32_t> bodies,
                              double mean_odds, const Surroundings& around) {
  const auto count = static_cast<double>(bodies.size());
  const auto share = [&](const auto& holds) {
    return static_cast<double>(std::ranges::count_if(bodies, holds)) / count;
  };
  double longest = 0;
  for (const std::uint32_t body : bodies) longest = std::max(longest, graph.form(body).length);
  const double metalwork = share([&](auto body) { return is_metalwork(graph, body); });
  // Three thick parts make no furniture, so the first three do not count.
  const auto may_be_wood = [&](bool (*has_shape)(const Part&)) {
    return share([&](auto body) {
             return has_shape(graph.part(body)) && !graph.metal[body] && !graph.rolled[body];
           }) -
           3 / count - 1.5 * metalwork;
  };
  const Weights& weights = graph.rules.weights;
  std::vector<Finding> clues = {
      {"weldment"_rule},
      weights.measured("sections"_rule, share([&](auto body) { return is_long_section(graph, body); })),
      {"bracket"_rule, count <= 6 && count == around.parts ? 1.0 : 0.0},
      {"named-weldment"_rule,
       share([&](auto body) { return is_named_for_welding(graph, body); }) > 0 ? 1.0 : 0.0},
      weights.measured("metalwork"_rule, metalwork),
      weights.measured("weak-joints"_rule, mean_odds),
      weights.measured("small"_rule, std::round(longest)),
      weights.measured("shaped-parts"_rule, share([&](auto body) { return is_shaped(graph, body); })),
      weights.measured("slabs"_rule, may_be_wood(is_slab)),
      weights.measured("solid-bar"_rule, may_be_wood(is_square_bar)),
      weights.measured("machine"_rule, around.machine)};
  std::erase_if(clues, [](const Finding& clue) {
    return clue.strength == 0 || (clue.size <= 0 && !is_one_of(clue.rule, {"weldment"_rule, "bracket"_rule,
                                                                           "named-weldment"_rule}));
  });
  if (!around.has_sections) clues.push_back(weights.measured("no-sections"_rule, around.machine));
  return clues;
}

}  // namespace

bool is_stout_bar(const Part& part) {
  const Stock& stock = part.stock();
  return is_solid_bar(stock) && stock.size.front() > 14.5 && stock.length >= 3 * stock.size.back();
}

std::vector<JudgedGroup> judge_groups(ContactGraph& graph) {
  DisjointSets joined = graph.weldments();
  std::map<std::uint32_t, std::vector<std::uint32_t>> touches_of;
  for (std::uint32_t touch = 0; touch < graph.touches.size(); ++touch)
    if (graph.verdicts[touch].joins()) touches_of[joined.find(graph.pair(touch)[0])].push_back(touch);

  const Surroundings around = surroundings_of(graph);
  std::vector<JudgedGroup> groups;
  for (const auto& [first, touches] : touches_of) {
    JudgedGroup& group = groups.emplace_back();
    double odds = 0;
    for (const std::uint32_t touch : touches) {
      add_all(group.bodies, graph.pair(touch));
      const double probability = graph.verdicts[touch].probability;
      odds += std::min(6.0, std::log(probability / (1 - probability))) / static_cast<double>(touches.size());
      if (graph.verdicts[touch].clues.empty()) group.verdict = "geometric"_rule;  // A fact settles it.
    }
    group.bodies = distinct(std::move(group.bodies));
    if (!group.verdict.is_undecided()) continue;
    const std::vector<Finding> clues = clues_of(graph, group.bodies, odds, around);
    group.verdict = {clues, {"weldment"_rule}, graph.rules.weights};
    // Geometry cannot rule out a weldment of any size, nor prove that bars are of metal.
    const auto has = [&clues](Rule rule) {
      const auto clue = std::ranges::find(clues, rule, &Finding::rule);
      return clue != clues.end() && clue->strength > 0.5;
    };
    if (has("solid-bar"_rule) || (!group.verdict.is_welded() && !has("small"_rule)))
      group.verdict.leave_open();
    if (group.verdict.is_welded() || !group.verdict.is_sure()) continue;
    for (const std::uint32_t touch : touches) graph.verdicts[touch].overrule(group.verdict);
  }
  return groups;
}

}  // namespace stepweld
