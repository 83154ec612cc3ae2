// Surfaces that fit flats.
#pragma once

#include "facets/facets.hpp"
#include "geometry/surface.hpp"

namespace stepweld {

using FlatSet = std::vector<std::uint32_t>;

/// The cylinder, cone, sphere or torus that fits within the facets' precision, and by more than chance.
/// Null if there is none. `start` is a surface of that kind to improve on.
SurfacePtr fit_surface(SurfaceKind kind, const Facets& facets, const FlatSet& flats,
                       const Surface* start = nullptr);

/// The direction that the flats' normals are most nearly across, once `mean` is taken from them.
Vec3 axis_across(const Facets& facets, const FlatSet& flats, const Vec3& mean = {});

/// A smooth profile through the corners of the flats, extruded the way that they run, as for a curved web or
/// an oval tube. Null if they have no such direction. Whether every flat lies on it is left to the caller.
SurfacePtr fit_extrusion(const Facets& facets, const FlatSet& flats);

}  // namespace stepweld
