// The drawing's lines and letters, in millimetres on a sheet of A3.
#pragma once

#include "formats/svg.hpp"
#include "geometry/numeric.hpp"

namespace stepweld {
namespace pen {

constexpr std::string_view thin = R"(fill="none" stroke="#000" stroke-width=".2")",
                           medium = R"(fill="none" stroke="#000" stroke-width=".35")",
                           thick = R"(fill="none" stroke="#000" stroke-width=".6")",
                           dashed = R"(fill="none" stroke="#000" stroke-width=".2" stroke-dasharray="1.5 1")",
                           outline = R"(class="edge" fill="none" stroke="#000" stroke-width=".25")",
                           weld = R"(class="weld" fill="none" stroke="#c00" stroke-width=".8")",
                           shaded = R"(fill="#eee" stroke="#000" stroke-width=".2")",
                           fine = R"(fill="none" stroke="#000" stroke-width=".12")",
                           centre_line =
                               R"(fill="none" stroke="#000" stroke-width=".12" stroke-dasharray="6 1 .5 1")";

}  // namespace pen

/// Letters of Arial and Helvetica are at most so wide. The font is the reader's, so it has a little to spare.
inline double text_width(std::string_view text, double height = 3.2) {
  const auto among = [](std::string_view some, char c) { return some.find(c) != std::string_view::npos; };
  double width = 0;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    width += (byte & 0xC0) == 0x80                                      ? 0
             : byte >= 0xE2 || among("MWm@%", c)                        ? 1
             : among(" .,:;()[]/iljtfrI-", c)                           ? 0.32
             : byte >= 0xC0 || (c >= 'A' && c <= 'Z') || among("w&", c) ? 0.74
                                                                        : 0.56;
  }
  return 1.06 * height * width;
}

inline void draw_arrow(Svg& svg, Vec2 from, Vec2 tip) {
  const Vec2 back = 2.6 * unit(from - tip), side = 0.2 * left_of(back);
  svg.path(polyline(std::array{from, tip}), pen::thin);
  svg.path(polyline(std::array{tip, tip + back + side, tip + back - side}) + "z", "");
}

}  // namespace stepweld
