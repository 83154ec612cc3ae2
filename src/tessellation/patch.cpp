#include "tessellation/patch.hpp"

namespace stepweld {
namespace {

/// Joins each ring to the first where they are nearest, by a cut that is walked out and back.
Ring as_one_ring(std::vector<Ring> rings, std::span<const Vec3> vertices) {
  Ring all = std::move(rings.front());
  for (Ring& ring : std::span(rings).subspan(1)) {
    std::size_t from = 0, to = 0;
    for (std::size_t i = 0; i < all.size(); ++i) {
      for (std::size_t k = 0; k < ring.size(); ++k) {
        if (distance(vertices[all[i]], vertices[ring[k]]) >=
            distance(vertices[all[from]], vertices[ring[to]]))
          continue;
        from = i;
        to = k;
      }
    }
    std::rotate(ring.begin(), ring.begin() + static_cast<std::ptrdiff_t>(to), ring.end());
    ring.insert(ring.end(), {ring.front(), all[from]});
    all.insert(all.begin() + static_cast<std::ptrdiff_t>(from) + 1, ring.begin(), ring.end());
  }
  return all;
}

/// A triangulation of nearly the least area, after Barequet and Sharir (1995). A chord also costs its length
/// times how far it is off the surface, or else a tube would get two lids.
///
///         apex           The best span of the chord from i to k is one triangle,
///        /    \          and the best spans of that one's other two sides.
///       i ──── k
std::vector<Triangle> least_span(const Ring& ring, const Surface& surface, std::span<const Vec3> vertices) {
  const std::size_t n = ring.size();
  std::vector<double> cost(n * n);
  std::vector<std::size_t> apexes(n * n);
  for (std::size_t width = 2; width < n; ++width) {
    for (std::size_t i = 0, k = width; k < n; ++i, ++k) {
      const Vec3 &a = vertices[ring[i]], &b = vertices[ring[k]], middle = (a + b) / 2;
      double least = infinity;
      apexes[i * n + k] = i + 1;
      // A strip needs the apexes beside the ends. Where it branches, one of a dozen between them will do.
      for (std::size_t apex = i + 1; apex < k;
           apex = apex < i + 3 || apex + 3 >= k ? apex + 1 : std::min(apex + 1 + width / 12, k - 3)) {
        const double sum =
            cost[i * n + apex] + cost[apex * n + k] + norm(area_vector({a, vertices[ring[apex]], b})) / 2;
        if (!(sum < least)) continue;
        least = sum;
        apexes[i * n + k] = apex;
      }
      cost[i * n + k] = least + distance(a, b) * (10 * distance(surface.foot(middle).point, middle) + 1e-4);
    }
  }
  std::vector<Triangle> triangles;
  for (std::vector<std::pair<std::size_t, std::size_t>> chords = {{0, n - 1}}; !chords.empty();) {
    const auto [i, k] = chords.back();
    chords.pop_back();
    if (k - i < 2) continue;
    const std::size_t apex = apexes[i * n + k];
    if (ring[i] != ring[apex] && ring[apex] != ring[k] && ring[k] != ring[i])
      triangles.push_back({ring[i], ring[apex], ring[k]});
    chords.insert(chords.end(), {{i, apex}, {apex, k}});
  }
  return triangles;
}

}  // namespace

Patch patch_over(std::vector<Ring> rings, const Surface& surface, std::span<const Vec3> vertices,
                 double& budget) {
  double count = 0;
  for (const Ring& ring : rings) count += static_cast<double>(ring.size()) + 2;
  const double work = count * count * (is_elementary(surface.kind) ? 60 : 2000);
  if (count < 5 || work > budget) return {};
  budget -= work;

  Patch patch{least_span(as_one_ring(std::move(rings), vertices), surface, vertices)};
  double farthest = 0, area = 0, signed_area = 0;
  for (const Triangle& t : patch.triangles) {
    const Corners corners = {vertices[t[0]], vertices[t[1]], vertices[t[2]]};
    const Vec3 middle = (corners[0] + corners[1] + corners[2]) / 3;
    const Surface::Foot foot = surface.foot(middle);
    farthest = std::max(farthest, distance(foot.point, middle));
    area += norm(area_vector(corners)) / 2;
    signed_area += dot(area_vector(corners), foot.normal) / 2;
  }
  constexpr double unnoticed = 0.5;  // Half the gap that a weld bridges anyway.
  patch.is_close = farthest < unnoticed && area - std::abs(signed_area) < 0.05 * area + unnoticed;
  return patch;
}

}  // namespace stepweld
