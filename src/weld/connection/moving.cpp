#include "weld/connection/passes.hpp"

#include "support/disjoint_sets.hpp"

namespace stepweld {
namespace {

/// Larger round things, such as a tank's shell and heads, are fabricated.
constexpr double widest_mechanism = 260;

bool is_compact_round(const ContactGraph& graph, std::uint32_t body) {
  const Form& form = graph.form(body);
  return form.round && form.length < std::min(widest_mechanism, 2.5 * form.width) && !graph.is_barred(body);
}

/// From a core of round parts, on through whatever touches it and is not much larger: a fork, a housing.
void grow_mechanism(ContactGraph& graph, std::vector<std::uint32_t> members, std::vector<bool>& taken) {
  double size = 0;
  for (const std::uint32_t body : members) size = std::max(size, graph.form(body).length);
  const Vec3 center = graph.center(members.front());
  for (const std::uint32_t body : members) taken[body] = true;
  for (std::size_t next = 0; next < members.size(); ++next) {
    for (const std::uint32_t touch : graph.at[members[next]]) {
      const std::uint32_t body = graph.other(touch, members[next]);
      if (!taken[body] && graph.form(body).length <= 1.6 * size &&
          distance(graph.center(body), center) <= 1.5 * size) {
        taken[body] = true;
        members.push_back(body);
      }
      // Flat bars that stand on each other may be the bracket that is welded round it.
      const bool is_fabricated = graph.evidence[touch].lands() &&
                                 std::ranges::all_of(graph.pair(touch), [&graph](std::uint32_t one) {
                                   return is_plain_stock(graph.part(one)) && !graph.form(one).round;
                                 });
      if (taken[body]) graph.note(touch, {"mechanism"_rule, is_fabricated ? 0.3 : 1});
    }
  }
}

/// The bodies that a pin or shaft goes through, if they lie against each other. A rod through parts that
/// stand apart is a rung or a tie, and one in a single plate a stud.
std::vector<std::uint32_t> stack_on(const ContactGraph& graph, std::uint32_t shaft) {
  std::vector<std::uint32_t> threaded, stack;
  const Form& form = graph.form(shaft);
  if (graph.at[shaft].empty() || graph.stock(shaft).is_plate() || graph.stock(shaft).is_sheet()) return {};
  for (const std::uint32_t touch : graph.at[shaft])
    if (graph.evidence[touch].fit.inner == shaft) threaded.push_back(graph.other(touch, shaft));
  std::sort(threaded.begin(), threaded.end());
  for (const std::uint32_t body : threaded) {
    if (graph.count_beside(body, [&](auto other) { return std::ranges::binary_search(threaded, other); }) > 0)
      stack.push_back(body);
  }
  // Two flanges that meet on a pipe are no stack, and a short pin is one though its lugs stand clear.
  const bool is_hollow = graph.wall(shaft) < 0.3 * form.height;
  const bool is_pin = !is_hollow && form.round && form.length < 6 * form.width && threaded.size() >= 3;
  return is_pin || stack.size() >= (is_hollow ? 4 : 2) ? threaded : std::vector<std::uint32_t>();
}

/// Whether a bought part sits on the shaft and touches the wall that it goes through, as a bearing does.
bool runs_in_bearing(const ContactGraph& graph, const Evidence::Fit& fit) {
  const Form& shaft = graph.form(fit.inner);
  const auto is_bearing = [&](std::uint32_t body) {
    const Form& form = graph.form(body);
    return is_one_of(graph.barred[body], {"named-fastener"_rule, "named-bought"_rule}) &&
           form.type == Form::Type::plain && form.length > 1.5 * shaft.width &&
           graph.between(body, fit.outer) != none;
  };
  return shaft.round && graph.count_beside(fit.inner, is_bearing) > 0;
}

/// A pin in a thick plate is a stud, and a tube across a bar a frame's joint. Only a sleeve guides.
bool is_sleeve(const ContactGraph& graph, const Evidence::Fit& fit) {
  const Form& outer = graph.form(fit.outer);
  return !graph.stock(fit.outer).is_plate() &&
         (!graph.stock(fit.outer).is_section() || outer.length < 3 * outer.width ||
          std::abs(dot(graph.along(fit.outer), graph.along(fit.inner))) > 0.9);
}

}  // namespace

void find_bearings(ContactGraph& graph) {
  const auto is_ball = [&graph](auto body) { return graph.barred[body] == "mechanism"_rule; };
  const auto rings = filtered(all_below<std::uint32_t>(graph.size()), [&](std::uint32_t body) {
    return !graph.is_barred(body) && graph.count_beside(body, is_ball) >= 4 && graph.form(body).round;
  });
  for (const std::uint32_t ring : rings) {
    graph.barred[ring] = "mechanism"_rule;
    // Its seals and its cage are round, lie within it, and are drawn in the same part.
    for (const std::uint32_t touch : graph.near[ring])
      if (const std::uint32_t body = graph.other(touch, ring);
          !graph.is_barred(body) && graph.form(body).round &&
          graph.assembly[body].node == graph.assembly[ring].node &&
          graph.form(body).length <= graph.form(ring).length &&
          graph.assembly[ring].box.contains(graph.center(body)))
        graph.barred[body] = "mechanism"_rule;
  }
}

void find_mechanisms(ContactGraph& graph) {
  DisjointSets cores(graph.size());
  std::vector<std::uint32_t> nested;
  for (std::uint32_t i = 0; i < graph.touches.size(); ++i) {
    const auto [a, b] = graph.pair(i);
    if (!is_compact_round(graph, a) || !is_compact_round(graph, b)) continue;
    cores.join(a, b);
    if (!graph.evidence[i].fits()) continue;
    nested.push_back(a);
    // One ring that fills another from end to end is pressed in.
    const auto is_filled = [&](std::uint32_t body) {
      return std::abs(graph.form(body).height - graph.evidence[i].fit.depth) < 0.2 * graph.form(body).height;
    };
    if (is_filled(a) && is_filled(b) && !graph.part(graph.evidence[i].fit.inner).holes().empty())
      graph.note(i, {"mechanism"_rule});
  }
  std::vector<std::size_t> fits(graph.size());
  for (const std::uint32_t body : nested) ++fits[cores.find(body)];
  std::vector<bool> taken(graph.size());
  const auto is_drilled = [&graph](auto body) { return graph.part(body).holes().size() > 2; };
  for (const auto& core : cores.sets([&](auto body) { return fits[cores.find(body)] >= 2; }))
    if (core.size() >= 4 || std::ranges::none_of(core, is_drilled)) grow_mechanism(graph, core, taken);
}

void find_moving(ContactGraph& graph) {
  for (std::uint32_t shaft = 0; shaft < graph.size(); ++shaft) {
    const std::vector<std::uint32_t> stack = stack_on(graph, shaft);
    // A lug is welded at its foot, but what turns with a shaft is welded to nothing beside it.
    const bool is_rotor = stack.size() >= 8;
    for (const std::uint32_t body : stack) {
      graph.note(graph.between(shaft, body), {"stack"_rule});
      for (const std::uint32_t touch : graph.at[body]) {
        // A ring on a pin is the cheek plate or bush of the one plate that it touches.
        const std::uint32_t ring = graph.evidence[touch].ring;
        const bool is_cheek = ring != none && graph.at[ring].size() == 2;
        if (is_rotor || (std::ranges::binary_search(stack, graph.other(touch, body)) && !is_cheek))
          graph.note(touch, {"stack"_rule});
      }
    }
  }
  for (std::uint32_t i = 0; i < graph.touches.size(); ++i) {
    const Evidence::Fit& fit = graph.evidence[i].fit;
    if (graph.evidence[i].fits() && runs_in_bearing(graph, fit)) graph.note(i, {"stack"_rule});
    if (graph.evidence[i].fits() && is_sleeve(graph, fit) && fit.depth < 0.95 * graph.form(fit.inner).length)
      graph.measure(i, "sliding-fit"_rule, fit.depth / std::max(17.0, fit.span));
  }
}

}  // namespace stepweld
