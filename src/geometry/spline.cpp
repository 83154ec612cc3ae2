#include "geometry/spline.hpp"

#include "geometry/inversion.hpp"
#include "geometry/tolerances.hpp"
#include "support/lists.hpp"
#include "support/parallel.hpp"

namespace stepweld {
namespace {

/// The basis functions that are not zero at a parameter, and their slopes.
struct Basis {
  Basis(const Knots& knots, double period, double t) {
    const std::size_t degree = knots.degree;
    const double* const u = knots.values.data();
    const Interval domain = knots.domain();
    if (!domain.contains(t)) t = period > 0 ? domain.low + wrapped(t - domain.low, period) : domain.clamp(t);
    const double *const begin = u + degree + 1, *const end = u + knots.point_count();
    const auto span = static_cast<std::size_t>(
        (t < domain.high ? std::upper_bound(begin, end, t) : std::lower_bound(begin, end, domain.high)) - u -
        1);
    first = span - degree;
    // With a known degree the loops unroll.
    degree == 3 ? raise(3, u, span, t) : degree == 1 ? raise(1, u, span, t) : raise(degree, u, span, t);
  }

  [[gnu::always_inline]] void raise(std::size_t degree, const double* u, std::size_t span, double t) {
    value[0] = 1;
#pragma GCC unroll 3
    for (std::size_t j = 1; j <= degree; ++j) {
      double carried = 0, carried_slope = 0;
#pragma GCC unroll 3
      for (std::size_t r = 0; r < j; ++r) {
        const double low = u[span + 1 + r - j], high = u[span + 1 + r], share = value[r] / (high - low);
        value[r] = carried + (high - t) * share;
        slope[r] = carried_slope - static_cast<double>(j) * share;
        carried = (t - low) * share;
        carried_slope = static_cast<double>(j) * share;
      }
      value[j] = carried;
      slope[j] = carried_slope;
    }
  }

  std::size_t first;  ///< The control point that `value[0]` belongs to.
  std::array<double, Knots::highest_degree + 1> value, slope;
};

/// A sum of control points in homogeneous form.
struct Sum {
  Vec3 weighted;
  double weight = 0;

  void add(double k, const Sum& term) {
    weighted += k * term.weighted;
    weight += k * term.weight;
  }
  /// The derivative of this sum's point, given the derivative of the sum.
  Vec3 velocity(const Sum& slope) const {
    return (slope.weighted - slope.weight / weight * weighted) / weight;
  }
};

std::vector<Sum> homogeneous(const std::vector<ControlPoint>& points) {
  return mapped(points, [](const ControlPoint& p) { return Sum{p.weight * p.point, p.weight}; });
}

std::vector<ControlPoint> control_points(const std::vector<Sum>& sums) {
  return mapped(sums, [](const Sum& sum) { return ControlPoint{sum.weighted / sum.weight, sum.weight}; });
}

/// Each knot span, in pieces that hold one bend at most. A span next to repeated knots has more freedom.
std::vector<double> spline_breaks(const Knots& knots) {
  const std::vector<double>& u = knots.values;
  std::vector<double> steps = {knots.domain().low};
  for (std::size_t i = knots.degree; i < knots.point_count(); ++i) {
    if (u[i + 1] <= u[i]) continue;
    const std::size_t pieces = knots.degree == 1 ? 1
                               : u[i - 1] == u[i] || u[i + 1] == u[i + 2]
                                   ? std::min<std::size_t>(knots.degree, 6)
                               : knots.degree > 3 ? 2
                                                  : 1;
    for (std::size_t k = 1; k < pieces; ++k)
      steps.push_back(Interval{u[i], u[i + 1]}.at(static_cast<double>(k) / static_cast<double>(pieces)));
    steps.push_back(u[i + 1]);
  }
  return steps;
}

/// How near two ends must be to count as joined. Closed splines are often written slightly open.
double closing_gap(const std::vector<ControlPoint>& points) {
  Box box;
  for (const ControlPoint& control : points) box.add(control.point);
  return std::min(tolerance::recognition, 1e-3 * norm(box.size()));
}

class SplineCurve final : public Curve {
 public:
  SplineCurve(Knots knots, const std::vector<ControlPoint>& points)
      : knots_(std::move(knots)), points_(homogeneous(points)) {
    kind = CurveKind::spline;
    domain = knots_.domain();
    if (distance(at(domain.low).point, at(domain.high).point) < closing_gap(points)) period = domain.length();
  }

  CurvePoint at(double t) const override {
    const Basis basis(knots_, period, t);
    Sum sum, slope;
    for (std::size_t i = 0; i <= knots_.degree; ++i) {
      sum.add(basis.value[i], points_[basis.first + i]);
      slope.add(basis.slope[i], points_[basis.first + i]);
    }
    return {sum.weighted / sum.weight, sum.velocity(slope)};
  }

  std::vector<double> breaks() const override { return spline_breaks(knots_); }
  Spline spline() const override { return {{knots_}, control_points(points_)}; }

 private:
  Knots knots_;
  std::vector<Sum> points_;
};

class SplineSurface final : public Surface {
 public:
  SplineSurface(std::array<Knots, 2> knots, const std::vector<ControlPoint>& points)
      : knots_(std::move(knots)), points_(homogeneous(points)) {
    kind = SurfaceKind::spline;
    domain = {knots_[0].domain(), knots_[1].domain()};
    const double gap = closing_gap(points);
    for (std::size_t axis = 0; axis < 2; ++axis) inspect_borders(axis, gap);
  }

