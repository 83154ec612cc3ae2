// Curves and surfaces, in millimetres. Their parameters are those of ISO 10303-42, with angles in radians.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>
#include <vector>

#include "vector.hpp"

namespace stepweld {

/// An index that points nowhere.
inline constexpr std::uint32_t none = ~std::uint32_t{0};

/// A closed range. It starts empty.
struct Interval {
  double low = Box::far, high = -Box::far;

  double length() const { return high - low; }
  double middle() const { return (low + high) / 2; }
  double at(double share) const { return low + share * (high - low); }
  double clamp(double x) const { return std::min(std::max(x, low), high); }
  bool empty() const { return !(low <= high); }
  bool bounded() const { return std::isfinite(low) && std::isfinite(high); }
  bool contains(double x) const { return low <= x && x <= high; }
  bool overlaps(Interval other) const { return low <= other.high && other.low <= high; }
  Interval grown(double by) const { return {low - by, high + by}; }
  void add(double x) { *this = {std::min(low, x), std::max(high, x)}; }
  void add(Interval other) { *this = {std::min(low, other.low), std::max(high, other.high)}; }
};

inline constexpr Interval whole_line{-Box::far, Box::far};

struct ControlPoint {
  Vec3 point;
  double weight = 1;
};

/// A degree and a knot vector with every repeat written out.
struct Knots {
  static constexpr std::size_t highest_degree = 63;

  std::size_t degree = 1;
  std::vector<double> values;

  std::size_t point_count() const { return values.size() - degree - 1; }
  Interval domain() const { return {values[degree], values[point_count()]}; }
};

/// What defines a B-spline.
struct Spline {
  std::vector<Knots> knots;          ///< A curve's, or those of a surface's u and v.
  std::vector<ControlPoint> points;  ///< Of a surface, v runs fastest.
};

enum class CurveKind { line, circle, ellipse, hyperbola, parabola, spline, other };

struct CurvePoint {
  Vec3 point, velocity;
};

class Curve {
 public:
  virtual ~Curve() = default;

  virtual CurvePoint at(double t) const = 0;
  /// The parameter of the point nearest to `p`.
  virtual double closest(const Vec3& p) const;
  /// Rising parameters that cut the domain into pieces with no kink and no wave.
  virtual std::vector<double> breaks() const = 0;
  /// Empty for any other kind.
  virtual Spline spline() const { return {}; }

  /// The unit tangent, also where the velocity vanishes.
  Vec3 tangent(double t) const;

  CurveKind kind = CurveKind::other;
  Interval domain = whole_line;
  double period = 0;        ///< Zero unless the curve is closed. Then `at` takes any parameter.
  Frame frame;              ///< Of a conic, which lies in its xy plane.
  double radius = 0;        ///< Of a circle; an ellipse's semi-axis along x.
  double minor_radius = 0;  ///< An ellipse's semi-axis along y.
};

using CurvePtr = std::shared_ptr<const Curve>;

/// A stretch of a curve. `to` may be less than `from`. A share runs from 0 at `from` to 1 at `to`.
struct CurveSpan {
  CurvePtr curve;
  double from = 0, to = 0;

  double parameter(double share) const { return from + share * (to - from); }
  Vec3 point(double share) const { return curve->at(parameter(share)).point; }
  /// The unit tangent in the direction of travel.
  Vec3 tangent(double share) const { return (to < from ? -1 : 1) * curve->tangent(parameter(share)); }
  /// The ends, and the curve's breaks between them, in the direction of travel.
  std::vector<double> breaks() const;
  double length() const;
};

enum class SurfaceKind { plane, cylinder, cone, sphere, torus, extrusion, revolution, offset, spline };

struct SurfacePoint {
  Vec3 point, du, dv;
};

/// A line of the parameter plane that is one point in space: an apex, or a sphere's pole.
struct Pole {
  std::size_t axis = 1;  ///< The parameter that is fixed.
  double value = 0;
  Vec3 point;
};

/// Axis 0 is u and axis 1 is v.
class Surface {
 public:
  virtual ~Surface() = default;

  virtual SurfacePoint at(Vec2 uv) const = 0;
  /// The parameters of the point nearest to `p`. A hint, such as a neighbour's answer, saves searching.
  Vec2 closest(const Vec3& p, std::optional<Vec2> hint = {}) const { return invert(p, hint); }
  /// Rising values of one parameter that cut the domain into pieces with no kink and no wave.
  virtual std::vector<double> breaks(std::size_t axis) const = 0;
  /// Empty for any other kind.
  virtual Spline spline() const { return {}; }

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
  Frame frame;                           ///< z is a plane's normal, the axis, or an extrusion's direction.
  double radius = 0;                     ///< At the frame's origin; a torus's major radius.
  double minor_radius = 0;               ///< Of a torus.
  double semi_angle = 0;                 ///< Of a cone.
  CurvePtr profile;                      ///< What an extrusion or a revolution sweeps.
  std::shared_ptr<const Surface> basis;  ///< What an offset surface lies `offset` above.
  double offset = 0;

 private:
  virtual Vec2 invert(const Vec3& p, std::optional<Vec2> hint) const = 0;
};

using SurfacePtr = std::shared_ptr<const Surface>;

std::string_view to_string(CurveKind kind);
std::string_view to_string(SurfaceKind kind);

}  // namespace stepweld
