// From facets to a B-rep: regions of flats on one surface, their borders, and the faces.
#pragma once

#include "brep/brep.hpp"
#include "facets/fitting.hpp"
#include "geometry/surface.hpp"

namespace stepweld {

struct Region {
  SurfacePtr surface;
  bool same_sense = true;
  FlatSet flats;
};

/// The curved faces, none of which stands more than `most_bulge` off its facets. Other flats are true planes.
std::vector<Region> find_curved_regions(const Facets& facets, double most_bulge);

/// The point near `p` that is on all the surfaces, or `p` if there is none within `reach`.
Vec3 settled(const Vec3& p, std::span<const Surface* const> surfaces, double reach);

/// The arc that four or more points lie on, if there is one.
std::optional<CurveSpan> arc_through(std::span<const Vec3> points, double precision);

/// A line, an arc or a spline, from the first point to the last. A closed border repeats its first point.
CurveSpan border_through(std::vector<Vec3> points, const std::array<const Surface*, 2>& surfaces,
                         double precision);

/// A B-rep whose first faces are the regions, in their order, and whose others are the remaining flats.
/// `face_of` gives the face in the file that a triangle is of.
Brep rebuild(const Facets& facets, std::span<const Region> regions,
             const std::function<const Face&(std::uint32_t)>& face_of);

}  // namespace stepweld
