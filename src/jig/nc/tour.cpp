#include "jig/nc/tour.hpp"

#include "support/lists.hpp"
#include "support/parallel.hpp"

namespace stepweld {
namespace {

double length_of(std::span<const Vec2> points, const Tour& tour) {
  double sum = 0;
  for (std::size_t i = 0; i < tour.size(); ++i)
    sum += distance(points[tour[i]], points[tour[(i + 1) % tour.size()]]);
  return sum;
}

/// A stretch of the first parent stays in place, and the rest follows in the second one's order.
Tour order_crossover(const Tour& first, const Tour& second, Dice& dice) {
  const std::size_t count = first.size(), begin = dice.below(count), kept = 1 + dice.below(count - 1);
  Tour child(count);
  std::vector<bool> used(count);
  std::size_t at = begin;
  for (; at < begin + kept; ++at) used[child[at % count] = first[at % count]] = true;
  for (std::size_t i = 0; i < count; ++i)
    if (const std::uint32_t hole = second[(begin + kept + i) % count]; !used[hole])
      child[at++ % count] = hole;
  return child;
}

}  // namespace

// Zhu and Wang, section VI.B: fitness is one over the length. The best tour also survives unchanged.
Tour evolve(std::span<const Vec2> points, const OrderOptions& options) {
  Dice dice(options.seed);
  std::vector<Tour> population(std::max<std::size_t>(2, options.population),
                               all_below<std::uint32_t>(points.size()));
  for (Tour& tour : std::span(population).subspan(1))
    for (std::size_t i = tour.size(); i > 1; --i) std::swap(tour[i - 1], tour[dice.below(i)]);

  for (std::size_t generation = 0;; ++generation) {
    throw_if_cancelled(options.control);
    auto wheel =
        mapped(population, [points](const Tour& tour) { return 1 / (length_of(points, tour) + 1e-9); });
    std::vector<Tour> next = {
        population[static_cast<std::size_t>(std::max_element(wheel.begin(), wheel.end()) - wheel.begin())]};
    if (generation == options.generations) return next.front();
    // Measured from the worst, or nearly equal lengths would give nearly equal chances.
    const double worst = *std::min_element(wheel.begin(), wheel.end());
    double sum = 0;
    for (double& slot : wheel) slot = sum += slot - 0.999 * worst;
    const auto spin = [&]() -> const Tour& {
      return population[static_cast<std::size_t>(
          std::lower_bound(wheel.begin(), wheel.end() - 1, dice.share() * sum) - wheel.begin())];
    };
    while (next.size() < population.size()) {
      const Tour &first = spin(), &second = spin();
      Tour& child =
          next.emplace_back(dice.share() < options.crossover ? order_crossover(first, second, dice) : first);
      const std::uint32_t a = dice.below(child.size()), b = dice.below(child.size());
      if (dice.share() < options.mutation) std::swap(child[a], child[b]);
    }
    population = std::move(next);
  }
}

double tour_length(std::span<const Vec2> points) {
  return length_of(points, all_below<std::uint32_t>(points.size()));
}

std::vector<std::size_t> order_holes(std::span<const Vec2> points, const OrderOptions& options) {
  Tour tour = all_below<std::uint32_t>(points.size());
  if (options.method == OrderOptions::Method::given || points.size() < 4) return {tour.begin(), tour.end()};
  if (options.method == OrderOptions::Method::best && points.size() <= 8) {
    for (Tour other = tour; std::next_permutation(other.begin() + 1, other.end());)
      if (length_of(points, other) < length_of(points, tour) - 1e-9) tour = other;
  } else if (Tour found =
                 (options.method == OrderOptions::Method::ga ? evolve : lin_kernighan)(points, options);
             length_of(points, found) < length_of(points, tour)) {
    tour = std::move(found);
  }
  // It starts at the hole nearest to the origin.
  const auto first =
      std::ranges::min_element(tour, {}, [points](std::uint32_t hole) { return norm(points[hole]); });
  std::rotate(tour.begin(), first, tour.end());
  return {tour.begin(), tour.end()};
}

}  // namespace stepweld
