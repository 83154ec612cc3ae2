#include "shape/hardware.hpp"

#include "shape/measures.hpp"

namespace stepweld {
namespace {

/// No bolt in a welded machine is thicker: M42.
constexpr double thickest_bolt = 42.5;

Vec3 flat_normal(const Solid& solid, std::size_t face) {
  return unit(area_vector(solid.mesh.corners(solid.mesh.faces[face].first)));
}

/// The flat faces that run along an axis, as a hexagon's or a socket's do: their distances from it.
std::vector<double> flats_along(const Solid& solid, std::span<const double> areas, const Frame& axis) {
  std::vector<double> distances;
  for (std::size_t face = 0; face < areas.size(); ++face)
    if (const Surface* surface = solid.brep.faces[face].surface.get();
        areas[face] > 0 && surface->kind == SurfaceKind::plane &&
        std::abs(dot(surface->frame.z, axis.z)) < 0.5)
      distances.push_back(dot(surface->frame.origin - axis.origin, flat_normal(solid, face)));
  return distances;
}

/// Six flats round a hole, at 1.25 to 2.3 times its diameter across.
bool is_nut_round(const Bore& hole, const Solid& solid, std::span<const double> areas, Form& form) {
  if (hole.diameter > thickest_bolt || form.length > 4.5 * hole.diameter) return false;
  const Frame axis = make_frame(hole.middle(), hole.axis());
  const std::vector<double> flats = flats_along(solid, areas, axis);
  const double widest = flats.empty() ? 0 : *std::max_element(flats.begin(), flats.end());
  if (std::ranges::count_if(flats, [widest](double d) { return d > 0.99 * widest; }) != 6 ||
      !Interval{1.25, 2.3}.contains(2 * widest / hole.diameter))
    return false;
  form.axis = axis;
  form.shank = hole.diameter;
  return true;
}

/// A solid shank with a short, wider head at one end, which a tool can turn. Without flats for one it is a
/// pin or a stud, unless it is so small that it must be a rivet or a screw drawn simply.
bool is_bolt(const Solid& solid, const Adjacency& adjacency, std::span<const double> areas, Form& form) {
  if (form.height > 2.6 * thickest_bolt) return false;
  std::uint32_t shank = none;
  for (std::uint32_t face = 0; face < areas.size(); ++face)
    if (adjacency.bulges[face] > 0 && is_developable(solid.brep.faces[face].surface->kind) &&
        (shank == none || areas[face] > areas[shank]))
      shank = face;
  if (shank == none) return false;
  const Frame& axis = solid.brep.faces[shank].surface->frame;
  const bool is_small = form.round && solid.brep.faces[shank].surface->radius < 5.1 && form.height < 20;
  if (flats_along(solid, areas, axis).size() < 4 && !is_small) return false;

  // Each vertex by its distance from the axis and its place along it.
  const auto outline = mapped(solid.mesh.vertices, [&axis](const Vec3& p) {
    return Vec2{norm(xy(axis.local_point(p))), axis.local_point(p).z};
  });
  const double widest = std::ranges::max(outline, {}, &Vec2::x).x;
  Interval whole, head;
  for (const Vec2 p : outline) {
    whole.add(p.y);
    if (p.x > 0.8 * widest) head.add(p.y);
  }
  const double sense = head.middle() < whole.middle() ? 1 : -1, top = sense > 0 ? whole.low : whole.high;
  const double seat = sense > 0 ? head.high : head.low, grip = whole.length() - std::abs(seat - top);
  double radius = 0;
  for (const Vec2 p : outline)
    if (sense * (p.y - seat) > 0.5 * grip) radius = std::max(radius, p.x);
  if (2 * radius > thickest_bolt || !Interval{1.3, 2.7}.contains(widest / radius) ||
      std::abs(seat - top) > 2.6 * radius || grip < 1.5 * radius ||
      !solid.contains(axis.point({0, 0, seat + 0.75 * sense * grip})))
    return false;
  form.axis = make_frame(axis.point({0, 0, seat}), sense * axis.z);
  form.shank = 2 * radius;
  form.grip = grip;
  return true;
}

bool is_washer(std::span<const Bore> holes, const Form& form) {
  return form.round && holes.size() == 1 && holes[0].diameter <= thickest_bolt + 3 &&
         form.length < 3.6 * holes[0].diameter && form.height < 0.27 * holes[0].diameter + 0.3;
}

/// A T-slot has two lips, whose undersides are narrow faces that look inward from just below the outside.
///   ▄▄  ▄▄
///   █▄▄▄▄█
bool has_t_slots(const Solid& solid, std::span<const double> areas, const Form& form) {
  if (form.height < 8 || areas.size() < 20 || form.length < 1.5 * form.width || form.height > 125)
    return false;
  std::size_t lips = 0, strips = 0;
  for (std::size_t face = 0; face < areas.size(); ++face) {
    if (!(areas[face] > 0) || solid.brep.faces[face].surface->kind != SurfaceKind::plane) continue;
    const Vec3 inward = flat_normal(solid, face);
    const double run = face_extent(solid, face, form.along).length();
    if (run > 0.9 * form.length) ++strips;
    if (run < 0.5 * form.length || std::abs(dot(inward, form.along)) > 0.02 ||
        areas[face] > 0.25 * form.height * run)
      continue;
    const Vec3 p = point_in(solid, face);
    const auto outside = solid.cast(p, -inward, {1e-3, 0.2 * form.height});
    if (outside && solid.cast(p, inward, {1e-3, 0.35 * form.height}) &&
        !solid.cast(p, -inward, {outside->distance + 1e-3, infinity}))
      ++lips;
  }
  // Nothing rolled or bent has so many faces on so small a section.
  return lips >= 4 || (strips >= 36 && form.width <= 4 * form.height);
}

/// A deep shell, too thick to be pressed, with many corners that are rounded both ways.
bool is_moulding(const Solid& solid, const Sheet& sheet, const Form& form) {
  const double wall = sheet.thickness.value_or(0);
  if (form.round || wall < 1.8 || form.height < 10 * wall) return false;
  std::size_t corners = 0;
  double draft = 0;
  for (std::size_t face = 0; face < solid.brep.faces.size(); ++face) {
    if (solid.mesh.faces[face].count == 0) continue;
    const Surface& surface = *solid.brep.faces[face].surface;
    if (!is_developable(surface.kind)) ++corners;
    if (surface.kind != SurfaceKind::plane) continue;
    const Vec3 normal = form.axis.local_direction(surface.frame.z);
    if (Interval{std::cos(radians(25)), std::cos(radians(0.4))}.contains(
            std::max({std::abs(normal.x), std::abs(normal.y), std::abs(normal.z)})))
      draft += mesh_area(solid, face);
  }
  return corners >= 8 && draft > 0.25 * form.area;
}

}  // namespace

void recognise_hardware(const Solid& solid, const Adjacency& adjacency, const Sheet& sheet,
                        std::span<const Bore> holes, Form& form) {
  const std::vector<double>& areas = adjacency.areas;
  using Type = Form::Type;
  const auto is_thread = [&](const Bore& hole) { return is_nut_round(hole, solid, areas, form); };
  form.type = std::ranges::any_of(holes, is_thread)    ? Type::nut
              : is_bolt(solid, adjacency, areas, form) ? Type::bolt
              : is_washer(holes, form)                 ? Type::washer
              : has_t_slots(solid, areas, form)        ? Type::t_slot
              : is_moulding(solid, sheet, form)        ? Type::moulding
                                                       : Type::plain;
}

}  // namespace stepweld
