// Three lines across the outline say what it may be, and how thick its walls are. It is that if the ideal
// profile of those sizes has its area and covers it:
//
//        +--:--+        +--:--         +  :           --+-:
//      ..|..:..|..    ..|..:....     ..|..:....     ....|.:..
//        +--:--+        +--:--         +--:--         --+-:
//         tube          channel         angle          beam
#include "stock/profile.hpp"

#include "geometry/tolerances.hpp"

namespace stepweld {
namespace {

/// A flat part of an ideal profile.
struct Strip {
  Interval x, y;

  double distance_to(Vec2 p) const { return distance(p, {x.clamp(p.x), y.clamp(p.y)}); }
};

/// An outline whose box starts at the origin.
struct Figure {
  std::vector<Cut> cuts;
  double width = 0, height = 0, area = 0;

  /// The material on the line where the coordinate `axis` is `level`.
  std::vector<Interval> spans(std::size_t axis, double level) const {
    std::vector<double> crossings;
    for (const auto& [from, to, face] : cuts)
      if ((from[axis] > level) != (to[axis] > level))
        crossings.push_back(mix(from, to, (level - from[axis]) / (to[axis] - from[axis]))[1 - axis]);
    std::sort(crossings.begin(), crossings.end());
    std::vector<Interval> found;
    for (std::size_t i = 1; i < crossings.size(); i += 2) found.push_back({crossings[i - 1], crossings[i]});
    return found;
  }

  void turn() {
    for (Cut& cut : cuts)
      for (Vec2* p : {&cut.from, &cut.to}) *p = {height - p->y, p->x};
    std::swap(width, height);
  }

  /// Near a corner, where two strips meet, there may be a fillet.
  bool is_made_of(std::initializer_list<Strip> strips, double ideal_area, double wall) const {
    const auto is_covered = [&](const Cut& cut) {
      int on = 0, beside = 0;
      for (const Strip& strip : strips) {
        const double away = strip.distance_to(cut.from);
        on += static_cast<int>(away < 0.4 * wall);
        beside += static_cast<int>(away < 3 * wall);
      }
      return on > 0 || beside > 1;
    };
    return std::abs(area / ideal_area - 1) < 0.18 && std::ranges::all_of(cuts, is_covered);
  }

