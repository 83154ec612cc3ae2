// The torch as a body, tested against the meshes.
#pragma once

#include "weld/space/obstacles.hpp"

namespace stepweld {

/// A place on a seam.
struct Site {
  Vec3 point, tangent, bisector;
  double half = 0;  ///< Half the angle between the two parts.
  Vec3 inward{};    ///< At an end of the seam, the way along it.
};

/// How the torch is turned from the bisector, in radians: x is the tilt, and y the lean.
using Attitude = Vec2;

Vec3 direction_of(const Site& site, Attitude attitude);
Attitude attitude_of(const Site& site, const Vec3& direction);

/// For the sites between two bodies.
class TorchTest {
 public:
  /// With `way_out`, the torch's line must be free beyond its end too, so that it is in nothing closed.
  TorchTest(const Torch& shape, const Obstacles& obstacles, const Scope& scope, bool way_out);

  /// The body that the wire or the nozzle would hit, or `none`.
  std::uint32_t blocker(const Site& site, Attitude attitude, double stick_out);

  /// Whether nothing is hit, and the torch may tilt and lean so far.
  bool is_free(const Site& site, Attitude attitude, double stick_out);

  /// The free attitude that is nearest the bisector, or near `last` where the bisector is not free.
  std::optional<Attitude> find(const Site& site, std::optional<Attitude> last, double stick_out);

  const Torch& torch;

 private:
  struct Hit {
    std::uint32_t body = none;
    Corners corners{};  ///< In the assembly's frame.
  };
  /// A body that comes within `radius` of a segment, whose first `own_lead` mm do not count for the two.
  std::uint32_t first_within(const Vec3& from, const Vec3& to, double radius, double own_lead);

  const Obstacles& obstacles_;
  Scope scope_;
  bool way_out_;
  std::vector<Attitude> attitudes_;  ///< From the bisector outward. Made when the bisector first fails.
  std::array<Hit, 6> hits_;          ///< What blocked last will most likely block again.
  std::size_t next_hit_ = 0;
};

}  // namespace stepweld
