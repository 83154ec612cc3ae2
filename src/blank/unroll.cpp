// Each face is developed by itself at the neutral layer, which keeps its length in a bend. Then the faces are
// hinged to each other along their common edges, from the first one outwards.
//
//        │ │
//        │ │ flange                 ┌──────────┬───┬────────┐
//   ─────╯ │              ─►        │   web    │ ¦ │ flange │
//   ───────╯                        └──────────┴───┴────────┘
//     web                                   angle × (r + K t)
#include "blank/unroll.hpp"

#include <deque>
#include <map>

#include "blank/contours.hpp"
#include "geometry/sampling.hpp"

namespace stepweld {
namespace {

/// A face on the flat. Its parameters are a plane's x and y, or else the angle about the axis and z.
struct SkinPanel {
  const Surface* curved = nullptr;
  Frame frame{};
  double sense = 1;            ///< 1 if the frame's z, or a curved face's radius, points out of the metal.
  double inner_radius = 0;     ///< Of a curved face's bend.
  double depth = 0;            ///< Of the neutral layer under a curved face.
  Vec2 origin{}, along{1, 0};  ///< Its place in the blank.
  std::uint32_t first = 0, end = 0;  ///< Its sides.
  std::uint32_t root = none;         ///< The first face of its surface that was placed.
  double lead = 0;                   ///< Added to its angles, it gives those of the root.

  Vec2 developed(Vec2 uv) const {
    if (curved == nullptr) return {uv.x, sense * uv.y};
    const double slope = curved->semi_angle;
    const double radius = curved->radius + uv.y * std::tan(slope) - sense * depth * std::cos(slope);
    if (slope == 0) return {radius * uv.x, sense * uv.y};
    const Vec2 ray = radius / std::sin(slope) * polar(uv.x * std::sin(slope));  // From the cone's apex.
    return {ray.y, sense * ray.x};
  }
  Vec2 turned(Vec2 d) const { return d.x * along + d.y * left_of(along); }
  Vec2 flat(Vec2 uv) const { return origin + turned(developed(uv)); }
};

/// A coedge of the skin.
struct SkinSide {
  std::uint32_t face, edge, next, twin = none;
  FlatPath uv{};
  double turn = 0;  ///< Across a sharp bend, positive where that is convex.
  bool hinged = false, traced = false;
};

class Unroller {
 public:
  Unroller(const Brep& brep, const Skin& skin, std::optional<double> k_factor)
      : brep_(brep), skin_(skin), k_factor_(k_factor), panels_(brep.faces.size()) {}

  Unrolled run() && {
    chart_faces();
    if (!hinge_faces()) return {.fault = drawn_fault};
    if (winds_) return {.fault = "it is closed, with no edge to open it at"};
    std::vector<FlatPath> polygons;
    std::size_t outlines = 0;
    for (std::uint32_t side = 0; side < sides_.size(); ++side) {
      if (sides_[side].hinged || sides_[side].traced) continue;
      blank_.contours.push_back(trace(side, polygons));
      const double area = area_inside(profile_of(blank_.contours.back()));
      blank_.area += area;
      if (area > 0) std::swap(blank_.contours.front(), blank_.contours.back());
      outlines += area > 0 ? 1 : 0;
      if (std::abs(area) < squared(tolerance::same_size)) blank_.contours.pop_back();
    }
    if (outlines != 1 || blank_.contours.empty() || covers_twice(polygons))
      return {.fault = "its blank would overlap itself"};
    add_round_bends();
    return {std::move(blank_)};
  }

 private:
  /// From the inside of a bend. DIN 6935 has k = 2 K, from r / t = 0.65 to 5.
  double neutral_depth(double radius) const {
    const double k = std::min(1.0, 0.65 + 0.5 * std::log10(std::max(0.65, radius / skin_.thickness)));
    return k_factor_.value_or(k / 2) * skin_.thickness;
  }
  /// How far the outside of a sharp bend runs on past its inside.
  double setback(double turn) const { return skin_.thickness * std::tan(std::max(0.0, turn) / 2); }

