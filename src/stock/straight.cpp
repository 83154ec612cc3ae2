// A sweep along a straight line.
#include "stock/sweeps.hpp"

#include "shape/measures.hpp"
#include "stock/profile.hpp"
#include "support/sorting.hpp"

namespace stepweld {
namespace {

using Kind = Member::Kind;

/// The cross-section can change only where a face starts or ends. Holes, notches and mitres only take away,
/// so the stock's is in a stretch between two such places that is long, or that crosses few faces.
std::vector<double> levels_to_try(const Shape& shape, const Vec3& axis) {
  std::vector<std::pair<double, int>> changes;
  for (const Facing& face : shape.facings()) {
    const Interval range = face_extent(shape.solid, face.index, axis);
    changes.insert(changes.end(), {{range.low, 1}, {range.high, -1}});
  }
  std::sort(changes.begin(), changes.end());
  std::vector<std::pair<Interval, int>> stretches;
  int crossed = 0;
  for (std::size_t i = 1; i < changes.size(); ++i) {
    crossed += changes[i - 1].second;
    if (changes[i].first > changes[i - 1].first + tolerance::sliver)
      stretches.push_back({{changes[i - 1].first, changes[i].first}, crossed});
  }
  std::vector<double> levels;
  for (const bool by_length : {true, false}) {
    sort_by(stretches, [by_length](const auto& stretch) {
      return by_length ? -cell(stretch.first.length(), 0.1) : stretch.second;
    });
    for (const auto& [range, count] : std::span(stretches).first(std::min<std::size_t>(stretches.size(), 5)))
      if (std::ranges::count(levels, range.at(0.493)) == 0) levels.push_back(range.at(0.493));
  }
  return levels;
}

/// Of the faces that are off the section's material, as a stiffener or a reducer is. A tube that was hollowed
/// out of a bar may have a flat floor, but no walls along its bore, as a flat frame of tubes has.
double area_beyond(const Shape& shape, std::span<const Cut> outline, const Frame& frame, const Stock& stock) {
  double area = 0;
  for (const Facing& face : shape.facings()) {
    const bool is_lengthwise = face.runs_along(frame.z), is_known = stock.form != StockForm::other;
    if (is_lengthwise ? is_known && !stock.is_tube() : stock.is_tube() && face.flat) continue;
    const double near = tolerance::sliver + (is_lengthwise && is_known ? stock.size.back() : 0);
    const Vec2 p = xy(frame.local_point(face.point));
    bool is_inside = false;
    for (const auto& [from, to, side] : outline)
      is_inside ^= (from.y > p.y) != (to.y > p.y) && (cross(to - from, p - from) > 0) == (to.y > from.y);
    const auto is_near = [&](const Cut& cut) { return distance_to_segment(p, cut.from, cut.to) < near; };
    if (!is_inside && std::ranges::none_of(outline, is_near)) area += face.area;
  }
  return area;
}

std::optional<Stock> along(const Shape& shape, const Vec3& axis) {
  const Form& form = shape.form();
  double lengthwise = 0;
  const Facing* side = nullptr;
  for (const Facing& face : shape.facings()) {
    if (!face.runs_along(axis)) continue;
    lengthwise += face.area;
    if (face.flat && (side == nullptr || face.area > 1.001 * side->area)) side = &face;
  }
  if (lengthwise < 0.4 * form.area) return std::nullopt;
  // Without a flat side, x goes to the farthest point, as along an ellipse.
  const auto out = [&](const Vec3& p) { return across(p - form.centroid, axis); };
  const Vec3 x =
      side != nullptr ? side->normals[0]
      : form.round
          ? form.axis.x
          : out(std::ranges::max(shape.solid.mesh.vertices, {}, [&](const Vec3& p) { return norm(out(p)); }));
  Frame frame = make_frame(across(form.centroid, axis), axis, x), plane = frame;
  Contour fullest;
  for (const double level : levels_to_try(shape, axis)) {
    const Frame next{frame.point({0, 0, level}), frame.x, frame.y, frame.z};
    Contour outline;
    shape.solid.slice(next, all_space, [&outline](const Cut& cut) { outline.push_back(cut); });
    if (area_within(outline) <= 1.003 * area_within(fullest)) continue;
    fullest = std::move(outline);
    plane = next;
  }
  const StockProfile profile = read_profile(shape.solid, plane, fullest);
  const Box box = box_in(shape.solid, frame);
  const Vec3 size = box.size();
  const double width = std::max(size.x, size.y);
  Stock stock{profile.stock, Kind::section, frame, profile.area};
  // A profile without a name must prove more.
  const bool is_bar = stock.form == StockForm::plate, is_any = stock.form == StockForm::other;
  const double least_fill = stock.section == any_section ? 0.75 : is_bar ? 0.6 : 0.4;
  if (!(profile.area > 0) || form.volume < least_fill * profile.area * size.z ||
      (is_any && (lengthwise < 0.7 * form.area || size.z < 2.5 * width)) ||
      size.x > profile.x.length() + tolerance::sliver || size.y > profile.y.length() + tolerance::sliver ||
      area_beyond(shape, fullest, frame, stock) > 2 * profile.area)
    return std::nullopt;

  stock.frame.origin = frame.point(box.center());
  if (is_bar && size.x > size.y) stock.frame = make_frame(stock.frame.origin, frame.z, frame.y);
  stock.length = stock.form == StockForm::sheet ? form.length : size.z;
  // A stub has no ends to speak of, and a solid bar with much cut away is machined.
  const bool is_thin = shape.sheet.thickness.value_or(infinity) < 0.4 * std::min(size.x, size.y);
  if (size.z <= (is_thin ? 1.05 : 2.5) * width ||
      (stock.form == StockForm::round_bar && form.volume < 0.95 * profile.area * size.z))
    stock.kind = kind_by_build(shape);
  if (stock.form != StockForm::sheet) find_ends(shape, stock);
  return stock;
}

}  // namespace

std::optional<Stock> as_straight_sweep(const Shape& shape) {
  std::vector<EdgeDirection> axes = edge_directions(shape.solid.brep, {}, 3);
  const Vec3& own = shape.form().axis.z;
  if (std::ranges::none_of(axes, [&](const EdgeDirection& axis) {
        return norm(cross(axis.direction, own)) < tolerance::same_direction;
      }))
    axes.push_back({own});
  // A stub of tube is a solid bar too, where a section lies in its wall.
  std::optional<Stock> best;
  const auto rank = [](const Stock& stock) {
    return std::pair{stock.section != any_section, cell(stock.length, 0.1)};
  };
  for (const EdgeDirection& axis : axes) {
    std::optional<Stock> stock = along(shape, axis.direction);
    if (stock && stock->form != StockForm::plate && stock->section != any_section) return stock;
    if (stock && (!best || rank(*stock) > rank(*best))) best = stock;
  }
  return best;
}

std::optional<Vec3> flat_cut(const Shape& shape, const Vec3& tip, const Vec3& outward, double section_area,
                             bool is_last) {
  for (const Facing& face : shape.facings()) {
    const Vec3& normal = face.normals[0];
    const double squareness = dot(normal, outward);
    if (!face.flat || squareness < 0.1 || face.area * squareness < 0.1 * section_area) continue;
    const auto height = [&](const Vec3& p) { return dot(p - face.point, normal); };
    double area = 0;
    for (const Facing& other : shape.facings())
      if (other.flat && dot(other.normals[0], normal) > 0.9999 && std::abs(height(other.point)) < 0.05)
        area += other.area * squareness;
    const bool is_end =
        is_last
            ? std::ranges::none_of(shape.solid.mesh.vertices, [&](const Vec3& p) { return height(p) > 0.05; })
            : !is_wall(shape.sheet.roles[face.index]) && distance(face.point, tip) < shape.form().height * 2;
    if (area >= 0.7 * section_area && is_end) return normal;
  }
  return std::nullopt;
}

void find_ends(const Shape& shape, Stock& stock) {
  std::array<Vec3, 2> slopes;
  for (std::size_t end = 0; end < 2; ++end) {
    const Vec3 outward = (end == 0 ? -1 : 1) * stock.frame.z;
    const std::optional<Vec3> normal = flat_cut(shape, {}, outward, stock.section_area, true);
    if (!normal) continue;
    stock.ends[end] = degrees(angle_between(*normal, outward));
    slopes[end] = across(*normal, outward);
  }
  if (std::min(norm(slopes[0]), norm(slopes[1])) > tolerance::same_direction)
    stock.turn = degrees(angle_between(-slopes[0], slopes[1]));
}

}  // namespace stepweld
