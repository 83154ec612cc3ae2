#pragma once

#include "formats/hidden_lines.hpp"
#include "formats/svg.hpp"

namespace stepweld {

/// Draws the view's bodies lit and outlined. Its sheet is in pixels, and so large.
void draw_shaded(Svg& svg, const LineView& view, Vec2 size);

}  // namespace stepweld
