// Tran's test of one cross-section, with an exact sweep in place of a fan of rays.
#pragma once

#include "weld/rays/arcs.hpp"
#include "weld/space/obstacles.hpp"

namespace stepweld {

/// What one cross-section shows.
struct View {
  Reason reason = Reason::kept;  ///< Or narrow, covered or blocked.
  std::uint32_t blocker = none;
  Vec3 approach;
  double open = 0;
};

/// A station's cross-section, with x in the middle of the wedge. Its origin, the eye, is just clear of both
/// parts.
Frame section_at(const Station& station);

/// The part of a cross-section from one direction counter-clockwise to another, between two planes.
struct Sector {
  /// `frame` has its origin at the eye. The planes contain `upright`, which must leave its xy plane.
  Sector(const Frame& frame, std::pair<Vec2, Vec2> borders, const Vec3& upright);

  /// From the direction `edge` to its mirror image in the frame's x axis.
  static Sector wedge(const Frame& frame, Vec2 edge) { return {frame, {{edge.x, -edge.y}, edge}, frame.z}; }

  /// Whether a solid is wholly outside, as a tube or a plate is of the wedge on its own face.
  bool misses(const Solid& solid) const;

  bool convex;
  std::array<Slab, 2> sides;  ///< Those of a reflex sector have no bounds.
};

/// Sweeps the cross-sections of the candidates between two bodies.
class Sweep {
 public:
  Sweep(const Obstacles& obstacles, const Scope& within)
      : around(obstacles), pair(within.pair), scope(within) {}

  /// Without rays, all of the wedge counts as open unless a third part covers it.
  View look(const Station& station, bool with_rays = true);

  /// A third part this near to a seam touches it.
  double touch_range() const { return around.rules.gap + 2 * tolerance::seam_chord; }

  const Obstacles& around;
  const BodyPair pair;
  const Scope scope;
  /// Third bodies that were seen touching a candidate from the side. They may have the same one.
  std::vector<std::uint32_t> beside;
  /// The bodies that hid something in the last look.
  std::vector<std::uint32_t> shading;

 private:
  /// A third part that reaches into the wedge at the seam. It bounds the arc itself, and has its own bead.
  std::optional<std::uint32_t> find_cover(const Station& station, const Frame& plane, Vec2 edge);
  /// Blocks what the body hides, and returns how much that was.
  double shade(std::uint32_t body, const Frame& plane);

  OpenArcs arcs_;
  /// How wide a blocked arc was is of interest only in the list of rejected seams.
  const Vec2 useless_ =
      polar(around.rules.keeps_rejected ? 0.01 : std::clamp(around.rules.least_arc - 1e-3, 0.01, pi / 2));
};

}  // namespace stepweld
