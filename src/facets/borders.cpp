// The true edge between two recovered faces, from the corners that their facets share.
#include "facets/rebuild.hpp"

#include "geometry/paths.hpp"
#include "geometry/spline.hpp"

namespace stepweld {
namespace {

bool is_straight(std::span<const Vec3> points, double precision) {
  return std::ranges::all_of(points, [&](const Vec3& p) {
    return distance_to_segment(p, points.front(), points.back()) <= precision;
  });
}

/// Without the points that crowd their neighbours, between which a curve's direction is mostly noise.
std::vector<Vec3> evened(const std::vector<Vec3>& points) {
  const double room = std::min(1.0, path_length(points) / static_cast<double>(4 * points.size()));
  std::vector<Vec3> kept = {points.front()};
  for (const Vec3& p : points)
    if (distance(p, kept.back()) > room && distance(p, points.back()) > room) kept.push_back(p);
  kept.push_back(points.back());
  return kept;
}

}  // namespace

std::optional<CurveSpan> arc_through(std::span<const Vec3> points, double precision) {
  if (points.size() < 4) return std::nullopt;
  const bool closed = points.front() == points.back();
  const Vec3 &start = points.front(), &first = points[points.size() / 3],
             &last = closed || points.size() > 12 ? points[2 * (points.size() - 1) / 3] : points.back();
  const Vec3 normal = cross(first - start, last - first);
  if (norm(normal) < 1e-12) return std::nullopt;
  const Vec3 center = circumcenter(start, first, last);
  const CurvePtr circle = make_circle(make_frame(center, normal, start - center), distance(start, center));
  for (const Vec3& p : points)
    if (!(distance(circle->at(circle->closest(p)).point, p) <= 2 * precision)) return std::nullopt;
  return span_between(circle, 0, closed ? 0 : circle->closest(points.back()), true);
}

Vec3 settled(const Vec3& p, std::span<const Surface* const> surfaces, double reach) {
  constexpr double stiffness = 0.02;  // Holds the point where tangent surfaces leave it free.
  Vec3 at = p;
  for (int i = 0; i < 5; ++i) {
    LeastSquares step;
    for (const Vec3& axis : {Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}}) step.add(stiffness * axis, 0);
    for (const Surface* const surface : surfaces) {
      const Surface::Foot foot = surface->foot(at);
      step.add(foot.normal, dot(foot.point - at, foot.normal));
    }
    at += step.solve().value_or(Vec3{});
  }
  return distance(at, p) <= reach ? at : p;
}

CurveSpan border_through(std::vector<Vec3> points, const std::array<const Surface*, 2>& surfaces,
                         double precision) {
  points = evened(points);
  const Vec3 middle = mix(points[0], points[1], 0.5);
  const auto on_both = [&surfaces](const Vec3& p, double within) {
    return distance(surfaces[0]->foot(p).point, p) <= within &&
           distance(surfaces[1]->foot(p).point, p) <= within;
  };
  if (const auto arc = is_straight(points, precision) ? std::nullopt : arc_through(points, precision);
      arc && on_both(arc->point(0.37), 10 * precision))
    return *arc;

  // Where the surfaces cross, they say where the border runs between its corners. Where they are tangent,
  // they do not.
  const double crossing = std::abs(dot(surfaces[0]->foot(middle).normal, surfaces[1]->foot(middle).normal));
  if (crossing < std::cos(radians(25))) {
    std::vector<Vec3> dense = {points.front()};
    for (std::size_t i = 1; i < points.size(); ++i) {
      for (const double share : {1.0 / 3, 2.0 / 3})
        dense.push_back(
            settled(mix(points[i - 1], points[i], share), surfaces, distance(points[i - 1], points[i]) / 6));
      dense.push_back(points[i]);
    }
    points = std::move(dense);
  }
  if (is_straight(points, 2 * precision)) return line_between(points.front(), points.back());
  if (const auto arc = arc_through(points, precision)) return *arc;
  const CurvePtr curve = make_spline_through(points);
  return {curve, curve->domain.low, curve->domain.high};
}

}  // namespace stepweld
