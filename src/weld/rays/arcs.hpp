// The exact angular sweep of a cross-section, from an eye at the origin.
#pragma once

#include <vector>

#include "geometry/numeric.hpp"

namespace stepweld {

/// Stands in for an angle where only order matters: from -2 at -π, through 1 at π/2, to 2 at π.
inline double bearing(Vec2 d) {
  const double size = std::abs(d.x) + std::abs(d.y);
  return size > 0 ? std::copysign(1 - d.x / size, d.y) : 0;
}

/// What the part of a segment within `reach` hides: no range, one, or two where it passes behind the eye.
std::array<Interval, 2> hidden_bearings(Vec2 a, Vec2 b, double reach);

/// The directions that nothing has blocked yet.
class OpenArcs {
 public:
  /// Opens from the direction `edge` down to its mirror image in the x axis. An arc that gets narrower
  /// than the angle of `useless` is dropped.
  void reset(Vec2 edge, Vec2 useless = {1, 0.01});
  /// Both return how much they took, in bearings.
  double hide(Interval bearings);
  double hide(Vec2 a, Vec2 b, double reach);
  /// In radians; of no length if none is left.
  Interval widest() const;
  bool empty() const { return arcs_.empty(); }
  /// The two directions that all the arcs lie between, counter-clockwise.
  std::pair<Vec2, Vec2> hull() const;

 private:
  std::vector<Interval> arcs_;
  double useless_ = 0;  ///< As a bearing.
};

}  // namespace stepweld
