#include "brep/lumps.hpp"

#include <unordered_map>

#include "geometry/bvh.hpp"
#include "support/disjoint_sets.hpp"

namespace stepweld {
namespace {

template <class Visit>
void for_each_edge(const Face& face, const Visit& visit) {
  for (const Loop& loop : face.loops)
    for (const Coedge use : loop) visit(use.edge);
}

/// The faces that are joined by edges with at most that many uses.
std::vector<Lump> connected_faces(const Brep& brep, std::uint32_t most_uses) {
  const std::vector<std::uint32_t> uses = edge_uses(brep);
  std::vector<std::uint32_t> last_face(uses.size(), none), number(brep.faces.size());
  DisjointSets joined(brep.faces.size());
  for (std::uint32_t f = 0; f < brep.faces.size(); ++f)
    for_each_edge(brep.faces[f], [&](std::uint32_t edge) {
      if (const std::uint32_t other = std::exchange(last_face[edge], f);
          other != none && uses[edge] <= most_uses)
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
      for_each_edge(brep.faces[f], [&odd](std::uint32_t edge) { odd[edge].flip(); });
    for (const std::uint32_t f : lump.faces) {
      lump.closed &= brep.faces[f].surface != nullptr;
      for_each_edge(brep.faces[f], [&](std::uint32_t edge) {
        lump.closed &= !odd[edge];
        odd[edge] = false;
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
    for_each_edge(face, [&](std::uint32_t edge) {
      for (const double share : {0.0, 0.5, 1.0}) judge(brep.edges[edge].span.point(share));
    });
  }
  return outward > 0;
}

/// A void is within another lump's box, and is turned inside out or is called one by the file.
void join_voids(const Brep& brep, std::vector<Lump>& lumps) {
  std::vector<Box> boxes(lumps.size());
  std::vector<bool> outward(lumps.size());
  for (std::size_t i = 0; i < lumps.size(); ++i) {
    if (!lumps[i].closed) continue;
    const Brep own = extract(brep, lumps[i].faces);
    boxes[i] = rough_bounds(own);
    outward[i] = own.faces.front().shell == 0 && faces_outward(own, boxes[i].center());
  }
  const Bvh tree(boxes);
  const auto size = [&boxes](std::size_t i) { return norm(boxes[i].size()); };
  const auto is_within = [&](std::size_t inner, std::size_t outer) {
    const Box room = boxes[outer].grown(0.01);
    bool within = room.contains(boxes[inner].center());
    for (const std::uint32_t f : lumps[inner].faces)
      for_each_edge(brep.faces[f],
                    [&](std::uint32_t edge) { within &= room.contains(brep.edges[edge].span.point(0)); });
    return within;
  };
  DisjointSets owners(lumps.size());
  for (std::uint32_t i = 0; i < lumps.size(); ++i) {
    if (outward[i] || !lumps[i].closed) continue;
    const bool declared = brep.faces[lumps[i].faces.front()].shell != 0;
    std::uint32_t around = none;
    tree.near(boxes[i], [&](std::uint32_t k) {
      if (k != i && (declared ? brep.faces[lumps[k].faces.front()].shell == 0 : outward[k]) &&
          is_within(i, k) && (declared || size(k) > size(i)) && (around == none || size(k) < size(around)))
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

std::vector<Lump> find_lumps(const Brep& brep) {
  // Two bodies that touch along an edge may share it. If they do not close without it, they are one.
  std::vector<Lump> lumps = connected_faces(brep, 2);
  if (!std::all_of(lumps.begin(), lumps.end(), [](const Lump& lump) { return lump.closed; }))
    lumps = connected_faces(brep, none);
  if (lumps.size() > 1) join_voids(brep, lumps);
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
  return made;
}

}  // namespace stepweld
