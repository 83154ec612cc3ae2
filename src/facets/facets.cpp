#include "facets/facets.hpp"

#include "geometry/tolerances.hpp"
#include "support/lists.hpp"

namespace stepweld {
namespace {

/// Meshers step round a curve by 30° at most, and a decagon by 36°. An octagon or a chamfer is meant.
constexpr double steepest_fold = radians(37);

bool find_twins(Facets& facets) {
  std::vector<std::pair<std::uint64_t, std::uint32_t>> sides;
  sides.reserve(3 * facets.triangles.size());
  for (std::uint32_t side = 0; side < 3 * facets.triangles.size(); ++side) {
    const std::uint32_t a = facets.from(side), b = facets.to(side);
    sides.emplace_back(std::uint64_t{std::min(a, b)} << 32 | std::max(a, b), side);
  }
  std::sort(sides.begin(), sides.end());
  facets.twins.resize(sides.size());
  for (std::size_t i = 0; i + 1 < sides.size(); i += 2) {
    const std::uint32_t a = sides[i].second, b = sides[i + 1].second;
    if (facets.from(a) != facets.to(b) || facets.to(a) != facets.from(b) ||
        (i > 0 && sides[i - 1].first == sides[i].first))
      return false;
    facets.twins[a] = b;
    facets.twins[b] = a;
  }
  return sides.size() % 2 == 0;
}

/// Meshes often come through single precision, or with two or three decimals.
double precision_of(std::span<const Vec3> points) {
  const auto rounded_to = [points](double step) {
    return std::ranges::all_of(points, [step](const Vec3& p) {
      return norm(p / step - Vec3{std::round(p.x / step), std::round(p.y / step), std::round(p.z / step)}) <
             1e-3;
    });
  };
  double reach = 0;
  for (const Vec3& p : points) reach = std::max(reach, norm(p));
  return std::max(rounded_to(0.01) ? 0.02 : tolerance::recognition, std::min(0.02, 5e-7 * reach));
}

/// Grows each flat from its largest triangle, whose plane is the surest.
void find_flats(Facets& facets) {
  const auto corners = [&facets](std::uint32_t t) {
    const Triangle& c = facets.triangles[t];
    return Corners{facets.points[c[0]], facets.points[c[1]], facets.points[c[2]]};
  };
  std::vector<std::pair<double, std::uint32_t>> by_size;
  by_size.reserve(facets.triangles.size());
  for (std::uint32_t t = 0; t < facets.triangles.size(); ++t)
    by_size.emplace_back(-norm(area_vector(corners(t))), t);
  std::sort(by_size.begin(), by_size.end());
  facets.flat_of.assign(by_size.size(), none);
  for (const auto& [size, seed] : by_size) {
    if (facets.flat_of[seed] != none) continue;
    const Vec3 origin = corners(seed)[0], normal = unit(area_vector(corners(seed)));
    const auto in_plane = [&](const Corners& c) {
      const double noise = facets.precision * (distance(c[0], c[1]) + distance(c[1], c[2]));
      return dot(area_vector(c), normal) > -noise && std::ranges::all_of(c, [&](const Vec3& p) {
               return std::abs(dot(p - origin, normal)) <= facets.precision;
             });
    };
    Flat flat{.triangle = seed};
    facets.flat_of[seed] = count_of(facets.flats);
    for (std::vector<std::uint32_t> waiting = {seed}; !waiting.empty();) {
      const std::uint32_t t = waiting.back();
      waiting.pop_back();
      const Corners c = corners(t);
      const double area = norm(area_vector(c)) / 2;
      flat.normal += area_vector(c);
      flat.centroid += area / 3 * (c[0] + c[1] + c[2] - 3 * origin);
      flat.area += area;
      for (std::uint32_t side = 3 * t; side < 3 * t + 3; ++side) {
        const std::uint32_t other = facets.twins[side] / 3;
        if (facets.flat_of[other] != none || !in_plane(corners(other))) continue;
        facets.flat_of[other] = count_of(facets.flats);
        waiting.push_back(other);
      }
    }
    flat.normal = unit(flat.normal) == Vec3{} ? Vec3{0, 0, 1} : unit(flat.normal);
    flat.centroid = origin + flat.centroid / std::max(flat.area, 1e-300);
    facets.flats.push_back(std::move(flat));
  }
}

void find_folds(Facets& facets) {
  for (std::uint32_t side = 0; side < facets.twins.size(); ++side) {
    const std::uint32_t own = facets.flat_of[side / 3], other = facets.flat_of[facets.twins[side] / 3];
    if (own == other) continue;
    Flat& flat = facets.flats[own];
    flat.corners.push_back(facets.from(side));
    if (const double angle = angle_between(flat.normal, facets.flats[other].normal); angle < steepest_fold) {
      flat.folds.push_back({other, facets.from(side), facets.to(side), angle});
      flat.on_folds.insert(flat.on_folds.end(), {facets.from(side), facets.to(side)});
    }
  }
  for (Flat& flat : facets.flats) {
    const auto length = [&facets](const Flat::Fold& fold) {
      return distance(facets.points[fold.from], facets.points[fold.to]);
    };
    double longest = 0;
    for (const Flat::Fold& fold : flat.folds) longest = std::max(longest, length(fold));
    for (Flat::Fold& fold : flat.folds) fold.lengthwise = length(fold) > 0.45 * longest;
    flat.corners = distinct(std::move(flat.corners));
    flat.on_folds = distinct(std::move(flat.on_folds));
  }
}

/// How far the flat reaches from the line of a fold.
double width_from(const Facets& facets, const Flat& flat, const Flat::Fold& fold) {
  const Vec3 &start = facets.points[fold.from], along = unit(facets.points[fold.to] - start);
  double width = 0;
  for (std::size_t i = 0; i < flat.corners.size(); i += flat.corners.size() / 64 + 1)
    width = std::max(width, norm(across(facets.points[flat.corners[i]] - start, along)));
  return width;
}

void find_breadths(Facets& facets) {
  for (Flat& flat : facets.flats)
    for (const Flat::Fold& fold : flat.folds)
      if (const double width = width_from(facets, flat, fold);
          fold.lengthwise && width > 3 * width_from(facets, facets.flats[fold.flat], fold))
        flat.breadth = std::max(flat.breadth, width * fold.angle / 4);
}

}  // namespace

std::optional<Facets> Facets::of(std::span<const Vec3> points, std::span<const Triangle> triangles) {
  Facets facets{.points = points, .triangles = triangles, .precision = precision_of(points)};
  if (!find_twins(facets)) return std::nullopt;
  find_flats(facets);
  find_folds(facets);
  find_breadths(facets);
  return facets;
}

}  // namespace stepweld
