// Forces a polygon's sides into a Delaunay triangulation by flips, after Sloan (1993).
#include <bit>
#include <deque>
#include <map>

#include "geometry/triangulation.hpp"

namespace stepweld {

bool Triangulation::build_constrained(std::span<const std::uint32_t> labels,
                                      std::span<const std::uint32_t> ends) {
  const std::uint32_t count = count_of(labels);
  add_triangle(count, count + 1, count + 2, false);
  for (Side& side : sides_) side.fixed = true;

  // Coarse to fine along the loops: each point is near the one before, and few flips follow.
  std::vector<std::uint32_t> kept(count, none);
  std::uint32_t slot = 0;
  for (std::uint32_t stride = std::bit_floor(count); stride > 0; stride /= 2) {
    for (std::uint32_t point = stride - 1; point < count; point += 2 * stride) {
      if (stride <= 8 && point >= stride) slot = leaving_[kept[point - stride]] / 3;
      if ((slot = locate(point, slot)) == none) return false;
      kept[point] = point;
      for (const std::uint32_t corner : triangle(slot))
        if (points_[corner] == points_[point]) kept[point] = corner;
      if (labels[kept[point]] != labels[point]) return false;
      if (kept[point] == point) split(slot, point);
    }
  }

  std::uint32_t begin = 0;
  for (const std::uint32_t end : ends) {
    for (std::uint32_t i = begin, before = end - 1; i < end; before = i++)
      if (kept[before] != kept[i] && !force_side(kept[before], kept[i])) return false;
    begin = end;
  }
  restore_delaunay();
  mark_inside(count);

  // A hole outside the outer loop would come out as an island, facing the wrong way.
  begin = 0;
  for (const std::uint32_t end : ends) {
    const std::uint32_t side =
        kept[begin] == kept[begin + 1] ? none : side_between(kept[begin], kept[begin + 1]);
    if (side != none && sides_[side].border && !is_inside(side / 3)) return false;
    begin = end;
  }
  return true;
}

// Two plates that stand corner to corner on a third leave two holes in its face, each with a vertex of its
// own at one point. Each such corner draws back into its own angle, by a millionth of the face.
//
//     +----+               +---+
//     +----*----+    ->    +---* *---+
//          +----+                +---+
bool Triangulation::part_touching_corners(std::span<const std::uint32_t> labels,
                                          std::span<const std::uint32_t> ends) {
  std::map<std::pair<std::int64_t, std::int64_t>, std::uint32_t> label_at;  // None where there are several.
  for (std::size_t i = 0; i < labels.size(); ++i)
    if (std::uint32_t& label = label_at.try_emplace({points_[i].x, points_[i].y}, labels[i]).first->second;
        label != labels[i])
      label = none;
  const std::vector<Point> drawn = points_;
  for (std::uint32_t begin = 0; const std::uint32_t end : ends) {
    for (std::uint32_t i = begin; i < end; ++i) {
      if (label_at[{drawn[i].x, drawn[i].y}] != none) continue;
      const auto towards = [&](std::uint32_t k) {
        return unit(
            Vec2{static_cast<double>(drawn[k].x - drawn[i].x), static_cast<double>(drawn[k].y - drawn[i].y)});
      };
      const Vec2 step = 256 * (towards(i == begin ? end - 1 : i - 1) + towards(i + 1 == end ? begin : i + 1));
      points_[i] = {drawn[i].x + std::llround(step.x), drawn[i].y + std::llround(step.y)};
    }
    begin = end;
  }
  return points_ != drawn;
}

std::uint32_t Triangulation::side_between(std::uint32_t a, std::uint32_t b) const {
  std::uint32_t side = leaving_[a];
  do {
    if (to(side) == b) return side;
    side = sides_[previous(side)].twin;
  } while (side != leaving_[a] && side != none);
  return none;
}

bool Triangulation::force_side(std::uint32_t a, std::uint32_t b) {
  std::uint32_t side = side_between(a, b);
  if (side == none) {
    side = leaving_[a];
    while (turn(a, to(side), b) <= 0 || turn(a, apex(side), b) >= 0)
      if ((side = sides_[previous(side)].twin) == leaving_[a]) return false;  // A point lies on the way.

    std::deque<std::pair<std::uint32_t, std::uint32_t>> crossing;
    for (side = next(side);;) {
      if (sides_[side].fixed) return false;
      crossing.emplace_back(from(side), to(side));
      side = sides_[side].twin;
      if (apex(side) == b) break;
      const std::int64_t hand = turn(a, b, apex(side));
      if (hand == 0) return false;
      side = hand > 0 ? next(side) : previous(side);
    }
    for (; !crossing.empty(); crossing.pop_front()) {
      auto [p, q] = crossing.front();
      if (p > q) std::swap(p, q);  // One can circle only a point that is not an enclosing one.
      side = side_between(p, q);
      if (can_flip(side)) {
        const std::uint32_t twin = sides_[side].twin;
        p = apex(side);
        q = apex(twin);
        flip(side);
        suspect_.insert(suspect_.end(), {side, next(side), previous(side), twin, next(twin)});
        const std::int64_t first = turn(a, b, p), second = turn(a, b, q);
        if (first == 0 || second == 0 || (first > 0) == (second > 0)) continue;
      }
      crossing.emplace_back(p, q);
    }
    side = side_between(a, b);
  }
  for (const std::uint32_t half : {side, sides_[side].twin}) {
    sides_[half].fixed = true;
    sides_[half].border = !sides_[half].border;
  }
  return true;
}

void Triangulation::mark_inside(std::uint32_t outer_point) {
  std::vector<std::uint8_t> seen(slots());
  std::vector<std::uint32_t> pending = {leaving_[outer_point] / 3};
  seen[pending.back()] = 1;
  while (!pending.empty()) {
    const std::uint32_t slot = pending.back();
    pending.pop_back();
    for (std::uint32_t side = 3 * slot; side < 3 * slot + 3; ++side) {
      const std::uint32_t twin = sides_[side].twin;
      if (twin == none || seen[twin / 3] != 0) continue;
      seen[twin / 3] = 1;
      inside_[twin / 3] = is_inside(slot) != sides_[side].border ? 1 : 0;
      pending.push_back(twin / 3);
    }
  }
}

}  // namespace stepweld
