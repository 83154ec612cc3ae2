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
    return std::abs(area / ideal_area - 1) < 0.18 && std::all_of(cuts.begin(), cuts.end(), is_covered);
  }

  bool has_round_heel(double wall) const {
    return std::none_of(cuts.begin(), cuts.end(),
                        [wall](const Cut& cut) { return norm(cut.from) < 0.38 * wall; });
  }
};

bool is_about(double a, double b) { return std::abs(a - b) < 0.1 * std::max(a, b); }

/// With its web, or one leg, upright, and on the left unless it is a beam.
StockProfile upright_profile(const Figure& figure) {
  const double w = figure.width, h = figure.height, larger = std::max(w, h), smaller = std::min(w, h);
  const std::vector<Interval> level = figure.spans(1, h / 2);
  if (level.empty()) return {};
  const double web = level[0].length();
  const bool centred = level.size() == 1 && std::abs(level[0].middle() - w / 2) < 0.02 * w;
  if (centred && web > 0.99 * w)
    return figure.area > 0.9 * w * h ? StockProfile{StockForm::plate, {smaller, larger}} : StockProfile{};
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
    return folded ? StockProfile{StockForm::sheet, {web}}
                  : StockProfile{StockForm::angle, {larger, smaller, web}};
  if (plumb.size() != 2 || plumb[1].high < 0.99 * h || !is_about(plumb[1].length(), flange)) return {};
  if (level.size() == 2 && is_about(level[1].length(), web) && is_about(web, flange) &&
      figure.is_made_of({upright, bottom, top, {{w - web, w}, {0, h}}}, both_flanges + 2 * one_web, wall))
    return {StockForm::rect_tube, {larger, smaller, web}};
  if (level.size() != 1 || !figure.is_made_of({upright, bottom, top}, both_flanges + one_web, wall))
    return {};
  if (centred) return {StockForm::beam, {h, w, web, flange}};
  return folded ? StockProfile{StockForm::sheet, {web}}
                : StockProfile{StockForm::channel, {h, w, web, flange}};
}

StockProfile round_profile(const Figure& figure) {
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
  if (inner.empty()) return {StockForm::round_bar, {2 * outer.high}};
  return {StockForm::round_tube, {2 * outer.high, outer.high - bore}};
}

/// A rolled shell's outline is one loop, where a tube's is two.
bool is_slit(std::span<const Cut> outline, Vec2 middle) {
  return std::any_of(outline.begin(), outline.end(), [middle](const Cut& cut) {
    return distance(cut.from, cut.to) > tolerance::crumb &&
           std::abs(dot(unit(cut.to - cut.from), unit(cut.from - middle))) > 0.5;
  });
}

}  // namespace

std::vector<Cut> outline_in(const Solid& solid, const Frame& plane) {
  std::vector<Cut> cuts;
  solid.slice(plane, solid.mesh.bounds.grown(1), [&cuts](const Cut& cut) { cuts.push_back(cut); });
  return cuts;
}

double area_within(std::span<const Cut> outline) {
  double twice = 0;
  for (const Cut& cut : outline) twice += cross(cut.from - outline[0].from, cut.to - outline[0].from);
  return twice / 2;
}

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
  StockProfile profile =
      is_slit(figure.cuts, {figure.width / 2, figure.height / 2}) ? StockProfile{} : round_profile(figure);
  for (int turns = 0; turns < 4 && profile.form == StockForm::other; ++turns, figure.turn())
    profile = upright_profile(figure);
  return {profile.form, std::move(profile.size), x, y, area, perimeter};
}

}  // namespace stepweld
