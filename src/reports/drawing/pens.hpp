// The drawing's lines and letters, in millimetres on a sheet of A3.
#pragma once

#include <string_view>

namespace stepweld {
namespace pen {

constexpr std::string_view thin = R"(fill="none" stroke="#000" stroke-width=".2")",
                           medium = R"(fill="none" stroke="#000" stroke-width=".35")",
                           thick = R"(fill="none" stroke="#000" stroke-width=".6")",
                           dashed = R"(fill="none" stroke="#000" stroke-width=".2" stroke-dasharray="1.5 1")";

}  // namespace pen

/// About, since the font is the reader's.
inline double text_width(std::string_view text, double height = 3.2) {
  double width = 0;
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    width += byte >= 0xE3                                                              ? 1
             : (byte & 0xC0) == 0x80                                                   ? 0
             : std::string_view(" .,:;()[]/iljtfr-").find(c) != std::string_view::npos ? 0.3
             : c >= 'A' && c <= 'Z'                                                    ? 0.68
                                                                                       : 0.56;
  }
  return 1.1 * height * width;
}

}  // namespace stepweld
