#include "weld/connection/passes.hpp"

#include <map>

namespace stepweld {
namespace {

/// Planed softwood in North America and Europe, as the widths of each thickness. No steel bar is stocked so.
const std::map<double, std::vector<double>>& timber_sizes() {
  static const std::map<double, std::vector<double>> widths = {{38, {63.5, 89, 140, 184, 235, 286}},
                                                               {44.5, {69.5, 94.5, 119.5, 144.5, 194.5}},
                                                               {47, {100, 150}},
                                                               {48, {98}},
                                                               {89, {89, 140}},
                                                               {140, {140}}};
  return widths;
}

/// Plywood, chipboard and worktops.
constexpr Interval board_thicknesses{8.9, 41};

/// A square post could as well be a billet.
double as_timber(const Form& form) {
  bool is_sized = false;
  for (const auto& [thickness, widths] : timber_sizes())
    for (const double width : widths)
      is_sized |= std::abs(form.height - thickness) < 0.7 && std::abs(form.width - width) < 0.7;
  if (!form.squared || form.length <= 3 * form.width || !is_sized) return 0;
  return form.width < form.height + 1 ? 0.55 : 1;
}

/// The lower quartile of the walls beside a body, each counted by the length of its contact.
double wall_beside(const ContactGraph& graph, std::uint32_t body) {
  std::map<double, double> lengths;
  double total = 0;
  for (const std::uint32_t touch : graph.at[body]) {
    const std::uint32_t other = graph.other(touch, body);
    if (graph.wall(other) == infinity || graph.is_barred(other)) continue;
    lengths[graph.wall(other)] += graph.evidence[touch].length;
    total += graph.evidence[touch].length;
  }
  double below = 0;
  for (const auto& [wall, length] : lengths)
    if ((below += length) >= total / 4) return wall;
  return infinity;
}

/// A board lies on several parts. A steel plate is about as thick as what it is welded to. One that carries a
/// column or a motor is not, but it is small, or has holes for bolts.
double as_board(const ContactGraph& graph, std::uint32_t body) {
  const Form& form = graph.form(body);
  // A gusset carries nothing by itself.
  const auto may_carry = [&](std::uint32_t touch) {
    const Form& other = graph.form(graph.other(touch, body));
    return !graph.stock(graph.other(touch, body)).is_plate() || other.length > 0.5 * form.length ||
           !graph.evidence[touch].lands();
  };
  if (!graph.stock(body).is_plate() || graph.stock(body).stepped ||
      std::ranges::count_if(graph.at[body], may_carry) < 2 || !board_thicknesses.contains(form.height) ||
      form.length < std::max(400.0, 24 * form.height) || form.width < 8 * form.height)
    return 0;
  double ends = 0, all = 0;
  for (const std::uint32_t touch : graph.at[body]) {
    // What is bolted on says nothing of the plate's material.
    if (graph.evidence[touch].holes > 0 || graph.is_barred(graph.other(touch, body))) continue;
    ends += graph.evidence[touch].end;
    all += graph.evidence[touch].length;
  }
  if (!graph.part(body).holes().empty() && (ends > 0.3 * all || form.length < 700)) return 0;
  // 18 mm is plywood's usual thickness, and 10 and 20 mm are steel's.
  const auto is = [&form](double thickness) { return std::abs(form.height - thickness) < 0.55; };
  const double ratio = form.height / wall_beside(graph, body);
  if (is(10) || is(20)) return ramp(ratio, 4, 8) * ramp(form.length, 500, 800);
  return std::max(ramp(ratio, 1.5, 3.5), is(18) && ratio > 0.99 ? 0.35 : 0);
}

/// Tabs with a hole each are there to screw something down.
bool lies_on_tabs(const ContactGraph& graph, std::uint32_t body) {
  const Form& form = graph.form(body);
  return graph.stock(body).is_plate() &&
         std::ranges::count_if(graph.at[body], [&](std::uint32_t touch) {
           const Part& tab = graph.part(graph.other(touch, body));
           return tab.stock().is_plate() && !tab.form().round && tab.form().length < 0.4 * form.width &&
                  tab.form().height <= 0.5 * form.height && tab.holes().size() == 1 &&
                  tab.holes()[0].diameter < 7 && !graph.evidence[touch].lands() &&
                  graph.evidence[touch].holes == 0 && graph.at[graph.other(touch, body)].size() > 1;
         }) >= 3;
}

/// Battens and gussets are cut from the same material as the wood that they touch, and touch little else.
bool belongs_to(const ContactGraph& graph, std::uint32_t body, const Finding& wood) {
  const Form& form = graph.form(body);
  if ((!graph.stock(body).is_plate() && !form.squared) || form.height < board_thicknesses.low) return false;
  // A board is not ripped into strips as narrow as it is thick.
  return (std::abs(form.height - graph.form(wood.about).height) < 0.1 &&
          (wood.rule == "timber"_rule || form.width > 1.5 * form.height)) ||
         (wood.rule == "timber"_rule && wood.strength == 1 && form.height >= 11.9 &&
          wall_beside(graph, body) >= board_thicknesses.low);
}

}  // namespace

void find_non_metals(ContactGraph& graph) {
  const auto is_open = [&graph](std::uint32_t body) {
    return !graph.near[body].empty() && !graph.is_barred(body) && !graph.metal[body] && !graph.rolled[body];
  };
  std::map<std::size_t, Finding> by_shape;  // Like parts are of like material.
  for (std::uint32_t body = 0; body < graph.size(); ++body) {
    if (!is_open(body)) continue;
    const Form& form = graph.form(body);
    graph.note_part(body, graph.rules.weights.measured("film"_rule, graph.wall(body)));
    if (lies_on_tabs(graph, body)) graph.note_part(body, {"panel"_rule});
    Finding& wood = by_shape.try_emplace(graph.placed(body).shape, Finding{.strength = 0}).first->second;
    for (const Finding& clue :
         {Finding{"timber"_rule, as_timber(form)}, {"board"_rule, as_board(graph, body)}})
      if (clue.strength > wood.strength) wood = clue;
  }
  std::vector<Finding> found;
  std::vector<double> strengths(graph.size());
  const auto add = [&](std::uint32_t body, const Finding& like) {
    if (like.strength <= strengths[body]) return;
    strengths[body] = like.strength;
    found.push_back({.rule = like.rule, .strength = like.strength, .about = body});
  };
  for (std::uint32_t body = 0; body < graph.size(); ++body)
    if (is_open(body)) add(body, by_shape[graph.placed(body).shape]);
  for (std::size_t next = 0; next < found.size(); ++next) {  // NOLINT(modernize-loop-convert): it grows.
    const Finding wood = found[next];
    graph.note_part(wood.about, wood);
    for (const std::uint32_t touch : graph.at[wood.about])
      if (const std::uint32_t body = graph.other(touch, wood.about);
          is_open(body) && belongs_to(graph, body, wood))
        add(body, wood);
  }
}

}  // namespace stepweld
