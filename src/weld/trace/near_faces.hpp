// An edge finds the other part in three ways: it touches a face, looks at one across a gap, or hangs over a
// rounding. Each needs the edge to be at certain heights above that face's surface, and those have closed
// forms. So most edges near another part, and most chords of the rest, need no cross-section.
#pragma once

#include "geometry/analytic.hpp"
#include "weld/contact/pair.hpp"

namespace stepweld {

/// The faces of b that one edge of a may find. All places are in b's frame.
class NearFaces {
 public:
  enum Way : std::uint8_t { touch = 1, bridge = 2, overhang = 4 };

  struct Ranges {
    double touch = 0;   ///< Of a cross-section.
    double bridge = 0;  ///< Of a cut face. Zero if none looks across a gap.
    double flare = 0;   ///< The widest mouth.
  };

  struct Near {
    Way way;
    std::uint32_t face;
    Analytic surface;
    Interval heights;  ///< At which the edge may find it,
    Box box;           ///< and where.
  };

  NearFaces(const Pair& pair, const Ranges& ranges) : pair_(pair), ranges_(ranges) {}

  /// For an edge through these points.
  void gather(std::uint32_t edge, std::span<const Vec3> points);

  /// The ways, as bits, in which the edge may find b: anywhere, between two of its points, and at one.
  unsigned ways() const { return ways_; }
  unsigned ways_along(const Vec3& from, const Vec3& to) const;
  unsigned ways_at(const Vec3& p, const Vec3& tangent) const;

  /// Whether a ray may run into the front of a face that the edge looks at.
  bool may_land(const Vec3& from, const Vec3& direction, double range) const;

  const Box& bounds() const { return bounds_; }
  std::span<const Near> all() const { return near_; }

 private:
  Slab between_ends() const;
  bool may_run_along(const Analytic& surface, const Box& box) const;
  bool may_bridge(std::uint32_t cut, std::uint32_t other, bool as_knife) const;
  bool may_overhang(std::uint32_t under, const Analytic& round) const;
  void offer(const Near& near);

  const Pair& pair_;
  Ranges ranges_;
  std::uint32_t edge_ = 0;
  std::span<const Vec3> points_;
  Box bounds_;
  std::vector<Near> near_;
  unsigned ways_ = 0, unlisted_ = 0;
};

}  // namespace stepweld
