#include <stepweld/nc.hpp>

#include "formats/svg.hpp"
#include "jig/feature/profile.hpp"
#include "support/sorting.hpp"

namespace stepweld {

std::string to_svg(const Base& base, const NcPlan& plan) {
  constexpr double width = 1200, margin = 50, most_labelled = 150;
  constexpr std::array fills = {"#d55e00", "#0073b3", "white", "#bfe3d4", "#f0dfb0"};
  Box box = Footprint(base.outline).box;
  for (const Feature& feature : base.features) box.add(box_of(in_space(feature.position)).grown(1));
  if (box.empty()) box = Box{{}, {1, 1, 1}};
  const double scale = (width - 2 * margin) / std::max({box.size().x, box.size().y, 1e-3}),
               bottom = margin + scale * box.size().y;
  const auto placed = [&](Vec2 p) {
    return Vec2{margin + scale * (p.x - box.low.x), bottom - scale * (p.y - box.low.y)};
  };
  const auto drawn = [&](Polygon points, Vec2 offset) {
    for (Vec2& p : points) p = placed(p + offset);
    return polyline(points);
  };
  const auto outline = [&](const Profile& profile) {
    return profile.empty() ? "" : drawn(flattened(profile, 0.1 / scale), {}) + "z";
  };

  std::string title = base.file;
  if (!plan.programs.empty() && !plan.programs[0].holes.empty())
    append(title, ": travel {} mm, from {} mm as listed", fixed(plan.programs[0].travel, 0),
           fixed(plan.programs[0].travel_before, 0));
  Svg svg(width, bottom + 60, title);
  svg.label({margin, 30}, title, R"(font-size="18" font-weight="bold")");
  svg.path(outline(base.outline), R"(fill="#e4e9ef" stroke="#28323c")");
  auto shallow_first = mapped(base.features, [](const Feature& feature) { return &feature; });
  sort_by(shallow_first, [](const Feature* f) { return std::pair{!f->far_side, f->depth}; });
  for (const Feature* f : shallow_first) {
    const char* const fill = fills[static_cast<std::size_t>(f->type)];
    const std::string style =
        fmt::format(R"(fill="{}" fill-rule="evenodd" stroke="#28323c" stroke-width="0.7"{})",
                    f->far_side ? "none" : fill, f->far_side ? R"( stroke-dasharray="4 3")" : "");
    std::string data = outline(f->profile);
    for (const Profile& island : f->islands) data += outline(island);
    for (const Feature::Counterbore& bore : f->counterbores)
      svg.path(outline(circle_profile(f->position, bore.diameter)),
               R"(fill="none" stroke="#28323c" stroke-width="0.7")");
    f->is_location_hole() && f->diameter* scale < 5 ? svg.circle(placed(f->position), 2.5, style)
                                                    : svg.path(data, style);
  }
  for (const Program& program : plan.programs) {
    for (const std::vector<Vec2>& cut : program.cuts)
      svg.path(drawn(cut, plan.origin), R"(fill="none" stroke="#009e73" stroke-width="0.7")");
    if (&program == plan.programs.data() && !program.holes.empty())
      svg.path(drawn(program.holes, plan.origin) + "z", R"(fill="none" stroke="#8c1ab3" stroke-width="1.2")");
  }
  for (const Feature& f : base.features)
    if (static_cast<double>(base.features.size()) <= most_labelled)
      svg.label(placed(f.position) + Vec2{4 + (f.is_location_hole() ? scale * f.diameter / 2 : 0), -4},
                f.id + " " + f.thread, R"(font-size="11")");

  Vec2 at{margin, bottom + 40};
  for (std::size_t type = 0; type < fills.size(); ++type, at.x += 125) {
    svg.circle(at + Vec2{6, -5}, 6, fmt::format(R"(fill="{}" stroke="#28323c")", fills[type]));
    svg.label(at + Vec2{18, 0}, to_string(static_cast<FeatureType>(type)));
  }
  svg.scale_bar(at + Vec2{40, 0}, scale, 250);
  return std::move(svg).finish();
}

}  // namespace stepweld
