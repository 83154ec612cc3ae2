// The pictorial views, with the welds in bold.
#pragma once

#include <functional>

#include "reports/drawing/labels.hpp"

namespace stepweld {

/// Where a view goes, and the list for its callouts.
struct Panel {
  Svg& svg;
  SheetRect patch;
  std::vector<Drawing::Callout>& callouts;
};

/// Draws the whole weldment, and then other corners and details until each label is in a view.
/// `next_panel(is_small)` gives the room for each.
void draw_weld_map(const Content& content, const std::function<Panel(bool)>& next_panel);

}  // namespace stepweld
