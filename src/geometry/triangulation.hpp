#pragma once

#include <vector>

#include "geometry/numeric.hpp"

namespace stepweld {

using Triangle = std::array<std::uint32_t, 3>;

/// A constrained Delaunay triangulation of a polygon with holes. Points are snapped to a fine integer
/// grid, so the side of a line that a point is on is decided exactly.
///
/// Each side of each loop is a side of exactly one triangle, even if the loops cross or touch.
/// That is what makes a body's mesh closed by construction.
class Triangulation {
 public:
  /// This many indexes after the polygon's belong to an enclosing triangle, and to no inside one.
  static constexpr std::size_t reserved_points = 3;

  /// Giving up leaves no triangles.
  enum class IfLoopsCross { clip_ears, give_up };

  /// `ends[k]` is one past the last point of loop k. The first loop is the outer one, counter-clockwise;
  /// holes run clockwise. Points in one place may be merged only if their `labels` are equal.
  /// Triangles are made as even as they can be with x and y multiplied by `stretch`.
  /// With `enclose`, the outside has triangles too, so that `insert` gets round a concave border.
  Triangulation(std::span<const Vec2> points, std::span<const std::uint32_t> labels,
                std::span<const std::uint32_t> ends, Vec2 stretch,
                IfLoopsCross fallback = IfLoopsCross::clip_ears, bool enclose = false);

  /// Adds a point, with the next index, unless it is outside or within `clearance` (stretched) of the
  /// border. `near` is a triangle to search from.
  bool insert(Vec2 point, std::uint32_t near, double clearance);

  /// Makes a hole of some triangles.
  void leave_out(std::span<const std::uint32_t> slots);

  /// Where the last `insert` looked, which is a good start for a point near that one.
  std::uint32_t last_visited() const { return last_visited_; }

  /// Triangles keep their slot as points are added. Those outside the polygon have one too.
  std::uint32_t slots() const { return count_of(inside_); }
  bool is_inside(std::uint32_t slot) const { return inside_[slot] != 0; }
  Triangle triangle(std::uint32_t slot) const {
    return {sides_[3 * std::size_t{slot}].from, sides_[3 * std::size_t{slot} + 1].from,
            sides_[3 * std::size_t{slot} + 2].from};
  }
  /// The slot across the side that starts at `corner`; `none` on the border.
  std::uint32_t neighbour(std::uint32_t slot, std::uint32_t corner) const {
    const Side& side = sides_[3 * slot + corner];
    return side.fixed ? none : side.twin / 3;
  }

 private:
  struct Point {
    std::int64_t x, y;
    bool operator==(const Point&) const = default;
  };
  /// A half-edge. Triangle t has 3t, 3t + 1 and 3t + 2.
  struct Side {
    std::uint32_t from, twin = none;
    bool fixed = false;   ///< On a loop, so never flipped.
    bool border = false;  ///< On an odd number of loop sides, so inside on one hand only.
  };

  static std::uint32_t next(std::uint32_t side) { return side % 3 == 2 ? side - 2 : side + 1; }
  static std::uint32_t previous(std::uint32_t side) { return side % 3 == 0 ? side + 2 : side - 1; }
  std::uint32_t from(std::uint32_t side) const { return sides_[side].from; }
  std::uint32_t to(std::uint32_t side) const { return sides_[next(side)].from; }
  std::uint32_t apex(std::uint32_t side) const { return sides_[previous(side)].from; }
  /// Twice the signed area.
  std::int64_t turn(std::uint32_t a, std::uint32_t b, std::uint32_t c) const {
    const Point &p = points_[a], &q = points_[b], &r = points_[c];
    return (q.x - p.x) * (r.y - p.y) - (q.y - p.y) * (r.x - p.x);
  }

  // triangulation.cpp: local changes.
  void clear();
  Point snapped(Vec2 p) const;
  std::uint32_t add_triangle(std::uint32_t a, std::uint32_t b, std::uint32_t c, bool inside);
  void put(std::uint32_t side, Side value);
  bool can_flip(std::uint32_t side) const;
  bool should_flip(std::uint32_t side) const;
  void flip(std::uint32_t side);
  void restore_delaunay();
  std::uint32_t locate(std::uint32_t point, std::uint32_t slot) const;
  void split(std::uint32_t slot, std::uint32_t point);

  // strip.cpp: the quick way in, for a convex polygon or the strip between two rims.
  bool build_as_strip(std::uint32_t count);

  // constraints.cpp: the usual way in, which fails if loops cross.
  bool build_constrained(std::span<const std::uint32_t> labels, std::span<const std::uint32_t> ends);
  bool part_touching_corners(std::span<const std::uint32_t> labels, std::span<const std::uint32_t> ends);
  std::uint32_t side_between(std::uint32_t a, std::uint32_t b) const;
  bool force_side(std::uint32_t a, std::uint32_t b);
  void mark_inside(std::uint32_t outer_point);

  // ear_clipping.cpp: the way in for small polygons and for crossing loops, which cannot fail.
  void build_by_ears(std::span<const std::uint32_t> ends);
  std::vector<std::uint32_t> bridged(std::span<const std::uint32_t> ends) const;

  Vec2 center_, scale_, metric_;
  std::uint32_t last_visited_ = 0;
  std::vector<Point> points_;
  std::vector<std::uint32_t> leaving_;  ///< A side that starts at each point.
  std::vector<Side> sides_;
  std::vector<std::uint8_t> inside_;
  std::vector<std::uint32_t> suspect_;  ///< Sides that may need a flip.
};

}  // namespace stepweld
