// What the geometry shows where two bodies touch.
#pragma once

#include "weld/touch/touches.hpp"

namespace stepweld {

/// Parts that are to be lap welded are drawn with less play than this.
constexpr double running_clearance = 0.3;

struct Evidence {
  double length = 0;      ///< Of all the candidates.
  double edge = 0;        ///< Of those where a cut face lands on the other part.
  double end = 0;         ///< Of those where that face is a section's end.
  double bevel = 0;       ///< Of those where it is cut back to a groove.
  double gap = infinity;  ///< The least.

  /// The holes of bolt size that go through both.
  std::size_t holes = 0;
  double diameter = 0;
  /// The body that is a ring round the one hole that they share, of any size.
  std::uint32_t ring = none;

  /// One body in an opening of the other.
  struct Fit {
    std::uint32_t outer = none, inner = none;
    double depth = 0;  ///< How far the two overlap.
    double span = 0;   ///< Of the opening.
  } fit;

  bool lands() const { return edge > 0.2 * length; }
  bool bevelled() const { return bevel > 0.2 * length; }
  bool ends() const { return end > 0.2 * length; }
  bool fits() const { return fit.outer != none; }
};

/// For each touch.
std::vector<Evidence> gather_evidence(const Assembly& assembly, std::span<const Touch> touches, double gap);

/// Whether the body lies all round the bolt's shank, somewhere in a stretch that is measured from under its
/// head.
bool lies_round(const Assembly& assembly, std::uint32_t bolt, std::uint32_t body, Interval stretch);

}  // namespace stepweld
