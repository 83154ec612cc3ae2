#include "split/members.hpp"

#include <map>

#include "support/sorting.hpp"

namespace stepweld {
namespace {

/// The depth that most of the face has behind it, up to the far side or a billet. Nothing if a billet shares
/// it.
std::optional<double> thickness_behind(const Solid& solid, std::uint32_t face, const Vec3& normal,
                                       std::span<const Billet> billets) {
  std::map<std::int64_t, std::pair<double, double>> depths;  // Each with its area.
  double all = 0;
  for (const Corners& c : triangles_of(solid, face, 20)) {
    for (const Vec3& corner : c) {
      const Vec3 p = mix(centroid_of(c), corner, 0.4) - 0.1 * normal;
      if (depth_in_any(billets, p) > tolerance::sunk) return std::nullopt;
      const auto hit = solid.cast(p, -normal, {0, infinity});
      const bool is_level = hit && dot(unit(area_vector(solid.mesh.corners(hit->triangle))), normal) < -0.999;
      const double depth = 0.1 + std::min(is_level ? hit->distance : 1e6, first_entry(billets, p, -normal));
      depths.try_emplace(cell(depth, 0.05), depth, 0).first->second.second += norm(area_vector(c));
      all += norm(area_vector(c));
    }
  }
  double thinner = 0;
  for (const auto& [key, found] : depths)
    if ((thinner += found.second) > 0.3 * all) return found.first;
  return std::nullopt;
}

std::optional<Billet> plate_behind(const Part& part, std::uint32_t face, double area,
                                   std::span<const Billet> billets) {
  const Solid& solid = part.solid;
  const auto [point, normal] = solid.foot(face, solid.mesh.corners(solid.mesh.faces[face].first)[0]);
  const Vec3 before = point_in(solid, face) + 0.2 * normal;
  if (std::ranges::any_of(billets, [&](const Billet& one) { return one.holds(before, 0); }))
    return std::nullopt;  // The floor of a bore.
  const std::optional<double> thickness = thickness_behind(solid, face, normal, billets);
  if (!thickness || *thickness < 0.5) return std::nullopt;
  const std::vector<Loop>& loops = solid.brep.faces[face].loops;
  const Frame frame = make_frame(point, normal, solid.brep.edges[loops[0][0].edge].span.tangent(0));
  const auto all = mapped(loops, [&](const Loop& loop) {
    return profile_along(solid.brep, loop, frame, {tolerance::seam_chord, 0.5});
  });
  const auto outer =
      std::ranges::max_element(all, {}, [](const Profile& ring) { return std::abs(area_inside(ring)); });
  double perimeter = 0;
  for (const Coedge use : loops[static_cast<std::size_t>(outer - all.begin())]) {
    if (is_smooth(part.adjacency.edges[use.edge]) &&
        part.adjacency.edges[use.edge] != Convexity::smooth_neutral)
      return std::nullopt;  // It is bent.
    perimeter += solid.brep.edges[use.edge].span.length();
  }
  if (*thickness > 2 * area / perimeter) return std::nullopt;

  std::vector<Profile> rings = {area_inside(*outer) > 0 ? *outer : reversed(*outer)};
  // What only stands on it makes no hole, and empty holes are put in later.
  for (const Profile& ring : all)
    if (&ring != &*outer && !ring.empty() &&
        depth_in_any(billets, frame.point({ring[0].from.x, ring[0].from.y, -*thickness / 2})) > -0.1)
      rings.push_back(area_inside(ring) < 0 ? ring : reversed(ring));
  return Billet(StockForm::other, frame, std::move(rings),
                {make_frame(point - *thickness * normal, -normal), frame});
}

}  // namespace

void add_plates(const Part& part, std::vector<Billet>& billets) {
  std::vector<std::pair<std::uint32_t, double>> flats;
  for (std::uint32_t face = 0; face < part.solid.mesh.faces.size(); ++face)
    if (has_mesh(part.solid, face, SurfaceKind::plane)) flats.emplace_back(face, mesh_area(part.solid, face));
  sort_by(flats, [](const auto& flat) { return -cell(std::log(flat.second), 0.02); });
  for (const auto& [face, area] : flats)
    if (std::optional<Billet> plate = area > 60 ? plate_behind(part, face, area, billets) : std::nullopt)
      billets.push_back(std::move(*plate));
}

}  // namespace stepweld
