#include "weld/trace/outline.hpp"

#include "geometry/tolerances.hpp"

namespace stepweld {

std::optional<Vec2> Wall::crossing(Vec2 direction) const {
  const double steepness = dot(direction, normal);
  if (std::abs(steepness) <= 0.45) return std::nullopt;
  return level / steepness * direction;
}

bool Outline::holds_edge() const {
  // Past an acute corner it can be behind the near wall, and yet outside.
  const auto is_past = [this](std::size_t way) { return corner[way] < 0 && wall(way).level < 0; };
  return near.level > 0 && !is_past(0) && !is_past(1);
}

std::optional<Outline::Seat> Outline::seat(double outside, double range) const {
  const double slide = std::min(0.0, corner[0]) - std::min(0.0, corner[1]);
  const bool sunk = holds_edge();
  if (!std::isfinite(slide) || (sunk && near.level > tolerance::sunk)) return std::nullopt;
  const Vec2 nearest = near.level * near.normal + slide * near.forward();
  const double gap = sunk ? std::abs(slide) : norm(nearest);
  if (gap > range) return std::nullopt;
  // b must be in front of the edge, and not seen along or through the edge's own faces.
  if (gap > 0.03 && !sunk &&
      !Interval{0, outside}.grown(-tolerance::smooth_edge).contains(wrapped(angle_of(nearest), full_turn)))
    return std::nullopt;
  return Seat{(sunk ? 1 : 0.5) * nearest, gap};
}

std::optional<Vec2> Outline::crossed_corner(Vec2 second, double ledge) const {
  if (beyond[0].has_value() == beyond[1].has_value() || cross(leaving(0), leaving(1)) <= 0)
    return std::nullopt;
  const Vec2 tip = near.level * near.normal + (beyond[0] ? corner[0] : -corner[1]) * near.forward();
  if (norm(tip) > ledge) return std::nullopt;
  constexpr double slack = tolerance::same_size / 2;
  for (const Vec2 own : {Vec2{1, 0}, second}) {
    for (std::size_t way = 0; way < 2; ++way) {
      const double turn = cross(own, leaving(way));
      if (std::abs(turn) < std::sin(tolerance::closed_wedge)) continue;
      // A face that starts on b's wall passes through it only if it heads inward.
      const Interval on_own{dot(own, wall(way).normal) < 0 ? -slack : slack, 4 * ledge},
          on_wall{slack, 4 * ledge};
      if (on_own.contains(cross(tip, leaving(way)) / turn) && on_wall.contains(cross(tip, own) / turn))
        return tip;
    }
  }
  return std::nullopt;
}

}  // namespace stepweld
