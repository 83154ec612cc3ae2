// Lawson's insertion by flips.
#include "geometry/triangulation.hpp"

namespace stepweld {
namespace {

/// Leaves room for the enclosing triangle, with products that fit 64 bits.
constexpr double grid_size = 1 << 28;

constexpr std::size_t small_polygon = 12;

}  // namespace

Triangulation::Triangulation(std::span<const Vec2> points, std::span<const std::uint32_t> labels,
                             std::span<const std::uint32_t> ends, Vec2 stretch, IfLoopsCross fallback,
                             bool enclose) {
  for (std::size_t axis = 0; axis < 2; ++axis) {
    Interval range;
    for (const Vec2 p : points) range.add(p[axis]);
    center_[axis] = range.middle();
    scale_[axis] = grid_size / std::max(range.length(), 1e-30);
    metric_[axis] = stretch[axis] / scale_[axis];
  }
  points_.reserve(points.size() + reserved_points);
  for (const Vec2 p : points) points_.push_back(snapped(p));
  constexpr std::int64_t far = 1 << 30;
  points_.insert(points_.end(), {{-far, -far / 2}, {far, -far / 2}, {0, far}});
  sides_.reserve(6 * points.size() + 6);
  inside_.reserve(2 * points.size() + 2);
  clear();
  if (!enclose && ends.size() == 1 && build_as_strip(ends[0])) return;
  if (enclose || ends.size() > 1 || points.size() > small_polygon) {
    if (build_constrained(labels, ends)) return;
    clear();
    if (part_touching_corners(labels, ends) && build_constrained(labels, ends)) return;
  }
  clear();
  if (fallback == IfLoopsCross::clip_ears) build_by_ears(ends);
}

void Triangulation::clear() {
  leaving_.assign(points_.size(), none);
  sides_.clear();
  inside_.clear();
  suspect_.clear();
}

Triangulation::Point Triangulation::snapped(Vec2 p) const {
  const auto snap = [](double x) {
    return static_cast<std::int64_t>((std::abs(x) < grid_size ? x : 0) + (grid_size + 0.5)) -
           static_cast<std::int64_t>(grid_size);
  };
  return {snap((p.x - center_.x) * scale_.x), snap((p.y - center_.y) * scale_.y)};
}

std::uint32_t Triangulation::add_triangle(std::uint32_t a, std::uint32_t b, std::uint32_t c, bool inside) {
  const std::uint32_t first = count_of(sides_);
  for (const std::uint32_t point : {a, b, c}) {
    leaving_[point] = count_of(sides_);
    sides_.push_back({point});
  }
  inside_.push_back(inside ? 1 : 0);
  return first;
}

void Triangulation::put(std::uint32_t side, Side value) {
  sides_[side] = value;
  leaving_[value.from] = side;
  if (value.twin != none) sides_[value.twin].twin = side;
}

bool Triangulation::can_flip(std::uint32_t side) const {
  if (sides_[side].fixed) return false;
  const std::uint32_t here = apex(side), there = apex(sides_[side].twin);
  return turn(here, from(side), there) > 0 && turn(there, to(side), here) > 0;
}

bool Triangulation::should_flip(std::uint32_t side) const {
  if (sides_[side].fixed) return false;
  const Point origin = points_[apex(sides_[side].twin)];
  const auto offset = [&](std::uint32_t point) {
    return Vec2{static_cast<double>(points_[point].x - origin.x) * metric_.x,
                static_cast<double>(points_[point].y - origin.y) * metric_.y};
  };
  const Vec2 a = offset(from(side)), b = offset(to(side)), c = offset(apex(side));
  const double first = dot(a, a) * cross(b, c), second = dot(b, b) * cross(c, a),
               third = dot(c, c) * cross(a, b);
  // Only a clear case counts, so that points on one circle do not flip for ever.
  return first + second + third > 1e-7 * (std::abs(first) + std::abs(second) + std::abs(third)) &&
         can_flip(side);
}

// The four outer sides end up at `side`, its twin, and the sides after those two; the new diagonal before
// them.
void Triangulation::flip(std::uint32_t side) {
  const std::uint32_t twin = sides_[side].twin;
  const Side bc = sides_[next(side)], ca = sides_[previous(side)], ad = sides_[next(twin)],
             db = sides_[previous(twin)];
  put(side, db);
  put(next(side), bc);
  put(twin, ca);
  put(next(twin), ad);
  sides_[previous(side)] = {ca.from, previous(twin)};
  sides_[previous(twin)] = {db.from, previous(side)};
}

void Triangulation::restore_delaunay() {
  // The budget only matters where crossing loops have left triangles inside out.
  for (std::size_t budget = 50 * sides_.size() + 1000; !suspect_.empty() && budget > 0; --budget) {
    const std::uint32_t side = suspect_.back(), twin = sides_[side].twin;
    suspect_.pop_back();
    if (!should_flip(side)) continue;
    flip(side);
    for (const std::uint32_t outer : {side, next(side), twin, next(twin)}) suspect_.push_back(outer);
  }
  suspect_.clear();
}

std::uint32_t Triangulation::locate(std::uint32_t point, std::uint32_t slot) const {
  std::uint32_t shuffle = point;  // A walk that always tries the sides in one order can circle.
  for (std::size_t steps = 0; steps < sides_.size(); ++steps) {
    shuffle = shuffle * 1664525 + 1013904223;
    std::uint32_t side = 3 * slot + (shuffle >> 16) % 3;
    int tried = 0;
    for (; tried < 3 && turn(from(side), to(side), point) >= 0; ++tried) side = next(side);
    if (tried == 3) return slot;
    if (sides_[side].twin == none) break;
    slot = sides_[side].twin / 3;
  }
  return none;
}

// A point on a side leaves one flat triangle, which the first flip removes.
void Triangulation::split(std::uint32_t slot, std::uint32_t point) {
  const std::uint32_t first = 3 * slot;
  const Side ab = sides_[first], bc = sides_[first + 1], ca = sides_[first + 2];
  const std::uint32_t second = add_triangle(bc.from, ca.from, point, is_inside(slot));
  const std::uint32_t third = add_triangle(ca.from, ab.from, point, is_inside(slot));
  put(second, bc);
  put(third, ca);
  put(first + 1, {bc.from, second + 2});
  put(first + 2, {point, third + 1});
  put(second + 1, {ca.from, third + 2});
  for (const std::uint32_t side : {first, second, third}) suspect_.push_back(side);
  for (const std::uint32_t side : {first, second, third}) {
    if (turn(from(side), to(side), point) != 0 || !can_flip(side)) continue;
    const std::uint32_t twin = sides_[side].twin;
    flip(side);
    suspect_.push_back(next(twin));
    break;
  }
  // Only sides that face the new point can be wrong, and a flip leaves those at `side` and after its twin.
  while (!suspect_.empty()) {
    const std::uint32_t side = suspect_.back(), twin = sides_[side].twin;
    suspect_.pop_back();
    if (!should_flip(side)) continue;
    flip(side);
    suspect_.push_back(side);
    suspect_.push_back(next(twin));
  }
}

void Triangulation::leave_out(std::span<const std::uint32_t> slots) {
  for (const std::uint32_t slot : slots) {
    inside_[slot] = 0;
    for (std::uint32_t side = 3 * slot; side < 3 * slot + 3; ++side) {
      sides_[side].fixed = true;
      if (sides_[side].twin != none) sides_[sides_[side].twin].fixed = true;
    }
  }
}

bool Triangulation::insert(Vec2 point, std::uint32_t near, double clearance) {
  const std::uint32_t index = count_of(points_);
  points_.push_back(snapped(point));
  const auto stretched = [this](std::uint32_t i) {
    return Vec2{static_cast<double>(points_[i].x) * metric_.x, static_cast<double>(points_[i].y) * metric_.y};
  };
  const auto crowds = [&](std::uint32_t side) {
    return sides_[side].fixed &&
           distance_to_segment(stretched(index), stretched(from(side)), stretched(to(side))) <= clearance;
  };
  const std::uint32_t slot = locate(index, near);
  if (slot != none) last_visited_ = slot;
  bool fits = slot != none && is_inside(slot);
  for (std::uint32_t side = 3 * slot; fits && side < 3 * slot + 3; ++side) {
    const std::uint32_t twin = sides_[side].twin;
    fits = points_[from(side)] != points_[index] &&
           (sides_[side].fixed ? !crowds(side) && turn(from(side), to(side), index) > 0
                               : !crowds(next(twin)) && !crowds(previous(twin)));
  }
  if (!fits) {
    points_.pop_back();
    return false;
  }
  leaving_.push_back(none);
  split(slot, index);
  return true;
}

}  // namespace stepweld
