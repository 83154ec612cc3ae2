// A surface is fitted to some flats, and then takes all the neighbours that lie on it.
#include "facets/rebuild.hpp"

#include "facets/fitting.hpp"

namespace stepweld {
namespace {

/// The most that a facet's normal may differ from the true one at a corner.
constexpr double widest_tilt = radians(30);

/// Any smooth curve is near a circle for a little way. A cylinder among other curved facets must turn this
/// far.
constexpr double shortest_sweep = radians(40);

class RegionFinder {
 public:
  RegionFinder(const Facets& facets, double most_bulge)
      : facets_(facets), most_bulge_(most_bulge), taken_(facets.flats.size()), marks_(facets.flats.size()) {}

  std::vector<Region> find() && {
    fit_groups({SurfaceKind::cylinder, SurfaceKind::cone, SurfaceKind::sphere, SurfaceKind::torus});
    fit_seeds(SurfaceKind::cylinder, 6);
    fit_groups({SurfaceKind::cylinder, SurfaceKind::cone, SurfaceKind::sphere, SurfaceKind::torus});
    fit_extrusions();  // Or a small piece of one might pass for a sphere.
    fit_seeds(SurfaceKind::torus, 30);
    fit_seeds(SurfaceKind::sphere, 16);
    fit_seeds(SurfaceKind::cone, 8);
    fit_groups({SurfaceKind::cylinder, SurfaceKind::cone});
    fit_extrusions();
    return std::move(regions_);
  }

 private:
  bool is_free(std::uint32_t flat) const {
    return !taken_[flat] && facets_.flats[flat].breadth <= most_breadth_;
  }

  /// At most `limit` flats that folds lead to from `first`, the nearest first.
  template <class Accepts>
  FlatSet spread(std::uint32_t first, std::size_t limit, const Accepts& accepts) {
    FlatSet found = {first};
    marks_[first] = ++mark_;
    for (std::size_t i = 0; i < found.size(); ++i)
      for (const Flat::Fold& fold : facets_.flats[found[i]].folds)
        if (found.size() < limit && marks_[fold.flat] != mark_ && accepts(fold))
          marks_[found.emplace_back(fold.flat)] = mark_;
    return found;
  }

  FlatSet free_flats_near(std::uint32_t first, std::size_t limit) {
    return spread(first, limit, [this](const Flat::Fold& fold) { return is_free(fold.flat); });
  }

  /// Tries each set of free flats that hangs together as one face.
  void fit_groups(std::initializer_list<SurfaceKind> kinds) {
    std::vector<bool> tried(taken_.size());
    for (std::uint32_t first = 0; first < tried.size(); ++first) {
      if (tried[first] || !is_free(first)) continue;
      const FlatSet group = free_flats_near(first, none);
      for (const std::uint32_t flat : group) tried[flat] = true;
      for (const SurfaceKind kind : kinds)
        if (take(kind, group, 0)) break;
    }
  }

  void fit_extrusions() {
    // A free curve's facets are long where it changes its hand.
    const double usual = std::exchange(most_breadth_, 1);
    fit_groups({SurfaceKind::extrusion});
    most_breadth_ = usual;
  }

  /// Tries small neighbourhoods of like flats. On a cylinder or cone, those are strips side by side.
  void fit_seeds(SurfaceKind kind, std::size_t size) {
    const bool ruled = kind == SurfaceKind::cylinder || kind == SurfaceKind::cone;
    std::vector<bool> tried(taken_.size());
    for (std::uint32_t first = 0; first < tried.size(); ++first) {
      if (tried[first] || !is_free(first)) continue;
      const FlatSet seed = spread(first, size, [&](const Flat::Fold& fold) {
        return is_free(fold.flat) && (!ruled || fold.lengthwise) &&
               facets_.flats[fold.flat].area < 3 * facets_.flats[first].area;
      });
      if (take(kind, seed, kind == SurfaceKind::sphere ? 0 : shortest_sweep) || kind == SurfaceKind::cylinder)
        continue;
      for (std::size_t i = 0; i < seed.size() / 3; ++i) tried[seed[i]] = true;  // They would fail alike.
    }
  }