  /// Neighbours on one surface share its frame, so that their angles run on.
  void chart_faces() {
    std::map<std::uint32_t, std::uint32_t> side_of_edge;
    for (const std::uint32_t face : skin_.faces) {
      SkinPanel& panel = panels_[face];
      const Face& own = brep_.faces[face];
      if (!skin_.plane && !is(own, SurfaceKind::plane)) panel.curved = own.surface.get();
      for (const std::uint32_t other : panel.curved ? neighbours(brep_, face) : std::vector<std::uint32_t>())
        if (panels_[other].curved && same_surface(brep_, other, face)) panel.curved = panels_[other].curved;
      panel.frame = skin_.plane ? *skin_.plane : panel.curved ? panel.curved->frame : own.surface->frame;
      panel.sense = skin_.plane || own.same_sense ? 1 : -1;
      panel.first = count_of(sides_);
      for (const Loop& loop : own.loops) {
        const std::uint32_t start = count_of(sides_);
        for (const Coedge use : loop) {
          const std::uint32_t index = count_of(sides_);
          sides_.push_back({face, use.edge, start + (index + 1 - start) % count_of(loop)});
          chart_side(panel, use, index == start ? 0 : sides_[index - 1].uv.back().x);
          if (const auto [known, is_new] = side_of_edge.try_emplace(use.edge, index);
              !is_new && sides_[known->second].twin == none)
            std::tie(sides_[index].twin, sides_[known->second].twin) = std::pair(known->second, index);
        }
        winds_ |=
            panel.curved && !loop.empty() && std::abs(sides_.back().uv.back().x - sides_[start].uv[0].x) > pi;
      }
      panel.end = count_of(sides_);
      if (panel.curved) chart_bend(panel, own);
    }
  }

  void chart_side(const SkinPanel& panel, Coedge use, double angle) {
    std::vector<Sample> samples = sample(brep_.edges[use.edge].span, {tolerance::same_size / 2, 0.3});
    if (!use.forward) std::ranges::reverse(samples);
    for (const Sample& each : samples) {
      const Vec3 p = panel.frame.local_point(each.point);
      if (panel.curved && norm(xy(p)) > tolerance::recognition)
        angle = nearest_turn(angle_of(xy(p)), angle, full_turn);
      sides_.back().uv.push_back(panel.curved ? Vec2{angle, p.z} : xy(p));
    }
  }

  /// Brings the holes of a curved face into the same turn as its outline, and finds its neutral layer.
  void chart_bend(SkinPanel& panel, const Face& face) {
    std::vector<Interval> spans;
    Interval heights;
    std::uint32_t side = panel.first;
    for (const Loop& loop : face.loops) {
      spans.emplace_back();
      for (const std::uint32_t end = side + count_of(loop); side < end; ++side)
        for (const Vec2 uv : sides_[side].uv) spans.back().add(uv.x), heights.add(uv.y);
    }
    side = panel.first;
    const double middle = spans.empty() ? 0 : std::ranges::max(spans, {}, &Interval::length).middle();
    for (std::size_t i = 0; i < spans.size(); ++i)
      for (const std::uint32_t end = side + count_of(face.loops[i]); side < end; ++side)
        for (Vec2& uv : sides_[side].uv)
          uv.x += nearest_turn(spans[i].middle(), middle, full_turn) - spans[i].middle();
    const double slope = panel.curved->semi_angle, outer = panel.sense > 0 ? skin_.thickness : 0;
    panel.inner_radius =
        std::max(0.0, (panel.curved->radius + heights.middle() * std::tan(slope)) / std::cos(slope) - outer);
    panel.depth = std::abs(outer - neutral_depth(panel.inner_radius));
  }

