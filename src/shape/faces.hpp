// What faces show by their surfaces and edges alone, with no mesh.
#pragma once

#include <functional>

#include "brep/brep.hpp"
#include "geometry/paths.hpp"
#include "support/lists.hpp"

namespace stepweld {

inline bool is(const Face& face, SurfaceKind kind) { return face.surface && face.surface->kind == kind; }

/// Those of all its loops.
std::vector<Coedge> coedges_of(const Face& face);

/// The `seeds`, and the faces that are reached from them across the edges for which `joins(edge, from, to)`.
std::vector<std::uint32_t> faces_from(
    const Brep& brep, std::vector<std::uint32_t> seeds,
    const std::function<bool(std::uint32_t, std::uint32_t, std::uint32_t)>& joins);

/// Whether two frames have the same z axis, either way round.
bool coaxial(const Frame& a, const Frame& b, double within);

/// Whether two faces lie on one plane, cylinder, cone, sphere or torus, and face the same way.
bool same_surface(const Brep& brep, std::size_t a, std::size_t b);

/// Whether the face's surface is the same all round the z of `axis`: exactly, or as nearly as a drawing
/// shows.
bool is_turned_about(const Face& face, const Frame& axis, bool exactly);

/// How far the surface turns across the middle of an edge, in radians. It is positive where that is convex.
double turn_across(const Brep& brep, const Edge& edge);

/// Points along an edge, with both its ends.
std::vector<Vec3> points_along(const Edge& edge);
/// Just enough points along a curve to tell how far it goes round an axis.
std::vector<Vec3> points_at_breaks(const CurveSpan& span);

/// The range of `dot(p, direction)` over the faces' edges.
Interval extent_of_edges(const Brep& brep, std::span<const std::uint32_t> faces, const Vec3& direction);

/// How far round the z of `axis` the faces' edges reach together, in radians.
double sweep_of_edges(const Brep& brep, std::span<const std::uint32_t> faces, const Frame& axis);

/// How much of a full turn some ranges of angles cover together.
class Coverage {
 public:
  /// The angles about the z of `axis` that a chord or a triangle covers.
  void add(std::span<const Vec3> points, const Frame& axis);
  double total();
  /// All but the widest gap.
  Interval span();

 private:
  std::vector<Interval> ranges_;
};

}  // namespace stepweld
