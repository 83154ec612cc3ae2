// One cross-section gives the profile. The faces on the outside of each bend give an arc of the axis, and the
// straights lead from one arc's end to the next:
//
//     tip ====== a .--.
//                       b
//                       |
//                      tip

#include "shape/measures.hpp"
#include "stock/profile.hpp"
#include "stock/sweeps.hpp"

namespace stepweld {
namespace {

/// A piece of the axis. It starts on the frame's x, and turns about its z.
struct Arc {
  Frame frame;
  double radius = 0, sweep = 0;
  double fold = 0;  ///< Where a notched tube is folded: the radius of the wall that is left.

  Vec3 radial(std::size_t end) const { return frame.direction(in_space(polar(end == 0 ? 0 : sweep))); }
  Vec3 point(std::size_t end) const { return frame.origin + radius * radial(end); }
  Vec3 outward(std::size_t end) const { return (end == 0 ? -1 : 1) * cross(frame.z, radial(end)); }
};

/// That of the outline on the face, with all within it. One plane cuts a U twice.
StockProfile profile_at(const Solid& solid, const Frame& plane, std::uint32_t face) {
  const std::vector<Contour> contours = solid.section(plane);
  const Contour* const own = nearest_cut(contours, face).first;
  if (own == nullptr) return {};
  Box box;
  for (const Cut& cut : *own) box.add(in_space(cut.from));
  Contour cuts;
  for (const Contour& contour : contours)
    if (box.contains(in_space(contour[0].from))) add_all(cuts, contour);
  return read_profile(solid, plane, std::move(cuts));
}

/// Through the axis that a face is turned about. x points away from it.
Frame plane_round(const Surface& surface, const Vec3& point) {
  const Vec3 out = unit(across(point - surface.frame.origin, surface.frame.z));
  return {point, out, surface.frame.z, cross(out, surface.frame.z)};
}

/// Planes that may lie across the sweep, each with a face that it goes through.
std::vector<std::pair<Frame, std::uint32_t>> planes_across(const Shape& shape) {
  const Brep& brep = shape.solid.brep;
  std::vector<std::pair<Frame, std::uint32_t>> planes;
  for (const Facing& face : shape.facings()) {
    if (planes.size() >= 8) break;
    if (shape.adjacency.bulges[face.index] < 0) continue;
    const Face& own = brep.faces[face.index];
    const auto add = [&](const Frame& plane) { planes.emplace_back(plane, face.index); };
    if (is(own, SurfaceKind::cylinder)) add(make_frame(face.point, own.surface->frame.z, face.normals[2]));
    if (is(own, SurfaceKind::cylinder) || is(own, SurfaceKind::torus))
      add(plane_round(*own.surface, face.point));
    if (!face.flat && is_elementary(own.surface->kind)) continue;
    // Across its longest straight edge, or a little way from an edge of a free-form face.
    const Edge* longest = nullptr;
    for_each_coedge(own, [&](Coedge use) {
      const Edge& edge = brep.edges[use.edge];
      if (edge.span.curve->kind == (face.flat ? CurveKind::line : CurveKind::circle) &&
          (longest == nullptr || edge.span.length() > 1.001 * longest->span.length()))
        longest = &edge;
    });
    if (longest != nullptr && face.flat)
      add(make_frame(longest->span.point(0.43), longest->span.tangent(0), face.normals[0]));
    for (const double side : {-tolerance::sliver, tolerance::sliver})
      if (longest != nullptr && !face.flat)
        add(make_frame(longest->span.point(0.43) + side * longest->span.curve->frame.z,
                       longest->span.curve->frame.z));
  }
  return planes;
}

class PathFinder {
 public:
  PathFinder(const Shape& shape, const StockProfile& profile) : shape_(shape), profile_(profile) {}

  std::optional<Stock> run() && {
    const bool is_round = stock_.form == StockForm::round_tube || stock_.form == StockForm::round_bar;
    for (const Facing& face : shape_.facings())
      if (!face.flat) is_round ? add_round_bend(face) : add_flat_bend(face);
    if (arcs_.empty()) return std::nullopt;
    const double by_volume = shape_.form().volume / profile_.area;
    if (follow() && std::abs(stock_.length / by_volume - 1) < 0.15) return std::move(stock_);
    // A free-form path is no chain of arcs. A frame that is one solid has none of those, and much the same
    // measures.
    if (!is_free_form_) return std::nullopt;
    stock_.length = by_volume;
    stock_.straights.clear();
    stock_.bends = mapped(arcs_, [](const Arc& arc) { return Bend{degrees(arc.sweep), arc.radius}; });
    return std::move(stock_);
  }

