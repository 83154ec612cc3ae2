#include "blank/contours.hpp"

#include "geometry/bvh.hpp"
#include "geometry/tolerances.hpp"
#include "support/sorting.hpp"

namespace stepweld {
namespace {

/// DXF gives an arc by its bulge: the tangent of a quarter of its sweep.
Segment with_bulge(Vec2 from, Vec2 to, double bulge) {
  if (bulge == 0) return {from, to};
  return {from, to, mix(from, to, 0.5) + (1 / bulge - bulge) / 4 * left_of(to - from),
          degrees(4 * std::atan(bulge))};
}

/// A line if that fits, or else the arc through the middle point, or else each half by itself.
void fit_strokes(std::span<const Vec2> points, Blank::Contour& contour) {
  const std::size_t half = points.size() / 2;
  const Vec2 in = points[half] - points.front(), out = points.back() - points[half];
  // The path turns at any point of an arc by half the arc's sweep.
  const double turn = angle_of({dot(in, out), cross(in, out)});
  for (const double bulge : {0.0, std::tan(turn / 2)}) {
    const Segment stroke = with_bulge(points.front(), points.back(), bulge);
    if (std::abs(bulge) < 1.5 && std::ranges::all_of(points, [&](Vec2 p) {
          return distance_to(stroke, p) < tolerance::same_size / 2;
        }))
      return contour.push_back({stroke.from, bulge});
  }
  if (points.size() < 3) return;
  fit_strokes(points.first(half + 1), contour);
  fit_strokes(points.subspan(half), contour);
}

Interval reach_along(const Profile& outline, Vec2 direction) {
  const auto turned = [direction](Vec2 p) { return Vec2{dot(p, direction), cross(direction, p)}; };
  Box box;
  for (const Segment& s : outline)
    box.add(box_of(Segment{turned(s.from), turned(s.to), turned(s.center), s.sweep}));
  return {box.low.x, box.high.x};
}

Vec2 tightest_direction(const Blank& blank, const Profile& outline) {
  std::vector<Vec2> ways = mapped(outline, [](const Segment& s) { return s.to - s.from; });
  sort_by(ways, [](Vec2 way) { return -cell(norm(way), tolerance::same_size); });
  ways.resize(std::min<std::size_t>(ways.size(), 16));
  if (const auto longest = std::ranges::max_element(blank.bends, {}, &Blank::Bend::length);
      longest != blank.bends.end())
    ways.insert(ways.begin(), longest->lines[0][1] - longest->lines[0][0]);
  Vec2 best{1, 0};
  double least = infinity;
  for (const Vec2 way : ways) {
    const double area =
        reach_along(outline, unit(way)).length() * reach_along(outline, left_of(unit(way))).length();
    if (area > 0 && area < 0.98 * least) std::tie(best, least) = std::pair(unit(way), area);
  }
  return best;
}

}  // namespace

Blank::Contour fit_contour(std::span<const FlatPath> paths) {
  Blank::Contour all, kept;
  for (std::size_t i = 0; i < paths.size(); ++i) {
    fit_strokes(paths[i], all);
    if (distance(paths[i].back(), paths[(i + 1) % paths.size()].front()) > tolerance::same_size)
      all.push_back({paths[i].back()});
  }
  // One line runs on across the faces of a bend.
  for (std::size_t i = 0; i < all.size(); ++i) {
    const Blank::Vertex before = kept.empty() ? all.back() : kept.back();
    const Vec2 after = i + 1 < all.size() ? all[i + 1].point : kept.empty() ? all[0].point : kept[0].point;
    if (before.bulge != 0 || all[i].bulge != 0 ||
        distance_to_segment(all[i].point, before.point, after) > tolerance::recognition)
      kept.push_back(all[i]);
  }
  return kept;
}

Profile profile_of(const Blank::Contour& contour) {
  return mapped(all_below(contour.size()), [&contour](std::size_t i) {
    return with_bulge(contour[i].point, contour[(i + 1) % contour.size()].point, contour[i].bulge);
  });
}

// Edges may touch, as beside a relief of no width. An overlap shows as two edges that cross by more than a
// little, or as a point just inside an edge that the polygons wind round twice.
bool covers_twice(std::span<const FlatPath> polygons) {
  constexpr double slack = 0.05;
  std::vector<Segment> sides;
  for (const FlatPath& polygon : polygons)
    for (std::size_t i = 0; i < polygon.size(); ++i)
      sides.push_back({polygon[i], polygon[(i + 1) % polygon.size()]});
  const auto box_round = [](Vec2 a, Vec2 b) { return box_of(Vec3{a.x, a.y, -1}, Vec3{b.x, b.y, 1}); };
  const Bvh tree(sides.size(), [&](std::size_t i) { return box_round(sides[i].from, sides[i].to); });
  const auto straddles = [](const Segment& line, const Segment& other) {
    const Vec2 along = unit(line.to - line.from);
    const double a = cross(along, other.from - line.from), b = cross(along, other.to - line.from);
    return std::min(a, b) < -slack && std::max(a, b) > slack;
  };
  double right = -infinity;
  for (const Segment& side : sides) right = std::max(right, side.from.x);
  return std::ranges::any_of(sides, [&](const Segment& side) {
    const Vec2 p = mix(side.from, side.to, 0.5) + slack * left_of(unit(side.to - side.from));
    int winding = 0;
    tree.near(box_round(p, {right, p.y}), [&](std::uint32_t i) {
      const Vec2 a = sides[i].from - p, b = sides[i].to - p;
      if ((a.y > 0) != (b.y > 0) && (cross(a, b) > 0) == (b.y > 0)) winding += b.y > 0 ? 1 : -1;
    });
    return winding > 1 || tree.any_in(Zone<0>{box_round(side.from, side.to)}, [&](std::uint32_t i) {
      return straddles(side, sides[i]) && straddles(sides[i], side);
    });
  });
}

void lay_out(Blank& blank, bool aligned, bool mirrored) {
  const Profile outline = profile_of(blank.contours.front());
  Vec2 x = aligned ? Vec2{1, 0} : tightest_direction(blank, outline);
  if (reach_along(outline, x).length() < reach_along(outline, left_of(x)).length()) x = left_of(x);
  const Vec2 y = mirrored ? -left_of(x) : left_of(x);
  const Interval wide = reach_along(outline, x), high = reach_along(outline, y);
  const auto place = [&](Vec2& p) { p = {dot(p, x) - wide.low, dot(p, y) - high.low}; };
  blank.size = {wide.length(), high.length()};
  for (Blank::Contour& contour : blank.contours) {
    for (const Segment& segment : profile_of(contour)) blank.cut_length += length_of(segment);
    for (Blank::Vertex& vertex : contour) {
      place(vertex.point);
      if (mirrored) vertex.bulge = -vertex.bulge;
    }
  }
  for (Blank::Bend& bend : blank.bends)
    for (std::array<Vec2, 2>& line : bend.lines)
      for (Vec2& end : line) place(end);
}

}  // namespace stepweld
