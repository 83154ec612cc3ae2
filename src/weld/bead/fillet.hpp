// One body as a bead in the wedge between two others.
#pragma once

#include "mesh/solid.hpp"
#include "weld/contact/candidate.hpp"

namespace stepweld {

/// A stretch of a candidate whose root the body covers, with a cross-section like a bead's.
struct Filling {
  Candidate stretch;
  /// Zero for a cap on flush parts and for a flare, whose depth the model does not show.
  double throat = 0;
  double extent = 0;  ///< Of its farthest point from the root.
};

std::vector<Filling> find_fillings(const Solid& bead, const Frame& placement, const Candidate& candidate);

/// No bead reaches farther from its root.
constexpr double largest_bead = 40;

/// Whether a shape is long, with a small and lopsided cross-section. Its place then says if it is a bead.
/// A `surface` may have any small cross-section, since a cosmetic bead is a ribbon or a hose.
bool is_slender(const Solid& solid, bool surface);

}  // namespace stepweld
