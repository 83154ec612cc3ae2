// The centroids must meet, and so must the axes. That leaves a turn about the axis, which a face of one part
// settles by meeting a like face of the other. Each such way is tried on points of both.
#include "stock/congruence.hpp"

namespace stepweld {
namespace {

constexpr std::size_t most_turns = 48;

/// A way across the axis that a face marks.
struct Pointer {
  int kind;     ///< A flat face, a cylinder across the axis, or one beside it.
  double mark;  ///< How far that face is from the centroid.
  Vec3 way;
};

std::vector<Pointer> pointers_of(const Solid& solid, const Vec3& center, const Vec3& axis) {
  std::vector<Pointer> found;
  for (std::uint32_t face = 0; face < solid.mesh.faces.size(); ++face) {
    if (solid.mesh.faces[face].count == 0) continue;
    const Surface& surface = *solid.brep.faces[face].surface;
    const Vec3 offset = surface.frame.origin - center, aside = across(offset, surface.frame.z);
    const bool slants = norm(across(surface.frame.z, axis)) > 0.02;
    if (surface.kind == SurfaceKind::plane && slants) {
      const Vec3 normal = solid.foot(face, center).normal;
      found.push_back({0, dot(offset, normal), unit(across(normal, axis))});
    } else if (surface.kind == SurfaceKind::cylinder && slants) {
      for (const double sense : {1, -1})
        found.push_back({1, norm(aside), sense * unit(across(surface.frame.z, axis))});
    } else if (surface.kind == SurfaceKind::cylinder && norm(aside) > 3) {
      found.push_back({2, norm(aside), unit(aside)});
    }
  }
  return found;
}

/// A hole's rim lies on the other part too if that has none, so each face has its say as well as each vertex.
bool lies_on(const Solid& a, const Solid& b, const Frame& to_b) {
  const auto is_on = [&](const Vec3& p) { return b.is_within(to_b.point(p), same_shape); };
  return std::ranges::all_of(a.mesh.faces, [&](const ShapeMesh::FaceInfo& face) {
    if (face.count == 0) return true;
    const Corners c = a.mesh.corners(face.first + face.count / 2);
    return is_on(centroid_of(c)) && is_on(c[0]) && is_on(c[1]) && is_on(c[2]);
  });
}

}  // namespace

bool coincide(const Solid& a, const Solid& b, const Frame& to_b) {
  return lies_on(a, b, to_b) && lies_on(b, a, to_b.inverse());
}

bool lies_in(const Solid& a, const Solid& b, const Frame& to_b) {
  const auto is_in = [&](const Vec3& p) {
    return b.contains(to_b.point(p)) || b.is_within(to_b.point(p), same_shape);
  };
  // A plug lies on the wall of its hole all round, so it is the points under its faces that tell.
  return a.mesh.closed && b.mesh.closed &&
         std::ranges::all_of(
             a.mesh.faces,
             [&](const ShapeMesh::FaceInfo& face) {
               if (face.count == 0) return true;
               const Corners c = a.mesh.corners(face.first + face.count / 2);
               return b.contains(to_b.point(centroid_of(c) - same_shape * unit(area_vector(c)))) &&
                      std::ranges::all_of(c, is_in);
             }) &&
         std::ranges::all_of(a.brep.vertices, [&](const Vertex& vertex) { return is_in(vertex.point); });
}

std::vector<double> hole_pattern(const Shape& shape) {
  std::vector<double> diameters, distances;
  for (const Bore& bore : shape.holes()) {
    diameters.push_back(bore.diameter * same_shape / (2 * tolerance::same_size));
    distances.push_back(distance(bore.middle(), shape.form().centroid));
  }
  std::ranges::sort(diameters);
  std::ranges::sort(distances);
  distances.insert(distances.end(), diameters.begin(), diameters.end());
  return distances;
}

bool are_congruent(const Shape& a, const Stock& of_a, const Shape& b, const Stock& of_b, bool mirrored) {
  if (std::abs(a.form().volume - b.form().volume) > 0.01 * a.form().volume) return false;
  const auto axis_of = [](const Stock& piece) {
    return piece.form == StockForm::plate ? piece.frame.x : piece.frame.z;
  };
  const std::vector<Pointer> own = pointers_of(a.solid, a.form().centroid, axis_of(of_a));
  const auto first = std::ranges::min_element(own, {}, &Pointer::kind);
  const Frame from = make_frame(a.form().centroid, axis_of(of_a), own.empty() ? of_a.frame.y : first->way);

  std::vector<Vec3> axes = {axis_of(of_b)};
  if (!of_b.is_straight() || of_b.form == StockForm::plate) axes = {of_b.frame.x, of_b.frame.y, of_b.frame.z};
  for (const Vec3& axis : axes) {
    std::vector<Vec3> ways;
    if (own.empty()) ways.push_back(make_frame({}, axis).x);
    for (const Pointer& other : own.empty() ? own : pointers_of(b.solid, b.form().centroid, axis))
      if (other.kind == first->kind && std::abs(other.mark - first->mark) < same_shape &&
          ways.size() < most_turns &&
          std::ranges::none_of(ways, [&](const Vec3& way) { return dot(way, other.way) > 0.999999; }))
        ways.push_back(other.way);
    for (const Vec3& way : ways) {
      for (const double sense : {1, -1}) {
        Frame to = make_frame(b.form().centroid, sense * axis, way);
        if (mirrored) to.y = -to.y;
        if (coincide(a.solid, b.solid, to * from.inverse())) return true;
      }
    }
  }
  return false;
}

}  // namespace stepweld
