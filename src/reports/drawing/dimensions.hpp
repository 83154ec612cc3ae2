// The dimensions that place the parts which are square to the datum.
#pragma once

#include <stepweld/drawing.hpp>

#include "reports/drawing/datum.hpp"

namespace stepweld {

/// The parts of a weldment, and which of them touch.
struct FitUp {
  const Welds& welds;
  std::vector<FitUpPart> parts{};
  std::vector<std::vector<std::size_t>> neighbours{};  ///< For each of those.

  std::size_t item(const FitUpPart& part) const { return welds.members[part.member].item; }
  const std::string& id(const FitUpPart& part) const { return welds.members[part.member].id; }
};

/// As `Drawing::Dimension`, with the parts themselves.
struct Dimension {
  std::size_t axis = 0;
  double value = 0, from = 0;
  bool to_centre = false;
  std::vector<std::vector<const FitUpPart*>> parts{};

  bool is_row() const { return parts.size() > 1; }
  double end() const { return from + static_cast<double>(parts.size()) * value; }
};

/// Like parts at equal angles round another.
struct PartRing {
  const FitUpPart* round;
  std::vector<const FitUpPart*> parts;
};
/// Only those with a skew part: dimensions place the others as well.
std::vector<PartRing> find_rings(const FitUp& work);

/// Along an axis, parts that rest on each other or are flush move as one. Each such group gets one dimension,
/// unless it is on the datum. The parts that are `placed` already get none.
std::vector<Dimension> find_dimensions(const FitUp& work, const std::vector<bool>& placed);

/// A tape measure shows no finer.
inline double to_half_mm(double length) { return std::round(2 * length + 0.01) / 2; }

}  // namespace stepweld
