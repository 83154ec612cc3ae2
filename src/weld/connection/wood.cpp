#include "weld/connection/wood.hpp"

namespace stepweld {
namespace {

/// Planed softwood in North America and Europe, as thickness and width. No steel bar is stocked so.
constexpr std::array<Vec2, 17> timber_sizes = {{{38, 63.5},
                                                {38, 89},
                                                {38, 140},
                                                {38, 184},
                                                {38, 235},
                                                {38, 286},
                                                {89, 89},
                                                {89, 140},
                                                {140, 140},
                                                {44.5, 69.5},
                                                {44.5, 94.5},
                                                {44.5, 119.5},
                                                {44.5, 144.5},
                                                {44.5, 194.5},
                                                {47, 100},
                                                {47, 150},
                                                {48, 98}}};

/// Plywood, chipboard and worktops.
constexpr Interval board_thicknesses{8.9, 41};

bool is_timber(const Form& form) {
  return form.squared && form.length > 3 * form.width &&
         std::any_of(timber_sizes.begin(), timber_sizes.end(), [&form](Vec2 size) {
           return std::abs(form.height - size.x) < 0.7 && std::abs(form.width - size.y) < 0.7;
         });
}

/// The lower median of the walls beside a body, each counted by the length of its contact.
double wall_beside(const ContactGraph& graph, std::uint32_t body) {
  std::vector<std::pair<double, double>> walls;
  double total = 0;
  for (const std::uint32_t touch : graph.at[body]) {
    const auto wall = graph.assembly.parts.of(graph.other(touch, body)).sheet.thickness;
    if (!wall || graph.barred[graph.other(touch, body)] != Rule::undecided) continue;
    walls.emplace_back(*wall, graph.evidence[touch].length);
    total += walls.back().second;
  }
  std::sort(walls.begin(), walls.end());
  double below = 0;
  for (const auto& [wall, length] : walls)
    if ((below += length) >= total / 4) return wall;
  return infinity;
}

/// A board lies on several parts. A steel plate is about as thick as what it is welded to. One that carries a
/// column or a motor is not, but it is small, or has holes for bolts.
bool is_board(const ContactGraph& graph, std::uint32_t body) {
  const Form& form = graph.form(body);
  if (form.kind != Form::Kind::plate || form.stepped || graph.at[body].size() < 2 ||
      !board_thicknesses.contains(form.height) || form.length < std::max(400.0, 24 * form.height) ||
      form.width < 8 * form.height)
    return false;
  double ends = 0, all = 0;
  for (const std::uint32_t touch : graph.at[body]) {
    // What is bolted on says nothing of the plate's stuff.
    if (graph.evidence[touch].holes > 0 || graph.barred[graph.other(touch, body)] != Rule::undecided)
      continue;
    ends += graph.evidence[touch].end;
    all += graph.evidence[touch].length;
  }
  if (!graph.assembly.parts.of(body).holes().empty() && (ends > 0.3 * all || form.length < 700)) return false;
  // 18 mm is plywood's usual thickness, and 10 and 20 mm are steel's.
  const auto is = [&form](double thickness) { return std::abs(form.height - thickness) < 0.55; };
  const double beside = wall_beside(graph, body);
  if (is(10) || is(20)) return form.height >= 6 * beside && form.length >= 700;
  return form.height >= 2.95 * beside || (is(18) && std::abs(beside - form.height) < 0.1);
}

/// Tabs with a hole each are there to screw something down.
bool lies_on_tabs(const ContactGraph& graph, std::uint32_t body) {
  const Form& form = graph.form(body);
  return form.kind == Form::Kind::plate &&
         std::count_if(graph.at[body].begin(), graph.at[body].end(), [&](std::uint32_t touch) {
           const Part& tab = graph.assembly.parts.of(graph.other(touch, body));
           return tab.form().kind == Form::Kind::plate && !tab.form().round &&
                  tab.form().length < 0.4 * form.width && tab.form().height <= 0.5 * form.height &&
                  tab.holes().size() == 1 && tab.holes()[0].diameter < 7 && !graph.evidence[touch].lands() &&
                  graph.evidence[touch].holes == 0 && graph.at[graph.other(touch, body)].size() > 1;
         }) >= 3;
}

/// Battens and gussets are cut from the same stuff as the wood that they touch, and touch little else.
bool belongs_to(const ContactGraph& graph, std::uint32_t body, std::uint32_t wood) {
  const Form& form = graph.form(body);
  const bool is_solid = form.kind == Form::Kind::plate || form.squared;
  if (!is_solid || form.height < board_thicknesses.low) return false;
  const bool same_stock = std::abs(form.height - graph.form(wood).height) < 0.1;
  return same_stock || (graph.barred[wood] == Rule::timber && form.height >= 11.9 &&
                        wall_beside(graph, body) >= board_thicknesses.low);
}

}  // namespace

void find_wood(ContactGraph& graph) {
  const auto may_be_wood = [&graph](std::uint32_t body) {
    return !graph.at[body].empty() && graph.barred[body] == Rule::undecided && !graph.metal[body];
  };
  std::vector<std::pair<std::uint32_t, Rule>> found;
  for (std::uint32_t body = 0; body < graph.barred.size(); ++body) {
    if (!may_be_wood(body)) continue;
    const Rule rule = is_timber(graph.form(body)) ? Rule::timber
                      : is_board(graph, body)     ? Rule::board
                      : lies_on_tabs(graph, body) ? Rule::panel
                                                  : Rule::undecided;
    if (rule != Rule::undecided) found.emplace_back(body, rule);
  }
  for (const auto& [body, rule] : found) graph.barred[body] = rule;
  for (std::size_t next = 0; next < found.size(); ++next) {
    const auto [wood, rule] = found[next];
    for (const std::uint32_t touch : graph.at[wood]) {
      const std::uint32_t body = graph.other(touch, wood);
      if (rule != Rule::panel && may_be_wood(body) && belongs_to(graph, body, wood))
        found.emplace_back(body, graph.barred[body] = rule);
    }
  }
}

}  // namespace stepweld