 private:
  /// Faces about one axis are one bend.
  void add_arc(const Frame& axis, double radius, std::uint32_t face, double fold = 0) {
    const auto same = std::ranges::find_if(arcs_, [&](const Arc& arc) {
      return distance(arc.frame.origin, axis.origin) < 0.02 * width_ + 0.01 * radius &&
             norm(cross(arc.frame.z, axis.z)) < 0.02;
    });
    const auto index = static_cast<std::size_t>(same - arcs_.begin());
    if (same == arcs_.end()) {
      arcs_.push_back({axis, radius, 0, fold});
      covered_.emplace_back(axis, Coverage());
    }
    auto& [frame, covered] = covered_[index];
    for (const Corners& triangle : triangles_of(shape_.solid, face)) covered.add(triangle, frame);
    const Interval span = covered.span();
    arcs_[index].frame = make_frame(frame.origin, frame.z, frame.direction(in_space(polar(span.low))));
    arcs_[index].sweep = span.length();
  }

  void add_round_bend(const Facing& face) {
    const Face& own = brep_.faces[face.index];
    const double radius = stock_.size[0] / 2;
    if (is(own, SurfaceKind::torus) && own.same_sense &&
        std::abs(own.surface->minor_radius - radius) < 0.02 * radius)
      return add_arc(own.surface->frame, std::abs(own.surface->radius), face.index);
    if (is_elementary(own.surface->kind) ||
        (stock_.is_tube() && shape_.sheet.roles[face.index] != FaceRole::front))
      return;
    // A free-form face gives points of the axis, and three of those the arc.
    std::vector<Vec3> corners;
    for (const Corners& triangle : triangles_of(shape_.solid, face.index)) add_all(corners, triangle);
    std::vector<Vec3> axis;
    for (std::size_t i = 0; i < corners.size(); i += corners.size() / 300 + 1)
      axis.push_back(corners[i] - radius * own.foot(corners[i]).normal);
    const auto farthest = [&axis](const auto& away) { return *std::ranges::max_element(axis, {}, away); };
    const Vec3 a = farthest([&](const Vec3&p) { return distance(p, axis[0]); }),
               b = farthest([&](const Vec3&p) { return distance(p, a); }),
               middle = farthest([&](const Vec3&p) { return distance_to_segment(p, a, b); });
    if (distance_to_segment(middle, a, b) < tolerance::sunk) return;
    is_free_form_ = true;
    const Vec3 center = circumcenter(a, middle, b);
    add_arc(make_frame(center, cross(middle - a, b - middle)), distance(a, center), face.index);
  }

  void add_flat_bend(const Facing& face) {
    const Face& own = brep_.faces[face.index];
    if (!is(own, SurfaceKind::cylinder) || !own.same_sense) return;
    const Frame plane = plane_round(*own.surface, face.point);
    const Interval wide = face_extent(shape_.solid, face.index, plane.y);
    if (wide.length() > width_ + tolerance::sliver) return;  // A corner of the profile, along a straight.
    const Vec3 foot = across(own.surface->frame.origin, plane.y);
    const double outer = own.surface->radius;
    if (const StockProfile here = outer > 0.5 * std::min(profile_.x.length(), profile_.y.length())
                                      ? profile_at(shape_.solid, plane, face.index)
                                      : StockProfile{};
        here.stock.form == stock_.form && std::abs(here.area / profile_.area - 1) < 0.03) {
      add_arc(make_frame(foot + (dot(face.point, plane.y) + here.y.middle()) * plane.y, plane.y),
              outer + here.x.middle(), face.index);
    } else if (stock_.form == StockForm::rect_tube && ends_slit(foot, plane.y, outer)) {
      const double depth = stock_.size[wide.length() > stock_.size[1] + tolerance::sliver ? 1 : 0];
      add_arc(make_frame(foot + wide.middle() * plane.y, plane.y), outer - depth / 2, face.index,
              outer - stock_.size[2] / 2);
      stock_.folded = true;
    }
  }

  /// Whether two cut faces that nearly touch run up to the axis, as those of a notch that is folded shut do.
  bool ends_slit(const Vec3& origin, const Vec3& axis, double reach) const {
    return std::ranges::any_of(shape_.facings(), [&](const Facing& face) {
      return face.flat && !is_wall(shape_.sheet.roles[face.index]) && face.runs_along(axis) &&
             std::abs(dot(origin - face.point, face.normals[0])) < reach &&
             shape_.solid.cast(face.point, face.normals[0], {1e-3, stock_.size[2]});
    });
  }

