#include "mesh/solid.hpp"

namespace stepweld {

const Bvh& Solid::triangles() const {
  return triangles_.get([this] {
    return make_bvh(mesh.triangles.size(), [this](std::size_t i) {
      const Corners c = mesh.corners(i);
      return box_of(c[0], c[1], c[2]);
    });
  });
}

const Bvh& Solid::edges() const {
  return edges_.get([this] {
    return make_bvh(mesh.edges.size(), [this](std::size_t i) {
      Box box;
      for (const auto& sample : mesh.samples_of(i)) box.add(mesh.vertices[sample.vertex]);
      return box;
    });
  });
}

const std::vector<Box>& Solid::face_boxes() const {
  return face_boxes_.get([this] {
    std::vector<Box> boxes(mesh.faces.size());
    for (std::size_t i = 0; i < mesh.triangles.size(); ++i)
      for (const std::uint32_t vertex : mesh.triangles[i])
        boxes[mesh.triangle_faces[i]].add(mesh.vertices[vertex]);
    return boxes;
  });
}

const Bvh& Solid::faces() const {
  return faces_.get([this] { return Bvh(face_boxes()); });
}

const Box& Solid::face_box(std::size_t face) const { return face_boxes()[face]; }

std::optional<Solid::Hit> Solid::cast(const Vec3& from, const Vec3& direction, Interval range) const {
  std::optional<Hit> first;
  triangles().along(from, direction, range, [&](std::uint32_t triangle) {
    const auto t = hit_triangle(from, direction, mesh.corners(triangle));
    if (t && range.contains(*t)) first = {range.high = *t, triangle};
  });
  return first;
}

std::optional<Solid::Hit> Solid::nearest(const Vec3& p, double limit) const {
  std::optional<Hit> best;
  triangles().nearest(p, limit, [&](std::uint32_t triangle) {
    const double away = distance(p, nearest_on_triangle(p, mesh.corners(triangle)));
    if (away <= limit) best = {limit = away, triangle};
  });
  return best;
}

bool Solid::is_within(const Vec3& p, double limit) const {
  return triangles().any_in(Zone<0>{Box{p, p}.grown(limit)}, [&](std::uint32_t triangle) {
    const Corners c = mesh.corners(triangle);
    return !clear_of_plane(std::array{p}, c, limit + 1e-9) && distance(p, nearest_on_triangle(p, c)) <= limit;
  });
}

bool Solid::contains(const Vec3& p) const {
  if (!mesh.bounds.contains(p)) return false;
  constexpr Vec3 skew{0.48, 0.6, 0.64};  // Along no edge of a usual design.
  const auto hit = cast(p, skew, {0, infinity});
  return hit && dot(area_vector(mesh.corners(hit->triangle)), skew) > 0;
}

}  // namespace stepweld
