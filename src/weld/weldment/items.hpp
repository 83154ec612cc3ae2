#pragma once

#include <stepweld/welds.hpp>

#include "stock/piece.hpp"

namespace stepweld {

/// Puts the members that a shop cuts into numbered items, and gives every member its `item` and `title`.
/// `named_walls` is for each body, as in `Stocks`.
std::vector<StockItem> list_items(const Pieces& pieces, std::span<const std::optional<double>> named_walls,
                                  bool in_inches, std::vector<Member>& members);

}  // namespace stepweld
