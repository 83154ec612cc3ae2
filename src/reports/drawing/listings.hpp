#pragma once

#include <stepweld/cut_list.hpp>

#include "reports/drawing/paper.hpp"
#include "reports/drawing/study.hpp"

namespace stepweld {

/// What stands for the commonest symbol. Only for a subject that has a general weld.
std::string general_note(const Study& study);

/// The notes, the parts list and the order of work.
std::vector<Listing> first_listings(const Study& study);
/// The nodes, and the parts that they place.
std::vector<Listing> node_listings(const Study& study);
Listing weld_log(const Study& study);
Listing question_listing(std::span<const Question> questions, UnitSystem units);

}  // namespace stepweld
