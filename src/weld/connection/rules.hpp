// The named rules that decide a connection. docs/connections.md explains each.
#pragma once

#include <algorithm>
#include <stepweld/connections.hpp>

namespace stepweld {

enum class Rule {
  undecided,
  excluded,
  duplicate,
  other_level,
  named_fastener,
  named_non_metal,
  named_bought,
  fastener,
  t_slot,
  timber,
  board,
  panel,
  moulding,
  plug,
  spots,
  unlike_metals,
  holes,
  one_hole,
  bolt,
  spacer,
  rivet,
  sliding_fit,
  rail,
  stack,
  mechanism,
  bolted_units,
  moving_units,
  held_otherwise,
  not_stock,
  too_fine,
  grazing,
  play,
  wide_gap,
  near_miss,
  open_corner,
  unreachable,
  switched_off,
  no_bead,
  bead,
  cut_end,
  cut_edge,
  lap,
  same_piece,
  inserted,
  boss,
  weld_nut,
  fitting,
  bridged,
  long_seam,
  own_corner,
  geometric,
  switched_on,
};

Method method_of(Rule rule);

inline bool is_one_of(Rule rule, std::initializer_list<Rule> rules) {
  return std::find(rules.begin(), rules.end(), rule) != rules.end();
}

/// Whether the rule is one of those that put a body in `Seams::left_out`.
inline bool is_left_out(Rule rule) {
  return rule == Rule::excluded || rule == Rule::named_fastener || rule == Rule::named_non_metal;
}

struct Verdict {
  Verdict(Rule by = Rule::undecided, double how_many = 0, double how_large = 0);

  bool is_undecided() const { return rule == Rule::undecided; }
  bool is_welded() const { return method_of(rule) == Method::welded; }
  /// The same as a guess, for the reason given. With no reason it is unchanged.
  Verdict doubted(std::string_view reason) const;
  /// Fills in the connection's method, `sure`, rule and sentence.
  void state(Connection& connection) const;

  Rule rule;
  bool sure;
  double count, size;  ///< The figures in the rule's sentence.
  std::string_view doubt{};
};

}  // namespace stepweld
