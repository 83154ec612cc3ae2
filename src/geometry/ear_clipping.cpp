#include "geometry/triangulation.hpp"
#include "support/lists.hpp"
#include "support/sorting.hpp"

namespace stepweld {

/// All loops as one, each hole tied by a slit to the nearest point that it can see.
std::vector<std::uint32_t> Triangulation::bridged(std::span<const std::uint32_t> ends) const {
  std::vector<std::uint32_t> ring = all_below<std::uint32_t>(ends[0]);
  struct InnerRing {
    std::uint32_t begin, end, rightmost;
  };
  std::vector<InnerRing> holes;
  for (std::size_t k = 1; k < ends.size(); ++k) {
    const auto rightmost = std::max_element(points_.begin() + ends[k - 1], points_.begin() + ends[k],
                                            [](Point a, Point b) { return a.x < b.x; });
    holes.push_back({ends[k - 1], ends[k], static_cast<std::uint32_t>(rightmost - points_.begin())});
  }
  // From right to left, a slit that runs to the right meets no hole that is still loose.
  sort_stably(holes, [this](const InnerRing& a, const InnerRing& b) {
    return points_[a.rightmost].x > points_[b.rightmost].x;
  });

  const auto apart = [](std::int64_t a, std::int64_t b) { return a != 0 && b != 0 && (a > 0) != (b > 0); };
  for (const InnerRing& hole : holes) {
    const std::uint32_t start = hole.rightmost;
    const auto at = [&ring](std::size_t i) { return ring[i % ring.size()]; };
    const auto visible = [&](std::size_t i) {
      const std::uint32_t before = at(i + ring.size() - 1), target = at(i), after = at(i + 1);
      const bool left_in = turn(before, target, start) >= 0, left_out = turn(target, after, start) >= 0;
      if (turn(before, target, after) > 0 ? !(left_in && left_out) : !(left_in || left_out)) return false;
      for (std::size_t k = 0; k < ring.size(); ++k)
        if (apart(turn(start, target, at(k)), turn(start, target, at(k + 1))) &&
            apart(turn(at(k), at(k + 1), start), turn(at(k), at(k + 1), target)))
          return false;
      return true;
    };
    std::vector<std::pair<double, std::size_t>> by_distance;
    for (std::size_t i = 0; i < ring.size(); ++i) {
      const Vec2 d{static_cast<double>(points_[ring[i]].x - points_[start].x),
                   static_cast<double>(points_[ring[i]].y - points_[start].y)};
      by_distance.emplace_back(norm(d) + (d.x < 0 ? 1e12 : 0), i);
    }
    const auto tried =
        by_distance.begin() + static_cast<std::ptrdiff_t>(std::min<std::size_t>(200, ring.size()));
    std::partial_sort(by_distance.begin(), tried, by_distance.end());
    const auto found = std::find_if(by_distance.begin(), tried,
                                    [&](const auto& candidate) { return visible(candidate.second); });
    const std::size_t target = (found != tried ? *found : by_distance.front()).second;

    std::vector<std::uint32_t> detour = {ring[target]};
    for (std::uint32_t k = 0, size = hole.end - hole.begin; k <= size; ++k)
      detour.push_back(hole.begin + (start - hole.begin + k) % size);
    ring.insert(ring.begin() + static_cast<std::ptrdiff_t>(target), detour.begin(), detour.end());
  }
  return ring;
}

void Triangulation::build_by_ears(std::span<const std::uint32_t> ends) {
  struct Link {
    std::uint32_t point, before, after;
    std::uint32_t twin;  ///< The triangle side that lies against the way to `after`.
  };
  const std::vector<std::uint32_t> ring = bridged(ends);
  const std::uint32_t count = count_of(ring);
  std::vector<Link> links(count);
  for (std::uint32_t i = 0; i < count; ++i)
    links[i] = {ring[i], (i + count - 1) % count, (i + 1) % count, none};

  const auto area = [&](const Link& link) {
    return turn(links[link.before].point, link.point, links[link.after].point);
  };
  const auto is_ear = [&](const Link& link) {
    const std::uint32_t a = links[link.before].point, b = link.point, c = links[link.after].point;
    if (area(link) <= 0) return points_[a] == points_[b] || points_[b] == points_[c];
    for (std::uint32_t i = links[link.after].after; i != link.before; i = links[i].after) {
      const std::uint32_t p = links[i].point;
      if (turn(c, a, p) >= 0 && turn(a, b, p) >= 0 && turn(b, c, p) >= 0 && points_[p] != points_[a] &&
          points_[p] != points_[b] && points_[p] != points_[c])
        return false;
    }
    return true;
  };
  const auto attach = [this](std::uint32_t side, std::uint32_t twin) {
    put(side, {from(side), twin, twin == none});
  };

  std::size_t effort = 0;
  for (std::uint32_t left = count, i = 0; left >= 3; --left) {
    // Where loops cross there may be no ear. Then the smallest corner goes, which does the least harm.
    std::uint32_t smallest = i, tried = 0;
    const std::uint32_t patience = effort < 500'000'000 ? left : 0;
    for (; tried < patience && left > 3 && !is_ear(links[i]); ++tried, i = links[i].after)
      if (std::abs(area(links[i])) < std::abs(area(links[smallest]))) smallest = i;
    effort += std::size_t{tried + 1} * left;
    const Link ear = links[tried == patience ? smallest : i];
    Link &before = links[ear.before], &after = links[ear.after];
    const std::uint32_t side = add_triangle(before.point, ear.point, after.point, true);
    attach(side, before.twin);
    attach(side + 1, ear.twin);
    if (left == 3) attach(side + 2, after.twin);
    before.twin = side + 2;
    before.after = ear.after;
    after.before = ear.before;
    i = after.after;
  }
  for (std::uint32_t side = 0; side < sides_.size(); ++side)
    if (!sides_[side].fixed && side < sides_[side].twin) suspect_.push_back(side);
  restore_delaunay();
}

}  // namespace stepweld
