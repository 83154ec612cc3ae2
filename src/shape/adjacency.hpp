// The attributed adjacency graph of Joshi and Chang (1988), with the smooth kinds that Zhu and Wang use.
#pragma once

#include "mesh/solid.hpp"
#include "shape/faces.hpp"

namespace stepweld {

enum class Convexity { convex, concave, smooth_convex, smooth_concave, smooth_neutral, border };

inline bool is_smooth(Convexity c) {
  return c != Convexity::convex && c != Convexity::concave && c != Convexity::border;
}

/// The cross-section of an edge at one point.
struct Dihedral {
  /// x runs into the left face, y is that face's normal, and z is along the edge.
  Frame frame;
  /// The angle outside the material, from the left face round to the right one. Over π at a convex edge.
  double outside = pi;
  /// The unit vector at that angle, which runs into the right face.
  Vec2 right{-1, 0};

  /// Into the left face (0) or the right one (1), in the frame's xy plane.
  Vec2 along(std::size_t hand) const { return hand == 0 ? Vec2{1, 0} : right; }
};

/// For an edge with two faces, at the parameter `t` of its curve.
Dihedral dihedral(const Solid& solid, std::size_t edge, double t);

/// Faces are the nodes and edges the arcs. `ShapeMesh::edges` says which faces an edge joins.
struct Adjacency {
  explicit Adjacency(const Solid& solid);

  std::vector<double> areas;  ///< For each face, of its triangles.
  std::vector<int> bulges;    ///< For each face: 1 if convex, -1 if hollow, 0 if flat.
  std::vector<Convexity> edges;
  /// For each edge, whether it is on a loop that is a hole in its left face, and in its right face.
  std::vector<std::array<bool, 2>> inner;

  bool is_inner(std::size_t edge) const { return inner[edge][0] || inner[edge][1]; }
};

/// The face across `edge` from `face`; `none` at an open edge or a seam.
inline std::uint32_t other_face(const Solid& solid, std::size_t edge, std::uint32_t face) {
  const ShapeMesh::EdgeInfo& info = solid.mesh.edges[edge];
  return info.left == face ? info.right : info.left;
}

inline bool has_mesh(const Solid& solid, std::size_t face, SurfaceKind kind) {
  return solid.mesh.faces[face].count > 0 && is(solid.brep.faces[face], kind);
}

/// All of the face's, or about `most` that are spread over it.
std::vector<Corners> triangles_of(const Solid& solid, std::size_t face, std::uint32_t most = none);

/// The middle of its first triangle.
inline Vec3 point_in(const Solid& solid, std::size_t face) {
  return centroid_of(solid.mesh.corners(solid.mesh.faces[face].first));
}

/// The mesh's vertices along a loop, each once.
std::vector<Vec3> points_of(const Solid& solid, const Loop& loop);

/// The sum of the face's triangles.
double mesh_area(const Solid& solid, std::size_t face);

}  // namespace stepweld
