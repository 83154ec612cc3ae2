// Kiani (2019) walks from a surface model down to a circle, and counts every open shell as a weld.
// Here a shell counts only if it is a whole planar disc.
#include "weld/spot/markers.hpp"

#include <fmt/core.h>

#include "geometry/tolerances.hpp"
#include "model/model_data.hpp"
#include "weld/id/identity.hpp"

namespace stepweld {
namespace {

/// Lists the records from a shell down to its curves and surface, each once.
void walk(const StepFile& file, Id id, std::size_t depth, std::vector<Spot::Link>& chain) {
  if (!file.contains(id) ||
      std::ranges::any_of(chain, [id](const Spot::Link& link) { return link.id == id; }))
    return;
  const Record record = file[id];
  const std::string_view type = record.is("B_SPLINE_CURVE")     ? "B_SPLINE_CURVE"
                                : record.is("B_SPLINE_SURFACE") ? "B_SPLINE_SURFACE"
                                                                : record.type();
  if (type.ends_with("POINT") || type == "PCURVE") return;
  chain.push_back({id, std::string(type), depth});
  const bool is_geometry = type == "CIRCLE" || type == "PLANE" || type.starts_with("B_SPLINE");
  for (const Id next : record.references())
    if (!is_geometry && depth < 12) walk(file, next, depth + 1, chain);
}

}  // namespace

const Curve* whole_circle(const Brep& brep, const Loop& loop) {
  const Curve& first = *brep.edges[loop.front().edge].span.curve;
  double sweep = 0;
  for (const Coedge use : loop) {
    const CurveSpan& span = brep.edges[use.edge].span;
    if (span.curve->kind != CurveKind::circle ||
        distance(span.curve->frame.origin, first.frame.origin) + std::abs(span.curve->radius - first.radius) >
            tolerance::same_size)
      return nullptr;
    sweep += (use.forward ? 1 : -1) * (span.to - span.from) * dot(span.curve->frame.z, first.frame.z);
  }
  return std::abs(std::abs(sweep) - full_turn) < 0.01 ? &first : nullptr;
}

ShellReading judge_shell(const Model& model, std::size_t shape, const std::function<const Brep&()>& faces) {
  const detail::ModelData& data = model.data();
  const detail::Shape& source = *data.shapes[shape];
  const StepFile& file = data.file_of(shape);
  const Record shell = file[source.item];
  const bool is_shell = shell.is("OPEN_SHELL");
  if (!is_shell && !source.source.tessellated) return {};
  const Brep& brep = faces();
  if (brep.faces.size() > 1)
    return {.reason = is_shell ? fmt::format("it has {} faces, not one", brep.faces.size()) : ""};
  if (brep.faces.empty() || !brep.faces.front().surface) return {.reason = "its face cannot be read"};
  const Face& face = brep.faces.front();
  if (face.surface->kind != SurfaceKind::plane) return {.reason = "its face is not flat"};
  if (face.loops.size() != 1) return {.reason = "its face has a hole"};
  const Curve* const circle = whole_circle(brep, face.loops.front());
  if (circle == nullptr) return {.reason = "its bound is not one whole circle"};

  Spot spot{.center = circle->frame.origin,
            .diameter = 2 * circle->radius,
            .normal = (face.same_sense ? 1 : -1) * face.surface->frame.z,
            .reference = face.surface->frame.x};
  if (source.owner != source.item)
    spot.chain.push_back({source.owner, std::string(file[source.owner].type()), 0});
  walk(file, source.item, spot.chain.size(), spot.chain);
  return {std::move(spot), {}};
}

Spot placed_spot(Spot spot, const Frame& placement) {
  spot.center = placement.point(spot.center);
  spot.normal = spot.axis = placement.direction(spot.normal);
  spot.reference = placement.direction(spot.reference);
  return spot;
}

Spots read_discs(const std::filesystem::path& path, const LoadOptions& options) {
  const Model model = load_as_written(path, options);
  const detail::ModelData& data = model.data();
  std::vector<Warning> warnings = data.warnings;
  std::vector<std::optional<ShellReading>> readings(model.shape_count());
  Spots spots;
  for (const Body& body : model.bodies()) {
    std::optional<ShellReading>& reading = readings[body.shape];
    if (!reading) {
      Brep brep;
      reading = judge_shell(model, body.shape, [&]() -> const Brep& {
        return brep = data.shapes[body.shape]->source.read(data.file_of(body.shape));
      });
      for (const Warning& warning : brep.warnings) warnings.push_back(warning);
      if (!reading->reason.empty()) spots.passed_over.push_back({body.path, body.id, reading->reason});
    }
    if (reading->spot) identify(spots.list.emplace_back(placed_spot(*reading->spot, body.placement)));
  }
  spots.warnings = std::move(warnings);
  return spots;
}

}  // namespace stepweld
