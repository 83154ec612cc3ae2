#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "geometry/numeric.hpp"

namespace stepweld {

CurvePtr make_line(const Vec3& origin, const Vec3& velocity);
CurvePtr make_circle(const Frame& frame, double radius);
CurvePtr make_ellipse(const Frame& frame, double a, double b);
CurvePtr make_hyperbola(const Frame& frame, double a, double b);
CurvePtr make_parabola(const Frame& frame, double focal_distance);
/// The spans end to end, with one unit of the parameter each.
CurvePtr make_composite(std::vector<CurveSpan> spans);
/// The same curve with the same parameters, open, and only over `range`.
CurvePtr make_trimmed(CurvePtr curve, Interval range);
/// Any function, with its velocity found by differences.
CurvePtr make_curve(std::function<Vec3(double)> point, std::vector<double> breaks);

CurveSpan line_between(const Vec3& from, const Vec3& to);

/// From one parameter to another, round a closed curve in the given sense. Equal ones give a full turn.
CurveSpan span_between(const CurvePtr& curve, double from, double to, bool same_sense);

/// The range of `dot(p, direction)` along it.
Interval extent(const CurveSpan& span, const Vec3& direction);

/// `count` equal steps over `range`, with both ends.
std::vector<double> even_steps(Interval range, std::size_t count);

/// The breaks of a curve or surface that lie in `range`, with its ends.
std::vector<double> breaks_within(const std::vector<double>& breaks, double period, Interval range);

/// Finds nearest points on a function of one parameter, starting from its breaks.
class CurveProjector {
 public:
  CurveProjector(std::function<CurvePoint(double)> at, std::vector<double> breaks);
  double closest(const Vec3& p) const;

 private:
  std::function<CurvePoint(double)> at_;
  std::vector<double> breaks_;
  std::vector<Vec3> points_;
};

}  // namespace stepweld
