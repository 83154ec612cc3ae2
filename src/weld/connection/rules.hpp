// The named clues and facts that decide a connection. docs/connections.md explains each.
#pragma once

#include <algorithm>
#include <stepweld/connections.hpp>
#include <stepweld/geometry.hpp>

namespace stepweld {

/// What a clue adds to the logarithm of the odds of a weld. One that is measured has none of its strength at
/// `from`, and all of it at `to`.
struct Weight {
  double points = 0, from = 0, to = 0;
};

struct RuleRow {
  std::string_view name;
  Method method;
  Weight prior;   ///< By reasoning alone. The fit starts from it, and is drawn back to it.
  Weight weight;  ///< Written by tests/bench/weights.py, from the labelled machines of docs/accuracy.md.
  std::string_view sentence;
};

inline constexpr auto rule_rows = [] {
  using enum Method;
  const auto fact = [](const char* name, Method method, const char* sentence) {
    return RuleRow{name, method, {}, {}, sentence};
  };
  const auto clue = [](const char* name, Method method, Weight prior, Weight weight, const char* sentence) {
    return RuleRow{name, method, prior, weight, sentence};
  };
  return std::array{
      // Facts. They are not weighed.
      fact("open", touching, ""),
      fact("excluded", touching, "a part is excluded"),
      fact("duplicate", touching, "a part is in the file twice, and counts once"),
      fact("other-level", touching, "the parts are in different subassemblies"),
      fact("spots", spot_welded, "spot welds join them"),
      fact("unreachable", touching, "no seam between them passes the torch and the filters"),
      fact("switched-off", touching, "an answer or an edit switches it off"),
      fact("no-bead", touching, "no bead is modelled between them"),
      fact("bead", welded, "the designer modelled a bead between them"),
      fact("bridged", welded, "a weld bridges their gap of {1:g} mm"),
      fact("geometric", welded, "they touch"),
      fact("switched-on", welded, "an answer or an edit switches it on"),

      // How they meet. A pair that may be welded has one of these.
      clue("cut-end", welded, {4}, {3}, "a section's cut end lands on the other part"),
      clue("cut-edge", welded, {3.5}, {3}, "a plate's edge lands on the other part"),
      clue("lap", welded, {2.5}, {1.8}, "one lies on the other, with no hole through both"),
      clue("inserted", welded, {1.5}, {0.9}, "a round part sits in a hole of the other, as a stud does"),
      clue("boss", welded, {1.5}, {1.7}, "a ring lies round a hole, as a boss or a cheek plate does"),
      clue("fitting", welded, {1.5}, {1.1},
           "a block or a turned part touches stock, and nothing else holds it"),
      clue("pipe", welded, {6}, {6}, "a flange or a socket sits on a pipe's end"),
      clue("weld-nut", welded, {1.5}, {1.6}, "a nut lies on a hole, and no bolt draws it tight"),
      clue("long-seam", welded, {4}, {4}, "a sheet is rolled or folded until its edges meet"),
      clue("own-corner", welded, {1.5}, {1.5}, "a bent sheet's corners meet, and it is in a weldment"),

      // What else speaks for a weld.
      clue("merged", welded, {12}, {12}, "the designer made one solid of them"),
      clue("bevel", welded, {2}, {2}, "an edge is bevelled for a weld"),
      clue("catalogue", welded, {1}, {0.8}, "tubes and rolled sections are mostly welded"),
      clue("same-piece", welded, {1.5}, {1.1}, "other welds make them one piece"),
      clue("needed", welded, {1}, {0.4}, "nothing else would hold one of them"),

      // What a part is.
      clue("named-fastener", bolted, {-8}, {-7.6}, "a part is named as a fastener or a bearing"),
      clue("named-non-metal", non_metal, {-8}, {-8}, "a part's name or material is no metal"),
      clue("named-bought", bought, {-4}, {-4.3}, "a part is named as a bought one, or is inside one"),
      clue("name-hint", bought, {-1.5}, {-1.5}, "a word in a part's name is that of a bought thing"),
      clue("fastener", bolted, {-8}, {-8},
           "a part has the shape of a bolt or a nut, or is their washer or threaded rod"),
      clue("t-slot", bolted, {-6}, {-6}, "an extruded profile with T-slots is joined by its own fittings"),
      clue("timber", non_metal, {-9}, {-9}, "a solid part has the size of sawn timber"),
      clue("board", non_metal, {-7}, {-7.2}, "for its size and its neighbours, a large slab looks like wood"),
      clue("panel", non_metal, {-6}, {-6}, "a panel lies on tabs with screw holes"),
      clue("moulding", non_metal, {-2}, {-2}, "a thick shell with draft and rounded corners looks moulded"),
      clue("film", non_metal, {-9, 0.5, 0.3}, {-9, 0.5, 0.3},
           "a part of {1:g} mm is as thin as film or fabric"),
      clue("not-stock", touching, {-4, 15, 35}, {-4.3, 13, 35},
           "a part is intricate, or neither is cut from stock"),
      clue("own-holes", touching, {-3.5, 1, 4}, {-3.8, 1, 4},
           "a machined part has holes for bolts of its own"),
      clue("guide", moving, {-2}, {-2.6}, "a rod that guides a moving part is often left free"),
      clue("slats", touching, {-5, 3, 8}, {-5.5, 3.5, 8},
           "{1:g} like slats lie in slots, where they may be loose"),

      // What else joins them, or keeps an arc from doing so.
      clue("unlike-metals", touching, {-10}, {-10}, "the parts are of metals that do not fuse"),
      clue("holes", bolted, {-9}, {-9}, "{0:g} holes of {1:g} mm go through both"),
      clue("one-hole", bolted, {-4}, {-4.6}, "just one hole, of {1:g} mm, goes through both"),
      clue("bolt", bolted, {-6}, {-6}, "a bolt goes through both"),
      clue("spacer", bolted, {-6}, {-6}, "a ring is clamped between two parts, on their common hole"),
      clue("clamp", bolted, {-5}, {-5}, "a bolt draws a loose jaw onto a bought part, as a clamp does"),
      clue("rivet", bolted, {-6, 1, 4}, {-6, 1, 4},
           "{1:g} like small sleeves each sit in a hole of one sheet, as rivet nuts do"),
      clue("sliding-fit", moving, {-6, 0.7, 1.4}, {-6, 0.7, 1.4},
           "one goes deep into the other, with a close fit"),
      clue("stack", moving, {-8}, {-8}, "parts are stacked on one pin or shaft, or lie beside its bearing"),
      clue("mechanism", bought, {-7}, {-6.6},
           "turned parts nest in a compact cluster, as in a bearing or a wheel"),
      clue("plug", non_metal, {-5}, {-5}, "a shaped insert in a tube's end looks like a plastic plug"),
      clue("too-fine", bought, {-4, 18, 10}, {-4.1, 18, 10}, "a part is too small to be arc welded"),
      clue("too-thin", bought, {-4, 10, 16}, {-4, 10, 16}, "a block is {1:g} times as thick as the sheet"),
      clue("play", touching, {-7}, {-7},
           "they are {1:g} mm apart with holes in line, as for a gasket or round a pin"),
      clue("wide-gap", touching, {-9}, {-9}, "they are {1:g} mm apart, which is too wide for their walls"),
      clue("near-miss", touching, {-5}, {-5}, "a gap of {1:g} mm may be meant to stay open"),
      clue("floating", touching, {-5}, {-5},
           "they are drawn {1:g} mm apart, and nothing else holds one of them"),
      clue("grazing", touching, {-11}, {-11}, "they meet for only {1:g} mm, and other welds hold them"),
      clue("open-corner", touching, {-2.5}, {-2.5},
           "a bent sheet's corners meet, but nothing else is welded to it"),
      clue("one-solid", touching, {-0.5}, {-0.5},
           "it could be {0:g} pieces of stock, but also be machined, cast or extruded"),

      // What is round them.
      clue("across", touching, {-1.5}, {-1.2}, "they are in different subassemblies"),
      clue("cover", touching, {-3}, {-3.8},
           "a thin sheet of another subassembly may be a loose pan or cover"),
      clue("bolted-units", bolted, {-9}, {-8.8}, "the pieces that they belong to are bolted together"),
      clue("moving-units", moving, {-9}, {-9}, "the pieces that they belong to move on each other"),
      clue("held-otherwise", touching, {-5}, {-4.9}, "they are fixed by bolts or pins"),
      clue("stacked", touching, {-1.5}, {-1.7}, "they may be two pieces that are only stacked"),
      clue("rail", moving, {-4}, {-4.5},
           "two pieces lie along each other with a clearance, as a slide in its rail does"),
      fact("rival", touching, "a like joint could be welded in its place"),

      // Of a whole weldment: the parts that the clues above would weld into one piece.
      clue("weldment", welded, {5}, {3.4}, "its parts meet as welded ones do"),
      clue("sections", welded, {2, 0, 0.5}, {1.8, 0.05, 0.5}, "it is made of tubes or rolled sections"),
      clue("bracket", welded, {2}, {2.4}, "the model has nothing but these few parts"),
      clue("named-weldment", welded, {4}, {4}, "its names say welding, or a structural steel"),
      clue("metalwork", welded, {3, 0, 0.5}, {2.1, 0.05, 0.55},
           "its plates are bored, bevelled, bent or cut as gussets"),
      clue("weak-joints", touching, {-3, 4, 0.5}, {-3.1, 4, 0.5}, "few of its joints are typical of welding"),
      clue("small", touching, {-3, 250, 50}, {-2.7, 230, 30}, "its longest part is only {1:g} mm"),
      clue("no-sections", touching, {-4, -0.2, 0.6}, {-2.7, -0.2, 0.68},
           "the model has no tube or rolled section, and little else in it is welded"),
      clue("shaped-parts", touching, {-3, 0.1, 0.8}, {-4.7, -0.11, 0.59},
           "many of its parts look machined, cast or printed"),
      clue("slabs", non_metal, {-6, 0, 0.4}, {-6.1, 0, 0.4},
           "plain thick panels and beams are more often wood than steel"),
      clue("solid-bar", non_metal, {-1.5, 0.1, 0.7}, {-1.8, 0.04, 0.7},
           "solid bars may be wood, or profiles that are drawn plain"),
      clue("machine", bolted, {-4, 0.6, 0.95}, {-5.5, 0.6, 0.88},
           "nearly all of the model is bolted, moving or bought"),
  };
}();

/// A row of that table. The code names one as users do: `"cut-end"_rule`.
enum class Rule { undecided };

constexpr const RuleRow& row_of(Rule rule) { return rule_rows.at(static_cast<std::size_t>(rule)); }
constexpr Method method_of(Rule rule) { return row_of(rule).method; }

/// `Rule::undecided` for a name that is none.
constexpr Rule rule_named(std::string_view name) {
  for (std::size_t row = 0; row < rule_rows.size(); ++row)
    if (rule_rows[row].name == name) return static_cast<Rule>(row);
  return Rule::undecided;
}

/// Carries a literal into a template, so that a misspelt name does not compile.
template <std::size_t size>
struct RuleName {
  constexpr RuleName(const char (&name)[size]) : rule(rule_named({name, size - 1})) {}
  Rule rule;
};

template <RuleName name>
requires(name.rule != Rule::undecided) constexpr Rule operator""_rule() { return name.rule; }

inline bool is_one_of(Rule rule, std::initializer_list<Rule> rules) {
  return std::ranges::count(rules, rule) > 0;
}

/// Whether the rule is one of those that put a body in `Seams::left_out`.
inline bool is_left_out(Rule rule) {
  return is_one_of(rule, {"excluded"_rule, "named-fastener"_rule, "named-non-metal"_rule});
}

}  // namespace stepweld
