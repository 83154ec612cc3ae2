#pragma once

#include "geometry/bvh.hpp"
#include "geometry/triangulation.hpp"
#include "shape/segments.hpp"

namespace stepweld {

/// The finished plate as triangles in its own frame, to simulate tools against. They come from the model, and
/// owe nothing to the features, unless there is no model. A list of holes has none.
class Workpiece {
 public:
  Workpiece(const Base& base, const Control& control);

  /// A place where a flat-ended tool, or its shank, would cut the plate as it follows a path at a depth.
  std::optional<Vec2> gouge(const Segment& path, double depth, double radius) const;

  /// How deep a cone's tip can go before the cone comes out of the plate's underside, or into a cavity.
  /// It rises by `slope` for each millimetre of radius. Ceilings less deep than `from` do not count.
  double room_for_point(Vec2 center, double radius, double slope, double from) const;

 private:
  std::span<const Triangle> triangles_in(std::size_t leaf) const;
  Corners corners(const Triangle& t) const;

  Mesh mesh_;
  Bvh tree_;
};

}  // namespace stepweld
