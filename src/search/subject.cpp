#include "search/subject.hpp"

#include "shape/measures.hpp"

namespace stepweld::search {
namespace {

constexpr double unknown = std::numeric_limits<double>::quiet_NaN();

// Each list runs from what only faces have, through what edges have too, to what only edges or all have.
constexpr auto measures =
    std::to_array<std::string_view>({"area", "loops", "radius", "diameter", "length", "sweep", "angle", "x",
                                     "y", "z", "count", "thickness", "pi"});
constexpr auto flags = std::to_array<std::string_view>(
    {"plane",  "cylinder", "cone",      "sphere",   "torus",  "extrusion", "revolution", "offset",
     "front",  "back",     "wall",      "cut",      "spline", "convex",    "concave",    "line",
     "circle", "ellipse",  "hyperbola", "parabola", "smooth", "open",      "inner",      "outer"});

template <class Names>
std::size_t place_of(const Names& names, std::string_view name) {
  return static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
}

}  // namespace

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

std::span<const std::string_view> measure_names() { return measures; }
std::span<const std::string_view> flag_names() { return flags; }

bool measure_applies(std::size_t measure, ElementKind kind) {
  if (measure >= place_of(measures, "x")) return true;
  return kind == ElementKind::faces ? measure != place_of(measures, "angle")
                                    : kind == ElementKind::edges && measure >= place_of(measures, "radius");
}

bool flag_applies(std::size_t flag, ElementKind kind) {
  return kind == ElementKind::faces ? flag < place_of(flags, "line")
                                    : kind == ElementKind::edges && flag >= place_of(flags, "spline");
}

std::string_view Subject::geometry(ElementKind kind, const Members& members) const {
  const auto of = [&](std::uint32_t member) -> std::string_view {
    if (kind == ElementKind::vertices) return "point";
    if (kind == ElementKind::faces) return to_string(surface(member).kind);
    return to_string(std::min(span(member).curve->kind, CurveKind::spline));
  };
  const auto is_other = [&](std::uint32_t member) { return of(member) != of(members[0]); };
  return std::ranges::any_of(members, is_other) ? "mixed" : of(members[0]);
}

bool Subject::has_flag(std::string_view flag, ElementKind kind, std::uint32_t member) const {
  if (kind == ElementKind::faces) {
    const FaceRole role = part_.sheet.roles[member];
    if (flag == "convex" || flag == "concave")
      return part_.adjacency.bulges[member] == (flag == "convex" ? 1 : -1);
    if (flag == "wall") return is_wall(role);
    if (flag == std::array{"", "front", "back", "", "cut"}[static_cast<std::size_t>(role)]) return true;
  } else {
    const Convexity convexity = part_.adjacency.edges[member];
    if (flag == "inner" || flag == "outer") return part_.adjacency.is_inner(member) == (flag == "inner");
    // A seam has no samples.
    const bool smooth = is_smooth(convexity) || part_.solid.mesh.edges[member].count == 0;
    const char* const sharp = convexity == Convexity::convex    ? "convex"
                              : convexity == Convexity::concave ? "concave"
                                                                : "open";
    if (flag == (smooth ? "smooth" : sharp)) return true;
  }
  return flag == geometry(kind, {member});
}

bool Subject::has_flag(std::size_t which, ElementKind kind, const Members& members) const {
  return std::ranges::all_of(members,
                             [&](std::uint32_t member) { return has_flag(flags[which], kind, member); });
}

/// Of the round members, if they agree. A torus's is its tube's.
double Subject::radius(ElementKind kind, const Members& members) const {
  Interval found;
  for (const std::uint32_t member : members) {
    const std::string_view shape = geometry(kind, {member});
    if (shape == "circle") found.add(span(member).curve->radius);
    if (shape == "cylinder" || shape == "sphere" || shape == "torus")
      found.add(shape == "torus" ? surface(member).minor_radius : surface(member).radius);
  }
  return !found.empty() && found.length() <= tolerance::same_size ? found.middle() : unknown;
}

double Subject::length(ElementKind kind, const Members& members) const {
  double sum = 0;
  for (const std::uint32_t edge : kind == ElementKind::faces ? border(members) : members)
    sum += span(edge).length();
  return sum;
}

double Subject::sweep(ElementKind kind, const Members& members) const {
  const std::string_view shape = geometry(kind, members);
  double sum = 0;
  if (shape == "circle") {
    for (const std::uint32_t edge : members) sum += std::abs(span(edge).to - span(edge).from);
    return degrees(sum);
  }
  const auto frame = shape == "cylinder" || shape == "cone" || shape == "torus" || shape == "revolution"
                         ? axis(kind, members)
                         : std::nullopt;
  if (!frame) return unknown;
  Coverage covered;
  for (const std::uint32_t face : members)
    for (const Corners& triangle : triangles_of(part_.solid, face)) covered.add(triangle, *frame);
  return degrees(covered.total());
}

std::optional<Frame> Subject::axis(ElementKind kind, const Members& members) const {
  const auto of = [&](std::uint32_t member) -> std::optional<Frame> {
    const std::string_view shape = geometry(kind, {member});
    if (shape == "line") return make_frame(span(member).point(0.5), span(member).tangent(0.5));
    if (shape == "point" || shape == "spline" || shape == "offset" || shape == "sphere") return std::nullopt;
    if (kind == ElementKind::edges) return span(member).curve->frame;
    return shape == "plane"
               ? make_frame(face_centroid(part_.solid, member), part_.solid.foot(member, {}).normal)
               : surface(member).frame;
  };
  const std::optional<Frame> first = of(members.front());
  double off_axis = tolerance::same_size;
  if (is_flat(kind, members)) off_axis = infinity;
  for (const std::uint32_t member : std::span(members).subspan(1))
    if (const auto other = first ? of(member) : std::nullopt; !other || !coaxial(*first, *other, off_axis))
      return std::nullopt;
  return first;
}

/// The middle, moved onto the axis of something round.
Vec3 Subject::position(ElementKind kind, const Members& members) const {
  Vec3 sum;
  double weights = 0;
  for (const std::uint32_t member : members) {
    const auto [size, middle] =
        kind == ElementKind::faces
            ? std::pair{part_.adjacency.areas[member], face_centroid(part_.solid, member)}
        : kind == ElementKind::edges ? std::pair{span(member).length(), span(member).point(0.5)}
                                     : std::pair{1.0, part_.solid.brep.vertices[member].point};
    const double weight = 1e-12 + size;
    sum += weight * middle;
    weights += weight;
  }
  const std::string_view shape = geometry(kind, members);
  if (shape == "sphere") return surface(members.front()).frame.origin;
  const auto frame = shape == "plane" || shape == "extrusion" ? std::nullopt : axis(kind, members);
  return frame ? frame->point({0, 0, frame->local_point(sum / weights).z}) : sum / weights;
}

double Subject::measure(std::size_t which, ElementKind kind, const Members& members) const {
  const std::string_view name = measures[which];
  if (name == "thickness") return thickness.value_or(unknown);
  if (name == "pi") return pi;
  if (name == "count") return static_cast<double>(members.size());
  if (name.size() == 1)
    return placement.point(position(kind, members))[static_cast<std::size_t>(name[0] - 'x')];
  if (name == "radius" || name == "diameter") return (name == "radius" ? 1 : 2) * radius(kind, members);
  if (name == "length") return length(kind, members);
  if (name == "sweep") return sweep(kind, members);
  if (name == "angle") {
    const std::uint32_t edge = members.front();
    return part_.adjacency.edges[edge] == Convexity::border
               ? unknown
               : 360 - degrees(dihedral(part_.solid, edge, span(edge).parameter(0.5)).outside);
  }
  double sum = 0;
  for (const std::uint32_t face : members)
    sum += name == "area" ? face_area(part_.solid, face)
                          : static_cast<double>(part_.solid.brep.faces[face].loops.size());
  return sum;
}

Element Subject::element(ElementKind kind, const Members& members) const {
  const Brep& brep = part_.solid.brep;
  Element made{.body = body_,
               .kind = kind,
               .geometry = std::string(geometry(kind, members)),
               .position = placement.point(position(kind, members))};
  for (const std::uint32_t member : members)
    made.ids.push_back(kind == ElementKind::faces   ? brep.faces[member].id
                       : kind == ElementKind::edges ? brep.edges[member].id
                                                    : brep.vertices[member].id);
  if (const auto frame = axis(kind, members)) made.direction = placement.direction(frame->z);
  for (const std::string_view name : {"radius", "length", "area", "sweep", "angle", "thickness"})
    if (const std::size_t which = place_of(measures, name); measure_applies(which, kind))
      if (const double value = measure(which, kind, members); !std::isnan(value))
        made.measures.emplace(name, value);
  if (kind == ElementKind::vertices) made.lines = {{made.position}};
  for (const std::uint32_t edge : kind == ElementKind::faces   ? border(members)
                                  : kind == ElementKind::edges ? members
                                                               : Members{})
    made.lines.push_back(
        mapped(sample(span(edge), {}), [this](const Sample& p) { return placement.point(p.point); }));
  return made;
}

}  // namespace stepweld::search
