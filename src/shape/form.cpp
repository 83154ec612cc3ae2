#include "shape/form.hpp"

#include "geometry/tolerances.hpp"
#include "shape/hardware.hpp"
#include "shape/measures.hpp"
#include "support/disjoint_sets.hpp"
#include "support/sorting.hpp"

namespace stepweld {
namespace {

/// The first of the largest, so that equal faces do not take turns with rounding.
std::uint32_t largest(const Solid& solid, std::span<const double> areas, SurfaceKind kind) {
  std::uint32_t best = none;
  for (std::uint32_t face = 0; face < areas.size(); ++face)
    if (areas[face] > (best == none ? 0 : 1.001 * areas[best]) &&
        solid.brep.faces[face].surface->kind == kind)
      best = face;
  return best;
}

/// The share of the surface that a lathe could make about this axis. Holes count neither way.
double turned_share(const Solid& solid, const Adjacency& adjacency, const Frame& axis) {
  const std::vector<double>& areas = adjacency.areas;
  double turned = 0, other = 0;
  bool has_outside = false;
  for (std::size_t face = 0; face < areas.size(); ++face) {
    if (!(areas[face] > 0)) continue;
    const Surface& surface = *solid.brep.faces[face].surface;
    const bool fits = surface.kind == SurfaceKind::plane
                          ? norm(cross(surface.frame.z, axis.z)) < 0.02
                          : surface.kind == SurfaceKind::sphere || surface.kind == SurfaceKind::revolution ||
                                (is_elementary(surface.kind) && coaxial(surface.frame, axis, 0.05));
    has_outside |= fits && adjacency.bulges[face] > 0;
    if (fits || adjacency.bulges[face] >= 0) (fits ? turned : other) += areas[face];
  }
  return has_outside ? turned / (turned + other) : 0;
}

double diameter_about(const Solid& solid, const Frame& axis) {
  double radius = 0;
  for (const Vec3& vertex : solid.mesh.vertices)
    radius = std::max(radius, norm(xy(axis.local_point(vertex))));
  return 2 * radius;
}

/// Whether the outline across the axis is a circle, which a plate with one rounded end is not.
bool has_round_outline(const Solid& solid, const Frame& axis) {
  const Vec3 size = box_in(solid, axis).size();
  return std::min(size.x, size.y) > 0.925 * diameter_about(solid, axis);
}

std::optional<Frame> turning_axis(const Solid& solid, const Adjacency& adjacency) {
  for (const SurfaceKind kind :
       {SurfaceKind::cylinder, SurfaceKind::cone, SurfaceKind::torus, SurfaceKind::sphere}) {
    const std::uint32_t face = largest(solid, adjacency.areas, kind);
    if (face == none) continue;
    const Frame& axis = solid.brep.faces[face].surface->frame;
    if (turned_share(solid, adjacency, axis) > 0.9 && has_round_outline(solid, axis)) return axis;
  }
  return std::nullopt;
}

/// The largest flat face and the longest edge set the directions, or else the largest cylinder.
Frame own_directions(const Solid& solid, std::span<const double> areas) {
  const std::uint32_t plane = largest(solid, areas, SurfaceKind::plane),
                      cylinder = largest(solid, areas, SurfaceKind::cylinder);
  const std::uint32_t main =
      plane == none || (cylinder != none && areas[cylinder] > 2 * areas[plane]) ? cylinder : plane;
  const Vec3 z = main == none ? Vec3{0, 0, 1} : solid.brep.faces[main].surface->frame.z;
  Vec3 longest;
  for (const Vec3& line : straight_edges(solid.brep))
    if (const Vec3 step = across(line, z); norm(step) > 1.001 * norm(longest)) longest = step;
  return norm(longest) > tolerance::same_size ? make_frame({}, z, longest) : make_frame({}, z);
}

void weigh(const Solid& solid, Form& form) {
  for (std::size_t i = 0; i < solid.mesh.triangles.size(); ++i) {
    const Corners c = solid.mesh.corners(i);
    form.center += norm(area_vector(c)) / 2 / 3 * (c[0] + c[1] + c[2]);
  }
  // The volume of a shell that is not quite closed depends on this point, so it must turn with the shape.
  const Vec3 origin = form.center = form.center / form.area;
  for (std::size_t i = 0; i < solid.mesh.triangles.size(); ++i) {
    const Corners c = solid.mesh.corners(i);
    const Vec3 normal = area_vector(c), sum = c[0] + c[1] + c[2];
    form.volume += dot(c[0] - origin, normal) / 6;
    form.centroid += dot(c[0] - origin, normal) / 24 * (sum + origin);
  }
  form.centroid = form.volume > 0 ? form.centroid / form.volume : origin;
}

}  // namespace

Form::Form(const Solid& solid, const Adjacency& adjacency, const Sheet& sheet, std::span<const Bore> holes) {
  const std::vector<double>& areas = adjacency.areas;
  area = std::accumulate(areas.begin(), areas.end(), 0.0);
  if (!(area > 0)) return;
  const std::optional<Frame> turning = turning_axis(solid, adjacency);
  round = turning.has_value();
  if (turning) diameter = diameter_about(solid, *turning);
  axis = turning.value_or(own_directions(solid, areas));

  std::array<std::pair<Interval, Vec3>, 3> sides = {{{{}, axis.z}, {{}, axis.x}, {{}, axis.y}}};
  for (auto& [range, direction] : sides)
    for (const Vec3& vertex : solid.mesh.vertices) range.add(dot(vertex, direction));
  sort_stably(sides, [](const auto& a, const auto& b) { return a.first.length() > b.first.length(); });
  length = sides[0].first.length();
  width = sides[1].first.length();
  height = sides[2].first.length();
  along = sides[0].second;

  weigh(solid, *this);
  // One exporter writes a cylinder whole, and another in halves.
  DisjointSets whole(areas.size());
  for (std::size_t i = 0; i < adjacency.edges.size(); ++i)
    if (const ShapeMesh::EdgeInfo& edge = solid.mesh.edges[i];
        is_smooth(adjacency.edges[i]) && same_surface(solid.brep, edge.left, edge.right))
      whole.join(edge.left, edge.right);
  squared = volume > 0.8 * length * width * height;
  for (std::size_t face = 0; face < areas.size(); ++face) {
    if (!(areas[face] > 0) || adjacency.bulges[face] < 0 || whole.find(face) != face) continue;
    ++faces;
    squared &= adjacency.bulges[face] == 0;
  }
  recognise_hardware(solid, adjacency, sheet, holes, *this);
}

}  // namespace stepweld
