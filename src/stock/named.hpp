// What a name tells of a tube that was modelled as a solid bar.
#pragma once

#include "stock/stock.hpp"

namespace stepweld {

/// A hollow section, in mm. A round one is as high as it is wide.
struct NamedProfile {
  double width = 0, height = 0, wall = 0;

  /// The share of the solid bar that is metal.
  double metal_share() const { return 1 - (width - 2 * wall) * (height - 2 * wall) / (width * height); }
};

/// All that the figures in a name such as "Tube 30x30x3", "SHS 40x2" or "1 OD x 0.065" could mean.
std::vector<NamedProfile> profiles_in(std::string_view name);

/// The tube that a solid bar stands for, by its own name or its part's.
std::optional<NamedProfile> profile_of(const Stock& bar, const Body& body, const Node& node);

}  // namespace stepweld