  bool has_round_heel(double wall) const {
    return std::ranges::none_of(cuts, [wall](const Cut& cut) { return norm(cut.from) < 0.38 * wall; });
  }
};

StockItem named(StockForm form, std::vector<double> size) { return {.form = form, .size = std::move(size)}; }
StockItem named(const char* section, std::vector<double> size) {
  return {.section = section, .section_size = std::move(size)};
}

bool is_about(double a, double b) { return std::abs(a - b) < 0.1 * std::max(a, b); }

/// With its web, or one leg, upright, and on the left unless it is a beam.
StockItem upright_profile(const Figure& figure) {
  const double w = figure.width, h = figure.height, larger = std::max(w, h), smaller = std::min(w, h);
  const std::vector<Interval> level = figure.spans(1, h / 2);
  if (level.empty()) return {};
  const double web = level[0].length();
  const bool centred = level.size() == 1 && std::abs(level[0].middle() - w / 2) < 0.02 * w;
  if (centred && web > 0.99 * w)
    return figure.area > 0.9 * w * h ? named(StockForm::plate, {smaller, larger}) : StockItem{};
  // Standards measure a tapered flange halfway out.
  const std::vector<Interval> plumb = figure.spans(0, centred ? 0.75 * w : w / 2);
  if (plumb.empty() || plumb[0].low > 0.01 * h || (!centred && level[0].low > 0.01 * w)) return {};
  const double flange = plumb[0].length(), wall = std::max(web, flange);
  if (wall > 0.35 * smaller) return {};

  const Strip upright{level[0], {0, h}}, bottom{{0, w}, {0, flange}}, top{{0, w}, {h - flange, h}};
  const double both_flanges = 2 * flange * w, one_web = web * (h - 2 * flange);
  const bool folded = is_about(web, flange) && figure.has_round_heel(web);
  if (level.size() == 1 && plumb.size() == 1 && !centred && is_about(web, flange) &&
      figure.is_made_of({upright, bottom}, web * (w + h - web), wall))
    return folded ? named(StockForm::sheet, {web}) : named(StockForm::angle, {larger, smaller, web});
  if (centred && plumb.size() == 1 &&
      figure.is_made_of({upright, bottom}, flange * w + web * (h - flange), wall))
    return named("Tee", {w, h, web});
  if (plumb.size() != 2 || plumb[1].high < 0.99 * h || !is_about(plumb[1].length(), flange)) return {};
  if (level.size() == 2 && is_about(level[1].length(), web) && is_about(web, flange) &&
      figure.is_made_of({upright, bottom, top, {{w - web, w}, {0, h}}}, both_flanges + 2 * one_web, wall))
    return named(StockForm::rect_tube, {larger, smaller, web});
  if (level.size() != 1 || !figure.is_made_of({upright, bottom, top}, both_flanges + one_web, wall))
    return {};
  if (centred) return named(StockForm::beam, {h, w, web, flange});
  return folded ? named(StockForm::sheet, {web}) : named(StockForm::channel, {h, w, web, flange});
}

StockItem round_profile(const Figure& figure) {
  if (std::abs(figure.width - figure.height) > 0.04 * figure.width) return {};
  const Vec2 middle{figure.width / 2, figure.height / 2};
  const auto is_outside = [middle](const Cut& cut) { return cross(cut.from - middle, cut.to - middle) > 0; };
  LeastSquares circle;
  for (const Cut& cut : figure.cuts)
    if (is_outside(cut)) circle.add({2 * cut.from.x, 2 * cut.from.y, 1}, dot(cut.from, cut.from));
  const std::optional<Vec3> center = circle.solve();
  if (!center) return {};
  Interval outer, inner;
  for (const Cut& cut : figure.cuts) (is_outside(cut) ? outer : inner).add(distance(cut.from, xy(*center)));
  // The corners of facets lie on the circle, and all else within it.
  const double bore = inner.empty() ? 0 : inner.high;
  if (outer.length() > 0.025 * outer.high || inner.length() > 0.025 * outer.high ||
      std::abs(figure.area / (pi * (squared(outer.high) - squared(bore))) - 1) > 0.06)
    return {};
  if (inner.empty()) return named(StockForm::round_bar, {2 * outer.high});
  return named(StockForm::round_tube, {2 * outer.high, outer.high - bore});
}

/// By its box and its area: a hexagon fills three quarters of that, and an oval tube's wall goes all round.
StockItem other_profile(const Figure& figure, double perimeter) {
  const auto [smaller, larger] = std::minmax(figure.width, figure.height);
  const std::vector<Interval> level = figure.spans(1, figure.height / 2),
                              plumb = figure.spans(0, figure.width / 2);
  if (std::abs(larger / smaller - 2 / std::sqrt(3)) < 0.03 &&
      std::abs(figure.area / squared(smaller) - std::sqrt(3) / 2) < 0.01)
    return named("Hexagon", {smaller});
  if (level.size() == 2 && plumb.size() == 2 && is_about(level[0].length(), plumb[0].length()) &&
      is_about(figure.area, perimeter / 2 * level[0].length()) && larger > 1.1 * smaller &&
      perimeter < 3.7 * (larger + smaller) - 7 * level[0].length())
    return named("Oval tube", {larger, smaller, level[0].length()});
  return named("Section", {larger, smaller});
}

/// A rolled shell's outline is one loop, where a tube's is two.
bool is_slit(std::span<const Cut> outline, Vec2 middle) {
  return std::ranges::any_of(outline, [middle](const Cut& cut) {
    return distance(cut.from, cut.to) > tolerance::sliver &&
           std::abs(dot(unit(cut.to - cut.from), unit(cut.from - middle))) > 0.5;
  });
}

}  // namespace

StockProfile read_profile(const Solid& solid, const Frame& plane, std::vector<Cut> outline) {
  Interval x, y;
  double perimeter = 0;
  const double area = area_within(outline);
  if (!(area > 0)) return {};
  for (Cut& cut : outline) {
    perimeter += distance(cut.from, cut.to);
    for (Vec2* p : {&cut.from, &cut.to}) {
      *p = xy(plane.local_point(solid.foot(cut.face, plane.point({p->x, p->y, 0})).point));
      x.add(p->x);
      y.add(p->y);
    }
  }
  for (Cut& cut : outline)
    for (Vec2* p : {&cut.from, &cut.to}) *p = *p - Vec2{x.low, y.low};

  Figure figure{std::move(outline), x.length(), y.length(), area};
  StockItem profile =
      is_slit(figure.cuts, {figure.width / 2, figure.height / 2}) ? StockItem{} : round_profile(figure);
  for (int turns = 0; turns < 4 && profile.form == StockForm::other && profile.section.empty();
       ++turns, figure.turn())
    profile = upright_profile(figure);
  if (profile.form == StockForm::other && profile.section.empty()) profile = other_profile(figure, perimeter);
  return {std::move(profile), x, y, area, perimeter};
}

}  // namespace stepweld
