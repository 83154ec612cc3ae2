#pragma once

#include "mesh/solid.hpp"
#include "weld/trace/outline.hpp"

namespace stepweld {

/// Reads the `Outline` of a solid off its cross-sections. The mesh says which faces are there, and the true
/// surfaces say where.
class Slicer {
 public:
  /// A corner within `ledge` of the origin is part of the outline.
  Slicer(const Solid& solid, double ledge) : solid_(solid), ledge_(ledge) {}

  /// For an edge of the solid itself: its own faces, and those that look away from it, are not the nearest.
  void pass_over(std::array<std::uint32_t, 2> faces) { own_faces_ = faces; }

  /// Nothing if no face is within `range` of the plane's origin, or if the nearest does not run along z.
  std::optional<Outline> outline_at(const Frame& plane, double range);

 private:
  Wall wall(std::uint32_t face, const Frame& plane, Vec2 near) const;
  void find_corner(const Frame& plane, const Cut& start, Vec2 foot, std::size_t way, Outline& outline) const;

  const Solid& solid_;
  double ledge_;
  std::optional<std::array<std::uint32_t, 2>> own_faces_;
  std::vector<Cut> cuts_;
};

}  // namespace stepweld
