// Kiani (2019) walks from a surface model down to a circle, and counts every open shell as a weld.
// Here a shell counts only if it is a whole planar disc.
#include "weld/spot/spots.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "parts/names.hpp"
#include "support/text.hpp"
#include "weld/id/identity.hpp"
#include "weld/spot/checks.hpp"
#include "weld/spot/proposals.hpp"

namespace stepweld {
namespace {

/// Nothing wider is a marker, whatever its name.
constexpr double widest_marker = 30;

/// What a shape is, in its own frame: a spot, or a reason why not.
struct Verdict {
  std::optional<Spot> spot;
  std::string reason;
};

/// The one circle that a loop goes once round, or null.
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

/// Lists the records from a shell down to its curves and surface, each once.
void walk(const StepFile& file, Id id, std::size_t depth, std::vector<Spot::Link>& chain) {
  if (!file.contains(id) ||
      std::any_of(chain.begin(), chain.end(), [id](const Spot::Link& link) { return link.id == id; }))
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

Verdict judge_shell(const Solids& solids, std::size_t shape) {
  const detail::ModelData& model = solids.model.data();
  const detail::Shape& source = *model.shapes[shape];
  const StepFile& file = model.file_of(shape);
  const Record shell = file[source.item];
  const bool is_shell = shell.is("OPEN_SHELL");
  if (!is_shell && !source.source.tessellated) return {};
  const Brep& brep = solids.brep(shape);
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

/// A small sphere, or a short cylinder with flat ends.
std::optional<Spot> judge_marker(const Brep& brep) {
  const auto count = [&brep](SurfaceKind kind) {
    return static_cast<std::size_t>(
        std::count_if(brep.faces.begin(), brep.faces.end(),
                      [kind](const Face& face) { return face.surface && face.surface->kind == kind; }));
  };
  if (brep.faces.empty()) return std::nullopt;
  if (count(SurfaceKind::sphere) == brep.faces.size()) {
    const Surface& sphere = *brep.faces.front().surface;
    return 2 * sphere.radius > widest_marker
               ? std::nullopt
               : std::optional(Spot{.source = Spot::Source::sphere, .center = sphere.frame.origin});
  }
  if (count(SurfaceKind::plane) != 2 || count(SurfaceKind::cylinder) + 2 != brep.faces.size())
    return std::nullopt;
  std::vector<const Curve*> rims;
  for (const Face& face : brep.faces)
    if (face.surface->kind == SurfaceKind::plane)
      rims.push_back(face.loops.size() == 1 ? whole_circle(brep, face.loops.front()) : nullptr);
  if (rims[0] == nullptr || rims[1] == nullptr) return std::nullopt;
  const Frame &a = rims[0]->frame, &b = rims[1]->frame;
  const double diameter = 2 * rims[0]->radius;
  if (diameter > widest_marker || distance(a.origin, b.origin) > diameter) return std::nullopt;
  return Spot{.source = Spot::Source::solid_disc,
              .center = mix(a.origin, b.origin, 0.5),
              .diameter = diameter,
              .normal = a.z,
              .reference = a.x};
}

class SpotSearch {
 public:
  SpotSearch(const Solids& solids, const SpotOptions& options)
      : solids_(solids), model_(solids.model), options_(options), verdicts_(model_.shape_count()) {}

  Spots run(std::vector<bool>& markers) {
    markers.assign(model_.bodies().size(), false);
    for (std::size_t i = 0; i < markers.size(); ++i) markers[i] = add(model_.bodies()[i]);
    for (const Mark& mark : model_.marks()) add(mark);
    return std::move(spots_);
  }

 private:
  bool is_named(const std::string& own, std::size_t node) {
    const auto fits = [this](const std::string& name) {
      if (!options_.names.empty())
        return std::any_of(options_.names.begin(), options_.names.end(),
                           [&name](const std::string& pattern) { return matches(pattern, name); });
      std::string key = name;
      std::erase_if(key, [](char c) { return c >= '0' && c <= '9'; });
      const auto [known, added] = named_.try_emplace(std::move(key));
      if (added) known->second = names_spot(name);
      return known->second;
    };
    return fits(own) || fits(model_.nodes()[node].name);
  }

  void place(Spot spot, const Frame& placement) {
    spot.center = placement.point(spot.center);
    spot.normal = placement.direction(spot.normal);
    spot.reference = placement.direction(spot.reference);
    spots_.push_back(std::move(spot));
  }

  bool add(const Body& body) {
    const detail::ModelData& data = model_.data();
    const bool first = !body.solid && !verdicts_[body.shape];
    if (first) verdicts_[body.shape] = std::make_unique<Verdict>(judge_shell(solids_, body.shape));
    const Verdict* const verdict = verdicts_[body.shape].get();
    if (verdict != nullptr && verdict->spot) {
      place(*verdict->spot, body.placement);
      return true;
    }
    if (auto marker =
            is_named(body.name, body.node) ? judge_marker(solids_.brep(body.shape)) : std::nullopt) {
      marker->chain = {{body.id, std::string(data.file_of(body.shape)[body.id].type()), 0}};
      place(*marker, body.placement);
      return true;
    }
    if (first && !verdict->reason.empty())
      spots_.passed_over.push_back({body.path, body.id, verdict->reason});
    return false;
  }

  void add(const Mark& mark) {
    if ((mark.radius > 0 && (mark.sweep < 359 || 2 * mark.radius > widest_marker)) ||
        !is_named(mark.name, mark.node))
      return;
    Spot spot{.source = Spot::Source::point,
              .chain = {{mark.id, mark.radius > 0 ? "CIRCLE" : "CARTESIAN_POINT", 0}}};
    if (mark.radius > 0)
      spot = {.source = Spot::Source::circle,
              .diameter = 2 * mark.radius,
              .normal = {0, 0, 1},
              .reference = {1, 0, 0},
              .chain = spot.chain};
    place(std::move(spot), mark.frame);
  }

  const Solids& solids_;
  const Model& model_;
  const SpotOptions& options_;
  std::vector<std::unique_ptr<Verdict>> verdicts_;  ///< By shape.
  std::unordered_map<std::string, bool> named_;
  Spots spots_;
};

void put_in_order(std::vector<Spot>& spots) {
  for (Spot& spot : spots) identify(spot);
  std::stable_sort(spots.begin(), spots.end(),
                   [](const Spot& a, const Spot& b) { return comes_before(a, b); });
  std::vector<std::string*> ids;
  ids.reserve(spots.size());
  for (Spot& spot : spots) ids.push_back(&spot.id);
  number_repeats(ids);
}

}  // namespace

Spots search_spots(const Parts& parts, const SpotOptions& options, std::vector<bool>& markers) {
  const StageTimer timer(options.control, "spots");
  Spots spots = SpotSearch(parts.solids, options).run(markers);
  if (spots.empty() && !options.propose) return spots;
  const Stacks stacks(parts, options, markers);
  parallel_for(spots.size(), options.control, "spots", [&](std::size_t i) { stacks.fill(spots[i]); });
  if (options.propose) propose_spots(stacks, options, spots);
  put_in_order(spots);
  spots.warnings = check_spots(stacks, options, spots);
  return spots;
}

std::string_view to_string(Spot::Source source) {
  return std::array{
      "disc", "point", "circle", "sphere", "solid_disc", "proposed"}[static_cast<std::size_t>(source)];
}

}  // namespace stepweld
