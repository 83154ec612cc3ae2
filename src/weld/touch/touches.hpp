// Which bodies touch, and where a bead would fit between them.
#pragma once

#include "parts/assembly.hpp"
#include "weld/contact/pair.hpp"

namespace stepweld {

/// Two bodies that touch or nearly do, or one body with itself.
struct Touch {
  BodyPair bodies{};  ///< The lower first.
  std::vector<Candidate> candidates;
  bool traced = false;  ///< Whether its candidates have been looked for.
  double gap = 0;       ///< Of a near miss. Zero where they touch.
  bool floats = false;  ///< The gap is too wide for a weld, but nothing else joins the two.
};

/// Where a bead would fit between two bodies, or on one that is named twice.
std::vector<Candidate> find_candidates(const Parts& parts, BodyPair bodies, const ContactRules& rules);

/// The pairs within the gap of each other, sorted. Two bodies that `may_weld` get their candidates, and count
/// only if they have some. The other pairs are left out unless `others` is set.
std::vector<Touch> find_touches(const Assembly& assembly, const std::vector<bool>& may_weld, bool others,
                                const ContactRules& rules);

/// The same for the pairs that are `wanted`, which all get their candidates.
std::vector<Touch> find_touches_among(const Assembly& assembly, const std::function<bool(BodyPair)>& wanted,
                                      const ContactRules& rules);

/// Gives their candidates to the touches that are `wanted`, and takes them from the rest.
std::vector<Touch> with_candidates(std::vector<Touch> touches, const std::vector<bool>& wanted,
                                   const Parts& parts, const ContactRules& rules);

/// Where a pair is among things that are sorted by their `bodies`, or `none`.
template <class Sorted>
std::uint32_t index_of(const Sorted& sorted, BodyPair pair) {
  const auto found = std::lower_bound(sorted.begin(), sorted.end(), pair,
                                      [](const auto& item, BodyPair wanted) { return item.bodies < wanted; });
  return found != sorted.end() && found->bodies == pair ? static_cast<std::uint32_t>(found - sorted.begin())
                                                        : none;
}

}  // namespace stepweld
