// A polygon whose two chains both run from left to right is closed like a zip, each time at the chain that
// lags behind:
//
//     o---o----o--o  upper
//     | \ |  / | /
//     o---o-o--o     lower
#include "geometry/triangulation.hpp"

namespace stepweld {

bool Triangulation::build_as_strip(std::uint32_t count) {
  const auto after = [count](std::uint32_t i) { return i + 1 == count ? 0 : i + 1; };
  const auto before = [count](std::uint32_t i) { return i == 0 ? count - 1 : i - 1; };
  const auto is_left = [this](std::uint32_t a, std::uint32_t b) {
    return std::tie(points_[a].x, points_[a].y) < std::tie(points_[b].x, points_[b].y);
  };
  std::uint32_t lower = none;
  for (std::uint32_t i = 0; i < count; ++i)
    if (!is_left(before(i), i) && is_left(i, after(i)) && std::exchange(lower, i) != none) return false;
  if (lower == none || count < 3) return false;

  std::uint32_t upper = before(lower), open = none;  // The side from `lower` to `upper` of the last triangle.
  for (std::uint32_t left = count - 2; left > 0; --left) {
    const bool may_lower = turn(upper, lower, after(lower)) > 0,
               may_upper = turn(upper, lower, before(upper)) > 0;
    if (!may_lower && !may_upper) {
      sides_.clear();
      inside_.clear();
      suspect_.clear();
      return false;
    }
    const bool on_lower = may_lower && (!may_upper || is_left(after(lower), before(upper)));
    const std::uint32_t side = add_triangle(upper, lower, on_lower ? after(lower) : before(upper), true);
    put(side, {upper, open, open == none});
    suspect_.push_back(side);
    open = side + (on_lower ? 2 : 1);
    sides_[side + (on_lower ? 1 : 2)].fixed = true;
    (on_lower ? lower : upper) = apex(side);
  }
  sides_[open].fixed = true;
  restore_delaunay();
  return true;
}

}  // namespace stepweld
