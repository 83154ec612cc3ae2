// How a subject's faces, edges and vertices are connected.
#include "search/subject.hpp"

namespace stepweld::search {

Subject::Subject(const Parts& parts, std::size_t body, std::optional<double> thickness_given)
    : placement(parts.body(body).placement),
      thickness(thickness_given ? thickness_given : parts.of(parts.body(body)).sheet.thickness),
      body_(body),
      part_(parts.of(parts.body(body))),
      faces_of_edge_(count(ElementKind::edges)),
      edges_of_vertex_(count(ElementKind::vertices)) {
  const Brep& brep = part_.solid.brep;
  for (std::uint32_t face = 0; face < brep.faces.size(); ++face)
    for (const std::uint32_t edge : incident(ElementKind::faces, {face}, ElementKind::edges))
      faces_of_edge_[edge].push_back(face);
  for (std::uint32_t edge = 0; edge < brep.edges.size(); ++edge)
    if (exists(ElementKind::edges, edge))
      for (const std::uint32_t vertex : distinct(Members{brep.edges[edge].from, brep.edges[edge].to}))
        edges_of_vertex_[vertex].push_back(edge);
}

std::size_t Subject::count(ElementKind kind) const {
  const Brep& brep = part_.solid.brep;
  return kind == ElementKind::faces   ? brep.faces.size()
         : kind == ElementKind::edges ? brep.edges.size()
                                      : brep.vertices.size();
}

bool Subject::exists(ElementKind kind, std::uint32_t index) const {
  if (kind == ElementKind::faces) return part_.solid.brep.faces[index].surface != nullptr;
  return !(kind == ElementKind::edges ? faces_of_edge_ : edges_of_vertex_)[index].empty();
}

Members Subject::incident(ElementKind from, const Members& members, ElementKind to) const {
  if (from == to) return members;
  if (from != ElementKind::edges && to != ElementKind::edges)
    return incident(ElementKind::edges, incident(from, members, ElementKind::edges), to);
  const Brep& brep = part_.solid.brep;
  Members found;
  for (const std::uint32_t member : members) {
    if (from == ElementKind::faces) {
      for (const Coedge use : coedges_of(brep.faces[member])) found.push_back(use.edge);
    } else if (to == ElementKind::vertices) {
      found.insert(found.end(), {brep.edges[member].from, brep.edges[member].to});
    } else {
      add_all(found, (from == ElementKind::edges ? faces_of_edge_ : edges_of_vertex_)[member]);
    }
  }
  return distinct(std::move(found));
}

Members Subject::touching(ElementKind kind, const Members& members, Grouping way) const {
  const ElementKind between = kind == ElementKind::edges ? ElementKind::vertices : ElementKind::edges;
  Members links = incident(kind, members, between);
  if (way != Grouping::touch)
    std::erase_if(links, [this](std::uint32_t edge) { return !is_smooth(part_.adjacency.edges[edge]); });
  Members found = incident(between, links, kind);
  std::erase_if(found, [&](std::uint32_t other) {
    return std::ranges::binary_search(members, other) ||
           (way == Grouping::surface && !same_surface(part_.solid.brep, members.front(), other));
  });
  return found;
}

Members Subject::looped(const Members& edges, bool inner) const {
  Members faces;
  for (const std::uint32_t edge : edges)
    for (const std::uint32_t face : faces_of_edge_[edge])
      if (part_.adjacency.inner[edge][part_.solid.mesh.edges[edge].left == face ? 0 : 1] == inner)
        faces.push_back(face);
  return distinct(std::move(faces));
}

Members Subject::border(const Members& faces) const {
  Members edges = incident(ElementKind::faces, faces, ElementKind::edges);
  const auto inside = [&faces](std::uint32_t face) { return std::ranges::binary_search(faces, face); };
  std::erase_if(edges, [&](std::uint32_t edge) {
    const ShapeMesh::EdgeInfo& info = part_.solid.mesh.edges[edge];
    return info.count == 0 || (inside(info.left) && inside(info.right));
  });
  return edges;
}

}  // namespace stepweld::search
