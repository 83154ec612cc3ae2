#include "stock/stock.hpp"

#include "shape/faces.hpp"
#include "stock/sweeps.hpp"

namespace stepweld {
namespace {

using Kind = Member::Kind;

/// No shop turns anything wider from bar.
constexpr double widest_round_bar = 300;

double area_of_walls(const Shape& shape) {
  double area = 0;
  for (const Facing& face : shape.facings())
    if (is_wall(shape.sheet.roles[face.index])) area += face.area;
  return area;
}

/// In the rectangle that lies along most of its straight edges, of those that are about the smallest.
Stock as_plate(const Shape& shape, const Vec3& normal) {
  const Form& form = shape.form();
  std::vector<EdgeDirection> ways = edge_directions(shape.solid.brep, normal, 6);
  if (ways.empty()) ways.push_back({make_frame({}, normal, form.axis.x).x});
  std::vector<Box> boxes;
  double least = infinity, most = -1;
  for (const EdgeDirection& way : ways) {
    boxes.push_back(box_in(shape.solid, make_frame({}, way.direction, normal)));
    least = std::min(least, boxes.back().size().y * boxes.back().size().z);
  }
  Stock plate{{.form = StockForm::plate}};
  for (std::size_t i = 0; i < ways.size(); ++i) {
    const auto [thickness, width, length] = boxes[i].size();
    const Frame frame = make_frame({}, ways[i].direction, normal);
    double along = 0;
    for (const EdgeDirection& other : ways)
      if (std::abs(dot(other.direction, frame.y) * dot(other.direction, frame.z)) < 1e-3)
        along += other.length;
    if (width * length > 1.1 * least || along < most + tolerance::same_size) continue;
    most = along;
    plate.size = {thickness, std::min(width, length)};
    plate.length = std::max(width, length);
    plate.frame = make_frame(frame.point(boxes[i].center()), length < width ? frame.y : frame.z, normal);
  }
  // A disc is a little wider than its mesh.
  if (form.round && form.diameter < plate.size[1] + 1) plate.length = plate.size[1] = form.diameter;
  plate.section_area = plate.size[0] * plate.size[1];
  const bool has_two_skins = plate.size[0] <= 1.05 * shape.sheet.thickness.value_or(infinity);
  plate.kind = has_two_skins && shape.sheet.thickness && plate.size[0] <= 0.45 * plate.size[1] ? Kind::plate
               : plate.length > 2.5 * plate.size[1] && form.faces <= 14                        ? Kind::section
                                                                        : kind_by_build(shape);
  const Interval within = Interval{0, 0}.grown(0.4 * plate.size[0]);
  plate.stepped = plate.is_plate() && std::ranges::any_of(shape.facings(), [&](const Facing& face) {
                    return face.flat && std::abs(dot(face.normals[0], normal)) > 0.999 &&
                           within.contains(plate.frame.local_point(face.point).x);
                  });
  find_ends(shape, plate);
  return plate;
}

/// With bevels or pockets, or thicker than it is wide in places.
bool is_thick_plate(const Shape& shape) {
  const Form& form = shape.form();
  const Box box = box_in(shape.solid, form.axis);
  std::array<double, 2> sides{};
  for (const Facing& face : shape.facings())
    for (const std::size_t top : {0U, 1U})
      if (face.flat && std::abs(dot(face.normals[0], form.axis.z)) > 0.9999 &&
          std::abs(form.axis.local_point(face.point).z - (top == 1 ? box.high.z : box.low.z)) < 0.05)
        sides[top] += face.area;
  const auto [smaller, larger] = std::minmax(sides[0], sides[1]);
  return box.size().z < 1.001 * form.height && smaller > 0.4 * larger && larger > 0.12 * form.area &&
         form.volume > 0.7 * larger * box.size().z && form.volume < 1.3 * larger * box.size().z;
}

/// Of one thickness, and no frame of tubes, whose every inner wall looks at another.
bool is_bent_sheet(const Shape& shape) {
  const Form& form = shape.form();
  double inner = 0, shut_in = 0;
  bool is_bent = false;  // A flange is of one thickness too, but for its hub.
  for (const Facing& face : shape.facings()) {
    if (!is_wall(shape.sheet.roles[face.index])) continue;
    is_bent |= !face.flat || std::abs(dot(face.normals[0], form.axis.z)) < 0.9999;
    if (shape.sheet.roles[face.index] != FaceRole::back) continue;
    inner += face.area;
    if (shape.solid.cast(face.point, face.normals[2], {tolerance::sunk, infinity})) shut_in += face.area;
  }
  // Ribs, hubs and thick floors are metal that no wall accounts for.
  const double walls = area_of_walls(shape);
  return is_bent && walls > 0.6 * form.area &&
         form.volume < 1.1 * walls / 2 * shape.sheet.thickness.value_or(0) &&
         shape.sheet.thickness.value_or(infinity) < 0.35 * form.width && form.type != Form::Type::moulding &&
         inner > 0 && (shut_in < 0.93 * inner || form.faces <= 12);
}

/// A bend leaves each wall straight one way, and two walls meet along that line.
bool is_pressed(const Shape& shape) {
  const Brep& brep = shape.solid.brep;
  const auto has_wall = [&](std::uint32_t face) { return face != none && is_wall(shape.sheet.roles[face]); };
  return std::ranges::any_of(brep.edges, [&](const Edge& edge) {
    if (!has_wall(edge.left)) return false;
    const SurfaceKind kind = brep.faces[edge.left].surface->kind;
    return (!is_developable(kind) && kind != SurfaceKind::extrusion) ||
           (has_wall(edge.right) && edge.left != edge.right && edge.span.curve->kind != CurveKind::line &&
            !same_surface(brep, edge.left, edge.right));
  });
}

/// What is neither a sweep nor a plate.
Stock as_other(const Shape& shape) {
  const Form& form = shape.form();
  const double wall = shape.sheet.thickness.value_or(infinity);
  Stock stock{{.length = form.length}, kind_by_build(shape), form.axis};
  if (is_bent_sheet(shape)) {
    stock.form = StockForm::sheet;
    stock.size = {wall};
    stock.pressed = is_pressed(shape);
  } else if (form.round && !stock.is_sheet() && form.diameter <= widest_round_bar) {
    stock.form = StockForm::round_bar;
    stock.size = {form.diameter};
    stock.length = box_in(shape.solid, form.axis).size().z;
    stock.ends = {0.0, 0.0};
    stock.turned = true;
  }
  return stock;
}

}  // namespace

Member::Kind kind_by_build(const Shape& shape) {
  const Form& form = shape.form();
  if (area_of_walls(shape) > 0.75 * form.area && shape.sheet.thickness.value_or(infinity) <= 0.2 * form.width)
    return Kind::sheet;
  if (form.round) return form.faces <= 4 ? Kind::block : Kind::turned;
  return form.faces <= 10 ? Kind::block : Kind::machined;
}

bool is_solid_bar(const Stock& stock) {
  const bool is_bar = stock.form == StockForm::plate
                          ? stock.section_area > 0.85 * stock.size[0] * stock.size[1]
                          : stock.form == StockForm::round_bar && !stock.turned;
  return is_bar && stock.size.back() < 3.1 * stock.size.front() && stock.length >= stock.size.back();
}

Stock recognise_stock(const Shape& shape) {
  const Form& form = shape.form();
  if (!(form.volume > 0) || form.type == Form::Type::bolt || form.type == Form::Type::nut)
    return {{.length = form.length}, Kind::machined, form.axis};
  const double wall = shape.sheet.thickness.value_or(infinity);
  if (box_in(shape.solid, form.axis).size().z <= 1.05 * wall && wall <= 0.45 * form.width) {
    // A bar that is bent in one plane has two flat skins too. A plate's outline is fuller.
    const std::optional<Stock> bar =
        form.volume < 0.5 * form.length * form.width * wall ? as_bent_sweep(shape) : std::nullopt;
    return bar ? *bar : as_plate(shape, form.axis.z);
  }
  const std::optional<Stock> straight = as_straight_sweep(shape);
  if (straight && straight->form == StockForm::plate) return as_plate(shape, straight->frame.x);
  if (straight && straight->section != any_section) return *straight;
  if (is_thick_plate(shape)) return as_plate(shape, form.axis.z);
  if (std::optional<Stock> bent = as_bent_sweep(shape)) return *bent;
  Stock other = as_other(shape);
  if (straight && other.form == StockForm::sheet)
    std::tie(other.kind, other.frame) = std::tie(straight->kind, straight->frame);
  return straight && other.form == StockForm::other ? *straight : other;
}

std::string_view to_string(StockForm form) {
  return std::array{"rect_tube", "round_tube", "angle", "channel", "beam",
                    "round_bar", "plate",      "sheet", "other"}[static_cast<std::size_t>(form)];
}

}  // namespace stepweld
