#pragma once

#include <stepweld/seams.hpp>

namespace stepweld {

/// Gives each seam its `link`: the chains in which a torch can go from one to the next without stopping.
/// A rejected seam is linked only to those with the same reason. Returns a number that no chain has.
std::size_t link_seams(std::span<Seam* const> seams, std::size_t first_chain, double gap,
                       const Control& control);

/// All that a run needs of a seam.
struct Stitches {
  Seam::Link link;
  double length = 0;
  std::vector<std::array<double, 2>> spans;
};
inline Stitches stitches_of(const Seam& seam) { return {seam.link, seam.length, seam.stitches()}; }

std::vector<Run> find_runs(std::span<const Stitches> seams);

}  // namespace stepweld
