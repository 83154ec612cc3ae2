// Stock that is one profile along a line.
#pragma once

#include "stock/stock.hpp"

namespace stepweld {

/// What `StockItem::section` is for a profile that has no name.
constexpr std::string_view any_section = "Section";

std::optional<Stock> as_straight_sweep(const Shape& shape);

/// The normal of the flat cut in which most of a section of that area ends, if there is one. It lies near
/// `tip`, or with `is_last` has all of the shape behind it.
std::optional<Vec3> flat_cut(const Shape& shape, const Vec3& tip, const Vec3& outward, double section_area,
                             bool is_last);

/// Sets the `ends` and the `turn` of a straight piece.
void find_ends(const Shape& shape, Stock& stock);

/// A tube, a bar or a rolled section that is bent or rolled, with its length along the axis.
std::optional<Stock> as_bent_sweep(const Shape& shape);

}  // namespace stepweld
