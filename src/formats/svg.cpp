#include "formats/svg.hpp"

namespace stepweld {

Svg::Svg(double width, double height, std::string_view title) {
  add(R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {0} {1}" width="{0}" height="{1}" font-family="sans-serif" font-size="14" stroke-linecap="round" stroke-linejoin="round">)",
      number(width, 0), number(height, 0));
  add(R"(<title>{}</title><rect width="100%" height="100%" fill="white"/>)", xml_text(title));
}

Svg::Svg(Vec2 size, std::string_view title, Vec2 paper) {
  add(R"(<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {} {}" width="{}mm" height="{}mm" font-family="Arial, Helvetica, sans-serif" font-size="3.2" stroke-linecap="round" stroke-linejoin="round">)",
      number(size.x, 2), number(size.y, 2), number(paper.x, 1), number(paper.y, 1));
  add(R"(<title>{}</title><rect width="100%" height="100%" fill="white"/>)", xml_text(title));
}

void Svg::path(std::string_view data, std::string_view style) {
  if (!data.empty()) add(R"(<path {} d="{}"/>)", style, data);
}

void Svg::circle(Vec2 center, double radius, std::string_view style) {
  add(R"(<circle cx="{}" cy="{}" r="{}" {}/>)", number(center.x, 1), number(center.y, 1), number(radius, 1),
      style);
}

void Svg::label(Vec2 at, std::string_view text, std::string_view style) {
  add(R"(<text x="{}" y="{}" {}>{}</text>)", number(at.x, 1), number(at.y, 1), style, xml_text(text));
}

void Svg::scale_bar(Vec2 at, double pixels_per_mm, double room) {
  const double most = room / pixels_per_mm, decade = std::pow(10, std::floor(std::log10(most)));
  const double length = decade * (most >= 5 * decade ? 5 : most >= 2 * decade ? 2 : 1);
  const Vec2 end = at + Vec2{length * pixels_per_mm, 0}, tick{0, -5};
  path(polyline(std::array{at + tick, at, end, end + tick}), R"(fill="none" stroke="#222")");
  label(end + Vec2{8, 2}, number(length, 6) + " mm");
}

std::string polyline(std::span<const Vec2> points) {
  std::string data;
  for (const Vec2 p : points) {
    append_number(data += data.empty() ? 'M' : ' ', p.x, 1);
    append_number(data += ' ', p.y, 1);
  }
  return data;
}

}  // namespace stepweld
