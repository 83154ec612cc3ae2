// A meshed shape that answers questions about space, in its own frame.
#pragma once

#include "geometry/analytic.hpp"
#include "geometry/bvh.hpp"
#include "support/parallel.hpp"
#include "tessellation/tessellator.hpp"

namespace stepweld {

/// Where a plane cuts a triangle, in the plane's x and y. Material is on the left.
struct Cut {
  Vec2 from, to;
  std::uint32_t face = 0;
};

using Contour = std::vector<Cut>;

/// Positive for an outline, and negative for a bore.
double area_within(std::span<const Cut> cuts);

/// The cut of a face that is nearest to the origin, with its contour. Null if there is none.
std::pair<const Contour*, std::size_t> nearest_cut(std::span<const Contour> contours, std::uint32_t face);

class Solid {
 public:
  Solid(const Brep& shape, ShapeMesh meshed)
      : mended(with_senses_of(meshed, shape)), brep(mended ? *mended : shape), mesh(std::move(meshed)) {}

  const std::optional<Brep> mended;  ///< If the file has faces or loops turned the wrong way.
  const Brep& brep;
  ShapeMesh mesh;

  /// Built on first use.
  const Bvh& triangles() const {
    return triangles_.get([this] { return triangle_tree(); });
  }
  const Bvh& faces() const;
  const Box& face_box(std::size_t face) const;

  /// Whether `holds(corners)` for a triangle of one face that may be in the zone. It stops at the first.
  template <std::size_t count, class Holds>
  bool any_triangle(std::uint32_t face, const Zone<count>& zone, const Holds& holds) const {
    constexpr std::uint32_t few = 8;  // With more, the tree is quicker.
    const ShapeMesh::FaceInfo& info = mesh.faces[face];
    if (info.count > few) {
      Zone<count> own = zone;
      const Box& box = face_box(face);
      for (std::size_t axis = 0; axis < 3; ++axis) {
        own.box.low[axis] = std::max(own.box.low[axis], box.low[axis]);
        own.box.high[axis] = std::min(own.box.high[axis], box.high[axis]);
      }
      return triangles().any_in(own, [&](std::uint32_t triangle) {
        return triangle - info.first < info.count && holds(mesh.corners(triangle));
      });
    }
    for (std::uint32_t i = 0; i < info.count; ++i)
      if (holds(mesh.corners(info.first + i))) return true;
    return false;
  }

  /// Some chords of an edge in a row: those that end at the samples from `first` up to `end`.
  struct Chords {
    std::uint32_t edge, first, end;
  };
  /// Calls `visit(chords)` for those that may be in the zone.
  template <std::size_t count, class Visit>
  void chords_near(const Zone<count>& zone, const Visit& visit) const {
    const ChordTree& all = chord_tree();
    all.tree.near(zone, [&](std::uint32_t i) { visit(all.chords[i]); });
  }
  /// The edges that may be in the box, rising.
  std::vector<std::uint32_t> edges_near(const Box& box) const;

  /// True only if no point has `dot(p - origin, direction)` above zero. It is quick, and may not know.
  bool is_surely_behind(const Vec3& origin, const Vec3& direction) const;

  Analytic analytic(std::size_t face) const {
    return {mesh.faces[face].failed ? nullptr : brep.faces[face].surface.get(), brep.faces[face].same_sense};
  }
  /// The nearest point of the face's true surface, with the outward normal.
  Surface::Foot foot(std::size_t face, const Vec3& p) const { return brep.faces[face].foot(p); }

  struct Hit {
    double distance = 0;
    std::uint32_t triangle = 0;
  };
  /// The first triangle that a ray meets within `range` of distances.
  std::optional<Hit> cast(const Vec3& from, const Vec3& direction, Interval range) const;
  /// The nearest triangle, if one is within `limit`.
  std::optional<Hit> nearest(const Vec3& p, double limit) const;
  /// The same question, where any such triangle will do.
  bool is_within(const Vec3& p, double limit) const;
  bool contains(const Vec3& p) const;

  /// Whether `holds(cut)` where the xy plane of `plane` cuts a triangle that may be in the zone. It stops
  /// at the first. Neighbouring cuts share their ends exactly. `plane` may mirror.
  template <std::size_t count, class Holds>
  bool any_cut(const Frame& plane, const Zone<count>& zone, const Holds& holds) const {
    Zone<count + 1> in_plane{zone.box};
    std::copy(zone.slabs.begin(), zone.slabs.end(), in_plane.slabs.begin());
    in_plane.slabs.back() = {plane.origin, plane.z, {-1e-7, 1e-7}};
    const double level = dot(plane.origin, plane.z);
    const bool mirrors = plane.mirrors();
    return triangles().any_in(in_plane, [&](std::uint32_t triangle) {
      const Triangle& t = mesh.triangles[triangle];
      const auto corner = [&](std::size_t i) -> const Vec3& { return mesh.vertices[t[i]]; };
      const std::array height = {dot(corner(0), plane.z) - level, dot(corner(1), plane.z) - level,
                                 dot(corner(2), plane.z) - level};
      const unsigned above =
          unsigned{height[0] > 0} | unsigned{height[1] > 0} << 1 | unsigned{height[2] > 0} << 2;
      if (above == 0 || above == 7) return false;
      // By which corners are above: the side that goes down and the one that goes up, each from its low end.
      static constexpr std::array<std::array<std::uint8_t, 4>, 7> sides = {
          {{}, {1, 0, 2, 0}, {2, 1, 0, 1}, {2, 1, 2, 0}, {0, 2, 1, 2}, {1, 0, 1, 2}, {0, 2, 0, 1}}};
      const auto crossing = [&](std::size_t side) {
        const std::size_t low = sides[above][2 * side], high = sides[above][2 * side + 1];
        const Vec3 p =
            mix(corner(low), corner(high), height[low] / (height[low] - height[high])) - plane.origin;
        return Vec2{dot(p, plane.x), dot(p, plane.y)};
      };
      const Cut cut{crossing(mirrors ? 1 : 0), crossing(mirrors ? 0 : 1), mesh.triangle_faces[triangle]};
      return cut.from != cut.to && holds(cut);
    });
  }

  /// Calls `visit(cut)` for all those near a box.
  template <class Visit>
  void slice(const Frame& plane, const Box& near, const Visit& visit) const {
    any_cut(plane, Zone<0>{near}, [&visit](const Cut& cut) { return visit(cut), false; });
  }

  /// Those cuts strung together, each chain with the material on its left. One that is closed ends where it
  /// starts.
  std::vector<Contour> section(const Frame& plane, const Box& near = all_space) const;

 private:
  struct ChordTree {
    std::vector<Chords> chords;
    Bvh tree;
  };
  Bvh triangle_tree() const;
  const ChordTree& chord_tree() const;
  const std::vector<Box>& face_boxes() const;

  Lazy<Bvh> triangles_, faces_;
  Lazy<ChordTree> chords_;
  Lazy<std::vector<LaneVec>> corners_;  ///< The vertices by fours, counted from the middle.
  Lazy<std::vector<Box>> face_boxes_;
};

}  // namespace stepweld
