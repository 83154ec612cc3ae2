#pragma once

#include <stepweld/seams.hpp>

namespace stepweld {

/// Gives each seam its `link`: the chains in which a torch can go from one to the next without stopping.
/// A rejected seam is linked only to those with the same reason. Returns a number that no chain has.
std::size_t link_seams(std::span<Seam* const> seams, std::size_t first_chain, double gap,
                       const Control& control);

/// All that a run needs of a seam.
struct LinkedSeam {
  Seam::Link link;
  double length = 0;
  std::vector<std::array<double, 2>> stitches;  ///< As `Seam::stitches` gives them.
};
inline LinkedSeam linked_seam(const Seam& seam) { return {seam.link, seam.length, seam.stitches()}; }

std::vector<Run> find_runs(std::span<const LinkedSeam> seams);

}  // namespace stepweld
