#pragma once

#include <stepweld/cut_list.hpp>

#include "reports/drawing/paper.hpp"
#include "reports/drawing/views.hpp"

namespace stepweld {

/// The cut list, the open questions, the order of work, the notes and the weld log of one weldment.
std::vector<Listing> listings_of(const WeldList& list, const Totals& sum, const Subject& subject,
                                 const OwnAxes& axes, const Notation& notation);

}  // namespace stepweld
