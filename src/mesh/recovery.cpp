#include "mesh/recovery.hpp"

#include <map>

#include "facets/rebuild.hpp"
#include "geometry/tolerances.hpp"

namespace stepweld {
namespace {

/// How far a recovered face may stand off its facets: as a pipe of 500 mm does off 32 of them.
constexpr double most_bulge = 2.5;

/// The same where the file calls the faces exact planes, so that a polygon may be meant. It is the usual gap.
constexpr double most_bulge_off_planes = 1;

bool is_polyhedron(const Brep& brep) {
  return std::all_of(
             brep.faces.begin(), brep.faces.end(),
             [](const Face& face) { return face.surface && face.surface->kind == SurfaceKind::plane; }) &&
         std::all_of(brep.edges.begin(), brep.edges.end(),
                     [](const Edge& edge) { return edge.span.curve->kind == CurveKind::line; });
}

/// Whether the region's face has come out as large as its facets, and joined to its neighbours.
bool is_faithful(const Facets& facets, const Region& region, const Recovered& made, std::size_t index) {
  const ShapeMesh& mesh = made.mesh;
  const ShapeMesh::FaceInfo& face = mesh.faces[index];
  for (const Loop& loop : made.brep.faces[index].loops)
    for (const Coedge use : loop)
      if (!mesh.closed && (mesh.edges[use.edge].left == none || mesh.edges[use.edge].right == none))
        return false;
  double facets_area = 0, area = 0;
  for (const std::uint32_t flat : region.flats) facets_area += facets.flats[flat].area;
  for (std::uint32_t i = 0; i < face.count; ++i) area += norm(area_vector(mesh.corners(face.first + i))) / 2;
  return !face.failed && std::abs(area / facets_area - 1) < 0.2;
}

}  // namespace

std::optional<Recovered> recover(const Brep& brep, const ShapeMesh& mesh, const StepFile& file,
                                 const Fineness& fineness, const Control& control) {
  constexpr std::size_t fewest_faces =
      10;  // A rounding of three facets on a bar with its six faces, and some.
  if (!mesh.closed || (!brep.faceted && brep.faces.size() < fewest_faces) || !is_polyhedron(brep))
    return std::nullopt;
  const std::optional<Facets> facets = Facets::of(mesh.vertices, mesh.triangles);
  if (!facets) return std::nullopt;
  // A mesh that was converted to a solid has a face for each triangle.
  const bool surely_facets = brep.faceted || mesh.triangles.size() == brep.faces.size();
  std::vector<Region> regions =
      find_curved_regions(*facets, surely_facets ? most_bulge : most_bulge_off_planes);

  // A face that comes out wrong goes back to being facets. The last attempt has only those.
  for (int attempt = 0; attempt < 5 && (surely_facets || !regions.empty()); ++attempt) {
    Recovered made{rebuild(*facets, regions,
                           [&](std::uint32_t triangle) -> const Face& {
                             return brep.faces[mesh.triangle_faces[triangle]];
                           }),
                   {}};
    made.brep.warnings = brep.warnings;
    if (!surely_facets)
      made.brep.warnings.push_back(
          {"narrow planes here lie round a curve, so they are taken for the facets of a curved face",
           file.location(made.brep.faces.front().id)});
    made.mesh = tessellate(made.brep, file, fineness, control);
    std::vector<Region> faithful;
    for (std::size_t i = 0; i < regions.size(); ++i)
      if (is_faithful(*facets, regions[i], made, i)) faithful.push_back(regions[i]);
    if (faithful.size() == regions.size()) {
      if (made.mesh.closed && !incomplete(made.mesh.warnings) &&
          std::ranges::none_of(made.mesh.faces, &ShapeMesh::FaceInfo::failed))
        return made;
      if (regions.empty()) break;
    }
    if (attempt == 3 || faithful.size() == regions.size()) faithful.clear();
    regions = std::move(faithful);
  }
  return std::nullopt;
}

std::optional<Brep> recover_disc(const Brep& brep) {
  if (!brep.faceted || !is_polyhedron(brep)) return std::nullopt;
  const std::vector<std::uint32_t> uses = edge_uses(brep);
  std::map<std::uint32_t, std::uint32_t> next;
  for (const Face& face : brep.faces)
    for (const Loop& loop : face.loops)
      for (const Coedge use : loop)
        if (uses[use.edge] == 1) next[brep.start(use)] = brep.end(use);
  constexpr std::size_t fewest_corners = 10;
  if (next.size() < fewest_corners) return std::nullopt;
  std::vector<Vec3> rim;
  for (auto corner = next.extract(next.begin()); corner; corner = next.extract(corner.mapped()))
    rim.push_back(brep.vertices[corner.key()].point);
  rim.push_back(rim.front());
  const std::optional<CurveSpan> circle =
      next.empty() ? arc_through(rim, tolerance::same_size) : std::nullopt;
  if (!circle) return std::nullopt;
  const Frame& frame = circle->curve->frame;
  for (const Edge& edge : brep.edges)
    for (const std::uint32_t end : {edge.from, edge.to})
      if (std::abs(frame.local_point(brep.vertices[end].point).z) > 2 * tolerance::same_size)
        return std::nullopt;
  const Id id = brep.faces.front().id;
  return Brep{{{rim.front(), id}}, {{0, 0, *circle, id}}, {{make_plane(frame), true, {{{0, true}}}, 0, id}}};
}

}  // namespace stepweld
