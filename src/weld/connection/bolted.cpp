#include <map>
#include "weld/connection/passes.hpp"

namespace stepweld {
namespace {

bool is_type(const ContactGraph& graph, std::uint32_t body, Form::Type type) {
  return graph.form(body).type == type;
}

bool is_fastener(const ContactGraph& graph, std::uint32_t body) {
  return is_one_of(graph.barred[body], {"fastener"_rule, "named-fastener"_rule});
}

/// A boss has a plate on one side. A spacer has one on each.
bool is_spacer(const ContactGraph& graph, std::uint32_t ring) {
  return std::ranges::count_if(graph.at[ring], [&](std::uint32_t touch) {
           const Evidence& evidence = graph.evidence[touch];
           return evidence.holes == 1 && !evidence.fits() && !is_fastener(graph, graph.other(touch, ring));
         }) >= 2;
}

/// Whether anything lies under the bolt's head. A set screw's stands free.
bool bears(const ContactGraph& graph, std::uint32_t bolt) {
  const Interval under_head{-0.2, 0.4 * graph.form(bolt).shank + 0.5};
  const auto lies_under = [&](auto body) { return lies_round(graph.assembly, bolt, body, under_head); };
  return graph.count_beside(bolt, lies_under) > 0;
}

bool is_washer(const ContactGraph& graph, std::uint32_t body) {
  const auto is_threaded = [&graph](auto other) {
    return is_type(graph, other, Form::Type::bolt) || is_type(graph, other, Form::Type::nut);
  };
  return is_type(graph, body, Form::Type::washer) && graph.count_beside(body, is_threaded) > 0;
}

/// A welded stud has its nuts at one place, and stands on something else.
bool is_threaded_rod(const ContactGraph& graph, std::uint32_t body) {
  const Form& form = graph.form(body);
  if (!form.round || !graph.stock(body).is_section() || !graph.part(body).holes().empty()) return false;
  const Vec3 along = graph.along(body);
  Interval nuts;
  for (const std::uint32_t touch : graph.at[body]) {
    const std::uint32_t other = graph.other(touch, body);
    const Vec3 offset = graph.center(other) - graph.center(body);
    if (is_fastener(graph, other) && norm(across(offset, along)) < 0.2 * form.width &&
        graph.form(other).length < 2.3 * form.width)
      nuts.add(dot(offset, along));
  }
  const auto is_other = [&graph](auto other) { return !is_fastener(graph, other); };
  return nuts.length() > 3 * form.width || (!nuts.empty() && graph.count_beside(body, is_other) == 0);
}

/// A bung or a boss that is welded in is larger, or comes alone.
void find_rivets(ContactGraph& graph) {
  std::map<std::pair<std::uint32_t, std::size_t>, std::vector<std::uint32_t>> sleeves;  // By sheet and shape.
  for (std::uint32_t i = 0; i < graph.touches.size(); ++i) {
    for (const std::uint32_t sleeve : graph.pair(i)) {
      const std::uint32_t sheet = graph.other(i, sleeve);
      const Form& form = graph.form(sleeve);
      const double wall = graph.wall(sheet);
      if (form.round && form.length <= 25 && !graph.part(sleeve).holes().empty() && wall <= 4 &&
          form.height > 2 * wall && graph.evidence[i].fit.inner == sleeve)
        sleeves[{sheet, graph.placed(sleeve).shape}].push_back(i);
    }
  }
  for (const auto& [key, touches] : sleeves)
    for (const std::uint32_t touch : touches)
      graph.measure(touch, "rivet"_rule, static_cast<double>(touches.size()));
}

/// A bolt beside a bought part draws two jaws onto it. A jaw that has play to all other metal is the one that
/// moves, and a weld would stop it:
///
///     jaw |====== bolt ======| jaw
///         |( bought part    )|
void find_loose_jaws(ContactGraph& graph, std::uint32_t bolt) {
  std::vector<std::uint32_t> jaws;
  for (const std::uint32_t touch : graph.at[bolt])
    if (const std::uint32_t body = graph.other(touch, bolt); !graph.is_barred(body)) jaws.push_back(body);
  if (jaws.size() != 2 || graph.between(jaws[0], jaws[1]) != none) return;
  const auto is_held = [&](std::uint32_t body) {
    // A bearing counts as a fastener by its name, but has a bore. The clamp's other bolts have none.
    return graph.is_barred(body) && graph.between(body, jaws[1]) != none &&
           graph.between(body, bolt) == none &&
           (!is_fastener(graph, body) || !graph.part(body).holes().empty());
  };
  if (graph.count_beside(jaws[0], is_held) == 0) return;
  for (const std::uint32_t jaw : jaws) {
    const auto has_play = [&](std::uint32_t touch) {
      return graph.is_barred(graph.other(touch, jaw)) || graph.evidence[touch].gap >= running_clearance;
    };
    if (std::ranges::all_of(graph.at[jaw], has_play)) graph.note_part(jaw, {"clamp"_rule});
  }
}

}  // namespace

void find_plain_fasteners(ContactGraph& graph) {
  const auto found = filtered(all_below<std::uint32_t>(graph.size()), [&graph](std::uint32_t body) {
    return !graph.at[body].empty() && !graph.is_barred(body) &&
           (is_washer(graph, body) || is_threaded_rod(graph, body));
  });
  for (const std::uint32_t body : found) graph.barred[body] = "fastener"_rule;
}

void find_bolted(ContactGraph& graph) {
  find_rivets(graph);
  for (std::uint32_t i = 0; i < graph.touches.size(); ++i) {
    const Evidence& evidence = graph.evidence[i];
    if (evidence.holes > 1)
      graph.note(i, {"holes"_rule, 1, static_cast<double>(evidence.holes), evidence.diameter});
    if (evidence.holes == 1 && evidence.ring != none && is_spacer(graph, evidence.ring))
      graph.note(i, {"spacer"_rule});
  }
  for (std::uint32_t bolt = 0; bolt < graph.size(); ++bolt) {
    if (is_fastener(graph, bolt)) find_loose_jaws(graph, bolt);
    if (graph.at[bolt].empty() || !is_type(graph, bolt, Form::Type::bolt)) continue;
    std::vector<std::uint32_t> clamped;
    for (const std::uint32_t touch : graph.at[bolt])
      if (const std::uint32_t body = graph.other(touch, bolt);
          !graph.is_barred(body) &&
          lies_round(graph.assembly, bolt, body, {0.05, graph.form(bolt).grip - 0.3}))
        clamped.push_back(body);
    for (const std::uint32_t a : clamped)
      for (const std::uint32_t b : clamped)
        if (const std::uint32_t touch = a < b ? graph.between(a, b) : none;
            touch != none && graph.evidence[touch].ring == none && !graph.evidence[touch].ends())
          graph.note(touch, {"bolt"_rule});
  }
  for (std::uint32_t i = 0; i < graph.touches.size(); ++i)
    if (const Evidence& evidence = graph.evidence[i];
        evidence.holes == 1 && evidence.ring == none && !evidence.ends())
      graph.note(i, {"one-hole"_rule, 1, 1, evidence.diameter});
}

void find_weld_nuts(ContactGraph& graph) {
  std::vector<bool> welded(graph.size());
  for (std::size_t i = 0; i < graph.touches.size(); ++i)
    if (graph.verdicts[i].is_welded()) welded[graph.pair(i)[0]] = welded[graph.pair(i)[1]] = true;
  for (std::uint32_t nut = 0; nut < graph.size(); ++nut) {
    if (graph.at[nut].empty() || !is_fastener(graph, nut) || !is_type(graph, nut, Form::Type::nut)) continue;
    std::vector<std::uint32_t> seats;
    bool drawn_tight = false;
    for (const std::uint32_t touch : graph.at[nut]) {
      const std::uint32_t body = graph.other(touch, nut);
      // What else is in a nut, such as a threaded rod, may well be tightened from its other end.
      const bool is_seat = welded[body] && (graph.evidence[touch].holes == 1 ||
                                            are_of_one_solid(graph.placed(nut), graph.placed(body)));
      if (is_seat) seats.push_back(touch);
      drawn_tight |= !is_seat && (!is_type(graph, body, Form::Type::bolt) || bears(graph, body));
    }
    if (seats.size() != 1 || drawn_tight) continue;
    const Finding joint{.rule = "weld-nut"_rule, .about = nut};
    graph.verdicts[seats.front()] = Verdict({&joint, 1}, joint, graph.rules.weights);
    if (graph.verdicts[seats.front()].is_welded()) graph.barred[nut] = Rule::undecided;
  }
}

}  // namespace stepweld
