#pragma once

#include "formats/hidden_lines.hpp"
#include "formats/svg.hpp"

namespace stepweld {

/// For each pixel of a picture, the tone of the nearest triangle. It is zero where there is none.
struct Tones {
  std::size_t columns, rows;
  std::vector<std::uint8_t> all = std::vector<std::uint8_t>(columns * rows);

  bool is_empty_at(Vec2 p) const;
};

/// Draws the view's bodies lit and outlined. Its sheet is in pixels, and so large.
Tones draw_shaded(Svg& svg, const LineView& view, Vec2 size, const Control& control);

}  // namespace stepweld
