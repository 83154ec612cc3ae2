#include "brep/face_order.hpp"

#include "support/lists.hpp"

namespace stepweld {
namespace {

/// The length of some edges, and their moment about the origin.
struct Wire {
  double length = 0;
  Vec3 moment;

  void add(const Wire& more) {
    length += more.length;
    moment += more.moment;
  }
};

/// By a few chords, which is enough to tell edges apart.
Wire wire_of(const Brep& brep, const Edge& edge) {
  const int chords = edge.span.curve->kind == CurveKind::line ? 1 : 4;
  Wire wire;
  Vec3 from = brep.vertices[edge.from].point;
  for (int i = 1; i <= chords; ++i) {
    const Vec3 to =
        i == chords ? brep.vertices[edge.to].point : edge.span.point(static_cast<double>(i) / chords);
    wire.add({distance(from, to), distance(from, to) * mix(from, to, 0.5)});
    from = to;
  }
  return wire;
}

Landmark landmark_of(const Brep& brep, const Face& face, const Wire& wire) {
  // A whole sphere or torus has no edge.
  if (!(wire.length > 0)) {
    const Vec3 center = face.surface ? face.surface->frame.origin : Vec3{};
    return {face.surface ? std::abs(face.surface->radius) : 0, center, center};
  }
  // Two faces with the same edges walk them in opposite directions.
  // A file lists a face's loops in any order, but walks each from its own start.
  Vec3 starts;
  for (const Loop& loop : face.loops)
    starts += brep.edges[loop.front().edge].span.point(loop.front().forward ? 0.43 : 0.57);
  return {wire.length, wire.moment / wire.length,
          starts / static_cast<double>(std::max<std::size_t>(1, face.loops.size()))};
}

/// Moves an item to the end of `to` when it is first met, and returns its index there.
template <class Item>
std::uint32_t moved(std::uint32_t old, std::vector<Item>& from, std::vector<Item>& to,
                    std::vector<std::uint32_t>& places) {
  if (places[old] == none) {
    places[old] = count_of(to);
    to.push_back(std::move(from[old]));
  }
  return places[old];
}

}  // namespace

Brep in_geometric_order(Brep brep) {
  const auto wires = mapped(brep.edges, [&brep](const Edge& edge) { return wire_of(brep, edge); });
  const auto landmarks = mapped(brep.faces, [&](const Face& face) {
    Wire border;
    for (const Loop& loop : face.loops)
      for (const Coedge use : loop) border.add(wires[use.edge]);
    return landmark_of(brep, face, border);
  });

  Brep ordered{.warnings = std::move(brep.warnings), .faceted = brep.faceted};
  ordered.faces.reserve(brep.faces.size());
  ordered.edges.reserve(brep.edges.size());
  ordered.vertices.reserve(brep.vertices.size());
  std::vector<std::uint32_t> edges(brep.edges.size(), none), vertices(brep.vertices.size(), none);
  for (const std::uint32_t face : geometric_order(landmarks))
    for (Loop& loop : ordered.faces.emplace_back(std::move(brep.faces[face])).loops)
      for (Coedge& use : loop) use.edge = moved(use.edge, brep.edges, ordered.edges, edges);
  for (Edge& edge : ordered.edges)
    for (std::uint32_t* end : {&edge.from, &edge.to})
      *end = moved(*end, brep.vertices, ordered.vertices, vertices);
  // A cone's tip may be a vertex of no edge.
  for (std::uint32_t vertex = 0; vertex < vertices.size(); ++vertex)
    moved(vertex, brep.vertices, ordered.vertices, vertices);
  connect(ordered);
  return ordered;
}

Landmark landmark_of(const Brep& brep) {
  if (brep.faces.empty()) return {};
  Wire all;
  for (const Edge& edge : brep.edges) all.add(wire_of(brep, edge));
  return landmark_of(brep, brep.faces.front(), all);
}

}  // namespace stepweld
