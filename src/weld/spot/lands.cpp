#include "weld/spot/lands.hpp"

#include <map>

#include "support/disjoint_sets.hpp"

namespace stepweld {
namespace {

/// The outline of a hole of 64 mm. A row passes a smaller one, and follows a larger one's edge.
constexpr double longest_opening = 200;

/// How sharply the face bends in its tightest direction, as a mean over some of its triangles.
double mean_curvature(const Solid& solid, std::size_t face) {
  if (solid.brep.faces[face].surface->kind == SurfaceKind::plane) return 0;
  double sum = 0, weights = 0;
  for (const Corners& c : triangles_of(solid, face, 16)) {
    double most = 0;
    for (std::size_t k = 0; k < 3; ++k) {
      const Vec3 &a = c[k], &b = c[(k + 1) % 3];
      if (distance(a, b) > tolerance::same_size)
        most =
            std::max(most, distance(solid.foot(face, a).normal, solid.foot(face, b).normal) / distance(a, b));
    }
    sum += most * norm(area_vector(c));
    weights += norm(area_vector(c));
  }
  return weights > 0 ? sum / weights : 0;
}

/// An edge as a land's border walks it, with the land on its left.
struct BorderEdge {
  std::uint32_t edge, face;
  bool forward;
};

std::uint32_t vertex_at(const Solid& solid, const BorderEdge& use, std::size_t steps) {
  const auto samples = solid.mesh.samples_of(use.edge);
  return samples[use.forward ? steps : samples.size() - 1 - steps].vertex;
}

/// Returns the edge's length.
double add_posts(const Solid& solid, const BorderEdge& use, double spacing, std::vector<Lands::Post>& posts) {
  double length = 0;
  for (std::size_t i = 1; i < solid.mesh.edges[use.edge].count; ++i) {
    const Vec3 &a = solid.mesh.vertices[vertex_at(solid, use, i - 1)],
               &b = solid.mesh.vertices[vertex_at(solid, use, i)];
    length += distance(a, b);
    const int count = static_cast<int>(std::min(1e5, std::ceil(distance(a, b) / spacing - 1e-3)));
    for (int k = 0; k < count; ++k) {
      const Surface::Foot foot = solid.foot(use.face, mix(a, b, (k + 0.5) / count));
      posts.push_back({foot.point, foot.normal, unit(cross(foot.normal, b - a))});
    }
  }
  return length;
}

std::vector<std::uint32_t> lands_of_faces(const Part& part, double least_radius) {
  const Solid& solid = part.solid;
  std::vector<std::uint32_t> lands(solid.brep.faces.size(), none);
  for (std::uint32_t face = 0; face < lands.size(); ++face)
    if ((is_wall(part.sheet.roles[face]) || !solid.mesh.closed) &&
        mean_curvature(solid, face) * least_radius < 1.001)
      lands[face] = face;
  DisjointSets sets(lands.size());
  for (std::size_t edge = 0; edge < solid.mesh.edges.size(); ++edge) {
    const ShapeMesh::EdgeInfo& info = solid.mesh.edges[edge];
    if (is_smooth(part.adjacency.edges[edge]) && lands[info.left] != none && lands[info.right] != none)
      sets.join(info.left, info.right);
  }
  for (std::uint32_t& land : lands)
    if (land != none) land = sets.find(land);
  return lands;
}

}  // namespace

Lands::Lands(const Part& part, double least_radius, double spacing)
    : of_face(lands_of_faces(part, least_radius)), rims(part.solid.mesh.edges.size()) {
  const Solid& solid = part.solid;
  const auto land_of = [this](std::uint32_t face) { return face == none ? none : of_face[face]; };
  std::multimap<std::pair<std::uint32_t, std::uint32_t>, BorderEdge> by_start;  // Its land and vertex.
  for (std::uint32_t edge = 0; edge < rims.size(); ++edge) {
    const ShapeMesh::EdgeInfo& info = solid.mesh.edges[edge];
    if (info.count < 2 || land_of(info.left) == land_of(info.right)) continue;
    for (const BorderEdge use : {BorderEdge{edge, info.left, true}, BorderEdge{edge, info.right, false}})
      if (land_of(use.face) != none) by_start.insert({{land_of(use.face), vertex_at(solid, use, 0)}, use});
  }
  while (!by_start.empty()) {
    Border border{by_start.begin()->first.first, {}};
    std::vector<std::uint32_t> edges;
    double length = 0;
    bool inner = true;
    for (auto next = by_start.begin(); next != by_start.end();) {
      const BorderEdge use = by_start.extract(next).mapped();
      edges.push_back(use.edge);
      inner = inner && part.adjacency.inner[use.edge][use.forward ? 0 : 1];
      length += add_posts(solid, use, spacing, border.posts);
      next = by_start.find({border.land, vertex_at(solid, use, solid.mesh.edges[use.edge].count - 1)});
    }
    const bool opening = inner && length < longest_opening;
    for (const std::uint32_t edge : edges) rims[edge] = opening ? Rim::opening : Rim::border;
    if (opening) continue;
    borders.push_back(border);
    if (solid.mesh.closed) continue;
    std::ranges::reverse(border.posts);
    for (Post& post : border.posts) post.normal = -post.normal;
    borders.push_back(std::move(border));
  }
}

}  // namespace stepweld
