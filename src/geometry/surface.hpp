#pragma once

#include "geometry/curve.hpp"

namespace stepweld {

enum class SurfaceKind { plane, cylinder, cone, sphere, torus, extrusion, revolution, offset, spline };

/// A plane, cylinder or cone: straight along v.
constexpr bool is_developable(SurfaceKind kind) {
  return kind == SurfaceKind::plane || kind == SurfaceKind::cylinder || kind == SurfaceKind::cone;
}

/// One of the five that ISO 10303-42 calls elementary, which a frame and radii describe.
constexpr bool is_elementary(SurfaceKind kind) {
  return is_developable(kind) || kind == SurfaceKind::sphere || kind == SurfaceKind::torus;
}

struct SurfacePoint {
  Vec3 point, du, dv;
};

/// A line of the parameter plane that is one point in space: an apex, or a sphere's pole.
struct Pole {
  std::size_t axis = 1;  ///< The parameter that is fixed.
  double value = 0;
  Vec3 point;
};

/// A parametric surface, with the parameters of ISO 10303-42. Axis 0 is u and axis 1 is v.
class Surface {
 public:
  virtual ~Surface() = default;

  virtual SurfacePoint at(Vec2 uv) const = 0;
  /// The parameters of the point nearest to `p`. A hint, such as a neighbour's answer, saves searching.
  virtual Vec2 closest(const Vec3& p, std::optional<Vec2> hint) const = 0;
  /// Rising values of one parameter that cut the domain into pieces with no kink and no wave.
  virtual std::vector<double> breaks(std::size_t axis) const = 0;

  /// The unit normal, along du × dv, also at a pole.
  Vec3 normal(Vec2 uv) const;

  /// The nearest point to `p` and the normal there.
  struct Foot {
    Vec3 point, normal;
  };
  virtual Foot foot(const Vec3& p) const;

  SurfaceKind kind = SurfaceKind::plane;
  std::array<Interval, 2> domain = {whole_line, whole_line};
  std::array<double, 2> period = {0, 0};  ///< Zero unless closed that way. Then `at` takes any value.
  std::vector<Pole> poles;
  Frame frame;              ///< z is a plane's normal, or the axis.
  double radius = 0;        ///< At the frame's origin; a torus's major radius.
  double minor_radius = 0;  ///< Of a torus.
  double semi_angle = 0;    ///< Of a cone.
};

using SurfacePtr = std::shared_ptr<const Surface>;

SurfacePtr make_plane(const Frame& frame);
SurfacePtr make_cylinder(const Frame& frame, double radius);
SurfacePtr make_sphere(const Frame& frame, double radius);
/// The half of the double cone that `near` is on.
SurfacePtr make_cone(const Frame& frame, double radius, double semi_angle, std::optional<Vec3> near = {});
/// If `minor` is the larger: the outer, apple-shaped part, or with a negative `major` the inner lemon.
SurfacePtr make_torus(const Frame& frame, double major, double minor);
SurfacePtr make_extrusion(CurvePtr profile, const Vec3& step);
SurfacePtr make_revolution(CurvePtr profile, const Vec3& origin, const Vec3& axis);
SurfacePtr make_offset(SurfacePtr base, double distance);

/// The curve that a path through the parameter plane draws on the surface.
CurvePtr make_curve_on(const SurfacePtr& surface, std::function<Vec2(double)> path,
                       const std::vector<double>& breaks);

}  // namespace stepweld
