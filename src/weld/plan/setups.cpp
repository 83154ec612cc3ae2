#include "weld/plan/setups.hpp"

#include <bit>
#include <map>

#include "geometry/numeric.hpp"
#include "support/lists.hpp"
#include "support/sorting.hpp"

namespace stepweld {
namespace {

/// The weld's face may look this far from straight up: a little below the horizon, as on a leaning wall.
constexpr double lowest_face = radians(100);
constexpr double steepest_level = radians(15);

/// Of the place where the weld's face looks lowest: 1 for straight up, and -1 for straight down.
double lowest_look(const Seam& seam, const Vec3& up) {
  double least = 1;
  for (const Vec3& face : seam.bisector) least = std::min(least, dot(face, up));
  return least;
}
bool is_overhead(const Seam& seam, const Vec3& up) { return lowest_look(seam, up) < std::cos(lowest_face); }

/// Long seams that look up are the quickest to weld.
double ease(const Seam& seam, const Vec3& up) {
  return is_overhead(seam, up) ? 0 : seam.length * (2 + lowest_look(seam, up));
}

/// The way that leaves it least overhead. The search starts from its face's mean, or for a seam round a pipe
/// from the pipe's axis, and leans ever less towards the face that looks lowest.
Vec3 best_up_for(const Seam& seam) {
  Vec3 mean, axis;
  for (std::size_t i = 1; i < seam.bisector.size(); ++i) {
    mean += seam.bisector[i];
    axis += cross(seam.bisector[i - 1], seam.bisector[i]);
  }
  Vec3 up = std::ranges::max(std::array{unit(mean), unit(axis), -unit(axis)}, {}, [&seam](const Vec3& one) {
    return one == Vec3{} ? -1000 : cell(lowest_look(seam, one), 0.01);
  });
  for (int step = 0; step < 100 && is_overhead(seam, up); ++step)
    up = unit(up + std::ranges::min(seam.bisector, {}, [&up](const Vec3& face) { return dot(face, up); }) /
                       (step + 4));
  return up;
}

bool suits_none(const Seam& seam, std::span<const Vec3> ups) {
  return std::ranges::all_of(ups, [&seam](const Vec3& up) { return is_overhead(seam, up); });
}

/// For the seams that suit no side: again and again, the way of one of them that suits the most.
std::vector<Vec3> tilted_ups(std::vector<const Seam*> left) {
  constexpr std::size_t most_tried = 40;
  std::vector<Vec3> ups;
  std::erase_if(left, [](const Seam* seam) { return is_overhead(*seam, best_up_for(*seam)); });
  while (!left.empty()) {
    const auto suited = [&left](const Seam* own) {
      return std::ranges::count_if(
          left, [up = best_up_for(*own)](const Seam* seam) { return !is_overhead(*seam, up); });
    };
    ups.push_back(
        best_up_for(*std::ranges::max(std::span(left).first(std::min(left.size(), most_tried)), {}, suited)));
    std::erase_if(left, [&ups](const Seam* seam) { return !is_overhead(*seam, ups.back()); });
  }
  return ups;
}

/// Tries all 64 sets of sides. Of the smallest that suit each seam, it takes one that the steps need fewest
/// turns with, and then the easiest.
std::vector<Vec3> fewest_sides(std::span<const Seam* const> seams, const StepOf& step_of,
                               std::span<const Vec3, 6> sides) {
  using BySet = std::array<double, 64>;
  std::map<std::size_t, BySet> steps;
  for (const Seam* seam : seams) {
    BySet best{}, &eases = steps[step_of(*seam)];
    for (unsigned set = 1; set < best.size(); ++set)
      best[set] = std::has_single_bit(set)
                      ? ease(*seam, sides[static_cast<std::size_t>(std::countr_zero(set))])
                      : std::max(best[set & (set - 1)], best[set & ~(set - 1)]);
    for (unsigned set = 0; set < best.size(); ++set)
      eases[set] += best[set] > 0 ? best[set] : std::numeric_limits<double>::lowest();
  }
  const auto rank = [&steps](unsigned set) {
    double total = 0;
    int turns = 0;
    for (const auto& [step, eases] : steps) {
      total += eases[set];
      int least = std::popcount(set);
      for (unsigned some = set; some > 0; some = (some - 1) & set)
        if (eases[some] > 0) least = std::min(least, std::popcount(some));
      turns += least;
    }
    return std::tuple{total < 0, std::popcount(set), turns, -cell(total, 1)};
  };
  unsigned chosen = 0;
  for (unsigned set = 1; set < BySet().size(); ++set)
    if (rank(set) < rank(chosen)) chosen = set;
  std::vector<Vec3> ups;
  for (std::size_t i = 0; i < sides.size(); ++i)
    if ((chosen >> i & 1U) != 0) ups.push_back(sides[i]);
  return ups;
}

}  // namespace

Setups choose_setups(std::span<const Seam* const> seams, const StepOf& step_of, const Frame& axes) {
  const std::array sides{axes.z, -axes.z, axes.y, -axes.y, axes.x, -axes.x};
  std::array<std::vector<const Seam*>, 2> by_need;
  for (const Seam* seam : seams) by_need[suits_none(*seam, sides) ? 1 : 0].push_back(seam);
  std::vector<Vec3> ups = tilted_ups(by_need[1]);
  std::erase_if(by_need[0], [&ups](const Seam* seam) { return !suits_none(*seam, ups); });
  add_all(ups, fewest_sides(by_need[0], step_of, sides));
  if (ups.empty()) ups.push_back(axes.z);

  std::map<std::size_t, std::vector<double>> of_chain;
  for (const Seam* seam : seams) {
    std::vector<double>& eases = of_chain.try_emplace(seam->link.chain, ups.size()).first->second;
    for (std::size_t i = 0; i < ups.size(); ++i) eases[i] += ease(*seam, ups[i]);
  }
  Setups setups;
  std::vector<double> lengths(ups.size());
  for (const Seam* seam : seams) {
    const auto rank = [&](std::size_t i) {
      return is_overhead(*seam, ups[i]) ? lowest_look(*seam, ups[i])
                                        : 1 + std::round(of_chain[seam->link.chain][i] + 0.3);
    };
    std::size_t best = 0;
    for (std::size_t i = 1; i < ups.size(); ++i)
      if (rank(i) > rank(best)) best = i;
    setups.of_seam.push_back(best);
    lengths[best] += seam->length;
  }
  std::vector<std::size_t> places(ups.size());
  for (const std::size_t i : stable_order(
           ups.size(), [&lengths](std::size_t a, std::size_t b) { return lengths[a] > lengths[b] + 0.1; })) {
    places[i] = setups.ups.size();
    if (lengths[i] > 0) setups.ups.push_back(ups[i]);
  }
  for (std::size_t& index : setups.of_seam) index = places[index];
  return setups;
}

double rise_of(const Seam& seam, const Vec3& up) {
  double rise = 0;
  for (std::size_t i = 1; i < seam.points.size(); ++i)
    if (const Vec3 step = seam.points[i] - seam.points[i - 1];
        std::abs(dot(unit(step), up)) > std::sin(steepest_level))
      rise += dot(step, up);
  return rise;
}

Position position_of(const Seam& seam, const Vec3& up, bool backwards) {
  // PA to PE are 45° apart.
  const auto when_level = [](double look) {
    return static_cast<std::size_t>(std::lround(std::acos(std::clamp(look, -1.0, 1.0)) / radians(45)));
  };
  if (const auto worst = static_cast<Position>(when_level(lowest_look(seam, up))); worst > Position::pc)
    return worst;
  std::array<double, 7> lengths{};
  for (std::size_t i = 1; i < seam.points.size(); ++i) {
    const Vec3 step = seam.points[i] - seam.points[i - 1];
    const double slope = dot(unit(step), backwards ? -up : up);
    lengths[std::abs(slope) > std::sin(steepest_level)
                ? static_cast<std::size_t>(slope > 0 ? Position::pf : Position::pg)
                : when_level(dot(unit(seam.bisector[i - 1] + seam.bisector[i]), up))] += norm(step);
  }
  return static_cast<Position>(
      std::ranges::max_element(lengths, {}, [](double length) { return cell(length, 0.5); }) -
      lengths.begin());
}

std::string_view to_string(Position position) {
  return std::array{"PA", "PB", "PC", "PD", "PE", "PF", "PG"}[static_cast<std::size_t>(position)];
}

}  // namespace stepweld
