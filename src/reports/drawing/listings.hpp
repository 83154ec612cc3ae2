#pragma once

#include <stepweld/cut_list.hpp>

#include "reports/drawing/content.hpp"
#include "reports/drawing/paper.hpp"

namespace stepweld {

/// What stands for the commonest symbol. Only for a subject that has a general weld.
std::string general_note(const Content& content);

/// The notes, the parts list and the order of work.
std::vector<Listing> first_listings(const Content& content);
/// The nodes, and the parts that they place.
std::vector<Listing> node_listings(const Content& content);
Listing weld_log(const Content& content);
Listing question_listing(std::span<const Question> questions, UnitSystem units);

}  // namespace stepweld