  SurfacePoint at(Vec2 uv) const override {
    const Basis u(knots_[0], period[0], uv.x), v(knots_[1], period[1], uv.y);
    Sum sum, du, dv;
    for (std::size_t i = 0; i <= knots_[0].degree; ++i) {
      const Sum* const row = &points_[(u.first + i) * knots_[1].point_count() + v.first];
      Sum along, slope;
      for (std::size_t k = 0; k <= knots_[1].degree; ++k) {
        along.add(v.value[k], row[k]);
        slope.add(v.slope[k], row[k]);
      }
      sum.add(u.value[i], along);
      du.add(u.slope[i], along);
      dv.add(u.value[i], slope);
    }
    return {sum.weighted / sum.weight, sum.velocity(du), sum.velocity(dv)};
  }

  Vec2 invert(const Vec3& p, std::optional<Vec2> hint) const override {
    const Descent near = hint ? descend(*this, p, *hint) : Descent{};
    if (near.distance < tolerance::recognition) return near.uv;
    return projector_.get([this] { return SurfaceProjector(*this); }).closest(*this, p, near).uv;
  }

  std::vector<double> breaks(std::size_t axis) const override { return spline_breaks(knots_[axis]); }
  Spline spline() const override { return {{knots_[0], knots_[1]}, control_points(points_)}; }

 private:
  /// The two borders where `axis` is fixed may each be a pole, or be the same curve.
  void inspect_borders(std::size_t axis, double gap) {
    const auto border = [&](double value, double share) {
      Vec2 uv;
      uv[axis] = value;
      uv[1 - axis] = domain[1 - axis].at(share);
      return at(uv).point;
    };
    const auto everywhere = [](const auto& holds) {
      return holds(0.31) && holds(0) && holds(0.58) && holds(0.83) && holds(1);
    };
    // A strip may be narrower than the gap all along, and then neither closes nor comes to a point.
    double length = 0, width = 0;
    for (const double share : {0.0, 0.31, 0.58, 1.0}) {
      const double value = domain[axis].at(share);
      for (const double other : {0.31, 0.58}) {
        length = std::max(length, distance(border(value, other), border(domain[axis].low, other)));
        width = std::max(width, distance(border(value, other), border(value, 0)));
      }
    }
    const std::size_t before = poles.size();
    for (const double value : {domain[axis].low, domain[axis].high}) {
      const Vec3 middle = border(value, 0.5);
      if (everywhere([&](double share) {
            return distance(border(value, share), middle) < std::min(gap, width) / 4;
          }))
        poles.push_back({axis, value, middle});
    }
    if (poles.size() == before && everywhere([&](double share) {
          return distance(border(domain[axis].low, share), border(domain[axis].high, share)) <
                 std::min(gap, length / 4);
        }))
      period[axis] = domain[axis].length();
  }

  std::array<Knots, 2> knots_;
  std::vector<Sum> points_;
  Lazy<SurfaceProjector> projector_;
};

}  // namespace

CurvePtr make_spline(Knots knots, const std::vector<ControlPoint>& points) {
  return std::make_shared<SplineCurve>(std::move(knots), points);
}

SurfacePtr make_spline(std::array<Knots, 2> knots, const std::vector<ControlPoint>& points) {
  return std::make_shared<SplineSurface>(std::move(knots), points);
}

CurvePtr make_spline_through(std::span<const Vec3> points) {
  const std::size_t chords = points.size() - 1;
  const auto chord = [points](std::size_t i) { return points[i + 1] - points[i]; };
  // The tangents are those of the circles through each three points.
  const auto between = [](const Vec3& a, const Vec3& b) {
    return unit(norm(b) * unit(a) + norm(a) * unit(b));
  };
  const auto mirrored = [](const Vec3& tangent, const Vec3& about) {
    return tangent - 2 * across(tangent, unit(about));
  };
  std::vector<Vec3> tangents(points.size(), unit(chord(0)));
  for (std::size_t i = 1; i < chords; ++i) tangents[i] = between(chord(i - 1), chord(i));
  if (points.front() == points.back()) {
    tangents.front() = tangents.back() = between(chord(chords - 1), chord(0));
  } else if (chords > 1) {
    tangents.front() = mirrored(tangents[1], chord(0));
    tangents.back() = mirrored(tangents[chords - 1], chord(chords - 1));
  }
  Knots knots{3, {0, 0, 0, 0}};
  std::vector<ControlPoint> controls = {{points[0]}};
  for (std::size_t i = 0; i < chords; ++i) {
    const double length = std::max(norm(chord(i)), tolerance::same_point),
                 handle = length / 3 / squared(std::cos(angle_between(tangents[i], tangents[i + 1]) / 4));
    controls.insert(
        controls.end(),
        {{points[i] + handle * tangents[i]}, {points[i + 1] - handle * tangents[i + 1]}, {points[i + 1]}});
    knots.values.insert(knots.values.end(), i + 1 == chords ? 4 : 3, knots.values.back() + length);
  }
  return make_spline(std::move(knots), controls);
}

}  // namespace stepweld
