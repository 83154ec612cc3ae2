#pragma once

#include "analysis/parts.hpp"
#include "weld/bead.hpp"

namespace stepweld {

/// Joins the beads between two bodies into seams, and describes them. Crumbs are dropped.
std::vector<Seam> make_seams(const Parts& parts, std::span<const Bead> beads, const SeamOptions& options);

/// The sheet face that rises from the bead's edge.
std::optional<Side> side_of(const Parts& parts, const Bead& bead);

/// Everything about a seam but its id. `typical` is its longest bead.
Seam describe(const Parts& parts, const Bead& typical, std::span<const Station> stations,
              const SeamOptions& options);

}  // namespace stepweld
