#include "geometry/curve.hpp"

#include "geometry/tolerances.hpp"

namespace stepweld {

double Curve::closest(const Vec3& p) const {
  if (domain.bounded())
    for (const double end : {domain.low, domain.high})
      if (distance(at(end).point, p) < tolerance::same_point) return end;
  return CurveProjector([this](double t) { return at(t); }, breaks()).closest(p);
}

Vec3 Curve::tangent(double t) const {
  const Vec3 velocity = at(t).velocity;
  if (norm(velocity) > 1e-9 || !domain.bounded()) return unit(velocity);
  const double step = 1e-4 * domain.length();
  return unit(at(domain.clamp(t + step)).point - at(domain.clamp(t - step)).point);
}

std::vector<double> even_steps(Interval range, std::size_t count) {
  std::vector<double> steps(count + 1, range.high);
  for (std::size_t i = 0; i < count; ++i)
    steps[i] = range.at(static_cast<double>(i) / static_cast<double>(count));
  return steps;
}

std::vector<double> breaks_within(const std::vector<double>& breaks, double period, Interval range) {
  constexpr int most_turns = 200;  // A thread on a cylinder can wind this often.
  std::vector<double> inside = {range.low};
  const double margin = 1e-9 * range.length();
  const double start = period > 0 ? period * std::floor((range.low - breaks.front()) / period) : 0;
  for (int turn = 0;
       turn < (period > 0 ? most_turns : 1) && breaks.front() + start + turn * period < range.high; ++turn)
    for (const double at : breaks)
      if (const double t = at + start + turn * period; t > inside.back() + margin && t < range.high - margin)
        inside.push_back(t);
  inside.push_back(range.high);
  return inside;
}

std::vector<double> CurveSpan::breaks() const {
  if (curve->kind == CurveKind::line) return {from, to};
  std::vector<double> steps =
      breaks_within(curve->breaks(), curve->period, {std::min(from, to), std::max(from, to)});
  if (to < from) std::reverse(steps.begin(), steps.end());
  return steps;
}

double CurveSpan::length() const {
  const auto speed = [this](double t) { return norm(curve->at(t).velocity); };
  if (curve->kind == CurveKind::line || curve->kind == CurveKind::circle)
    return speed(from) * std::abs(to - from);
  const std::vector<double> steps = breaks();
  double sum = 0;
  for (std::size_t i = 1; i < steps.size(); ++i) {  // Three-point Gauss quadrature.
    const double middle = (steps[i] + steps[i - 1]) / 2, half = std::abs(steps[i] - steps[i - 1]) / 2,
                 side = half * std::sqrt(0.6);
    sum += half * (5 * speed(middle - side) + 8 * speed(middle) + 5 * speed(middle + side)) / 9;
  }
  return sum;
}

CurveSpan line_between(const Vec3& from, const Vec3& to) { return {make_line(from, to - from), 0, 1}; }

CurveSpan span_between(const CurvePtr& curve, double from, double to, bool same_sense) {
  const double period = curve->period, sign = same_sense ? 1 : -1;
  if (period == 0) return {curve, from, to};
  const double sweep = wrapped(sign * (to - from), period);
  return {curve, from, from + sign * (sweep < 1e-9 * period ? period : sweep)};
}

// Between two breaks it turns back at most once, where its slope changes sign.
Interval extent(const CurveSpan& span, const Vec3& direction) {
  const Curve& curve = *span.curve;
  Interval range;
  const auto slope_at = [&](double t) {
    const auto [point, velocity] = curve.at(t);
    range.add(dot(point, direction));
    return Vec2{t, dot(velocity, direction)};
  };
  Vec2 before = slope_at(span.from);
  const bool is_level = curve.kind == CurveKind::circle && norm(cross(curve.frame.z, direction)) < 1e-9;
  if (curve.kind == CurveKind::line || is_level) {
    range.add(dot(curve.at(span.to).point, direction));
    return range;
  }
  for (const double t : span.breaks()) {
    Vec2 low = before, high = before = slope_at(t);
    for (int step = 0; step < 6 && low.y * high.y < 0 &&
                       std::abs((high.x - low.x) * std::min(std::abs(low.y), std::abs(high.y))) > 1e-6;
         ++step) {
      const Vec2 next = slope_at(mix(low, high, low.y / (low.y - high.y)).x);
      (next.y * low.y > 0 ? low : high) = next;
    }
  }
  return range;
}

CurveProjector::CurveProjector(std::function<CurvePoint(double)> at, std::vector<double> breaks)
    : at_(std::move(at)), breaks_(std::move(breaks)) {
  points_.reserve(breaks_.size());
  for (const double t : breaks_) points_.push_back(at_(t).point);
}

double CurveProjector::closest(const Vec3& p) const {
  // The nearest chord need not belong to the nearest piece, so a few are tried.
  std::array<std::pair<double, std::size_t>, 3> nearest;
  nearest.fill({infinity, 0});
  for (std::size_t i = 1; i < points_.size(); ++i) {
    std::pair candidate{distance_to_segment(p, points_[i - 1], points_[i]), i};
    for (auto& kept : nearest)
      if (candidate < kept) std::swap(candidate, kept);
  }
  double best = breaks_.front(), least = infinity;
  for (const auto& [rough, i] : nearest) {
    if (i == 0 || least < 1e-7) break;
    Interval bracket{breaks_[i - 1], breaks_[i]};
    double t = bracket.at(nearest_share(p, points_[i - 1], points_[i]));
    for (int step = 0; step < 30; ++step) {
      const auto [point, velocity] = at_(t);
      if (distance(p, point) < least) {
        least = distance(p, point);
        best = t;
      }
      const double ahead = dot(p - point, velocity), speed2 = dot(velocity, velocity);
      if (speed2 > 0 && squared(ahead) < 1e-18 * speed2) break;
      (ahead > 0 ? bracket.low : bracket.high) = t;
      if (bracket.length() <= 0) break;
      const double next = speed2 > 0 ? t + ahead / speed2 : infinity;
      t = bracket.contains(next) ? next : step == 0 ? bracket.clamp(next) : bracket.middle();
    }
  }
  return best;
}

}  // namespace stepweld
