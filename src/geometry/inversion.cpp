#include "geometry/inversion.hpp"

#include "geometry/tolerances.hpp"

namespace stepweld {
namespace {

/// The Gauss-Newton step. At a border it slides along, and at a pole it moves the parameter that still
/// counts.
Vec2 newton_step(const Surface& surface, Vec2 uv, const SurfacePoint& at, const Vec3& miss) {
  const Vec2 size{dot(at.du, at.du), dot(at.dv, at.dv)}, pull{dot(miss, at.du), dot(miss, at.dv)};
  const double skew = dot(at.du, at.dv), determinant = size.x * size.y - skew * skew;
  const Vec2 alone{size.x > 1e-24 ? pull.x / size.x : 0, size.y > 1e-24 ? pull.y / size.y : 0};
  if (determinant <= 1e-12 * size.x * size.y || std::min(size.x, size.y) <= 1e-24)
    return size.x > size.y ? Vec2{alone.x, 0} : Vec2{0, alone.y};
  const Vec2 step = Vec2{size.y * pull.x - skew * pull.y, size.x * pull.y - skew * pull.x} / determinant;
  const auto leaves = [&](std::size_t axis) {
    return surface.period[axis] == 0 &&
           (step[axis] < 0 ? uv[axis] <= surface.domain[axis].low : uv[axis] >= surface.domain[axis].high);
  };
  return leaves(0) ? Vec2{0, alone.y} : leaves(1) ? Vec2{alone.x, 0} : step;
}

std::vector<double> at_most(std::vector<double> steps, std::size_t count) {
  if (steps.size() < 4) return even_steps({steps.front(), steps.back()}, 3);
  const std::size_t stride = steps.size() / count + 1;
  std::vector<double> kept;
  for (std::size_t i = 0; i + 1 < steps.size(); i += stride) kept.push_back(steps[i]);
  kept.push_back(steps.back());
  return kept;
}

}  // namespace

Descent descend(const Surface& surface, const Vec3& p, Vec2 start) {
  const auto inside = [&surface](Vec2 uv) {
    for (std::size_t axis = 0; axis < 2; ++axis)
      if (surface.period[axis] == 0) uv[axis] = surface.domain[axis].clamp(uv[axis]);
    return uv;
  };
  SurfacePoint at = surface.at(inside(start));
  Descent best{inside(start), distance(at.point, p)};
  for (int iteration = 0; iteration < 30 && best.distance > 1e-7; ++iteration) {
    Vec2 step = newton_step(surface, best.uv, at, p - at.point);
    // Off the surface the steps shrink only slowly, and a small one aside hardly changes the distance.
    if (norm(step.x * at.du + step.y * at.dv) < 1e-7 + 1e-4 * best.distance) break;
    step = step / std::max({1.0, 4 * std::abs(step.x) / surface.domain[0].length(),
                            4 * std::abs(step.y) / surface.domain[1].length()});
    for (int halvings = 0;; ++halvings, step = step / 2) {
      if (halvings == 8) return best;
      const Vec2 uv = inside(best.uv + step);
      at = surface.at(uv);
      if (!(distance(at.point, p) < best.distance)) continue;
      best = {uv, distance(at.point, p)};
      break;
    }
  }
  return best;
}

SurfaceProjector::SurfaceProjector(const Surface& surface) {
  constexpr std::size_t most_cells = 20'000;
  std::vector<double> us = surface.breaks(0), vs = surface.breaks(1);
  us = at_most(us, std::max<std::size_t>(140, most_cells / vs.size()));
  vs = at_most(vs, most_cells / us.size() + 4);
  std::vector<Vec3> grid;
  std::vector<Box> boxes;
  for (const double u : us)
    for (const double v : vs) grid.push_back(surface.at({u, v}).point);
  for (std::size_t i = 1; i < us.size(); ++i) {
    for (std::size_t k = 1; k < vs.size(); ++k) {
      const Vec3 *const row = &grid[i * vs.size() + k], *const before = row - vs.size();
      middles_.push_back({(us[i - 1] + us[i]) / 2, (vs[k - 1] + vs[k]) / 2});
      const Vec3 middle = surface.at(middles_.back()).point;
      const double bulge = distance(middle, (row[0] + row[-1] + before[0] + before[-1]) / 4);
      boxes.push_back(box_of(middle, row[0], row[-1], before[0], before[-1]).grown(2 * bulge));
    }
  }
  cells_ = Bvh(boxes);
}

Descent SurfaceProjector::closest(const Surface& surface, const Vec3& p, Descent known) const {
  int tries = 60;  // A point far from the surface is about as near to many cells.
  double limit = 0.9 * known.distance;
  cells_.nearest(p, limit, [&](std::uint32_t cell) {
    const Descent found = descend(surface, p, middles_[cell]);
    if (found.distance < limit) {
      known = found;
      limit = 0.999 * found.distance;
    }
    if (--tries == 0 || known.distance < tolerance::same_point) limit = -1;
  });
  return known;
}

}  // namespace stepweld
