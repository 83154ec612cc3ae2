#include "geometry/sampling.hpp"

namespace stepweld {
namespace {

/// An arc that turns by `angle` bulges from its chord by an eighth of length × angle. The floor keeps
/// noise and kinks from asking for ever shorter chords.
double allowed_bulge(const Vec3& a, const Vec3& b, const Fineness& fineness) {
  return std::clamp(distance(a, b) * fineness.angle / 8, fineness.chord / 200, fineness.chord);
}

using PointAt = std::function<Vec3(double)>;

Sample halfway(const PointAt& point, const Sample& a, const Sample& b) {
  return {(a.t + b.t) / 2, point((a.t + b.t) / 2)};
}

/// Appends samples up to `b`, about four times as many as are needed, for `thinned` to choose from.
void subdivide(const PointAt& point, const Sample& middle, const Sample& b, const Fineness& fineness,
               int depth, std::vector<Sample>& dense) {
  const Sample a = dense.back(), quarter = halfway(point, a, middle);
  const double allowed = allowed_bulge(a.point, b.point, fineness) / 4;
  const auto bulges = [&](const Vec3& p) { return distance_to_segment(p, a.point, b.point) > allowed; };
  // The middle of an S is on its chord.
  if (depth < 16 && dense.size() < most_samples && (bulges(middle.point) || bulges(quarter.point))) {
    subdivide(point, quarter, middle, fineness, depth + 1, dense);
    subdivide(point, halfway(point, middle, b), b, fineness, depth + 1, dense);
  } else {
    dense.push_back(middle);
    dense.push_back(b);
  }
}

std::vector<Sample> thinned(const std::vector<Sample>& dense, const Fineness& fineness) {
  const auto fits = [&](std::size_t from, std::size_t to) {
    const Vec3 &a = dense[from].point, &b = dense[to].point;
    const double allowed =
        0.93 * allowed_bulge(a, b, fineness);  // The rest is for the curve between samples.
    for (std::size_t i = from + 1; i < to; ++i)
      if (distance_to_segment(dense[i].point, a, b) > allowed) return false;
    return true;
  };
  std::vector<Sample> kept = {dense.front()};
  for (std::size_t from = 0; from + 1 < dense.size();) {
    std::size_t to = from + 1, step = 1;
    for (; to + step < dense.size() && fits(from, to + step); step *= 2) to += step;
    while ((step /= 2) > 0)
      if (to + step < dense.size() && fits(from, to + step)) to += step;
    // A last chord much shorter than the one before would make slivers, so the two share the length.
    const std::size_t last = dense.size() - 1, half = (from + last) / 2;
    if (to < last && half > from && half < to && fits(half, last) && fits(from, half)) to = half;
    kept.push_back(dense[from = to]);
  }
  return kept;
}

}  // namespace

std::size_t arc_steps(double radius, double sweep, const Fineness& fineness) {
  const double step =
      std::min(fineness.angle, 4 * std::asin(std::sqrt(std::min(0.5, fineness.chord / (2 * radius)))));
  const double steps = std::ceil(std::abs(sweep) / step - 1e-4);
  return steps >= 1 ? static_cast<std::size_t>(std::min<double>(steps, most_samples)) : 1;
}

std::vector<Sample> sample(const std::function<Vec3(double)>& point, std::span<const double> breaks,
                           const Fineness& fineness) {
  std::vector<Sample> dense = {{breaks.front(), point(breaks.front())}};
  for (const double t : breaks.subspan(1)) {
    const Sample end{t, point(t)};
    subdivide(point, halfway(point, dense.back(), end), end, fineness, 0, dense);
  }
  return thinned(dense, fineness);
}

std::vector<Sample> sample(const CurveSpan& span, const Fineness& fineness) {
  const Curve& curve = *span.curve;
  if (curve.kind != CurveKind::line && curve.kind != CurveKind::circle)
    return sample([&curve](double t) { return curve.at(t).point; }, span.breaks(), fineness);
  const std::size_t steps =
      curve.kind == CurveKind::line ? 1 : arc_steps(curve.radius, span.to - span.from, fineness);
  std::vector<Sample> samples(steps + 1);
  for (std::size_t i = 0; i <= steps; ++i) {
    const double t = span.parameter(static_cast<double>(i) / static_cast<double>(steps));
    samples[i] = {t, curve.at(t).point};
  }
  return samples;
}

}  // namespace stepweld
