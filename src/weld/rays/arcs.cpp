#include "weld/rays/arcs.hpp"

namespace stepweld {
namespace {

Vec2 direction_at(double bearing) {
  return {1 - std::abs(bearing), std::copysign(1 - std::abs(1 - std::abs(bearing)), bearing)};
}

double angle_at(double bearing) { return angle_of(direction_at(bearing)); }

/// False if the segment misses the circle.
[[gnu::noinline]] bool clip_to_circle(Vec2& a, Vec2& b, double radius) {
  const Vec2 step = b - a;
  const double length2 = dot(step, step), middle = -dot(a, step) / length2,
               half2 = squared(middle) - (dot(a, a) - squared(radius)) / length2;
  if (!(half2 > 0)) return false;
  const double low = std::max(0.0, middle - std::sqrt(half2)),
               high = std::min(1.0, middle + std::sqrt(half2));
  if (low >= high) return false;
  if (high < 1) b = a + high * step;
  if (low > 0) a = a + low * step;
  return true;
}

}  // namespace

std::array<Interval, 2> hidden_bearings(Vec2 a, Vec2 b, double reach) {
  if (std::max(dot(a, a), dot(b, b)) > squared(reach) && !clip_to_circle(a, b, reach)) return {};
  if (cross(a, b) < 0) std::swap(a, b);
  const double from = bearing(a), to = bearing(b);
  if (from <= to + 1) return {Interval{from, to}, Interval{}};
  return {Interval{from, 2}, Interval{-2, to}};
}

void OpenArcs::reset(Vec2 edge, Vec2 useless) {
  const double limit = std::abs(bearing(edge));
  useless_ = bearing(useless);
  arcs_.assign(1, {-limit, limit});
}

[[gnu::flatten]] double OpenArcs::hide(Vec2 a, Vec2 b, double reach) {
  double taken = 0;
  for (const Interval bearings : hidden_bearings(a, b, reach))
    if (!bearings.empty()) taken += hide(bearings);
  return taken;
}

double OpenArcs::hide(Interval bearings) {
  const auto is_useful = [this](Interval arc) {
    const Vec2 a = direction_at(arc.low), b = direction_at(arc.high);
    return arc.length() >= 1.999 || (arc.length() > 0 && bearing({dot(a, b), cross(a, b)}) >= useless_);
  };
  double taken = 0;
  for (std::size_t i = arcs_.size(); i-- > 0;) {
    const Interval arc = arcs_[i];
    if (bearings.high <= arc.low || bearings.low >= arc.high) continue;
    taken += std::min(arc.high, bearings.high) - std::max(arc.low, bearings.low);
    arcs_[i] = arcs_.back();
    arcs_.pop_back();
    for (const Interval rest : {Interval{arc.low, bearings.low}, Interval{bearings.high, arc.high}})
      if (is_useful(rest)) arcs_.push_back(rest);
  }
  return taken;
}

std::pair<Vec2, Vec2> OpenArcs::hull() const {
  Interval all;
  for (const Interval arc : arcs_) all = {std::min(all.low, arc.low), std::max(all.high, arc.high)};
  return {direction_at(all.low), direction_at(all.high)};
}

Interval OpenArcs::widest() const {
  Interval best{0, 0};
  for (const Interval arc : arcs_)
    if (const Interval angles{angle_at(arc.low), angle_at(arc.high)}; angles.length() > best.length())
      best = angles;
  return best;
}

}  // namespace stepweld
