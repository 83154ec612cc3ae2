// Each part's dimension runs from the datum, and its figure stands at the end of its extension line. The
// overall size and the pitch of a row have arrows, on the other side.
//
//                 |◄──── 1200 ────►|
//                 ┌────────────────┐ ─┬─
//                 ├────────────────┤  2×300
//       460 [3] ──├────────────────┤ ─┴─
//             0 ──┘                └
#include "reports/drawing/projections.hpp"

#include <set>

#include "support/sorting.hpp"
#include "support/text.hpp"

namespace stepweld {
namespace {

constexpr double figure_type = 3, figure_pitch = 3.8, jog = 9, tier = 8, title_height = 7;
constexpr std::size_t most_ordinates = 24, most_rows = 3;

std::string items_of(const Content& content, const Dimension& dimension, std::size_t most) {
  std::set<std::size_t> items;
  for (const auto& parts : dimension.parts)
    for (const FitUpPart* part : parts) items.insert(content.work.item(*part));
  items.erase(0);
  std::vector<std::string> numbers;
  for (const std::size_t item : items)
    if (numbers.size() < most) numbers.push_back(std::to_string(item));
  return items.empty() ? ""
                       : fmt::format("[{}{}]", joined(numbers, ", "), items.size() > most ? " etc." : "");
}

std::string figure_of(const Content& content, const Dimension& dimension) {
  if (!dimension.is_row()) return content.figure(dimension.value) + (dimension.to_centre ? " CL" : "");
  return fmt::format("{}×{} (={})", dimension.parts.size(),
                     Reading{content.notation.units}.figure(dimension.value, 1),
                     content.figure(dimension.end() - dimension.from));
}

std::string text_of(const Content& content, const Dimension& dimension) {
  return figure_of(content, dimension) + " " + items_of(content, dimension, 3);
}

/// How many of the dimensions end at a part that shows in the view along an axis.
std::ptrdiff_t count_shown(const Content& content, std::span<const Dimension* const> dimensions,
                           std::size_t axis) {
  Vec3 eye;
  eye[axis] = axis == 1 ? -1 : 1;
  return std::ranges::count_if(dimensions, [&](const Dimension* one) {
    const Box& box = one->parts[0][0]->box;
    return content.bodies.shows(content.datum.frame.point(box.center() + box.size()[axis] / 2 * eye),
                                content.datum.frame.direction(eye));
  });
}

/// Rising places, moved as little as keeps them `figure_pitch` apart and inside the range.
std::vector<double> spread(std::span<const double> wanted, Interval range) {
  std::vector<std::pair<double, double>>
      blocks;  // Where figure 0 would be if each went on down, and its count.
  for (std::size_t i = 0; i < wanted.size(); ++i) {
    std::pair block{wanted[i] - static_cast<double>(i) * figure_pitch, 1.0};
    for (; !blocks.empty() && blocks.back().first > block.first; blocks.pop_back()) {
      const auto [start, count] = blocks.back();
      block = {(start * count + block.first * block.second) / (count + block.second), count + block.second};
    }
    blocks.push_back(block);
  }
  range.high -= static_cast<double>(wanted.size() - 1) * figure_pitch;
  std::vector<double> places;
  for (const auto& [start, count] : blocks)
    for (int i = 0; i < count; ++i)
      places.push_back(range.clamp(start) + static_cast<double>(places.size()) * figure_pitch);
  return places;
}

/// The dimensions along one side of a picture. A place is so far along it from the datum, and so far across.
struct Ruler {
  Vec2 at(double along, double over) const {
    return foot + (is_upright ? Vec2{over, -along} : Vec2{along, -over});
  }
  void write(Vec2 p, std::string_view text, bool turned, std::string_view anchor) const {
    const std::string style = fmt::format(R"(font-size="{}" text-anchor="{}")", figure_type, anchor);
    if (!turned) return svg.label(p, text, style);
    svg.label({}, text,
              fmt::format(R"svg({} transform="translate({} {}) rotate(-90)")svg", style, number(p.x, 1),
                          number(p.y, 1)));
  }

