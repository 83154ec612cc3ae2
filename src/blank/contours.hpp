// From the polylines round a flat skin to a blank of lines and arcs.
#pragma once

#include <span>
#include <stepweld/blank.hpp>

#include "shape/segments.hpp"

namespace stepweld {

using FlatPath = std::vector<Vec2>;

/// The closed contour along paths in a row. A line bridges each gap between two.
Blank::Contour fit_contour(std::span<const FlatPath> paths);

Profile profile_of(const Blank::Contour& contour);

/// Whether closed polygons, with the metal on their left, cover any place twice.
bool covers_twice(std::span<const FlatPath> polygons);

/// Turns the blank into its rectangle, and measures it. Unless it is `aligned` already, it is laid along the
/// bend or the edge that gives the smallest one.
void lay_out(Blank& blank, bool aligned, bool mirrored);

}  // namespace stepweld
