#include <map>
#include <stepweld/section.hpp>

#include "formats/json.hpp"
#include "formats/svg.hpp"
#include "geometry/numeric.hpp"

namespace stepweld {
namespace {

constexpr double panel = 520, gutter = 20, title_room = 64;
constexpr std::array fills = {"#b8c4d2", "#e3cfa8", "#b9d3b4", "#d9bccb",
                              "#a9d0d6", "#cfc7e6", "#d6d6d6", "#e6b8a8"};

using Fills = std::map<std::size_t, const char*>;

/// Draws what is within `radius` of the origin.
void draw_panel(Svg& svg, const Section& section, const Fills& fill_of, double left, double radius) {
  const double scale = panel / 2 / radius;
  const auto placed = [scale](Vec2 p) { return Vec2{panel / 2 + scale * p.x, panel / 2 - scale * p.y}; };
  svg.add(R"(<svg x="{0}" y="{1}" width="{2}" height="{2}">)", left, title_room, panel);
  if (section.arc_width > 0) {
    std::vector<Vec2> fan = {placed({})};
    for (int i = 0; i <= 90; ++i)
      fan.push_back(placed(std::min(section.reach, 2 * radius) *
                           polar(radians(section.arc_start + section.arc_width * i / 90))));
    svg.path(polyline(fan) + "z", R"(fill="#dcf5e6" stroke="#009e73")");
  }
  std::array<std::string, 2> rays;
  for (const Vec2 end : section.rays)
    rays[norm(end) < 0.9999 * section.reach ? 0 : 1] += polyline(std::array{placed({}), placed(end)});
  svg.path(rays[0], R"(stroke="#d55e00" stroke-width="0.6")");
  svg.path(rays[1], R"(stroke="#009e73" stroke-width="0.6")");
  std::map<std::size_t, std::string> outlines;
  for (Scene::Contour contour : section.contours) {
    for (Vec2& p : contour.points) p = placed(p);
    outlines[contour.body] += polyline(contour.points);
  }
  for (const auto& [body, outline] : outlines)
    svg.path(outline, fmt::format(R"(fill="{}" fill-opacity="0.85" fill-rule="evenodd" stroke="#28323c")",
                                  fill_of.at(body)));
  svg.circle(placed({}), 3, R"(fill="#d55e00")");
  svg.add(R"(<rect width="{0}" height="{0}" fill="none" stroke="#99a"/></svg>)", panel);
  svg.scale_bar({left, title_room + panel + 22}, scale, 160);
}

}  // namespace

std::string to_svg(const Model& model, const Section& section) {
  constexpr std::size_t most_named = 8;
  Fills fill_of;
  std::vector<std::size_t> named;
  for (const Scene::Contour& contour : section.contours)
    if (fill_of.emplace(contour.body, fills[fill_of.size() % fills.size()]).second &&
        named.size() < most_named)
      named.push_back(contour.body);

  Svg svg(2 * panel + 3 * gutter, title_room + panel + 50 + 20 * static_cast<double>(named.size()),
          section.title);
  const std::string arc =
      section.arc_width > 0 ? fmt::format("open arc {}°", number(section.arc_width, 1)) : "no open arc";
  svg.label({gutter, 28}, section.title + ": " + arc, R"(font-size="18" font-weight="bold")");
  svg.label({gutter, 50},
            fmt::format("At {}, across {}. Green rays run free for {} mm; orange ones meet a part.",
                        numbers(section.plane.origin, ", ", 1), numbers(section.plane.z, ", ", 2),
                        number(section.reach)),
            R"(fill="#556")");
  draw_panel(svg, section, fill_of, gutter, 1.05 * section.reach);
  draw_panel(svg, section, fill_of, panel + 2 * gutter, section.reach / 12);
  double y = title_room + panel + 30;
  for (const std::size_t body : named) {
    svg.circle({gutter + 6, (y += 20) - 5}, 6, fmt::format(R"(fill="{}" stroke="#28323c")", fill_of[body]));
    svg.label({gutter + 20, y}, model.bodies()[body].path);
  }
  return std::move(svg).finish();
}

std::string to_json(const Model& model, const Section& section) {
  Json json = Json::document(model.file().name(), section.warnings);
  json.field("origin", section.plane.origin)
      .field("x", section.plane.x)
      .field("y", section.plane.y)
      .field("reach", section.reach);
  json.field("arc_start", section.arc_start)
      .field("open_angle", section.arc_width)
      .field("rays", section.rays);
  json.objects("contours", section.contours, [&](const Scene::Contour& contour) {
    json.field("part", model.bodies()[contour.body].path).field("points", contour.points);
  });
  return std::move(json).finish();
}

}  // namespace stepweld
