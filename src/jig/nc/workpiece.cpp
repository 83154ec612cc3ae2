#include "jig/nc/workpiece.hpp"

#include "geometry/tolerances.hpp"
#include "mesh/solids.hpp"
#include "shape/distance.hpp"
#include "support/lists.hpp"

namespace stepweld {
namespace {

constexpr double workpiece_chord = 0.01;

/// A tool may overlap the triangles by their own error, that of a free-form profile, and a little.
constexpr double graze = workpiece_chord + tolerance::same_size + 0.005;

/// Triangles in one leaf of the tree. A tree of single ones takes six times the memory of the mesh.
constexpr std::size_t bunch = 8;

Box column(Vec2 from, Vec2 to, double radius, Interval heights) {
  const Box box = box_of(Segment{from, to}).grown(radius);
  return {in_space(xy(box.low), heights.low), in_space(xy(box.high), heights.high)};
}

/// Where arcs cross at a fine angle, their chords would cross far from there, and leave a spike.
Base with_exact_cusps(Base base) {
  std::vector<Profile*> profiles = {&base.outline};
  for (Feature& feature : base.features) {
    profiles.push_back(&feature.profile);
    for (Profile& island : feature.islands) profiles.push_back(&island);
  }
  split_where_they_meet(profiles);
  return base;
}

}  // namespace

Workpiece::Workpiece(const Base& base, const Control& control) {
  if (base.model && base.body < base.model->bodies().size()) {
    const Body& body = base.model->bodies()[base.body];
    const Solids solids(*base.model, {workpiece_chord, 0.5}, control);
    solids.prepare([&body](const Body& other) { return other.shape == body.shape; });
    const ShapeMesh& mesh = solids.of(body).mesh;
    const Frame to_plate = base.frame.inverse() * body.placement;
    mesh_.vertices = mapped(mesh.vertices, [&to_plate](const Vec3& p) { return to_plate.point(p); });
    mesh_.triangles = mesh.triangles;
    if (to_plate.mirrors())
      for (Triangle& t : mesh_.triangles) std::swap(t[0], t[1]);
  } else if (!base.outline.empty()) {
    mesh_ = rebuild(with_exact_cusps(base), workpiece_chord);
  }
  tree_ = Bvh((mesh_.triangles.size() + bunch - 1) / bunch, [this](std::size_t k) {
    Box box;
    for (const Triangle& triangle : triangles_in(k))
      for (const Vec3& corner : corners(triangle)) box.add(corner);
    return box;
  });
}

std::span<const Triangle> Workpiece::triangles_in(std::size_t leaf) const {
  return std::span(mesh_.triangles)
      .subspan(bunch * leaf, std::min(bunch, mesh_.triangles.size() - bunch * leaf));
}

Corners Workpiece::corners(const Triangle& t) const {
  return {mesh_.vertices[t[0]], mesh_.vertices[t[1]], mesh_.vertices[t[2]]};
}

std::optional<Vec2> Workpiece::gouge(const Segment& path, double depth, double radius) const {
  Polygon points = flattened({path}, 0.002);
  points.push_back(path.to);
  const Interval cut{graze - depth, infinity};
  for (std::size_t i = 1; i < points.size(); ++i) {
    const auto is_cut = [&](std::uint32_t leaf) {
      return std::ranges::any_of(triangles_in(leaf), [&](const Triangle& t) {
        return distance_to_shadow(points[i - 1], points[i], corners(t), cut) < radius - graze;
      });
    };
    if (tree_.any_in(Zone<0>{column(points[i - 1], points[i], radius, cut)}, is_cut))
      return mix(points[i - 1], points[i], 0.5);
  }
  return std::nullopt;
}

double Workpiece::room_for_point(Vec2 center, double radius, double slope, double from) const {
  double room = infinity;
  tree_.near(column(center, center, radius, {-infinity, -from}), [&](std::uint32_t leaf) {
    for (const Triangle& t : triangles_in(leaf)) {
      const Corners c = corners(t);
      const double depth = -std::max({c[0].z, c[1].z, c[2].z});
      if (depth < from || unit(area_vector(c)).z > -0.1) continue;
      if (const double aside = distance_to_shadow(center, center, c, whole_line); aside < radius)
        room = std::min(room, depth + slope * aside);
    }
  });
  return room;
}

}  // namespace stepweld