  void draw_ordinate(double level, double from, double place, const std::string& text, bool to_centre) const {
    svg.path(polyline(std::array{at(level, from), at(level, -2), at(place, 2 - jog), at(place, 1 - jog)}),
             to_centre ? pen::centre_line : pen::fine);
    write(at(place, -jog) + (is_upright ? Vec2{0, 1} : Vec2{1, 0}), text, !is_upright, "end");
  }

  /// `over` is where its line lies. Extension lines stop short of the figures that are there already.
  void draw_arrows(Interval span, double over, const std::string& text) {
    const Vec2 a = at(span.low, over), b = at(span.high, over), middle = mix(a, b, 0.5);
    const Vec2 out = span.length() < 8 ? 4 * unit(b - a) : Vec2{};
    svg.path(polyline(std::array{a, b}), pen::thin);
    draw_arrow(svg, out == Vec2{} ? middle : a - out, a);
    draw_arrow(svg, out == Vec2{} ? middle : b + out, b);
    write(middle + (is_upright ? Vec2{4.2, 0} : Vec2{0, -2}), text, is_upright, "middle");
    for (const double end : {span.low, span.high}) {
      double from = width + 1;
      for (const auto& [taken, level] : figures)
        if (taken.contains(end))
          svg.path(polyline(std::array{at(end, std::exchange(from, level + 5.5)), at(end, level + 1)}),
                   pen::fine);
      svg.path(polyline(std::array{at(end, from), at(end, over + 1)}), pen::fine);
    }
    figures.emplace_back(
        Interval{span.middle(), span.middle()}.grown(text_width(text, figure_type) / 2 + 0.5), over);
  }

