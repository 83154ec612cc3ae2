// From a point in space to its parameters on a free-form surface.
#pragma once

#include "geometry/bvh.hpp"
#include "geometry/surface.hpp"

namespace stepweld {

struct Descent {
  Vec2 uv;
  double distance = infinity;
};

/// Walks downhill from `start` to a nearest point, which may be only a local one.
Descent descend(const Surface& surface, const Vec3& p, Vec2 start);

/// Finds the nearest point anywhere on a bounded surface, by descending in each cell that could hold it.
class SurfaceProjector {
 public:
  explicit SurfaceProjector(const Surface& surface);
  /// Keeps `known` unless there is a clearly nearer point.
  Descent closest(const Surface& surface, const Vec3& p, Descent known) const;

 private:
  std::vector<Vec2> middles_;
  Bvh cells_;
};

}  // namespace stepweld
