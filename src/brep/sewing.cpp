#include "brep/sewing.hpp"

#include <map>
#include <set>

#include "geometry/bvh.hpp"
#include "geometry/tolerances.hpp"
#include "support/disjoint_sets.hpp"
#include "support/lists.hpp"

namespace stepweld {
namespace {

void merge_vertices(Brep& brep, const std::vector<std::uint32_t>& open_edges) {
  // Sorted along a direction that no design follows, the points near one are near it in the list.
  const Vec3 skew = unit(Vec3{0.53, 0.71, 0.37});
  std::vector<std::pair<double, std::uint32_t>> sorted;
  for (const std::uint32_t index : open_edges)
    for (const std::uint32_t end : {brep.edges[index].from, brep.edges[index].to})
      sorted.emplace_back(dot(brep.vertices[end].point, skew), end);
  sorted = distinct(std::move(sorted));
  // The ends of a sliver's short side are two points, unless a third that is near both says otherwise.
  std::set<std::pair<std::uint32_t, std::uint32_t>> apart;
  for (const std::uint32_t index : open_edges) {
    const Edge& edge = brep.edges[index];
    const double gap = distance(brep.vertices[edge.from].point, brep.vertices[edge.to].point);
    if (gap > tolerance::same_point && gap <= tolerance::recognition && edge.span.length() < 2 * gap)
      apart.insert(std::minmax(edge.from, edge.to));
  }
  DisjointSets same(brep.vertices.size());
  for (std::size_t i = 1; i < sorted.size(); ++i) {
    for (std::size_t k = i; k-- > 0 && sorted[i].first - sorted[k].first < tolerance::recognition;) {
      if (distance(brep.vertices[sorted[i].second].point, brep.vertices[sorted[k].second].point) >
              tolerance::recognition ||
          apart.contains(std::minmax(sorted[i].second, sorted[k].second)))
        continue;
      same.join(sorted[i].second, sorted[k].second);
      break;
    }
  }
  for (Edge& edge : brep.edges) edge = {same.find(edge.from), same.find(edge.to), edge.span, edge.id};
}

/// For two edges with the same ends.
bool same_path(const CurveSpan& a, const CurveSpan& b) {
  constexpr int steps = 32;
  const Vec3 middle = a.point(0.5);
  double least = infinity, length = 0;
  for (int i = 0; i < steps; ++i) {
    const Vec3 p = b.point(1.0 * i / steps), q = b.point((i + 1.0) / steps);
    least = std::min(least, distance_to_segment(middle, p, q));
    length += distance(p, q);
  }
  return least <= 0.003 * length;
}

std::vector<std::uint32_t> open_edges_of(const Brep& brep) {
  const std::vector<std::uint32_t> uses = edge_uses(brep);
  std::vector<std::uint32_t> open;
  for (std::uint32_t i = 0; i < uses.size(); ++i)
    if (uses[i] == 1) open.push_back(i);
  return open;
}

void pair_edges(Brep& brep, const std::vector<std::uint32_t>& open_edges) {
  std::multimap<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t> waiting;
  std::vector<Coedge> replacement(brep.edges.size(), {none});
  for (const std::uint32_t index : open_edges) {
    const Edge& edge = brep.edges[index];
    const std::pair<std::uint32_t, std::uint32_t> ends = std::minmax(edge.from, edge.to);
    auto [twin, last] = waiting.equal_range(ends);
    for (int tries = 8; twin != last && !same_path(edge.span, brep.edges[twin->second].span);)
      twin = --tries > 0 ? std::next(twin) : last;
    if (twin == last) {
      waiting.emplace(ends, index);
      continue;
    }
    const Edge& kept = brep.edges[twin->second];
    replacement[index] = {twin->second, edge.from != edge.to
                                            ? edge.from == kept.from
                                            : dot(edge.span.tangent(0), kept.span.tangent(0)) > 0};
    waiting.erase(twin);
  }
  for (Face& face : brep.faces)
    for (Loop& loop : face.loops)
      for (Coedge& use : loop)
        if (const Coedge twin = replacement[use.edge]; twin.edge != none)
          use = {twin.edge, use.forward == twin.forward};
}

/// Vertices with their shares along an edge, in order.
using Junctions = std::vector<std::pair<double, std::uint32_t>>;

Junctions junctions_on(const Brep& brep, const Edge& edge, const Bvh& corners) {
  Junctions found;
  const CurveSpan& span = edge.span;
  const Box box = edge_bounds(edge).grown(tolerance::recognition);
  corners.near(box, [&](std::uint32_t vertex) {
    const Vec3& p = brep.vertices[vertex].point;
    if (!box.contains(p) || std::min(distance(p, brep.vertices[edge.from].point),
                                     distance(p, brep.vertices[edge.to].point)) < 2 * tolerance::recognition)
      return;
    const double t = nearest_turn(span.curve->closest(p), span.parameter(0.5), span.curve->period),
                 share = (t - span.from) / (span.to - span.from);
    if (share > 0 && share < 1 && distance(span.point(share), p) <= tolerance::recognition)
      found.emplace_back(share, vertex);
  });
  std::sort(found.begin(), found.end());
  return found;
}

/// Cuts open edges where others end on them, as two short edges do that lie along one long one.
bool split_at_junctions(Brep& brep, const std::vector<std::uint32_t>& open_edges) {
  std::vector<Box> boxes(brep.vertices.size());
  for (const std::uint32_t index : open_edges)
    for (const std::uint32_t end : {brep.edges[index].from, brep.edges[index].to})
      boxes[end] = box_of(brep.vertices[end].point);
  const Bvh corners(boxes);
  std::map<std::uint32_t, Loop> pieces;
  const std::size_t most_edges =
      brep.edges.size() + 4 * open_edges.size() + 1000;  // Heaps of edges on one line.
  for (const std::uint32_t index : open_edges) {
    const Edge whole = brep.edges[index];
    Junctions stops = junctions_on(brep, whole, corners);
    if (stops.empty() || brep.edges.size() + stops.size() > most_edges) continue;
    stops.insert(stops.begin(), {0, whole.from});
    stops.emplace_back(1, whole.to);
    for (std::size_t i = 1; i < stops.size(); ++i) {
      pieces[index].push_back({count_of(brep.edges), true});
      brep.edges.push_back(
          {stops[i - 1].second,
           stops[i].second,
           {whole.span.curve, whole.span.parameter(stops[i - 1].first), whole.span.parameter(stops[i].first)},
           whole.id});
    }
  }
  if (pieces.empty()) return false;
  for (Face& face : brep.faces) {
    for (Loop& loop : face.loops) {
      for (const Coedge use : std::exchange(loop, {})) {
        Loop part = pieces.contains(use.edge) ? pieces[use.edge] : Loop{{use.edge, true}};
        if (!use.forward) reverse(part);
        loop.insert(loop.end(), part.begin(), part.end());
      }
    }
  }
  return true;
}

}  // namespace

void sew(Brep& brep) {
  std::vector<std::uint32_t> open_edges = open_edges_of(brep);
  if (open_edges.size() < 2) return;
  merge_vertices(brep, open_edges);
  pair_edges(brep, open_edges);
  if (brep.faces.size() > 1 && split_at_junctions(brep, open_edges_of(brep)))
    pair_edges(brep, open_edges_of(brep));
}

}  // namespace stepweld
