#pragma once

#include <stepweld/seams.hpp>

namespace stepweld {

/// Gives each seam its `link`: the chains in which a torch can go from one to the next without stopping.
/// A rejected seam is linked only to those with the same reason, so that it changes no chain of the list.
void link_seams(Seams& seams, double gap, const Control& control);

}  // namespace stepweld
