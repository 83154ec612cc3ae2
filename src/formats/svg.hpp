#pragma once

#include <span>

#include "formats/writing.hpp"

namespace stepweld {

/// A drawing on white, in pixels with y down.
class Svg {
 public:
  Svg(double width, double height, std::string_view title);
  /// A sheet of paper, of a size in millimetres.
  Svg(Vec2 size, std::string_view title, Vec2 paper);

  template <class... Args>
  void add(fmt::format_string<Args...> format, Args&&... args) {
    append(text_, format, std::forward<Args>(args)...);
    text_ += '\n';
  }
  /// `style` is a list of attributes.
  void path(std::string_view data, std::string_view style);
  void circle(Vec2 center, double radius, std::string_view style);
  void label(Vec2 at, std::string_view text, std::string_view style = "");
  /// A bar of a round length, no longer than `room` pixels, starting at `at`.
  void scale_bar(Vec2 at, double pixels_per_mm, double room);

  std::string finish() && { return std::move(text_ += "</svg>\n"); }

 private:
  std::string text_;
};

/// Path data for a polyline.
std::string polyline(std::span<const Vec2> points);

}  // namespace stepweld