  /// False if two surfaces meet in a curve, about which neither can turn.
  bool hinge_faces() {
    panels_[skin_.faces[0]].root = skin_.faces[0];
    for (std::deque<std::uint32_t> waiting{skin_.faces[0]}; !waiting.empty();) {
      const std::uint32_t face = waiting.front();
      waiting.pop_front();
      for (std::uint32_t i = panels_[face].first; i < panels_[face].end; ++i) {
        SkinSide& side = sides_[i];
        if (side.twin == none || side.hinged) continue;
        const std::uint32_t other = sides_[side.twin].face;
        const bool is_new = panels_[other].root == none;
        const bool runs_on = skin_.plane || same_surface(brep_, face, other);
        if (!runs_on && !find_turn(side)) return false;
        hinge(side, runs_on);
        if (is_new) waiting.insert(runs_on ? waiting.begin() : waiting.end(), other);
      }
    }
    return true;
  }

  bool find_turn(SkinSide& side) {
    const Edge& edge = brep_.edges[side.edge];
    const Vec3 from = edge.span.point(0), to = edge.span.point(1);
    const double turn = turn_across(brep_, edge);
    const bool is_flat = !panels_[edge.left].curved && !panels_[edge.right].curved;
    if (std::abs(turn) > (is_flat ? tolerance::same_direction : tolerance::smooth_edge))
      side.turn = sides_[side.twin].turn = turn;
    return std::ranges::all_of(points_along(edge), [&](const Vec3& p) {
      return distance_to_segment(p, from, to) < tolerance::sunk;
    });
  }

  /// Places the face across a side. If that lies elsewhere already, the skin is closed, and is slit here.
  void hinge(SkinSide& side, bool runs_on) {
    SkinSide& twin = sides_[side.twin];
    const SkinPanel& here = panels_[side.face];
    SkinPanel& there = panels_[twin.face];
    const std::size_t last = side.uv.size() - 1, far = runs_on ? (last + 1) / 2 : last;
    const Vec2 from = here.flat(side.uv[0]), to = here.flat(side.uv[far]);
    const Vec2 out = -left_of(unit(to - from));
    const Vec2 gap = (std::abs(side.turn) * neutral_depth(0) - 2 * setback(side.turn)) * out;
    if (there.root == none) {
      const Vec2 own = there.developed(twin.uv[last - far]) - there.developed(twin.uv[last]);
      if (!skin_.plane) there.along = unit(Vec2{dot(own, to - from), cross(own, to - from)});
      there.origin = from + gap - there.turned(there.developed(twin.uv[last]));
      there.root = runs_on && here.curved == there.curved ? here.root : twin.face;
      if (there.root == here.root) there.lead = here.lead + side.uv[0].x - twin.uv[last].x;
    }
    side.hinged = twin.hinged = distance(there.flat(twin.uv[last]), from + gap) < tolerance::sunk &&
                                distance(there.flat(twin.uv[last - far]), to + gap) < tolerance::sunk;
    if (!side.hinged) blank_.slit += brep_.edges[side.edge].span.length() / 2;  // The twin comes here too.
    if (side.hinged && side.turn != 0)
      add_bend({degrees(std::abs(side.turn)), 0, 0, side.turn < 0}, from + 0.5 * gap, to + 0.5 * gap);
  }

  /// Ends a path where the inside of a sharp bend starts.
  void set_back(FlatPath& path, const SkinSide& hinge_side) const {
    const SkinPanel& panel = panels_[hinge_side.face];
    const Vec2 from = panel.flat(hinge_side.uv.front()),
               along = unit(panel.flat(hinge_side.uv.back()) - from);
    const auto clear = [&](Vec2 p) { return cross(along, p - from) - setback(hinge_side.turn); };
    if (hinge_side.turn <= 0 || clear(path.front()) <= 0 || clear(path.back()) >= 0) return;
    while (clear(path[path.size() - 2]) <= 0) path.pop_back();
    const Vec2 before = path[path.size() - 2];
    path.back() = mix(before, path.back(), clear(before) / (clear(before) - clear(path.back())));
  }