  /// How far the faces go on straight from an arc's end.
  double straight_from(const Arc& arc, std::size_t end) const {
    const Vec3 from = arc.point(end), way = arc.outward(end);
    std::vector<Interval> ranges;
    for (const Facing& face : shape_.facings())
      if (face.runs_along(way) && norm(across(face.point - from, way)) < width_)
        ranges.push_back(face_extent(shape_.solid, face.index, way));
    std::ranges::sort(ranges, {}, &Interval::low);
    // A flat side that lies in the bend's plane starts before it.
    const double start = dot(from, way);
    double reach = start;
    for (const Interval range : ranges)
      if (range.low > start - 1 && range.low < reach + 1) reach = std::max(reach, range.high);
    return reach - start;
  }

  /// Arc a has the ends 2a and 2a + 1. Gives the end that the straight from this one leads to, and its
  /// length.
  std::pair<std::size_t, double> next_from(std::size_t end) const {
    const Arc& own = arcs_[end / 2];
    std::pair<std::size_t, double> best{none, straight_from(own, end % 2)};
    for (std::size_t other = 0; other < 2 * arcs_.size(); ++other) {
      const Vec3 step = arcs_[other / 2].point(other % 2) - own.point(end % 2), way = own.outward(end % 2);
      if (dot(arcs_[other / 2].outward(other % 2), way) < -0.999 && norm(across(step, way)) < 0.1 * width_ &&
          Interval{-1 - (own.fold > 0 ? width_ : 0), best.second + 0.5}.contains(dot(step, way)))
        best = {other, dot(step, way)};
    }
    return best;
  }

  /// From one tip to the other, or once round. False if that misses an arc.
  bool follow() {
    const auto next = mapped(all_below(2 * arcs_.size()), [this](auto end) { return next_from(end); });
    // From the longer free end, so that the order does not depend on the pose.
    const auto first = std::ranges::max_element(next, {}, [](const auto& way) {
      return std::pair{way.first == none, cell(way.second, 0.1)};
    });
    const auto start = static_cast<std::size_t>(first - next.begin());
    const bool is_closed = first->first != none;
    const auto note_end = [&](std::size_t end, std::size_t which) {
      const Vec3 way = arcs_[end / 2].outward(end % 2),
                 tip = arcs_[end / 2].point(end % 2) + next[end].second * way;
      const std::optional<Vec3> normal = flat_cut(shape_, tip, way, profile_.area, false);
      if (normal || is_closed)
        stock_.ends[which] = normal && !is_closed ? degrees(angle_between(*normal, way)) : 0;
    };
    stock_.straights = {is_closed ? 0 : first->second};
    note_end(start, 0);
    Vec3 before;
    for (std::size_t end = start; end != none && stock_.bends.size() < arcs_.size();
         end = next[end ^ 1].first) {
      const Arc& arc = arcs_[end / 2];
      const Vec3 axis = (end % 2 == 0 ? 1 : -1) * arc.frame.z;
      const double rotation =
          before == Vec3{} ? 0
                           : angle_of({dot(before, axis), -dot(cross(before, axis), arc.outward(end % 2))});
      stock_.bends.push_back({degrees(arc.sweep), arc.fold > 0 ? arc.fold : arc.radius, degrees(rotation)});
      stock_.straights.push_back(std::max(0.0, next[end ^ 1].second));
      stock_.length += arc.sweep * stock_.bends.back().radius;
      if (stock_.bends.size() == arcs_.size()) note_end(end ^ 1, 1);
      before = axis;
    }
    for (const double straight : stock_.straights) stock_.length += straight;
    return stock_.bends.size() == arcs_.size();
  }

  const Shape& shape_;
  const Brep& brep_ = shape_.solid.brep;
  const StockProfile& profile_;
  Stock stock_{profile_.stock, Member::Kind::section, shape_.form().axis, profile_.area};
  double width_ = std::max(profile_.x.length(), profile_.y.length());
  std::vector<Arc> arcs_;
  std::vector<std::pair<Frame, Coverage>> covered_;  ///< For each arc.
  bool is_free_form_ = false;
};

}  // namespace

std::optional<Stock> as_bent_sweep(const Shape& shape) {
  const Form& form = shape.form();
  for (const auto& [plane, face] : planes_across(shape)) {
    const StockProfile profile = profile_at(shape.solid, plane, face);
    const StockItem& section = profile.stock;
    if (section.form == StockForm::other || section.form == StockForm::sheet) continue;
    // A flat strip is bent sheet or is cut from plate, and a small ring is turned.
    const double length = form.volume / profile.area;
    const bool is_bar = section.form == StockForm::plate;
    if (length < (is_bar ? 20 : 1.5) * section.size[0] ||
        (is_bar && section.size[1] > 1.01 * section.size[0]) || (is_bar && section.size[0] < 6) ||
        std::abs((profile.perimeter * length + 2 * profile.area) / form.area - 1) > 0.06)
      continue;
    if (std::optional<Stock> stock = PathFinder(shape, profile).run()) return stock;
  }
  return std::nullopt;
}

}  // namespace stepweld
