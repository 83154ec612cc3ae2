#include "stored/ids.hpp"

#include "support/sorting.hpp"
#include "weld/id/identity.hpp"

namespace stepweld {
namespace {

/// An id has 35 bits, so with this many tries one lost row in 5,000 would find a stretch by chance.
constexpr std::size_t most_tries = 6'000'000;

/// Sums along a seam in even steps, from which the means of any stretch follow. A ring is walked twice.
struct Sums {
  explicit Sums(const Seam& seam) {
    // Fine enough to meet each cell of centre and length, also where a stretch only clips one.
    const double steps = std::clamp(std::ceil(seam.length / (id_cell / 4)), 1.0, 1200.0);
    count = static_cast<std::size_t>(steps);
    step = seam.length / steps;
    for (std::size_t i = 0; i < (seam.closed() ? 2 : 1) * count; ++i) {
      const Seam::Place place = seam.at((static_cast<double>(i % count) + 0.5) / steps);
      points.push_back(points.back() + place.point);
      sides.push_back(sides.back() + place.bisector);
    }
  }

  std::size_t count = 0;
  double step = 0;
  std::vector<Vec3> points{{}}, sides{{}};
};

}  // namespace

FormerIds former_ids(const PartTable& table, const Welds& welds) {
  std::vector<std::string> old(welds.members.size());
  std::vector<std::string*> in_order;
  std::vector<std::size_t> order = all_below(table.rows.size());
  sort_by(order, [&table](std::size_t body) { return table.rows[body].number; });
  for (const std::size_t body : order) {
    if (welds.members[body].id.empty()) continue;
    old[body] = table.id_of(body);
    in_order.push_back(&old[body]);
  }
  number_repeats(in_order);
  FormerIds former;
  for (std::size_t body = 0; body < old.size(); ++body)
    if (old[body] != welds.members[body].id) former[old[body]] = welds.members[body].id;
  for (const Connection& connection : welds.connections)
    if (std::string id = group_id('C', {old[connection.bodies[0]], old[connection.bodies[1]]});
        id != connection.id)
      former[std::move(id)] = connection.id;
  return former;
}

std::map<std::string, Edit::Place> places_of(const std::set<std::string>& ids, std::span<const Seam> seams) {
  std::map<std::string, Edit::Place> places;
  std::size_t tries = 0;
  for (const Seam& seam : seams) {
    if (places.size() == ids.size() || tries > most_tries) break;
    const Sums sums(seam);
    // Lengths have wider cells than centres, so they go in longer strides.
    for (std::size_t size = sums.count; size > 0; size -= std::min<std::size_t>(size, size > 12 ? 3 : 1)) {
      const double length = static_cast<double>(size) * sums.step, share = 1 / static_cast<double>(size);
      for (std::size_t from = 0; from < sums.count && from + size < sums.points.size(); ++from, ++tries) {
        const std::string id = seam_id(share * (sums.points[from + size] - sums.points[from]),
                                       share * (sums.sides[from + size] - sums.sides[from]), length);
        if (!ids.contains(id)) continue;
        const double middle =
            (static_cast<double>(from) + static_cast<double>(size) / 2) / static_cast<double>(sums.count);
        places.try_emplace(
            id, Edit::Place{seam.at(wrapped(middle, 1)).point, length, seam.opening_angle, seam.parts});
      }
    }
  }
  return places;
}

}  // namespace stepweld