  /// Follows the free edges round. Only a contour that passes a hinge can overlap, and joins `polygons`.
  Blank::Contour trace(std::uint32_t start, std::vector<FlatPath>& polygons) {
    std::vector<FlatPath> paths;
    std::vector<std::array<std::uint32_t, 2>> hinges;  // After each path, and before the next.
    for (std::uint32_t i = start; !std::exchange(sides_[i].traced, true);) {
      paths.push_back(mapped(sides_[i].uv, [&](Vec2 uv) { return panels_[sides_[i].face].flat(uv); }));
      hinges.push_back({sides_[i].next, none});
      for (i = sides_[i].next; sides_[i].hinged; i = sides_[hinges.back()[1]].next)
        hinges.back()[1] = sides_[i].twin;
    }
    bool is_bent = blank_.slit > 0;
    for (std::size_t i = 0; i < paths.size() && !skin_.plane; ++i) {
      if (hinges[i][1] == none) continue;
      is_bent = true;
      set_back(paths[i], sides_[hinges[i][0]]);
      FlatPath& next = paths[(i + 1) % paths.size()];
      std::ranges::reverse(next);
      set_back(next, sides_[hinges[i][1]]);
      std::ranges::reverse(next);
    }
    if (is_bent) polygons.emplace_back();
    for (std::size_t i = 0; i < paths.size() && is_bent; ++i) add_all(polygons.back(), paths[i]);
    return fit_contour(paths);
  }

  void add_round_bends() {
    std::map<std::uint32_t, std::vector<std::array<Vec2, 2>>> chords;  // By root, in its parameters.
    for (const SkinSide& side : sides_)
      if (const SkinPanel& panel = panels_[side.face]; panel.curved && panel.root != none)
        for (std::size_t i = 1; i < side.uv.size(); ++i)
          chords[panel.root].push_back(
              {side.uv[i - 1] + Vec2{panel.lead, 0}, side.uv[i] + Vec2{panel.lead, 0}});
    for (const auto& [root, border] : chords) {
      Interval angles;
      for (const auto& [a, b] : border) angles.add(a.x);
      const double middle = angles.at(0.50001);  // Faces are often split at the very middle.
      std::vector<double> heights;
      for (const auto& [a, b] : border)
        if ((a.x < middle) != (b.x < middle)) heights.push_back(mix(a, b, (middle - a.x) / (b.x - a.x)).y);
      std::ranges::sort(heights);
      const SkinPanel& panel = panels_[root];
      for (std::size_t i = 1; i < heights.size(); i += 2)
        add_bend({degrees(angles.length()), panel.inner_radius, 0, panel.sense < 0},
                 panel.flat({angles.middle(), heights[i - 1]}), panel.flat({angles.middle(), heights[i]}));
    }
  }

  void add_bend(const Blank::Bend& bend, Vec2 from, Vec2 to) {
    if (distance(from, to) < tolerance::same_size) return;
    auto like = std::ranges::find_if(blank_.bends, [&](const Blank::Bend& other) {
      const Vec2 start = other.lines[0][0], along = unit(other.lines[0][1] - start);
      return other.up == bend.up && std::abs(other.angle - bend.angle) < 0.1 &&
             std::abs(other.radius - bend.radius) < tolerance::same_size &&
             std::abs(cross(along, from - start)) + std::abs(cross(along, to - start)) < tolerance::sunk;
    });
    if (like == blank_.bends.end()) like = blank_.bends.insert(like, bend);
    like->lines.push_back({from, to});
    like->length += distance(from, to);
  }

  const Brep& brep_;
  const Skin& skin_;
  std::optional<double> k_factor_;
  std::vector<SkinPanel> panels_;  ///< By face.
  std::vector<SkinSide> sides_;
  bool winds_ = false;  ///< A loop goes all the way round an axis.
  Blank blank_;
};

}  // namespace

Unrolled unroll(const Brep& brep, const Skin& skin, std::optional<double> k_factor) {
  return Unroller(brep, skin, k_factor).run();
}

}  // namespace stepweld
