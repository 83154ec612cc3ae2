#pragma once

#include <stepweld/seams.hpp>

namespace stepweld {

/// Which of the reachable seams are wanted.
struct Selection {
  double min_length = 0, min_segment = 0;  ///< Of a run, and of one seam.
  std::vector<Side> sides;                 ///< Empty for all.
  bool inner_loops = true;
  bool holding_runs = true;  ///< A connection that has only short runs keeps them.
  double gap = 0;
};

/// The seams that pass, and as the rejected ones the others, each with its reason.
Seams filter_seams(std::vector<Seam> seams, const Selection& selection, const Control& control);

/// Those that are kept become the list, and the others join the rejected ones.
void list_by_reason(std::vector<Seam> seams, Seams& lists);

}  // namespace stepweld
