// A plate as triangles, from its features alone.
#include <map>
#include <set>

#include "geometry/bvh.hpp"
#include "geometry/tolerances.hpp"
#include "geometry/triangulation.hpp"
#include "jig/feature/profile.hpp"
#include "support/disjoint_sets.hpp"
#include "support/sorting.hpp"

namespace stepweld {
namespace {

/// A base from above, cut along every profile into triangles that each have one height of material.
struct Relief {
  Relief(const Base& base, double chord);

  struct Cell {
    Triangle corners;
    Interval material;  ///< In z; empty where there is none.
    std::uint32_t region = 0;
  };
  /// A piece of a profile.
  struct Border {
    std::uint32_t from, to;
    Interval left, right;  ///< The material on each hand.
    std::uint32_t face;    ///< The same along one line or arc.
  };

  std::vector<Vec2> points;
  std::vector<Cell> cells;
  std::vector<Border> borders;
};

struct Cutout {
  Footprint region;
  double depth;
  bool far_side;
};

/// With its arcs as the same lines that the triangles follow.
Footprint as_polygons(const Profile& outer, std::span<const Profile> islands, double chord) {
  Footprint region(outer, islands);
  for (Profile& ring : region.rings) {
    const Polygon points = flattened(std::exchange(ring, {}), chord);
    for (std::size_t i = 0; i < points.size(); ++i)
      ring.push_back({points[i], points[(i + 1) % points.size()]});
  }
  return region;
}

struct Line {
  Vec2 from, to;
  std::uint32_t face;
};

Box box_around(Vec2 a, Vec2 b, double by) { return box_of(in_space(a), in_space(b)).grown(by); }

/// Sides that meet only at their ends, by the indexes of those, with their face.
using Sides = std::map<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t>;

/// Splits the lines wherever they cross or touch, and merges ends that are `near`.
Sides arrange(const std::vector<Line>& lines, double near, std::vector<Vec2>& points) {
  const Bvh tree(lines.size(), [&](std::size_t i) { return box_around(lines[i].from, lines[i].to, near); });
  std::vector<Vec2> all;
  for (std::size_t i = 0; i < lines.size(); ++i) {
    const Line& a = lines[i];
    all.insert(all.end(), {a.from, a.to});
    tree.near(box_around(a.from, a.to, 0), [&](std::uint32_t k) {
      const Line& b = lines[k];
      const double from = cross(unit(b.to - b.from), a.from - b.from),
                   to = cross(unit(b.to - b.from), a.to - b.from);
      if (k < i && segments_cross(a.from, a.to, b.from, b.to) &&
          std::min(std::abs(from), std::abs(to)) > near)
        all.push_back(mix(a.from, a.to, from / (from - to)));
    });
    if (all.size() > 4'000'000)
      throw Error("the profiles cross each other too often to rebuild", {}, Error::Kind::limit);
  }
  sort_stably(all, [](Vec2 a, Vec2 b) { return std::pair{a.x, a.y} < std::pair{b.x, b.y}; });
  all.erase(std::unique(all.begin(), all.end()), all.end());
  const Bvh spots(all.size(), [&all](std::size_t i) { return box_around(all[i], all[i], 0); });
  std::vector<std::uint32_t> number(all.size(), none);
  for (std::size_t i = 0; i < all.size(); ++i) {
    if (number[i] != none) continue;
    spots.near(box_around(all[i], all[i], 2 * near), [&](std::uint32_t k) {
      if (number[k] == none && distance(all[i], all[k]) <= 2 * near) number[k] = count_of(points);
    });
    points.push_back(all[i]);
  }

  Sides sides;
  for (const Line& line : lines) {
    std::set<std::pair<double, std::uint32_t>> stops;
    const Vec3 from = in_space(line.from), step = in_space(line.to) - from;
    spots.near(around_segment(from, from + step, near), [&](std::uint32_t k) {
      if (distance_to_segment(all[k], line.from, line.to) <= near)
        stops.emplace(dot(points[number[k]] - line.from, xy(step)), number[k]);
    });
    for (auto a = stops.begin(), b = a; a != stops.end() && ++b != stops.end(); ++a)
      sides.emplace(std::minmax(a->second, b->second), line.face);
  }
  return sides;
}

Relief::Relief(const Base& base, double chord) {
  std::vector<Line> lines;
  std::vector<Cutout> cutouts;
  std::uint32_t faces = 0;
  const auto add_lines = [&](const Profile& profile) {
    for (std::size_t s = 0; s < profile.size(); ++s) {
      Polygon steps = flattened({profile[s]}, chord);
      steps.push_back(profile[(s + 1) % profile.size()].from);
      for (std::size_t i = 1; i < steps.size(); ++i) lines.push_back({steps[i - 1], steps[i], faces});
      ++faces;
    }
  };
  const auto add = [&](const Profile& profile, std::span<const Profile> islands, double depth,
                       bool far_side) {
    add_lines(profile);
    for (const Profile& island : islands) add_lines(island);
    cutouts.push_back({as_polygons(profile, islands, chord), depth, far_side});
  };
  add_lines(base.outline);
  for (const Feature& feature : base.features) {
    // NOLINTNEXTLINE(bugprone-narrowing-conversions): clang-tidy 14 mistakes infinity for one.
    add(feature.profile, feature.islands, feature.through ? infinity : feature.depth, feature.far_side);
    for (const auto& [diameter, depth, far_side] : feature.counterbores)
      add(circle_profile(feature.position, diameter), {}, depth, far_side);
  }
  const Footprint outline = as_polygons(base.outline, {}, chord);

  // A frame round everything is the one real loop. Each side is a slit in it, walked out and back.
  Box all;
  for (const Line& line : lines) all.add(box_around(line.from, line.to, 1));
  points = {xy(all.low), {all.high.x, all.low.y}, xy(all.high), {all.low.x, all.high.y}};
  const Sides sides = arrange(lines, std::max(tolerance::recognition, 1e-6 * norm(all.size())), points);
  std::vector<std::uint32_t> labels = {0, 1, 2, 3}, ends = {4};
  for (const auto& [side, face] : sides) {
    labels.insert(labels.end(), {side.first, side.second});
    ends.push_back(count_of(labels));
  }
  const std::vector<Vec2> listed = mapped(labels, [this](std::uint32_t label) { return points[label]; });
  const Triangulation triangulation(listed, labels, ends, {1, 1}, Triangulation::IfLoopsCross::give_up);
  if (triangulation.slots() == 0)
    throw Error("the profiles lie too close together to rebuild the plate", {base.file});

  DisjointSets regions(triangulation.slots());
  // The middle of each region's largest triangle.
  std::vector<std::pair<double, Vec2>> probes(triangulation.slots());
  for (std::uint32_t slot = 0; slot < triangulation.slots(); ++slot)
    for (std::uint32_t corner = 0; corner < 3; ++corner)
      if (const std::uint32_t other = triangulation.neighbour(slot, corner); other != none)
        regions.join(slot, other);
  for (std::uint32_t slot = 0; slot < triangulation.slots(); ++slot) {
    if (!triangulation.is_inside(slot)) continue;
    const auto [a, b, c] = triangulation.triangle(slot);
    const double area = cross(listed[b] - listed[a], listed[c] - listed[a]);
    if (auto& probe = probes[regions.find(slot)]; area > probe.first)
      probe = {area, (listed[a] + listed[b] + listed[c]) / 3};
    cells.push_back({{labels[a], labels[b], labels[c]}, {}, regions.find(slot)});
  }

  const Bvh tree(cutouts.size(), [&cutouts](std::size_t i) { return cutouts[i].region.box; });
  std::map<std::uint32_t, Interval> materials;
  std::map<std::pair<std::uint32_t, std::uint32_t>, Interval> on_left;
  for (Cell& cell : cells) {
    const auto [known, is_new] = materials.try_emplace(cell.region);
    if (const Vec2 p = probes[cell.region].second; is_new && outline.contains(p)) {
      Interval z{-base.thickness, 0};
      tree.near(box_around(p, p, 0), [&](std::uint32_t i) {
        if (cutouts[i].region.contains(p))
          z = cutouts[i].far_side ? Interval{std::max(z.low, cutouts[i].depth - base.thickness), z.high}
                                  : Interval{z.low, std::min(z.high, -cutouts[i].depth)};
      });
      if (z.length() > tolerance::same_point) known->second = z;
    }
    cell.material = known->second;
    for (std::size_t i = 0, k = 2; i < 3; k = i++)
      if (sides.contains(std::minmax(cell.corners[k], cell.corners[i])))
        on_left[{cell.corners[k], cell.corners[i]}] = cell.material;
  }
  for (const auto& [side, face] : sides)
    borders.push_back({side.first, side.second, on_left[side], on_left[{side.second, side.first}], face});
}

class Rebuilder {
 public:
  explicit Rebuilder(const Relief& relief) : relief_(relief), columns_(relief.points.size()) {}

