// The pictures on a sheet.
#pragma once

#include <set>

#include "reports/drawing/paper.hpp"
#include "reports/drawing/views.hpp"

namespace stepweld {

struct Panels {
  const WeldList& list;
  const Meshes& meshes;
  const Subject& subject;
  Notation notation;
  double paper_scale = 1;             ///< As `Sheets::scale`.
  std::set<std::size_t> ballooned{};  ///< The items that have their balloon.

  /// How many callouts fit beside a view that is so high.
  static std::size_t room_for(double height);

  /// A line view with its welds in bold, and the callouts in a column on each side.
  std::vector<Drawing::Callout> draw_view(Svg& svg, const Patch& patch, const Viewpoint& view);
  /// From the front, the side and above, at one scale, with the overall dimensions.
  void draw_outlines(Svg& svg, const Patch& patch, const OwnAxes& axes) const;
};

}  // namespace stepweld
