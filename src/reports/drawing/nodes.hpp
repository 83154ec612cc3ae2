// The points that place the parts which are not square to the datum.
#pragma once

#include "reports/drawing/dimensions.hpp"

namespace stepweld {

struct Nodes {
  struct SkewPart {
    const FitUpPart* part;
    std::vector<std::size_t> nodes{};
    std::vector<double> set_backs{};  ///< As in `Drawing::SkewPart`.
  };

  /// "A" to "Z", and then "AA". There is no I and no O, which look like figures.
  static std::string name(std::size_t node);

  std::vector<Vec3> points;     ///< From the bottom up.
  std::vector<SkewPart> parts;  ///< By their items.
};

/// A straight member has a node at each end, where its centre line meets another's. Any other part has them
/// at its corners. The parts that are `placed` already get none.
Nodes find_nodes(const FitUp& work, const std::vector<bool>& placed);

}  // namespace stepweld
