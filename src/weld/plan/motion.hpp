// How the torch moves along one run: pushed, turning smoothly, pass by pass.
#pragma once

#include <functional>
#include <map>

#include "weld/plan/poses.hpp"

namespace stepweld {

struct Waypoint {
  std::size_t seam = 0, pose = 0;  ///< In the welds, and in that seam's `SeamPlan::poses`.
  Site site;                       ///< Its tangent is the way of travel.
  Vec3 direction;                  ///< Up the torch.
  double stick_out = 0;
};

/// From arc on to arc off.
using Toolpath = std::vector<Waypoint>;

void reverse(Toolpath& toolpath);

/// For one thread.
class Motion {
 public:
  /// `scope_of(seam)` has the bodies that are there when it is welded.
  Motion(std::span<const Seam> seams, const Obstacles& obstacles, std::function<Scope(std::size_t)> scope_of)
      : seams_(seams), obstacles_(obstacles), scope_of_(std::move(scope_of)) {}

  /// The toolpath's poses must be clear. They are pushed and made to turn slowly, where that is clear too. It
  /// is cut where the torch would still turn too fast. A closed one starts away from its corners.
  std::vector<Toolpath> smoothed(Toolpath toolpath, bool closed);

  /// Moves a pose of the root pass to where the bead `pass` of `count` is laid, counted from 0.
  Waypoint in_pass(Waypoint point, std::size_t pass, std::size_t count, const Vec3& up);

  /// From where the torch can come without turning, and where it can go back to: along its own axis if it
  /// can.
  std::optional<Vec3> backed_off(const Waypoint& point);

 private:
  /// The waypoints at one place, as at a corner, turn as one.
  using Place = std::span<Waypoint>;

  bool is_clear(const Waypoint& point, const Vec3& direction, double stick_out);
  /// False, and nothing changes, if that is not clear.
  bool turn(Place place, const Vec3& direction, bool may_stick_out);
  bool relax(Place a, Place b);
  void smooth(Toolpath& toolpath);
  void join_ends(Toolpath& before, const Waypoint& next, Toolpath& after);
  void add_smoothed(const Toolpath& given, std::vector<Toolpath>& toolpaths);

  std::span<const Seam> seams_;
  const Obstacles& obstacles_;
  std::function<Scope(std::size_t)> scope_of_;
  std::map<std::size_t, TorchTest> tests_;
};

}  // namespace stepweld
