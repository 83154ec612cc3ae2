#include "weld/connection/passes.hpp"

#include "stock/named.hpp"
#include "weld/touch/own_seams.hpp"

namespace stepweld {
namespace {

bool is_rolled(const ContactGraph& graph, std::uint32_t body) {
  if (profile_of(graph.stock(body), graph.placed(body), graph.node(body))) return true;
  if (graph.stock(body).bends.empty() && graph.form(body).width > 150 * graph.wall(body))
    return false;  // It is folded from sheet.
  return graph.stock(body).is_hollow_or_rolled();
}

/// A round part whose bore goes on from a pipe's. A wheel on a hollow shaft has the shaft go on beyond it.
bool is_on_pipe(const ContactGraph& graph, std::uint32_t body, std::uint32_t pipe) {
  const Form& form = graph.form(body);
  const Stock& piece = graph.stock(pipe);
  if (!form.round || piece.form != StockForm::round_tube || piece.length < piece.size[0] ||
      form.width < piece.size[0])
    return false;
  const Frame axis = graph.placed(body).placement * form.axis;
  const Frame along = graph.placed(pipe).placement * piece.frame;
  const Vec3 offset = graph.center(body) - along.origin;
  const double extent = std::abs(dot(form.along, form.axis.z)) > 0.9 ? form.length : form.height;
  return std::abs(dot(axis.z, along.z)) > 0.99 && norm(across(offset, along.z)) < 2 &&
         std::abs(dot(offset, along.z)) + extent / 2 > piece.length / 2 - 0.5 &&
         std::ranges::any_of(graph.part(body).holes(), [&piece](const Bore& hole) {
           return hole.diameter > 0.8 * (piece.size[0] - 2 * piece.size[1]);
         });
}

Rule joint_of(const ContactGraph& graph, std::uint32_t touch) {
  const Evidence& evidence = graph.evidence[touch];
  const auto [a, b] = graph.pair(touch);
  if (a == b) {
    const auto is_long = [&graph](const Candidate& own) { return is_long_seam(graph.assembly.parts, own); };
    return std::ranges::any_of(graph.touches[touch].candidates, is_long) ? "long-seam"_rule
                                                                         : "own-corner"_rule;
  }
  const auto is_cut = [&graph](std::uint32_t body) {
    return is_plain_stock(graph.part(body)) || graph.rolled[body];
  };
  const auto is_fitted = [&graph](std::uint32_t body, std::uint32_t pipe) {
    return !is_plain_stock(graph.part(body)) && is_on_pipe(graph, body, pipe);
  };
  if (is_fitted(a, b) || is_fitted(b, a)) return "pipe"_rule;
  if (!is_cut(a) || !is_cut(b)) return "fitting"_rule;
  if (evidence.ring != none && !evidence.fits()) return "boss"_rule;
  if (evidence.fits() && graph.form(evidence.fit.inner).round && !graph.rolled[evidence.fit.inner])
    return "inserted"_rule;
  return evidence.ends() ? "cut-end"_rule : evidence.lands() ? "cut-edge"_rule : "lap"_rule;
}

/// Two pieces of one solid are joined, and so welded unless they are of wood.
bool are_merged(const ContactGraph& graph, std::uint32_t touch) {
  const auto [a, b] = graph.pair(touch);
  return are_of_one_solid(graph.placed(a), graph.placed(b)) && graph.touches[touch].gap == 0 &&
         graph.evidence[touch].length >= tolerance::least_hold && !graph.has(touch, "timber"_rule);
}

/// A steel cap is a flat plate, and a threaded insert is round.
bool is_plug(const ContactGraph& graph, const Evidence::Fit& fit) {
  const Form &tube = graph.form(fit.outer), &inner = graph.form(fit.inner);
  return !graph.metal[fit.inner] && graph.stock(fit.outer).is_section() && fit.span > 0.6 * tube.width &&
         !inner.round && inner.faces > 10 && fit.depth > 4 && inner.length < 1.2 * tube.width &&
         (!graph.stock(fit.inner).is_plate() || graph.stock(fit.inner).stepped);
}

void note_form(ContactGraph& graph, std::uint32_t touch, std::uint32_t body, std::uint32_t other) {
  const Form &form = graph.form(body), &beside = graph.form(other);
  // With many faces, a part that is no plate, sheet or section is cast, printed or bought.
  if (!graph.stock(body).is_cut())
    graph.measure(touch, "not-stock"_rule,
                  graph.stock(other).is_cut() ? static_cast<double>(form.faces) : 1000, body);
  if (!is_plain_stock(graph.part(body)) && !graph.stock(body).is_block() && !graph.rolled[body])
    graph.measure(touch, "own-holes"_rule, static_cast<double>(graph.part(body).holes().size()), body);
  // An arc would melt a tiny part away, or burn through a sheet before it wets a heavy block.
  graph.measure(touch, "too-fine"_rule, std::max(form.length, beside.length / 2));
  if ((!is_plain_stock(graph.part(other)) || (graph.stock(other).is_plate() && beside.height > 50)) &&
      !beside.round)
    graph.measure(touch, "too-thin"_rule, beside.height / graph.wall(body));
}

void note_gap(ContactGraph& graph, std::uint32_t i) {
  const Touch& touch = graph.touches[i];
  const Evidence& evidence = graph.evidence[i];
  graph.joints[i] = {"bridged"_rule, 1, 1, touch.gap};
  // A gap is a joint where a cut face looks across it, or where a part would else hang in the air.
  const bool is_alone = graph.at[touch.bodies[0]].empty() || graph.at[touch.bodies[1]].empty();
  graph.note(i, {touch.floats ? "floating"_rule : "near-miss"_rule,
                 touch.floats                                         ? 1
                 : evidence.ends() || evidence.bevelled() || is_alone ? 0.4
                 : evidence.lands()                                   ? 0.5
                                                                      : 1,
                 1, touch.gap});
  if (evidence.holes > 0 && !evidence.ends()) graph.note(i, {"play"_rule, 1, 1, touch.gap});
  if (evidence.length < 2 * tolerance::least_hold) graph.note(i, {"grazing"_rule, 1, 1, evidence.length});
  if (std::ranges::all_of(touch.candidates, [](const Candidate& c) { return c.reason == Reason::wide_gap; }))
    graph.note(i, {"wide-gap"_rule, 1, 1, touch.gap});
}

/// The slats of a cutting table or a grating: many like strips that each cross two combs.
void find_slats(ContactGraph& graph) {
  std::map<std::array<std::int64_t, 3>, std::vector<std::uint32_t>> likes;
  for (std::uint32_t body = 0; body < graph.size(); ++body) {
    if (graph.at[body].empty() || graph.is_barred(body)) continue;
    const Form& form = graph.form(body);
    const auto in_slot = [&](std::uint32_t touch) {
      const std::uint32_t other = graph.other(touch, body);
      const Form& comb = graph.form(other);
      return graph.evidence[touch].lands() && graph.evidence[touch].length < 0.4 * form.length &&
             comb.faces > 30 && comb.length > 6 * comb.width;
    };
    if (form.length > 50 * graph.wall(body) && !graph.rolled[body] &&
        std::ranges::count_if(graph.at[body], in_slot) >= 2)
      likes[cells({form.length, form.width, form.height}, 0.5)].push_back(body);
  }
  for (const auto& [size, bodies] : likes)
    for (const std::uint32_t body : bodies)
      graph.note_part(body, graph.rules.weights.measured("slats"_rule, static_cast<double>(bodies.size())));
}

}  // namespace

bool is_plain_stock(const Part& part) {
  // A thicker block is more likely a bought or machined part, drawn simply, than a piece of bar.
  return part.stock().is_cut() && !part.stock().stepped &&
         (!part.stock().is_block() || part.form().height < 25);
}

void find_rolled(ContactGraph& graph) {
  std::map<std::size_t, bool> by_shape;
  for (std::uint32_t body = 0; body < graph.size(); ++body) {
    if (graph.near[body].empty() || graph.is_barred(body)) continue;
    const auto [known, is_new] = by_shape.try_emplace(graph.placed(body).shape);
    if (is_new) known->second = is_rolled(graph, body);
    graph.rolled[body] = known->second;
  }
}

void find_contacts(ContactGraph& graph) {
  for (std::uint32_t i = 0; i < graph.touches.size(); ++i) {
    const auto [a, b] = graph.pair(i);
    const Evidence& evidence = graph.evidence[i];
    if (graph.is_barred(a) || graph.is_barred(b)) continue;
    graph.joints[i] = {joint_of(graph, i)};
    graph.note(i, graph.joints[i]);
    if (a == b) continue;
    graph.note(i, {"catalogue"_rule, (graph.rolled[a] ? 0.5 : 0) + (graph.rolled[b] ? 0.5 : 0)});
    // The chamfer of what goes deep into a sleeve is there to lead it in.
    if (evidence.bevelled() && evidence.fit.depth <= 2 * evidence.fit.span) graph.note(i, {"bevel"_rule});
    if (are_merged(graph, i)) graph.note(i, {"merged"_rule});
    if (evidence.fits() && is_plug(graph, evidence.fit))
      graph.note(i, {.rule = "plug"_rule, .about = evidence.fit.inner});
    note_form(graph, i, a, b);
    note_form(graph, i, b, a);
    if (graph.touches[i].gap > 0) note_gap(graph, i);
  }
  find_slats(graph);
}

}  // namespace stepweld
