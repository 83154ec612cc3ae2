#pragma once

#include <stepweld/reports.hpp>

namespace stepweld {

/// A line for each thing that a reader should know of the sizes, and for sheets that spots could join.
std::string weld_notes(const WeldList& list);

/// "nothing holds it", and what it nearly touches.
std::string why_loose(const Welds& welds, std::size_t body);

/// Of the members that are trimmed, and of the duplicates.
std::string member_notes(std::span<const Member> members);

}  // namespace stepweld
