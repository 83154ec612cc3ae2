#include "model/lumps.hpp"

#include <unordered_map>

#include "geometry/bvh.hpp"
#include "support/disjoint_sets.hpp"
#include "tessellation/tessellator.hpp"

namespace stepweld {
namespace {

/// The faces that are joined by edges with at most that many uses.
std::vector<Lump> connected_faces(const Brep& brep, std::uint32_t most_uses) {
  const std::vector<std::uint32_t> uses = edge_uses(brep);
  std::vector<std::uint32_t> last_face(uses.size(), none), number(brep.faces.size());
  DisjointSets joined(brep.faces.size());
  for (std::uint32_t f = 0; f < brep.faces.size(); ++f)
    for_each_coedge(brep.faces[f], [&](Coedge use) {
      if (const std::uint32_t other = std::exchange(last_face[use.edge], f);
          other != none && uses[use.edge] <= most_uses)
        joined.join(f, other);
    });
  std::vector<Lump> lumps;
  for (std::uint32_t f = 0; f < brep.faces.size(); ++f) {
    if (joined.find(f) == f) {
      number[f] = count_of(lumps);
      lumps.push_back({{}, true});
    }
    lumps[number[joined.find(f)]].faces.push_back(f);
  }
  std::vector<bool> odd(uses.size());
  for (Lump& lump : lumps) {
    for (const std::uint32_t f : lump.faces)
      for_each_coedge(brep.faces[f], [&odd](Coedge use) { odd[use.edge].flip(); });
    for (const std::uint32_t f : lump.faces) {
      lump.closed &= brep.faces[f].surface != nullptr;
      for_each_coedge(brep.faces[f], [&](Coedge use) {
        lump.closed &= !odd[use.edge];
        odd[use.edge] = false;
      });
    }
  }
  return lumps;
}

/// Whether closed faces look away from their middle, judged on the edges that reach farthest from it.
bool faces_outward(const Brep& brep, const Vec3& middle) {
  double farthest = -1, outward = 0;
  for (const Face& face : brep.faces) {
    const auto judge = [&](const Vec3& p) {
      const double reach = distance(p, middle);
      if (reach < farthest - 1e-6) return;
      if (reach > farthest + 1e-6) {
        farthest = reach;
        outward = 0.0;
      }
      outward += (face.same_sense ? 1 : -1) * dot(face.surface->foot(p).normal, p - middle);
    };
    if (face.loops.empty()) judge(face.surface->foot(middle + Vec3{1e6, 0, 0}).point);
    for_each_coedge(face, [&](Coedge use) {
      for (const double share : {0.0, 0.5, 1.0}) judge(brep.edges[use.edge].span.point(share));
    });
  }
  return outward > 0;
}

/// How often closed triangles wrap round a point: once inside them, and a half on them.
double winding_number(const ShapeMesh& mesh, const Vec3& p) {
  double angles = 0;
  for (std::size_t t = 0; t < mesh.triangles.size(); ++t) {
    const Corners corners = mesh.corners(t);
    const Vec3 a = unit(corners[0] - p), b = unit(corners[1] - p), c = unit(corners[2] - p);
    angles +=
        std::atan2(dot(a, cross(b, c)), 1 + dot(a, b) + dot(b, c) + dot(c, a));  // Half its solid angle.
  }
  return std::abs(angles) / (2 * pi);
}

/// Tells whether one lump is inside another. Each is meshed when that is first asked of it.
class Enclosures {
 public:
  Enclosures(const Brep& brep, std::span<const Lump> lumps, std::span<const Box> boxes, const StepFile& file)
      : brep_(brep), lumps_(lumps), boxes_(boxes), file_(file) {}

  bool is_inside(std::size_t inner, std::size_t outer) {
    if (!boxes_[outer].contains(boxes_[inner].center())) return false;
    const ShapeMesh& mesh = mesh_of(outer);
    work_ += mesh.triangles.size();
    if (!mesh.closed || work_ > most_work) return true;  // The boxes must do.
    std::vector<Vec3> probes;
    for (const std::uint32_t f : lumps_[inner].faces)
      for_each_coedge(brep_.faces[f],
                      [&](Coedge use) { probes.push_back(brep_.edges[use.edge].span.point(0.4)); });
    if (probes.empty()) probes = {boxes_[inner].center()};
    int inside = 0;  // A point where they touch tells nothing.
    for (std::size_t i = 0; i < probes.size(); i += probes.size() / 5 + 1) {
      const double turns = winding_number(mesh, probes[i]);
      if (turns < 0.01 || std::abs(turns - 1) < 0.01) inside += turns < 0.5 ? -1 : 1;
    }
    return inside >= 0;
  }

