// Files get sense flags wrong now and then. The mesh itself shows which faces disagree.
#include <map>
#include <numeric>

#include "support/disjoint_sets.hpp"
#include "tessellation/tessellator.hpp"

namespace stepweld {
namespace {

void flip(ShapeMesh& mesh, std::size_t face) {
  ShapeMesh::FaceInfo& info = mesh.faces[face];
  info.same_sense = !info.same_sense;
  for (Triangle& t : std::span(mesh.triangles).subspan(info.first, info.count)) std::swap(t[1], t[2]);
}

/// Two faces that have the same edge on the same hand.
using Clash = std::pair<std::uint32_t, std::uint32_t>;

/// Finds each edge's faces from the triangles on its first chord.
std::vector<Clash> find_edge_faces(const Brep& brep, ShapeMesh& mesh) {
  for (ShapeMesh::EdgeInfo& edge : mesh.edges) edge.left = edge.right = none;
  std::vector<Clash> clashes;
  std::vector<std::uint32_t> first(mesh.vertices.size(), none);  // The face's edges by their first vertex.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> listed;   // Each with the next one there.
  for (std::uint32_t f = 0; f < brep.faces.size(); ++f) {
    for (const Loop& loop : brep.faces[f].loops)
      for (const Coedge use : loop)
        if (mesh.edges[use.edge].count > 0)
          listed.emplace_back(use.edge, std::exchange(first[brep.edges[use.edge].from], count_of(listed)));
    const auto claim = [&](std::uint32_t from, std::uint32_t to, std::uint32_t ShapeMesh::EdgeInfo::*hand) {
      for (std::uint32_t i = first[from]; i != none; i = listed[i].second) {
        if (mesh.samples_of(listed[i].first)[1].vertex != to) continue;
        const std::uint32_t before = std::exchange(mesh.edges[listed[i].first].*hand, f);
        if (before != none && before != f) clashes.emplace_back(before, f);
      }
    };
    for (const Triangle& t : std::span(mesh.triangles).subspan(mesh.faces[f].first, mesh.faces[f].count)) {
      for (std::size_t i = 0; i < 3; ++i) {
        if (first[t[i]] == none) continue;
        claim(t[i], t[(i + 1) % 3], &ShapeMesh::EdgeInfo::left);
        claim(t[i], t[(i + 2) % 3], &ShapeMesh::EdgeInfo::right);
      }
    }
    for (const auto& [edge, next] : listed) first[brep.edges[edge].from] = none;
    listed.clear();
  }
  return clashes;
}

/// Flips the smaller side of each disagreement. Face f is 2f as it is, and 2f + 1 flipped.
void reconcile(ShapeMesh& mesh, const std::vector<Clash>& clashes) {
  DisjointSets sides(2 * mesh.faces.size());
  const auto relate = [&sides](std::size_t a, std::size_t b, std::size_t opposed) {
    if (sides.find(2 * a) == sides.find(2 * b + 1 - opposed)) return;  // It would contradict what is known.
    sides.join(2 * a, 2 * b + opposed);
    sides.join(2 * a + 1, 2 * b + 1 - opposed);
  };
  for (const ShapeMesh::EdgeInfo& edge : mesh.edges)
    if (edge.left != none && edge.right != none) relate(edge.left, edge.right, 0);
  for (const auto& [a, b] : clashes) relate(a, b, 1);
  std::vector<std::size_t> votes(2 * mesh.faces.size());
  for (std::size_t f = 0; f < mesh.faces.size(); ++f) ++votes[sides.find(2 * f)];
  for (std::size_t f = 0; f < mesh.faces.size(); ++f) {
    const std::uint32_t kept = sides.find(2 * f), flipped = sides.find(2 * f + 1);
    if (std::pair{votes[flipped], kept} > std::pair{votes[kept], flipped}) flip(mesh, f);
  }
}

/// The outer shell must enclose a positive volume, and each void a negative one.
bool turn_outward(const Brep& brep, ShapeMesh& mesh) {
  if (brep.faces.empty()) return false;
  std::map<std::uint32_t, double> volumes;
  const Vec3 origin = mesh.bounds.center();
  for (std::size_t f = 0; f < brep.faces.size(); ++f) {
    double& volume = volumes[brep.faces[f].shell];
    for (std::uint32_t i = 0; i < mesh.faces[f].count; ++i) {
      const Corners c = mesh.corners(mesh.faces[f].first + i);
      volume += dot(c[0] - origin, area_vector(c));
    }
  }
  bool changed = false;
  for (std::size_t f = 0; f < brep.faces.size(); ++f) {
    if ((volumes[brep.faces[f].shell] < 0) != (brep.faces[f].shell == 0)) continue;
    flip(mesh, f);
    changed = true;
  }
  return changed;
}

}  // namespace

void orient(const Brep& brep, ShapeMesh& mesh) {
  std::vector<Clash> clashes = find_edge_faces(brep, mesh);
  if (!clashes.empty() && count_open_edges(mesh.triangles) > 0) {
    reconcile(mesh, clashes);
    clashes = find_edge_faces(brep, mesh);
  }
  const auto is_paired = [](const ShapeMesh::EdgeInfo& edge) {
    return edge.count == 0 || (edge.left != none && edge.right != none);
  };
  mesh.closed = !mesh.triangles.empty() &&
                ((clashes.empty() && std::all_of(mesh.edges.begin(), mesh.edges.end(), is_paired)) ||
                 count_open_edges(mesh.triangles) == 0);
  if (mesh.closed && turn_outward(brep, mesh)) find_edge_faces(brep, mesh);
}

std::optional<Brep> with_senses_of(const ShapeMesh& mesh, const Brep& brep) {
  const auto runs_backwards = [&mesh](const Loop& loop, std::uint32_t face) {
    int votes = 0;
    for (const Coedge use : loop) {
      const ShapeMesh::EdgeInfo& edge = mesh.edges[use.edge];
      votes += (use.forward ? 1 : -1) * (int{edge.right == face} - int{edge.left == face});
    }
    return votes > 0;
  };
  std::optional<Brep> mended;
  const auto to_mend = [&](std::uint32_t face) -> Face& {
    return (mended ? *mended : mended.emplace(brep)).faces[face];
  };
  for (std::uint32_t f = 0; f < brep.faces.size(); ++f) {
    const Face& face = brep.faces[f];
    if (face.same_sense != mesh.faces[f].same_sense) to_mend(f).same_sense = !face.same_sense;
    for (std::size_t i = 0; i < face.loops.size(); ++i)
      if (runs_backwards(face.loops[i], f)) reverse(to_mend(f).loops[i]);
  }
  if (mended) connect(*mended);
  return mended;
}

bool has_doubtful_senses(const Brep& brep) {
  bool doubt = false;
  double volume = 0;
  for (std::uint32_t f = 0; f < brep.faces.size(); ++f) {
    const Face& face = brep.faces[f];
    if (!face.surface) continue;
    if (face.shell != 0 || face.smaller_side || !is_elementary(face.surface->kind)) return true;
    // The area that its loops go round must look the way that the face does.
    Vec3 area;
    const Vec3 origin = point_on(brep, face).value_or(Vec3{});
    for_each_coedge(face, [&](Coedge use) {
      const Edge& edge = brep.edges[use.edge];
      doubt |= (use.forward ? edge.left : edge.right) != f;
      const int chords = edge.span.curve->kind == CurveKind::line ? 1 : 8;
      for (int i = 0; i < chords; ++i)
        area += (use.forward ? 1 : -1) * cross(edge.span.point(static_cast<double>(i) / chords) - origin,
                                               edge.span.point(static_cast<double>(i + 1) / chords) - origin);
    });
    doubt |= face.surface->kind == SurfaceKind::plane && dot(area, face.normal({})) < 0;
    if (!face.loops.empty()) volume += dot(origin - brep.vertices.front().point, area);
  }
  return doubt || volume <= 0;
}

std::size_t count_open_edges(std::span<const Triangle> triangles) {
  std::uint32_t highest = 0;
  for (const Triangle& t : triangles) highest = std::max({highest, t[0], t[1], t[2]});
  // Each side is filed under its lower vertex, as the other one and its direction.
  const auto for_each_side = [triangles](const auto& visit) {
    for (const Triangle& t : triangles)
      for (std::size_t i = 0, k = 2; i < 3; k = i++)
        visit(std::min(t[k], t[i]), std::pair{std::max(t[k], t[i]), t[k] < t[i] ? 1 : -1});
  };
  std::vector<std::size_t> starts(std::size_t{highest} + 2);
  for_each_side([&starts](std::uint32_t low, auto /*side*/) { ++starts[low]; });
  std::partial_sum(starts.begin(), starts.end(), starts.begin());
  std::vector<std::pair<std::uint32_t, int>> sides(3 * triangles.size());
  for_each_side([&](std::uint32_t low, auto side) { sides[--starts[low]] = side; });
  std::size_t open = 0;
  for (std::size_t low = 0; low <= highest; ++low) {
    const std::span own = std::span(sides).subspan(starts[low], starts[low + 1] - starts[low]);
    std::sort(own.begin(), own.end());
    int balance = 0;
    for (std::size_t i = 0; i < own.size(); ++i) {
      balance += own[i].second;
      if (i + 1 == own.size() || own[i + 1].first != own[i].first)
        open += static_cast<std::size_t>(std::abs(std::exchange(balance, 0)));
    }
  }
  return open;
}

}  // namespace stepweld
