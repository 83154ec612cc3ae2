// Lines, conics, and curves made from others.
#include "geometry/curve.hpp"
#include "geometry/tolerances.hpp"

namespace stepweld {
namespace {

/// Breaks for a curve without ends: fine near zero, and reaching past any model.
std::vector<double> endless_breaks() {
  std::vector<double> steps = even_steps({-16, 16}, 64);
  for (double& t : steps) t = std::sinh(t);
  return steps;
}

class Line final : public Curve {
 public:
  Line(const Vec3& origin, const Vec3& velocity) : velocity_(velocity) {
    kind = CurveKind::line;
    frame.origin = origin;
  }
  CurvePoint at(double t) const override { return {frame.origin + t * velocity_, velocity_}; }
  double closest(const Vec3& p) const override {
    return dot(p - frame.origin, velocity_) / std::max(1e-300, dot(velocity_, velocity_));
  }
  std::vector<double> breaks() const override { return endless_breaks(); }

 private:
  Vec3 velocity_;
};

class Conic final : public Curve {
 public:
  Conic(CurveKind conic_kind, const Frame& placement, double a, double b) {
    kind = conic_kind;
    frame = placement;
    radius = a;
    minor_radius = b;
    if (kind == CurveKind::hyperbola) domain = {-20, 20};
    if (kind == CurveKind::circle || kind == CurveKind::ellipse) domain = {0, period = full_turn};
  }

  CurvePoint at(double t) const override {
    const auto placed = [this](Vec2 p, Vec2 v) {
      return CurvePoint{frame.point({radius * p.x, minor_radius * p.y, 0}),
                        frame.direction({radius * v.x, minor_radius * v.y, 0})};
    };
    if (kind == CurveKind::parabola) return placed({t * t, t}, {2 * t, 1});
    if (kind == CurveKind::hyperbola)
      return placed({std::cosh(domain.clamp(t)), std::sinh(domain.clamp(t))},
                    {std::sinh(domain.clamp(t)), std::cosh(domain.clamp(t))});
    const Vec2 p = polar(t);
    return placed(p, left_of(p));
  }

  double closest(const Vec3& p) const override {
    const Vec3 local = frame.local_point(p);
    if (kind == CurveKind::parabola) return local.y / minor_radius;
    if (kind == CurveKind::hyperbola) return std::asinh(local.y / minor_radius);
    return angle_of({local.x / radius, local.y / minor_radius});
  }

  std::vector<double> breaks() const override {
    return domain.bounded() ? even_steps(domain, period > 0 ? 16 : 80) : endless_breaks();
  }
};

class Composite final : public Curve {
 public:
  explicit Composite(std::vector<CurveSpan> spans) : spans_(std::move(spans)) {
    domain = {0, static_cast<double>(spans_.size())};
    if (distance(spans_.front().point(0), spans_.back().point(1)) < tolerance::recognition)
      period = domain.high;
  }

  CurvePoint at(double t) const override {
    t = period > 0 && !domain.contains(t) ? wrapped(t, period) : t;
    const std::size_t index = t > 0 ? static_cast<std::size_t>(std::min(t, domain.high - 1)) : 0;
    const CurveSpan& span = spans_[index];
    const auto [point, velocity] = span.curve->at(span.parameter(t - static_cast<double>(index)));
    return {point, (span.to - span.from) * velocity};
  }

  std::vector<double> breaks() const override {
    std::vector<double> steps = {0};
    for (const CurveSpan& span : spans_) {
      const double start = steps.back();
      const std::vector<double> own = span.breaks();
      for (std::size_t i = 1; i + 1 < own.size(); ++i)
        steps.push_back(start + (own[i] - span.from) / (span.to - span.from));
      steps.push_back(start + 1);
    }
    return steps;
  }

 private:
  std::vector<CurveSpan> spans_;
};

class Trimmed final : public Curve {
 public:
  Trimmed(CurvePtr whole, Interval range) : whole_(std::move(whole)) { domain = range; }
  CurvePoint at(double t) const override { return whole_->at(t); }
  std::vector<double> breaks() const override {
    return breaks_within(whole_->breaks(), whole_->period, domain);
  }

 private:
  CurvePtr whole_;
};

class FunctionCurve final : public Curve {
 public:
  FunctionCurve(std::function<Vec3(double)> point, std::vector<double> breaks)
      : point_(std::move(point)), breaks_(std::move(breaks)) {
    domain = {breaks_.front(), breaks_.back()};
  }
  CurvePoint at(double t) const override {
    const double step = (t < domain.middle() ? 1e-7 : -1e-7) * domain.length();
    const Vec3 point = point_(t);
    return {point, step != 0 ? (point_(t + step) - point) / step : Vec3{}};
  }
  std::vector<double> breaks() const override { return breaks_; }

 private:
  std::function<Vec3(double)> point_;
  std::vector<double> breaks_;
};

}  // namespace

std::string_view to_string(CurveKind kind) {
  constexpr std::array names = {"line", "circle", "ellipse", "hyperbola", "parabola", "spline", "other"};
  return names[static_cast<std::size_t>(kind)];
}

CurvePtr make_line(const Vec3& origin, const Vec3& velocity) {
  return std::make_shared<Line>(origin, velocity);
}
CurvePtr make_circle(const Frame& frame, double radius) {
  return std::make_shared<Conic>(CurveKind::circle, frame, radius, radius);
}
CurvePtr make_ellipse(const Frame& frame, double a, double b) {
  return std::make_shared<Conic>(std::abs(a - b) < 1e-9 * a ? CurveKind::circle : CurveKind::ellipse, frame,
                                 a, b);
}
CurvePtr make_hyperbola(const Frame& frame, double a, double b) {
  return std::make_shared<Conic>(CurveKind::hyperbola, frame, a, b);
}
CurvePtr make_parabola(const Frame& frame, double focal_distance) {
  return std::make_shared<Conic>(CurveKind::parabola, frame, focal_distance, 2 * focal_distance);
}
CurvePtr make_composite(std::vector<CurveSpan> spans) {
  return std::make_shared<Composite>(std::move(spans));
}
CurvePtr make_trimmed(CurvePtr curve, Interval range) {
  return std::make_shared<Trimmed>(std::move(curve), range);
}
CurvePtr make_curve(std::function<Vec3(double)> point, std::vector<double> breaks) {
  return std::make_shared<FunctionCurve>(std::move(point), std::move(breaks));
}

}  // namespace stepweld
