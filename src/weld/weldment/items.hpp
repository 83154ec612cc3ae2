#pragma once

#include <stepweld/welds.hpp>

#include "parts/parts.hpp"

namespace stepweld {

/// Puts the members that a shop cuts into numbered items, and gives every member its `item` and `title`.
std::vector<StockItem> list_items(const Parts& parts, std::span<const double> overlaps, bool in_inches,
                                  std::vector<Member>& members);

/// What a member is cut from, as "SHS 40×40×3". For one that is in no item, its label.
std::string_view stock_name(const Welds& welds, std::size_t body);

}  // namespace stepweld
