#pragma once

#include "weld/connection/evidence.hpp"
#include "weld/connection/roles.hpp"

namespace stepweld {

struct JudgeRules {
  bool by_evidence = true;  ///< Without it, all that touch and are not barred are welded.
  double gap = 0;
  bool same_level = false;  ///< Only parts of one subassembly are joined.
  bool with_spots = false;  ///< Parts that spots join get seams too.
  bool own_seams = false;  ///< A part's touch with itself is where its edges meet, and not its concave edges.
};

/// The touching bodies with all that is known of them, as the rules read it and fill it in.
struct ContactGraph {
  ContactGraph(const Assembly& of, const Roles& roles, std::span<const Touch> found,
               const JudgeRules& judge_rules);

  const Form& form(std::uint32_t body) const { return assembly.parts.of(body).form(); }
  Vec3 center(std::uint32_t body) const {
    return assembly.parts.body(body).placement.point(form(body).center);
  }
  std::uint32_t other(std::uint32_t touch, std::uint32_t body) const {
    return touches[touch].bodies[touches[touch].bodies[0] == body ? 1 : 0];
  }
  /// The touch between two bodies, or `none`.
  std::uint32_t between(std::uint32_t a, std::uint32_t b) const {
    return index_of(touches, {std::min(a, b), std::max(a, b)});
  }
  /// An earlier rule's verdict stands.
  void decide(std::uint32_t touch, const Verdict& verdict) {
    if (touch != none && verdicts[touch].is_undecided()) verdicts[touch] = verdict;
  }

  const Assembly& assembly;
  const JudgeRules& rules;
  std::span<const Touch> touches;
  std::vector<Evidence> evidence;              ///< For each touch, if pairs are judged.
  std::vector<Verdict> verdicts;               ///< For each touch.
  std::vector<std::vector<std::uint32_t>> at;  ///< For each body, its touches, but for the near misses.
  std::vector<Rule> barred;                    ///< For each body, as in `Roles`.
  const std::vector<bool>& metal;
};

}  // namespace stepweld
