// Tran's test of one cross-section, with an exact sweep in place of a fan of rays.
#pragma once

#include "weld/arcs.hpp"
#include "weld/surroundings.hpp"

namespace stepweld {

/// What one cross-section shows.
struct View {
  Reason reason = Reason::kept;  ///< Or narrow, covered or blocked.
  std::uint32_t blocker = none;
  Vec3 approach;
  double open = 0;
};

/// The part of a cross-section that lies within `half` of the x axis, as a test on boxes.
class Sector {
 public:
  /// `frame` has its origin at the eye, in the coordinates of the boxes.
  Sector(const Frame& frame, Vec2 edge)
      : origin_(frame.origin),
        left_(edge.y * frame.x - edge.x * frame.y),
        right_(edge.y * frame.x + edge.x * frame.y),
        reflex_(edge.x < 0) {}

  bool may_hold(const Box& box) const {
    const bool left = extent(box, left_).high > dot(origin_, left_);
    if (left == reflex_) return left;
    return extent(box, right_).high > dot(origin_, right_);
  }

 private:
  Vec3 origin_, left_, right_;  ///< The two borders' inward normals.
  bool reflex_;
};

/// Looks out from the stations of the beads between two bodies.
class Lookout {
 public:
  Lookout(const Surroundings& surroundings, std::array<std::uint32_t, 2> bodies)
      : around(surroundings), pair(bodies), scope(surroundings.scope(bodies)) {}

  View look(const Station& station);

  const Surroundings& around;
  const std::array<std::uint32_t, 2> pair;
  const std::pair<std::size_t, std::size_t> scope;
  /// Third bodies that were seen touching a bead from the side. They may have the same bead.
  std::vector<std::uint32_t> beside;

 private:
  View look(const Station& station, double lean);
  /// Blocks what the body hides. Returns how much that was, and how much of the wedge it fills within `near`.
  std::pair<double, double> shade(std::uint32_t body, const Frame& plane, Vec2 edge, double near);

  OpenArcs arcs_;
};

}  // namespace stepweld
