#include "reports/drawing/dimensions.hpp"

#include <map>
#include <set>

#include "support/disjoint_sets.hpp"
#include "support/sorting.hpp"

namespace stepweld {
namespace {

bool is_level(double a, double b) { return std::abs(a - b) < flush_within; }

/// Whether one of two parts that touch fixes the other along an axis.
///
///     ▓▓▓▓▓░░░░     ▓▓▓▓▓▓▓▓      ▓▓▓\  ░░
///     ▓▓▓▓▓░░░░     ░░░░          ▓▓▓ |░░░░      ── axis ──►
///          ░░░░     ░░░░          ▓▓▓/  ░░
///      contact      flush         a cope or a hole
bool fixes(const FitUpPart& a, const FitUpPart& b, std::size_t axis) {
  if (is_level(a.box.low[axis], b.box.low[axis]) || is_level(a.box.high[axis], b.box.high[axis])) return true;
  for (const FitUpPart::Flat& one : a.flats) {
    if (one.axis != axis || !one.box.grown(flush_within).overlaps(b.box)) continue;
    for (const FitUpPart::Flat& other : b.flats) {
      // Faces that only meet along an edge do not rest on each other.
      Box inner = one.box.grown(-flush_within);
      inner.low[axis] -= 2 * flush_within;
      inner.high[axis] += 2 * flush_within;
      if (other.axis == axis && other.faces_up != one.faces_up && inner.overlaps(other.box)) return true;
    }
  }
  for (const FitUpPart::Round& one : a.rounds) {
    if (std::abs(one.direction[axis]) > tolerance::same_direction) continue;
    for (const FitUpPart::Round& other : b.rounds)
      if (one.convex != other.convex && is_level(one.radius, other.radius) &&
          norm(cross(one.direction, other.direction)) < tolerance::same_direction &&
          norm(across(other.point - one.point, one.direction)) < flush_within)
        return true;
  }
  return false;
}

/// By whether it is a centre line, and by the figure.
using Levels = std::map<std::pair<bool, double>, std::vector<const FitUpPart*>>;

Levels levels_along(const FitUp& work, const std::vector<bool>& placed, std::size_t axis) {
  const std::size_t on_datum = work.parts.size();
  const auto counts = [&](std::size_t i) { return work.parts[i].is_square && !placed[i]; };
  DisjointSets groups(on_datum + 1);
  for (std::size_t i = 0; i < on_datum; ++i) {
    if (!counts(i)) continue;
    if (is_level(work.parts[i].box.low[axis], 0)) groups.join(i, on_datum);
    for (const std::size_t k : work.neighbours[i])
      if (k < i && counts(k) && fixes(work.parts[i], work.parts[k], axis)) groups.join(i, k);
  }
  std::map<std::size_t, std::vector<const FitUpPart*>> free;
  for (std::size_t i = 0; i < on_datum; ++i)
    if (counts(i) && groups.find(i) != groups.find(on_datum)) free[groups.find(i)].push_back(&work.parts[i]);

  // A part that lies across the axis, as a shelf does, is the one to measure to.
  const auto rank = [&](const FitUpPart* part) {
    const Vec3 size = part->box.size();
    return std::tuple{-cell(std::hypot(size[(axis + 1) % 3], size[(axis + 2) % 3]), 1), work.item(*part),
                      cells(part->box.low, 0.5)};
  };
  std::vector<std::vector<const FitUpPart*>> ranked;
  for (auto& [root, parts] : free) {
    sort_by(parts, rank);
    ranked.push_back(std::move(parts));
  }
  sort_by(ranked, [&rank](const auto& parts) { return rank(parts[0]); });
  Levels levels;
  const auto key = [axis](const FitUpPart* part) {
    return std::pair{part->is_round_in(axis), to_half_mm(part->level(axis))};
  };
  for (const std::vector<const FitUpPart*>& parts : ranked) {
    const auto shared =
        std::ranges::find_if(parts, [&](const FitUpPart* part) { return levels.contains(key(part)); });
    const FitUpPart* part = shared != parts.end() ? *shared : parts[0];
    levels[key(part)].push_back(part);
  }
  return levels;
}

/// `like` are rising dimensions to parts of the same stock. Three or more at one pitch become two: to the
/// first, and the pitch.
void add_with_rows(std::span<const Dimension> like, std::vector<Dimension>& all) {
  const auto level = [like](std::size_t i) { return like[i].parts[0][0]->level(like[i].axis); };
  for (std::size_t first = 0, end = 0; first < like.size(); first = end) {
    all.push_back(like[first]);
    const auto pitch_to = [&](std::size_t last) {
      return (level(last) - level(first)) / static_cast<double>(last - first);
    };
    for (end = first + 2; end < like.size(); ++end)
      if (!is_level(level(end), level(first) + static_cast<double>(end - first) * pitch_to(first + 1))) break;
    if (end == first + 2) {
      end = first + 1;
      continue;
    }
    all.push_back({like[first].axis, pitch_to(end - 1), like[first].value, like[first].to_centre});
    for (const Dimension& one : like.subspan(first + 1, end - first - 1))
      all.back().parts.push_back(one.parts[0]);
  }
}

/// Whether the angles, which rise, share the circle evenly. `radius` turns them into lengths.
bool is_even(std::span<const std::pair<double, const FitUpPart*>> angles, double radius) {
  const double step = full_turn / static_cast<double>(angles.size());
  for (std::size_t i = 1; i < angles.size(); ++i)
    if (!is_level(radius * (angles[i].first - angles[0].first), radius * step * static_cast<double>(i)))
      return false;
  return angles.size() > 2;
}

}  // namespace

std::vector<PartRing> find_rings(const FitUp& work) {
  std::vector<PartRing> rings;
  std::set<const FitUpPart*> taken;
  for (std::size_t i = 0; i < work.parts.size(); ++i) {
    const FitUpPart& hub = work.parts[i];
    if (!hub.round_about || taken.contains(&hub)) continue;
    const std::size_t axis = *hub.round_about;
    // By item, level and radius.
    std::map<std::tuple<std::size_t, double, double>, std::vector<std::pair<double, const FitUpPart*>>>
        circles;
    for (const std::size_t k : work.neighbours[i]) {
      const FitUpPart& part = work.parts[k];
      const Vec3 middle = part.placement.point(part.part->stock().frame.origin) - hub.box.center();
      const Vec2 out{middle[(axis + 1) % 3], middle[(axis + 2) % 3]};
      if (!taken.contains(&part))
        circles[{work.item(part), to_half_mm(middle[axis]), to_half_mm(norm(out))}].emplace_back(
            wrapped(angle_of(out) + 0.01, full_turn), &part);
    }
    for (auto& [key, angles] : circles) {
      std::ranges::sort(angles);
      PartRing ring{&hub, {}};
      for (const auto& [angle, part] : angles) ring.parts.push_back(part);
      if (!is_even(angles, std::get<2>(key)) || std::ranges::all_of(ring.parts, &FitUpPart::is_square))
        continue;
      std::rotate(ring.parts.begin(), std::ranges::find_if(ring.parts, &FitUpPart::is_square),
                  ring.parts.end());
      taken.insert(ring.parts.begin(), ring.parts.end());
      taken.insert(&hub);
      rings.push_back(std::move(ring));
    }
  }
  return rings;
}

std::vector<Dimension> find_dimensions(const FitUp& work, const std::vector<bool>& placed) {
  std::vector<Dimension> all;
  for (std::size_t axis = 0; axis < 3; ++axis) {
    std::map<std::pair<bool, std::set<std::string>>, std::vector<Dimension>> by_stock;
    for (const auto& [key, parts] : levels_along(work, placed, axis)) {
      std::set<std::string> stocks;
      for (const FitUpPart* part : parts)
        if (const std::size_t item = work.item(*part); item > 0)
          stocks.insert(work.welds.items[item - 1].stock);
      by_stock[{key.first, stocks}].push_back({axis, key.second, 0, key.first, {parts}});
    }
    for (const auto& [key, like] : by_stock) add_with_rows(like, all);
  }
  sort_by(all, [](const Dimension& one) { return std::pair{one.axis, one.end()}; });
  return all;
}

}  // namespace stepweld
