#include "facets/fitting.hpp"

#include <map>
#include <set>

#include "geometry/spline.hpp"
#include "support/sorting.hpp"

namespace stepweld {
namespace {

/// Seen end on, the corners are stations on the profile.
class ProfileWalker {
 public:
  ProfileWalker(const Facets& facets, const FlatSet& flats, const Vec3& axis) : facets_(facets), axis_(axis) {
    for (const std::uint32_t f : flats)
      for (const std::uint32_t corner : facets.flats[f].corners) flats_at_.emplace(corner, f);
  }

  /// In order. A closed profile ends with its first point.
  std::vector<Vec3> walk() {
    const std::uint32_t start = flats_at_.begin()->first;
    std::vector<Vec3> stations = {seen(start)};
    for (const double way : {1, -1}) {
      std::set<std::uint32_t> passed;
      for (std::uint32_t at = next(start, way); at != none && passed.insert(at).second; at = next(at, way)) {
        const bool closes = distance(seen(at), seen(start)) <= same_station();
        stations.push_back(seen(closes ? start : at));
        if (closes) return stations;
      }
      std::ranges::reverse(stations);
    }
    return stations;
  }

 private:
  Vec3 seen(std::uint32_t corner) const { return across(facets_.points[corner], axis_); }
  double same_station() const { return 10 * facets_.precision; }

  /// The nearest corner ahead, on the flats of all the corners at this station.
  std::uint32_t next(std::uint32_t from, double way) const {
    std::pair<double, std::uint32_t> nearest{infinity, none};
    std::set<std::uint32_t> looked;
    for (std::vector<std::uint32_t> here = {from}; !here.empty();) {
      auto [entry, last] = flats_at_.equal_range(here.back());
      for (here.pop_back(); entry != last; ++entry) {
        if (!looked.insert(entry->second).second) continue;
        const Flat& flat = facets_.flats[entry->second];
        for (const std::uint32_t corner : flat.corners) {
          const double ahead = way * dot(seen(corner) - seen(from), cross(axis_, flat.normal));
          if (distance(seen(corner), seen(from)) <= same_station()) {
            here.push_back(corner);
          } else if (ahead > 0) {
            nearest = std::min(nearest, {ahead, corner});
          }
        }
      }
    }
    return nearest.second;
  }

  const Facets& facets_;
  Vec3 axis_;
  std::multimap<std::uint32_t, std::uint32_t> flats_at_;
};

/// The normals give the direction roughly. Of the sides that are near it, those that are truly along it
/// agree.
Vec3 axis_along_sides(const Facets& facets, const FlatSet& flats, const Vec3& rough) {
  std::vector<Vec3> steps;
  for (const std::uint32_t f : flats) {
    const std::vector<std::uint32_t>& corners = facets.flats[f].corners;
    for (std::size_t i = 0; i < std::min<std::size_t>(corners.size(), 8); ++i)
      for (std::size_t k = 0; k < i; ++k)
        if (const Vec3 step = facets.points[corners[i]] - facets.points[corners[k]];
            norm(across(step, rough)) < 5e-3 * norm(step))
          steps.push_back(step);
  }
  sort_by(
      steps, [](const Vec3& step) { return norm(step); }, std::greater());
  steps.resize(std::min<std::size_t>(steps.size(), 200));
  Vec3 best = rough;
  double most = 0;
  for (const Vec3& step : steps) {
    double votes = 0;
    for (const Vec3& other : steps)
      if (norm(across(other, unit(step))) <= facets.precision) votes += dot(other, other);
    if (votes > most) best = unit(step);
    most = std::max(most, votes);
  }
  return best;
}

}  // namespace

SurfacePtr fit_extrusion(const Facets& facets, const FlatSet& flats) {
  const Vec3 rough = axis_across(facets, flats);
  for (const std::uint32_t f : flats)
    if (std::abs(dot(facets.flats[f].normal, rough)) > 0.3) return nullptr;
  const Vec3 axis = axis_along_sides(facets, flats, rough);
  const std::vector<Vec3> stations = ProfileWalker(facets, flats, axis).walk();
  constexpr std::size_t fewest_stations = 6;  // Fewer folds than that are bevels or bends, and are meant.
  return stations.size() < fewest_stations ? nullptr : make_extrusion(make_spline_through(stations), axis);
}

}  // namespace stepweld
