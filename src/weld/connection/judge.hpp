// Which touching pairs a shop would weld.
#pragma once

#include <stepweld/spots.hpp>

#include "weld/connection/whole.hpp"

namespace stepweld {

struct Judgement {
  std::vector<BodyPair> pairs;    ///< Those of the touches, in their order.
  std::vector<Verdict> verdicts;  ///< For each pair.
  std::vector<Rule> barred;       ///< For each body: as in `Roles`, and what its neighbours gave away.
  std::vector<double> gaps{};     ///< For each pair, as `Touch::gap`.

  /// For each body, a number that those of one weldment share. One that touches nothing has `none`,
  /// and so has one that is excluded: nothing says that it is not there when the welding is done.
  std::vector<std::uint32_t> weldments{};

  std::vector<JudgedGroup> groups{};

  /// Where two bodies are among `pairs`, in either order, or `none`.
  std::uint32_t find(std::size_t a, std::size_t b) const;
};

/// Without the nuts that turned out to be welded.
std::vector<LeftOut> list_left_out(const Model& model, const Roles& roles, const Judgement& judgement);

/// Whether the user has switched a part on or off, by its body.
using Answers = std::map<std::uint32_t, bool>;

Judgement judge_connections(ContactGraph graph, std::span<const Spot> spots, const Answers& answers);

}  // namespace stepweld