 private:
  static constexpr std::size_t most_work = 5'000'000;

  const ShapeMesh& mesh_of(std::size_t lump) {
    const auto [known, is_new] = meshes_.try_emplace(lump);
    if (is_new)
      known->second = tessellate(extract(brep_, lumps_[lump].faces), file_,
                                 {std::max(0.1, norm(boxes_[lump].size()) / 10'000), 0.6}, {.threads = 1});
    return known->second;
  }

  const Brep& brep_;
  std::span<const Lump> lumps_;
  std::span<const Box> boxes_;
  const StepFile& file_;
  std::unordered_map<std::size_t, ShapeMesh> meshes_;
  std::size_t work_ = 0;
};

/// A void is within another lump, and is turned inside out or is called one by the file.
void join_voids(const Brep& brep, const StepFile& file, std::vector<Lump>& lumps) {
  std::vector<Box> boxes(lumps.size());
  std::vector<bool> outward(lumps.size());
  for (std::size_t i = 0; i < lumps.size(); ++i) {
    if (!lumps[i].closed) continue;
    const Brep own = extract(brep, lumps[i].faces);
    boxes[i] = rough_bounds(own);
    outward[i] = brep.faces[lumps[i].faces.front()].shell == 0 && faces_outward(own, boxes[i].center());
  }
  const Bvh tree(boxes);
  const auto size = [&boxes](std::size_t i) { return norm(boxes[i].size()); };
  Enclosures enclosures(brep, lumps, boxes, file);
  DisjointSets owners(lumps.size());
  for (std::uint32_t i = 0; i < lumps.size(); ++i) {
    if (outward[i] || !lumps[i].closed) continue;
    const bool declared = brep.faces[lumps[i].faces.front()].shell != 0;
    std::uint32_t around = none;
    tree.near(boxes[i], [&](std::uint32_t k) {
      if (k != i && (declared ? brep.faces[lumps[k].faces.front()].shell == 0 : outward[k]) &&
          (declared || size(k) > size(i)) && (around == none || size(k) < size(around)) &&
          enclosures.is_inside(i, k))
        around = k;
    });
    if (around != none) owners.join(i, around);
  }
  for (std::size_t i = 0; i < lumps.size(); ++i) {
    if (owners.find(i) == i) continue;
    std::vector<std::uint32_t>& faces = lumps[owners.find(i)].faces;
    faces.insert(faces.end(), lumps[i].faces.begin(), lumps[i].faces.end());
    lumps[i].faces.clear();
  }
  std::erase_if(lumps, [](const Lump& lump) { return lump.faces.empty(); });
  for (Lump& lump : lumps) std::sort(lump.faces.begin(), lump.faces.end());
}

}  // namespace

std::vector<Lump> find_lumps(const Brep& brep, const StepFile& file) {
  // Two bodies that touch along an edge may share it. If they do not close without it, they are one.
  std::vector<Lump> lumps = connected_faces(brep, 2);
  if (!std::all_of(lumps.begin(), lumps.end(), [](const Lump& lump) { return lump.closed; }))
    lumps = connected_faces(brep, none);
  if (lumps.size() > 1) join_voids(brep, file, lumps);
  return lumps;
}

Brep extract(const Brep& brep, std::span<const std::uint32_t> faces) {
  Brep made{.faceted = brep.faceted};
  std::unordered_map<std::uint32_t, std::uint32_t> vertices, edges;
  const auto vertex = [&](std::uint32_t old) {
    const auto [known, added] = vertices.try_emplace(old, count_of(made.vertices));
    if (added) made.vertices.push_back(brep.vertices[old]);
    return known->second;
  };
  for (const std::uint32_t f : faces) {
    if (f >= brep.faces.size()) break;  // At another scale, a face that is too small may be missing.
    for (Loop& loop : made.faces.emplace_back(brep.faces[f]).loops) {
      for (Coedge& use : loop) {
        const auto [known, added] = edges.try_emplace(use.edge, count_of(made.edges));
        if (const Edge& edge = brep.edges[use.edge]; added)
          made.edges.push_back({vertex(edge.from), vertex(edge.to), edge.span, edge.id});
        use.edge = known->second;
      }
    }
  }
  // What the file calls a void may be a lump by itself.
  if (std::ranges::none_of(made.faces, [](const Face& face) { return face.shell == 0; }))
    for (Face& face : made.faces) face.shell = 0;
  return made;
}

}  // namespace stepweld
