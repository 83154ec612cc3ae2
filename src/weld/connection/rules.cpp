#include "weld/connection/rules.hpp"

#include <fmt/core.h>

#include <cassert>

#include <cmath>

namespace stepweld {
namespace {

struct RuleText {
  Rule rule;
  std::string_view name;
  Method method;
  bool sure;  ///< Unless the case adds a doubt of its own.
  std::string_view sentence;
};

constexpr auto rule_texts = std::to_array<RuleText>({
    {Rule::undecided, "open", Method::touching, true, ""},
    {Rule::excluded, "excluded", Method::touching, true, "a part is excluded"},
    {Rule::duplicate, "duplicate", Method::touching, true, "a part is in the file twice, and counts once"},
    {Rule::other_level, "other-level", Method::touching, true, "the parts are in different subassemblies"},
    {Rule::named_fastener, "named-fastener", Method::bolted, true,
     "a part is named as a fastener or a bearing"},
    {Rule::named_non_metal, "named-non-metal", Method::non_metal, true,
     "a part's name or material is no metal"},
    {Rule::named_bought, "named-bought", Method::bought, true,
     "a part is named as a bought one, or is inside one"},
    {Rule::fastener, "fastener", Method::bolted, true,
     "a part has the shape of a bolt or a nut, or is their washer or threaded rod"},
    {Rule::t_slot, "t-slot", Method::bolted, true,
     "an extruded profile with T-slots is joined by its own fittings"},
    {Rule::timber, "timber", Method::non_metal, true, "a solid part has the size of sawn timber"},
    {Rule::board, "board", Method::non_metal, false,
     "for its size and its neighbours, a large slab looks like wood"},
    {Rule::panel, "panel", Method::non_metal, false, "a panel lies on tabs with screw holes"},
    {Rule::moulding, "moulding", Method::non_metal, false,
     "a thick shell with draft and rounded corners looks moulded"},
    {Rule::plug, "plug", Method::non_metal, false,
     "a shaped insert in a tube's end looks like a plastic plug"},
    {Rule::spots, "spots", Method::spot_welded, true, "spot welds join them"},
    {Rule::unlike_metals, "unlike-metals", Method::touching, true,
     "the parts are of metals that do not fuse"},
    {Rule::holes, "holes", Method::bolted, true, "{0:g} holes of {1:g} mm go through both"},
    {Rule::one_hole, "one-hole", Method::bolted, false, "just one hole, of {1:g} mm, goes through both"},
    {Rule::bolt, "bolt", Method::bolted, true, "a bolt goes through both"},
    {Rule::spacer, "spacer", Method::bolted, true,
     "a ring is clamped between two parts, on their common hole"},
    {Rule::rivet, "rivet", Method::bolted, false,
     "{0:g} like small sleeves each sit in a hole of one sheet, as rivet nuts do"},
    {Rule::sliding_fit, "sliding-fit", Method::moving, false,
     "one goes {1:g} mm into the other, with a close fit"},
    {Rule::rail, "rail", Method::moving, false,
     "two pieces lie along each other with a clearance, as a slide in its rail does"},
    {Rule::stack, "stack", Method::moving, true,
     "parts are stacked on one pin or shaft, or lie beside its bearing"},
    {Rule::mechanism, "mechanism", Method::bought, true,
     "turned parts nest in a compact cluster, as in a bearing or a wheel"},
    {Rule::bolted_units, "bolted-units", Method::bolted, true,
     "the pieces that they belong to are bolted together"},
    {Rule::moving_units, "moving-units", Method::moving, true,
     "the pieces that they belong to move on each other"},
    {Rule::held_otherwise, "held-otherwise", Method::touching, true, "they are fixed by bolts or pins"},
    {Rule::not_stock, "not-stock", Method::touching, false,
     "a part is intricate, or neither is cut from stock"},
    {Rule::too_fine, "too-fine", Method::bought, false,
     "a part is too small, or too thin beside the other, to be arc welded"},
    {Rule::grazing, "grazing", Method::touching, true,
     "they meet for only {1:g} mm, and other welds hold them"},
    {Rule::play, "play", Method::touching, true,
     "they are {1:g} mm apart with holes in line, as for a gasket or round a pin"},
    {Rule::wide_gap, "wide-gap", Method::touching, true,
     "they are {1:g} mm apart, which is too wide for their walls"},
    {Rule::near_miss, "near-miss", Method::touching, false,
     "they are {1:g} mm apart, and each is held otherwise"},
    {Rule::open_corner, "open-corner", Method::touching, false,
     "a bent sheet's corners meet, but nothing else is welded to it"},
    {Rule::unreachable, "unreachable", Method::touching, true,
     "no seam between them passes the torch and the filters"},
    {Rule::switched_off, "switched-off", Method::touching, true, "an edit switches it off"},
    {Rule::no_bead, "no-bead", Method::touching, true, "no bead is modelled between them"},
    {Rule::bead, "bead", Method::welded, true, "the designer modelled a bead between them"},
    {Rule::cut_end, "cut-end", Method::welded, true, "a section's cut end lands on the other part"},
    {Rule::cut_edge, "cut-edge", Method::welded, true, "a plate's edge lands on the other part"},
    {Rule::lap, "lap", Method::welded, true, "one lies on the other, with no hole through both"},
    {Rule::same_piece, "same-piece", Method::welded, false,
     "one hole goes through both, but other welds make them one piece"},
    {Rule::inserted, "inserted", Method::welded, false,
     "a round part sits in a hole of the other, as a stud does"},
    {Rule::boss, "boss", Method::welded, false, "a ring lies round a hole, as a boss or a cheek plate does"},
    {Rule::weld_nut, "weld-nut", Method::welded, false, "a nut lies on a hole, and no bolt draws it tight"},
    {Rule::fitting, "fitting", Method::welded, false,
     "a block or a turned part touches stock, and nothing else holds it"},
    {Rule::bridged, "bridged", Method::welded, true, "a weld bridges their gap of {1:g} mm"},
    {Rule::long_seam, "long-seam", Method::welded, true, "a sheet is rolled or folded until its edges meet"},
    {Rule::own_corner, "own-corner", Method::welded, false,
     "a bent sheet's corners meet, and it is in a weldment"},
    {Rule::geometric, "geometric", Method::welded, true, "they touch"},
    {Rule::switched_on, "switched-on", Method::welded, true, "an edit switches it on"},
});

/// Each row at its rule's number.
constexpr auto texts_by_rule = [] {
  auto sorted = rule_texts;
  for (const RuleText& text : rule_texts) sorted.at(static_cast<std::size_t>(text.rule)) = text;
  return sorted;
}();

const RuleText& text_of(Rule rule) {
  assert(static_cast<std::size_t>(rule) < texts_by_rule.size());
  return texts_by_rule[static_cast<std::size_t>(rule)];
}

}  // namespace

Method method_of(Rule rule) { return text_of(rule).method; }

Verdict::Verdict(Rule by, double how_many, double how_large)
    : rule(by), sure(text_of(by).sure), count(how_many), size(how_large) {}

Verdict Verdict::doubted(std::string_view reason) const {
  Verdict changed = *this;
  if (sure && !reason.empty()) {
    changed.sure = false;
    changed.doubt = reason;
  }
  return changed;
}

void Verdict::state(Connection& connection) const {
  connection.method = method_of(rule);
  connection.sure = sure;
  connection.rule = text_of(rule).name;
  connection.why = fmt::format(fmt::runtime(text_of(rule).sentence), count, std::round(size * 10) / 10);
  if (!doubt.empty()) connection.why.append(", but ").append(doubt);
}

std::string_view to_string(Method method) {
  return std::array{"welded", "spot_welded", "bolted", "moving", "bought", "non_metal", "touching"}
      [static_cast<std::size_t>(method)];
}

}  // namespace stepweld
