#pragma once

#include "support/disjoint_sets.hpp"
#include "weld/connection/evidence.hpp"
#include "weld/connection/roles.hpp"

namespace stepweld {

struct JudgeRules {
  bool by_evidence = true;  ///< Without it, all that touch and are not barred are welded.
  double gap = 0;
  bool same_level = false;  ///< Only parts of one subassembly are joined.
  bool with_spots = false;  ///< Parts that spots join get seams too.
  bool own_seams = false;  ///< A part's touch with itself is where its edges meet, and not its concave edges.
  Weights weights{};
};

/// The touching bodies with all that is known of them. The clues are noted here, and then weighed.
struct ContactGraph {
  ContactGraph(const Assembly& of, const Roles& roles, std::span<const Touch> found,
               const JudgeRules& judge_rules);

  std::uint32_t size() const { return assembly.size(); }
  const Part& part(std::uint32_t body) const { return assembly.parts.of(body); }
  const Body& placed(std::uint32_t body) const { return assembly.parts.body(body); }
  const Node& node(std::uint32_t body) const { return assembly.parts.model().nodes()[placed(body).node]; }
  const Form& form(std::uint32_t body) const { return part(body).form(); }
  const Stock& stock(std::uint32_t body) const { return part(body).stock(); }
  double wall(std::uint32_t body) const { return part(body).sheet.thickness.value_or(infinity); }
  Vec3 center(std::uint32_t body) const { return placed(body).placement.point(form(body).center); }
  Vec3 along(std::uint32_t body) const { return placed(body).placement.direction(form(body).along); }
  bool is_barred(std::uint32_t body) const { return barred[body] != Rule::undecided; }

  const BodyPair& pair(std::uint32_t touch) const { return touches[touch].bodies; }
  std::uint32_t other(std::uint32_t touch, std::uint32_t body) const {
    return pair(touch)[pair(touch)[0] == body ? 1 : 0];
  }
  /// How many of the bodies that one touches are such that `holds(other)`.
  template <class Holds>
  std::ptrdiff_t count_beside(std::uint32_t body, const Holds& holds) const {
    return std::ranges::count_if(at[body], [&](std::uint32_t touch) { return holds(other(touch, body)); });
  }
  /// The bodies that the welded pairs join, with spots or without.
  DisjointSets weldments() const;
  /// The touch between two bodies, or `none`.
  std::uint32_t between(std::uint32_t a, std::uint32_t b) const {
    return index_of(touches, {std::min(a, b), std::max(a, b)});
  }

  /// A rule counts once for a pair, at its strongest.
  void note(std::uint32_t touch, const Finding& clue);
  void measure(std::uint32_t touch, Rule rule, double figure, std::uint32_t about = none) {
    note(touch, rules.weights.measured(rule, figure, about));
  }
  /// For each of the body's pairs.
  void note_part(std::uint32_t body, Finding clue);
  bool has(std::uint32_t touch, Rule rule) const {
    return std::ranges::find(clues[touch], rule, &Finding::rule) != clues[touch].end();
  }
  Verdict weigh(std::uint32_t touch) const { return {clues[touch], joints[touch], rules.weights}; }

  const Assembly& assembly;
  const JudgeRules& rules;
  const std::vector<bool>& hinted;
  std::vector<bool> metal;
  std::vector<Rule> barred;  ///< These three as in `Roles`.

  std::span<const Touch> touches;

  // For each body.
  std::vector<bool> rolled =
      std::vector<bool>(size());                  ///< It is a tube or a rolled section, by shape or name.
  std::vector<std::vector<Rule>> traits{size()};  ///< The clues that are about it.
  /// Its touches with others; and those with its near misses and its own seams.
  std::vector<std::vector<std::uint32_t>> at{size()}, near{size()};

  // For each touch.
  std::vector<Evidence> evidence;  ///< If pairs are judged.
  std::vector<std::vector<Finding>> clues{touches.size()};
  std::vector<Finding> joints{touches.size()};    ///< What it is called if it is welded.
  std::vector<Verdict> verdicts{touches.size()};  ///< The facts are there first.
};

}  // namespace stepweld