  Svg& svg;
  Vec2 foot;  ///< The picture's lower left corner.
  bool is_upright;
  double width;  ///< Of the picture, across.
  std::vector<std::pair<Interval, double>> figures{};
};

}  // namespace

Projections::Projections(const Content& content)
    : content_(content), all_{{"Front", {0, 2}}, {"Right", {1, 2}}, {"Top", {0, 1}}} {
  for (const Dimension& dimension : content.dimensions) {
    Scale& scale = scales_[dimension.axis];
    std::vector<const Dimension*>& own = dimension.is_row() ? scale.rows : scale.ordinates;
    (own.size() < (dimension.is_row() ? most_rows : most_ordinates) ? own : rest_).push_back(&dimension);
  }
  for (Scale& scale : scales_) {
    sort_by(scale.rows, [](const Dimension* row) { return row->end() - row->from; });
    for (const Dimension* one : scale.ordinates)
      scale.depth = std::max(scale.depth, jog + text_width(text_of(content, *one), figure_type));
  }
  // The two largest views are needed. Of the axis that they share, the one that shows more of the parts has
  // the dimensions.
  std::vector<View*> by_size{&all_[0], &all_[1], &all_[2]};
  const Vec3 size = content.datum.box.size();
  sort_by(by_size,
          [&size](const View* view) { return -cell(size[view->axes[0]] * size[view->axes[1]], 100); });
  for (std::size_t axis = 0; axis < 3; ++axis) {
    View& view = **std::ranges::max_element(std::span(by_size).first(2), {}, [&](const View* one) {
      return std::ranges::count(one->axes, axis) == 0
                 ? -1
                 : count_shown(content, scales_[axis].ordinates, 3 - one->axes[0] - one->axes[1]);
    });
    view.scales[view.axes[0] == axis ? 0 : 1] = &scales_[axis];
  }
  std::ranges::copy_if(all_, std::back_inserter(needed_),
                       [&](const View& view) { return &view != by_size[2]; });
}

std::array<Vec2, 2> Projections::margins(const View& view, double ratio) const {
  Vec2 low{3, 3}, high{3, 3};  // To the left and below, and to the right and above.
  for (std::size_t i = 0; i < 2; ++i) {
    const Scale* scale = view.scales[i];
    if (scale == nullptr) continue;
    low[1 - i] = std::max(low[1 - i], scale->depth + 1);
    high[1 - i] = std::max(high[1 - i], tier * static_cast<double>(scale->rows.size() + 1) + 6);
    // Figures may need more room than the picture has beside it.
    const double length = content_.datum.box.size()[view.axes[i]] / ratio;
    double beyond = std::max(8 - length / 2,
                             (static_cast<double>(scale->ordinates.size()) * figure_pitch - length) / 2 + 3);
    for (const Dimension* row : scale->rows) {
      const double middle = ((row->from + row->end()) / 2 - content_.datum.box.low[row->axis]) / ratio;
      beyond = std::max(beyond, text_width(text_of(content_, *row), figure_type) / 2 + 1 -
                                    std::min(middle, length - middle));
    }
    for (Vec2* side : {&low, &high}) (*side)[i] = std::max((*side)[i], beyond);
  }
  return {Vec2{low.x, high.y}, Vec2{high.x, low.y + title_height}};
}

std::optional<std::vector<SheetRect>> Projections::arranged(std::span<const View> views, double ratio,
                                                            Vec2 room) const {
  constexpr double least_width = 24;  // For the title.
  std::vector<SheetRect> pictures;
  Vec2 used;
  for (std::size_t first = 0; first < views.size(); first = pictures.size()) {
    double x = 0, above = 0, below = 0;
    for (const View& view : views.subspan(first)) {
      auto [before, after] = margins(view, ratio);
      if (x == 0 && view.axes[0] == views[0].axes[0])
        before.x = std::max(before.x, margins(views[0], ratio)[0].x);
      const Vec2 size =
          Vec2{content_.datum.box.size()[view.axes[0]], content_.datum.box.size()[view.axes[1]]} / ratio;
      const double end = x + before.x + std::max(size.x + after.x, least_width);
      if (end > room.x && x > 0) break;
      pictures.push_back({{x + before.x, -size.y}, size});
      x = end;
      above = std::max(above, before.y + size.y);
      below = std::max(below, after.y);
    }
    for (SheetRect& picture : std::span(pictures).subspan(first)) picture.corner.y += used.y + above;
    used = {std::max(used.x, x), used.y + above + below};
  }
  if (used.x > room.x || used.y > room.y) return std::nullopt;
  for (SheetRect& picture : pictures) picture.corner = picture.corner + (room - used) / 2;
  return pictures;
}

double Projections::ratio_for(Vec2 room) const {
  for (int decade = 0; decade < 9; ++decade)
    for (const double step : {1.0, 1.5, 2.0, 2.5, 3.0, 4.0, 5.0, 6.0, 8.0})
      if (const double ratio = step * std::pow(10, decade);
          arranged(needed_, ratio * content_.paper_scale, room))
        return ratio;
  return infinity;
}

void Projections::draw(Svg& svg, const SheetRect& patch) const {
  const double ratio = ratio_for(patch.size), on_layout = ratio * content_.paper_scale;
  const std::vector<View>& views = arranged(all_, on_layout, patch.size) ? all_ : needed_;
  const std::vector<SheetRect> pictures =
      arranged(views, on_layout, patch.size).value_or(std::vector<SheetRect>());
  for (std::size_t i = 0; i < pictures.size(); ++i) {
    const SheetRect picture{patch.corner + pictures[i].corner, pictures[i].size};
    draw(svg, views[i], picture, on_layout);
    svg.label(picture.corner + Vec2{0, picture.size.y + margins(views[i], on_layout)[1].y - 2},
              fmt::format("{} 1:{}", views[i].name, number(ratio, 1)), R"(font-weight="bold")");
  }
}

void Projections::draw(Svg& svg, const View& view, const SheetRect& picture, double ratio) const {
  const Frame& datum = content_.datum.frame;
  const Vec3& low = content_.datum.box.low;
  const auto place = [&](double level, std::size_t axis) { return (level - low[axis]) / ratio; };
  const std::array ways{datum.x, datum.y, datum.z};
  const Vec3 &right = ways[view.axes[0]], &up = ways[view.axes[1]];
  const Vec2 foot = picture.corner + Vec2{0, picture.size.y};
  const LineView lines{content_.bodies,
                       {datum.point(low), right, up, cross(right, up)},
                       1 / ratio,
                       foot,
                       Box{in_space(picture.corner), {foot.x + picture.size.x, foot.y, 0}}.grown(0.3)};
  std::set<std::size_t> measured;
  for (std::size_t i = 0; i < 2; ++i) {
    if (view.scales[i] == nullptr) continue;
    const auto& [ordinates, rows, depth] = *view.scales[i];
    Ruler ruler{svg, foot, i == 1, picture.size[1 - i]};
    std::vector<double> wanted{place(0, view.axes[i])};
    for (const Dimension* one : ordinates) wanted.push_back(place(one->value, one->axis));
    const double beyond =
        std::max(0.0, static_cast<double>(ordinates.size()) * figure_pitch - picture.size[i]) / 2;
    const std::vector<double> places = spread(wanted, Interval{0, picture.size[i]}.grown(beyond));
    if (!ordinates.empty() || wanted[0] > 0.1)
      ruler.draw_ordinate(wanted[0], wanted[0] > 0.1 ? 0 : -0.7, places[0], "0", false);
    for (std::size_t k = 0; k < ordinates.size(); ++k) {
      double from = 0;  // The line passes each of the parts.
      for (const FitUpPart* part : ordinates[k]->parts[0]) {
        const std::size_t other = view.axes[1 - i];
        from = std::max(from, ordinates[k]->to_centre ? place(part->box.high[other], other) + 1
                                                      : place(part->box.center()[other], other));
        measured.insert(content_.work.item(*part));
      }
      ruler.draw_ordinate(wanted[k + 1], from, places[k + 1], text_of(content_, *ordinates[k]),
                          ordinates[k]->to_centre);
    }
    double over = ruler.width;
    for (const Dimension* row : rows) {
      ruler.draw_arrows({place(row->from, row->axis), place(row->end(), row->axis)}, over += tier,
                        text_of(content_, *row));
      for (const auto& parts : row->parts)
        for (const FitUpPart* part : parts) measured.insert(content_.work.item(*part));
    }
    ruler.draw_arrows({0, picture.size[i]}, over + tier,
                      content_.figure(content_.datum.box.size()[view.axes[i]]));
  }
  // An item that has a dimension, but is inside, gets dashed lines.
  std::string shown, hidden;
  std::vector<std::pair<std::size_t, std::vector<PenStroke>>> inside;
  std::vector<Strokes> all = lines.outlines(content_.list.control);
  for (std::size_t i = 0; i < all.size(); ++i) {
    const std::size_t item = content_.list.welds.members[content_.bodies.bodies[i]].item;
    Strokes& strokes = all[i];
    shown += path_data(strokes.shown);
    if (!strokes.shown.empty()) measured.erase(item);
    if (measured.contains(item)) inside.emplace_back(item, std::move(strokes.hidden));
  }
  for (const auto& [item, strokes] : inside) hidden += measured.contains(item) ? path_data(strokes) : "";
  svg.path(shown, pen::outline);
  svg.path(hidden, pen::dashed);
}

Listing Projections::rest() const {
  Listing listing{"More dimensions", {"Towards", ">From", "Dimension", "Items"}};
  for (const Dimension* one : rest_)
    listing.rows.push_back({std::array{"Right", "Back", "Top"}[one->axis], content_.figure(one->from),
                            figure_of(content_, *one), items_of(content_, *one, none)});
  return listing;
}

}  // namespace stepweld
