#include "geometry/numeric.hpp"

namespace stepweld {

Frame make_frame(const Vec3& origin, const Vec3& axis, const Vec3& reference) {
  const Vec3 z = unit(axis);
  Vec3 x = across(unit(reference), z);
  if (norm(x) < 1e-6) x = across(std::abs(z.x) < 0.9 ? Vec3{1, 0, 0} : Vec3{0, 1, 0}, z);
  x = unit(x);
  return {origin, x, cross(z, x), z};
}

Box operator*(const Frame& frame, const Box& box) {
  if (box.empty()) return box;
  const auto reach = [](const Vec3& axis, double size) { return size / 2 * absolute(axis); };
  const Vec3 center = frame.point(box.center()), size = box.size();
  const Vec3 half = reach(frame.x, size.x) + reach(frame.y, size.y) + reach(frame.z, size.z);
  return {center - half, center + half};
}

Interval clip_to_box(const Vec3& from, const Vec3& step, Interval range, const Box& box) {
  for (std::size_t axis = 0; axis < 3; ++axis) {
    if (std::abs(step[axis]) < 1e-300) {
      if (from[axis] < box.low[axis] || from[axis] > box.high[axis]) return {};
      continue;
    }
    const double a = (box.low[axis] - from[axis]) / step[axis],
                 b = (box.high[axis] - from[axis]) / step[axis];
    range = {std::max(range.low, std::min(a, b)), std::min(range.high, std::max(a, b))};
  }
  return range;
}

std::pair<double, double> nearest_shares(const Vec3& a0, const Vec3& a1, const Vec3& b0, const Vec3& b1) {
  const Vec3 normal = cross(a1 - a0, b1 - b0);
  const double size = dot(normal, normal);
  const double s = size > 1e-20 ? std::clamp(dot(cross(b0 - a0, b1 - b0), normal) / size, 0.0, 1.0) : 0;
  const double t = nearest_share(mix(a0, a1, s), b0, b1);
  return {nearest_share(mix(b0, b1, t), a0, a1), t};
}

Vec3 nearest_on_triangle(const Vec3& p, const Corners& c) {
  const Vec3 normal = unit(area_vector(c));
  Vec3 best = p - dot(p - c[0], normal) * normal;
  double least = infinity;
  for (std::size_t i = 0; i < 3; ++i) {
    const Vec3 &a = c[i], &b = c[(i + 1) % 3];
    if (dot(cross(b - a, p - a), normal) > 0) continue;
    const Vec3 q = mix(a, b, nearest_share(p, a, b));
    if (dot(p - q, p - q) >= least) continue;
    least = dot(p - q, p - q);
    best = q;
  }
  return best;
}

// Möller and Trumbore, with a margin so that no ray slips between two neighbours.
std::optional<double> hit_triangle(const Vec3& from, const Vec3& direction, const Corners& c) {
  constexpr double margin = 1e-9;
  const Vec3 ab = c[1] - c[0], ac = c[2] - c[0], p = cross(direction, ac), offset = from - c[0];
  const double determinant = dot(ab, p);
  if (squared(determinant) <= 1e-20 * dot(ab, ab) * dot(ac, ac)) return std::nullopt;
  const double u = dot(offset, p) / determinant;
  if (u < -margin || u > 1 + margin) return std::nullopt;
  const Vec3 q = cross(offset, ab);
  const double v = dot(direction, q) / determinant;
  if (v < -margin || u + v > 1 + margin) return std::nullopt;
  return dot(ac, q) / determinant;
}

std::optional<std::pair<Vec3, Vec3>> zero_line(const Corners& c, const std::array<double, 3>& levels) {
  if (std::ranges::min(levels) > 0 || std::ranges::max(levels) <= 0) return std::nullopt;
  std::pair<Vec3, Vec3> ends;
  for (std::size_t i = 0, k = 2; i < 3; k = i++)
    if ((levels[k] > 0) != (levels[i] > 0))
      (levels[i] > 0 ? ends.first : ends.second) = mix(c[k], c[i], levels[k] / (levels[k] - levels[i]));
  return ends;
}

double signed_area(std::span<const Vec2> polygon) {
  double twice = 0;
  for (std::size_t i = 2; i < polygon.size(); ++i)
    twice += cross(polygon[i - 1] - polygon[0], polygon[i] - polygon[0]);
  return twice / 2;
}

bool polygon_contains(std::span<const Vec2> polygon, Vec2 p) {
  bool inside = false;
  for (std::size_t i = 0, before = polygon.size() - 1; i < polygon.size(); before = i++) {
    const Vec2 a = polygon[before], b = polygon[i];
    if ((a.y > p.y) != (b.y > p.y) && (cross(b - a, p - a) > 0) == (b.y > a.y)) inside = !inside;
  }
  return inside;
}

Vec3 circumcenter(const Vec3& a, const Vec3& b, const Vec3& c) {
  const Vec3 u = b - a, v = c - a, normal = cross(u, v);
  return a + cross(dot(u, u) * v - dot(v, v) * u, normal) / (2 * dot(normal, normal));
}

void LeastSquares::add(const Vec3& row, double value) {
  for (std::size_t i = 0; i < 3; ++i) normal_[i] += row[i] * row;
  right_ += value * row;
}

std::optional<Vec3> LeastSquares::solve() const {
  const auto& [a, b, c] = normal_;
  const double determinant = dot(a, cross(b, c));
  if (!(determinant > 1e-14 * std::pow((a.x + b.y + c.z) / 3, 3))) return std::nullopt;
  return Vec3{dot(right_, cross(b, c)), dot(right_, cross(c, a)), dot(right_, cross(a, b))} / determinant;
}

}  // namespace stepweld