  bool take(SurfaceKind kind, const FlatSet& seed, double least_sweep) {
    if (!is_evidence(kind, seed)) return false;
    const bool extruded = kind == SurfaceKind::extrusion;
    Region region{extruded ? fit_extrusion(facets_, seed) : fit_surface(kind, facets_, seed), true, seed};
    if (!region.surface) return false;
    const Flat& first = facets_.flats[seed.front()];
    region.same_sense = dot(region.surface->foot(first.centroid).normal, first.normal) > 0;
    double seed_bulge = facets_.precision;
    for (const std::uint32_t flat : seed) {
      if (!lies_on(region, facets_.flats[flat], most_bulge_)) return false;
      seed_bulge = std::max(seed_bulge, bulge(*region.surface, facets_.flats[flat]));
    }
    // A broad flat whose corners happen to be on the surface is a key's seat or a spanner's.
    const auto belongs = [&](const Flat::Fold& fold) {
      const Flat& flat = facets_.flats[fold.flat];
      return !taken_[fold.flat] &&
             lies_on(region, flat,
                     flat.breadth > most_breadth_ ? std::min(most_bulge_, 3 * seed_bulge) : most_bulge_);
    };
    for (int round = 0; round < 8 && !extruded; ++round) {
      FlatSet grown = spread(seed.front(), none, belongs);
      if (grown.size() <= region.flats.size()) break;
      region.flats = std::move(grown);
      if (SurfacePtr better = fit_surface(kind, facets_, region.flats, region.surface.get()))
        region.surface = std::move(better);
    }
    if (sweep(region.flats) < least_sweep) return false;
    for (const std::uint32_t flat : region.flats) taken_[flat] = true;
    regions_.push_back(std::move(region));
    return true;
  }

  /// Three flats are a rounding only between tangent faces: alone, they may be the bevels of a plate's edge.
  bool is_evidence(SurfaceKind kind, const FlatSet& seed) const {
    const auto folds = [this](std::uint32_t flat) { return facets_.flats[flat].folds.size(); };
    if (kind == SurfaceKind::sphere || kind == SurfaceKind::torus)
      return seed.size() >= 8 &&
             std::ranges::any_of(seed, [&](std::uint32_t flat) { return folds(flat) > 2; });
    return seed.size() > 3 || (seed.size() == 3 && folds(seed[0]) + folds(seed[1]) + folds(seed[2]) >= 6);
  }

  static double bulge(const Surface& surface, const Flat& flat) {
    return distance(surface.foot(flat.centroid).point, flat.centroid);
  }

  /// About the widest angle between two of the flats.
  double sweep(const FlatSet& flats) const {
    const auto farthest_from = [&](const Vec3& normal) {
      const auto agreement = [&](std::uint32_t flat) { return dot(facets_.flats[flat].normal, normal); };
      return facets_.flats[std::ranges::min(flats, {}, agreement)].normal;
    };
    const Vec3 end = farthest_from(facets_.flats[flats.front()].normal);
    return angle_between(end, farthest_from(end));
  }

  /// A program that cuts one faceted body with another leaves corners on the facets, inside the true surface.
  bool lies_on(const Region& region, const Flat& flat, double most_bulge) const {
    const Surface& surface = *region.surface;
    // A profile goes through most of the corners, and only near the rest.
    const double own_bulge = bulge(surface, flat), precision = surface.kind == SurfaceKind::extrusion
                                                                   ? std::max(0.06, 10 * facets_.precision)
                                                                   : facets_.precision;
    return own_bulge <= most_bulge && std::ranges::all_of(flat.corners, [&](std::uint32_t corner) {
             const Vec3& p = facets_.points[corner];
             const Surface::Foot foot = surface.foot(p);
             if ((region.same_sense ? 1 : -1) * dot(foot.normal, flat.normal) < std::cos(widest_tilt))
               return false;
             return distance(p, foot.point) <= precision ||
                    (!std::ranges::binary_search(flat.on_folds, corner) &&
                     dot(p - foot.point, foot.normal) < 0 && distance(p, foot.point) <= 2 * own_bulge);
           });
  }

  const Facets& facets_;
  double most_bulge_;
  double most_breadth_ = 0.3;  ///< Broader flats start no region.
  std::vector<bool> taken_;
  std::vector<std::uint32_t> marks_;  ///< The last search that came to each flat.
  std::uint32_t mark_ = 0;
  std::vector<Region> regions_;
};

}  // namespace

std::vector<Region> find_curved_regions(const Facets& facets, double most_bulge) {
  return RegionFinder(facets, most_bulge).find();
}

}  // namespace stepweld
