#include <stepweld/reports.hpp>

#include "formats/shading.hpp"
#include "reports/weld/palette.hpp"
#include "support/lists.hpp"

namespace stepweld {
namespace {

constexpr double picture_width = 1400, margin = 90, balloon = 11;

/// More numbers than this would hide the drawing.
constexpr std::size_t most_numbered = 400;

struct Callout {
  Vec2 anchor;
  Colour colour;
  bool hidden = false;
};

/// Draws a weld's line, dashed where it is hidden, and returns a place on it to point at.
Callout draw_line(Svg& svg, const LineView& view, std::span<const Vec3> points, Vec3 lift, Colour colour,
                  const std::string& title) {
  Strokes strokes;
  for (std::size_t i = 1; i < points.size(); ++i)
    view.trace({points[i - 1] + lift, points[i] + lift}, strokes);
  svg.add(R"(<g fill="none" stroke="{}"><title>{}</title>)", css(colour), xml_text(title));
  svg.path(path_data(strokes.hidden), R"(stroke-width="1.2" stroke-dasharray="2 3" opacity="0.7")");
  svg.path(path_data(strokes.shown), R"(stroke-width="3.5")");
  svg.add("</g>");
  Callout callout{{}, colour, true};
  for (std::size_t step = 0; step + 1 < points.size() && callout.hidden; ++step) {
    const std::size_t i = ((points.size() - 2) / 2 + step) % (points.size() - 1);
    const Vec3 p = mix(points[i], points[i + 1], 0.5) + lift;
    callout.hidden = !view.shows(p);
    if (step == 0 || !callout.hidden) callout.anchor = view.on_sheet(p);
  }
  return callout;
}

/// Draws each stitch, and points at one that shows, near the middle.
Callout draw_seam(Svg& svg, const LineView& view, const Seam& seam) {
  const std::string title =
      fmt::format("{}: {} mm, a{}{}", seam.id, number(seam.length, 1), number(seam.size, 2),
                  seam.stitch.length > 0 ? ", " + to_string(seam.stitch) : "");
  const auto spans = seam.stitches();
  Callout best{{}, {}, true};
  for (std::size_t i = 0; i < spans.size(); ++i) {
    const auto [from, to] = spans[(spans.size() / 2 + i) % spans.size()];
    const Seam piece = seam.stretch(from, to);
    const Callout callout = draw_line(svg, view, piece.points, 0.5 / view.scale * piece.at(0.5).bisector,
                                      colour_of(seam.contact), title);
    if (i == 0 || (best.hidden && !callout.hidden)) best = callout;
  }
  return best;
}

/// Puts each number in the nearest free place, off the parts if there is one near.
void draw_numbers(Svg& svg, const Tones& picture, double height, std::span<const Callout> callouts) {
  std::vector<Vec2> places;
  for (const Callout& callout : callouts) {
    Vec2 best = callout.anchor;
    double least = infinity;
    for (int i = 0; i < 900 && 22 + 0.25 * i < least; ++i) {
      const Vec2 p = callout.anchor + (22 + 0.25 * i) * polar(2.4 * i);
      const double cost = 22 + 0.25 * i + (picture.is_empty_at(p) ? 0 : 25);
      if (cost >= least || std::min({p.x, p.y - 50, picture_width - p.x, height - p.y}) < balloon) continue;
      if (std::any_of(places.begin(), places.end(),
                      [p](Vec2 other) { return distance(p, other) < 2.1 * balloon; }) ||
          std::any_of(callouts.begin(), callouts.end(),
                      [p](const Callout& other) { return distance(p, other.anchor) < 1.6 * balloon; }))
        continue;
      least = cost;
      best = p;
    }
    places.push_back(best);
    svg.path(polyline(std::array{callout.anchor, best}),
             fmt::format(R"(stroke="{}" stroke-width="0.7")", css(callout.colour)));
  }
  for (std::size_t i = 0; i < places.size(); ++i) {
    const std::string colour = css(callouts[i].colour);
    svg.circle(places[i], balloon,
               fmt::format(R"(fill="{}" stroke="{}")", callouts[i].hidden ? "white" : colour, colour));
    svg.label(places[i] + Vec2{0, 4}, std::to_string(i + 1),
              fmt::format(R"(text-anchor="middle" font-size="11" fill="{}")",
                          callouts[i].hidden ? colour : "white"));
  }
}

}  // namespace

std::string to_svg(const WeldList& list, const Meshes& meshes, Up up) {
  const Welds& welds = list.welds;
  const Wireframes wireframes(list.model, meshes);
  const std::vector<std::size_t> bodies = all_below(list.model.bodies().size());
  wireframes.prepare(bodies, list.control);
  const Occluders all(wireframes, bodies);
  const Frame camera = up == Up::z ? make_frame({}, {0.52, -0.72, 0.46}, {0.72, 0.52, 0})
                                   : make_frame({}, {0.52, 0.46, 0.72}, {0.72, 0, -0.52});
  Box seen = all.box_in(camera);
  for (const Spot& spot : welds.spots) seen.add(box_of(camera.local_point(spot.center)).grown(spot.diameter));
  if (seen.empty()) seen.add(Vec3{});
  const Vec3 size = seen.grown(1e-3).size();
  const Vec2 room = (picture_width - 2 * margin) * Vec2{1, std::min(0.8, size.y / size.x)};
  const LineView view = LineView::fitted(all, camera, seen, {margin, margin}, room);
  const double height = std::floor(room.y + 2 * margin);
  const Totals sum = totals(welds, list.rates);
  const std::string title =
      fmt::format("{}: {}, {} mm; {}", list.model.file().name(), counted(sum.seams, "seam"),
                  fixed(sum.length, 0), counted(sum.spots, "spot weld"));
  Svg svg(picture_width, height + 30, title);
  const Tones picture = draw_shaded(svg, view, {picture_width, height}, list.control);

  std::vector<Callout> callouts;
  for (const Seam& seam : welds.seams) callouts.push_back(draw_seam(svg, view, seam));
  for (const Spot& spot : welds.spots) {
    // It lies inside its stack, so it is drawn on the side that faces the viewer.
    const Frame frame = make_frame(spot.center, spot.normal);
    const double side = dot(spot.normal, camera.z) > 0 ? 1 : -1;
    std::vector<Vec3> rim;
    for (int i = 0; i <= 16; ++i)
      rim.push_back(frame.point(spot.diameter / 2 * Vec3{std::cos(i * pi / 8), std::sin(i * pi / 8), 0}));
    const double lift =
        spot.thicknesses.empty() ? 0 : *std::max_element(spot.thicknesses.begin(), spot.thicknesses.end());
    callouts.push_back(draw_line(svg, view, rim, side * lift * spot.normal, spot_colour, spot.id));
  }
  draw_numbers(svg, picture, height, std::span(callouts).first(std::min(callouts.size(), most_numbered)));

  svg.label({20, 32}, title, R"(font-size="18" font-weight="bold")");
  Vec2 at{20, height + 12};
  const auto add_key = [&](std::string_view name, Colour colour) {
    if (std::none_of(sum.groups.begin(), sum.groups.end(),
                     [name](const Totals::Group& group) { return group.type == name; }))
      return;
    svg.circle(at + Vec2{6, -5}, 6, fmt::format(R"(fill="{}")", css(colour)));
    svg.label(at + Vec2{18, 0}, name);
    at.x += 40 + 8 * static_cast<double>(name.size());
  };
  for (const Contact contact : {Contact::corner, Contact::double_corner, Contact::butt, Contact::flare})
    add_key(to_string(contact), colour_of(contact));
  add_key("spot", spot_colour);
  svg.label(
      at,
      std::string("Open numbers and dashed lines are on the far side.") +
          (callouts.size() > most_numbered ? fmt::format(" Only the first {} are numbered.", most_numbered)
                                           : ""),
      R"(fill="#556")");
  return std::move(svg).finish();
}

}  // namespace stepweld