  Mesh build() && {
    std::multimap<Id, Triangle> by_face;
    for (const Relief::Cell& cell : relief_.cells) {
      if (cell.material.empty()) continue;
      const auto [a, b, c] = cell.corners;
      const auto [low, high] = cell.material;
      by_face.emplace(3 * Id{cell.region} + 1, Triangle{vertex(a, high), vertex(b, high), vertex(c, high)});
      by_face.emplace(3 * Id{cell.region} + 2, Triangle{vertex(a, low), vertex(c, low), vertex(b, low)});
    }
    for (const Relief::Border& border : relief_.borders) {
      const auto add = [&](const Triangle& t) { by_face.emplace(3 * Id{border.face} + 3, t); };
      add_walls(border.from, border.to, border.left, border.right, add);
      add_walls(border.to, border.from, border.right, border.left, add);
    }
    for (const auto& [face, triangle] : by_face) {
      mesh_.triangles.push_back(triangle);
      mesh_.faces.push_back(face);
    }
    return std::move(mesh_);
  }

 private:
  std::uint32_t vertex(std::uint32_t point, double z) {
    const auto [known, is_new] = columns_[point].try_emplace(z, count_of(mesh_.vertices));
    if (is_new) mesh_.vertices.push_back({relief_.points[point].x, relief_.points[point].y, z});
    return known->second;
  }

  /// Where there is material on the left and none on the right. A wall takes in every height that its
  /// two ends have, so that it fits its neighbours.
  template <class Add>
  void add_walls(std::uint32_t from, std::uint32_t to, Interval left, Interval right, const Add& add) {
    if (left.empty()) return;
    for (const Interval bare :
         {Interval{left.low, std::min(left.high, right.low)},
          right.empty() ? Interval{} : Interval{std::max(left.low, right.high), left.high}}) {
      if (!(bare.length() > 0)) continue;
      auto a = columns_[from].find(bare.low), b = columns_[to].find(bare.low);
      for (; b->first < bare.high; ++b) add({a->second, b->second, std::next(b)->second});
      for (; a->first < bare.high; ++a) add({a->second, b->second, std::next(a)->second});
    }
  }

  const Relief& relief_;
  std::vector<std::map<double, std::uint32_t>> columns_;  ///< Each point's vertices by height.
  Mesh mesh_;
};

}  // namespace

Mesh rebuild(const Base& base, double chord) {
  if (base.outline.empty()) throw Error("a list of holes has no plate to rebuild", {base.file});
  const Relief relief(base, chord);
  return Rebuilder(relief).build();
}

}  // namespace stepweld
