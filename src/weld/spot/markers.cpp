#include "weld/spot/markers.hpp"

#include <map>
#include <unordered_map>

#include "parts/names.hpp"
#include "support/text.hpp"
#include "weld/spot/stacks.hpp"

namespace stepweld {
namespace {

/// Nothing wider is a marker, whatever its name.
constexpr double widest_marker = 30;

/// A small sphere, or a short cylinder with flat ends.
std::optional<Spot> judge_marker(const Brep& brep) {
  const auto count = [&brep](SurfaceKind kind) {
    return static_cast<std::size_t>(
        std::ranges::count_if(brep.faces, [kind](const Face& face) { return is(face, kind); }));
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
  SpotSearch(const Parts& parts, const SpotOptions& options) : parts_(parts), options_(options) {}

  Spots run(std::vector<bool>& markers) {
    markers.assign(model_.bodies().size(), false);
    for (std::size_t i = 0; i < markers.size(); ++i) markers[i] = add(model_.bodies()[i]);
    for (const Mark& mark : model_.marks()) add(mark);
    if (!unnamed_.empty()) adopt_unnamed(markers);
    return std::move(spots_);
  }

 private:
  bool is_named(const std::string& own, std::size_t node) {
    const auto fits = [this](const std::string& name) {
      if (!options_.names.empty())
        return std::ranges::any_of(options_.names,
                                   [&name](const std::string& pattern) { return matches(pattern, name); });
      std::string key = name;
      std::erase_if(key, [](char c) { return c >= '0' && c <= '9'; });
      const auto [known, added] = named_.try_emplace(std::move(key));
      if (added) known->second = names_spot(name);
      return known->second;
    };
    return fits(own) || fits(model_.nodes()[node].name);
  }

  bool infers() const { return options_.names.empty() && model_.bodies().size() > 1; }

  /// Its centre is in a stack of thin sheets, which a disc lies flat in.
  static bool sits_on_joint(const Stacks& stacks, Spot spot) {
    constexpr double thinnest = 0.25, thickest = 4;  // Less is a label or foil.
    stacks.fill(spot);
    const std::vector<StackLayer> layers = stacks.layers(spot.center, spot.axis);
    return !askew_by(spot) && layers.size() >= 2 && layers[0].body != layers[1].body &&
           std::ranges::all_of(spot.thicknesses,
                               [](double t) { return t == 0 || (t >= thinnest && t <= thickest); }) &&
           layers.front().span.low < tolerance::sunk && layers.back().span.high > -tolerance::sunk;
  }

  /// Like bodies are all spots if most sit on a joint. Of points, which have many other uses, only those are.
  void adopt_unnamed(std::vector<bool>& markers) {
    std::vector<bool> no_sheets = markers;
    for (const auto& [spot, body] : unnamed_)
      if (body != none) no_sheets[body] = true;
    const Stacks stacks(parts_, options_, no_sheets);
    // Many lie on one part, and would all wait for the thread that meshes it.
    std::vector<bool> is_near(markers.size());
    for (const auto& [spot, body] : unnamed_)
      stacks.near(box_of(spot.center).grown(tolerance::spot_gap),
                  [&is_near](std::uint32_t other) { is_near[other] = true; });
    solids_.prepare(
        [&](const Body& body) { return is_near[static_cast<std::size_t>(&body - model_.bodies().data())]; });
    std::vector<char> sits(unnamed_.size());
    parallel_for(sits.size(), options_.control, "spots",
                 [&](std::size_t i) { sits[i] = sits_on_joint(stacks, unnamed_[i].first) ? 1 : 0; });
    // Those off a joint, and on one.
    std::map<std::pair<Spot::Source, std::int64_t>, std::array<std::size_t, 2>> counts;
    const auto count_of_like = [&counts](const Spot& spot) -> auto& {
      return counts[{spot.source, cell(spot.diameter, 0.1)}];
    };
    for (std::size_t i = 0; i < sits.size(); ++i) ++count_of_like(unnamed_[i].first)[sits[i] != 0 ? 1 : 0];
    for (std::size_t i = 0; i < sits.size(); ++i) {
      const auto& [spot, body] = unnamed_[i];
      const auto [off, on] = count_of_like(spot);
      if (body == none ? on < 2 || sits[i] == 0 : on <= off) continue;
      spots_.list.push_back(spot);
      if (body != none) markers[body] = true;
    }
  }

  void place(Spot spot, const Frame& placement, bool is_named = true, std::uint32_t body = none) {
    spot = placed_spot(std::move(spot), placement);
    is_named ? spots_.list.push_back(spot) : unnamed_.push_back({spot, body});
  }

  std::optional<Spot> unnamed_marker(const Body& body) {
    if (!infers() || !body.solid) return std::nullopt;
    const auto [known, is_new] = marker_shapes_.try_emplace(body.shape);
    if (is_new && count_planes(model_, body, 3) < 3) known->second = judge_marker(solids_.brep(body.shape));
    return known->second;
  }

  bool add(const Body& body) {
    const auto [known, first] = readings_.try_emplace(body.shape);
    ShellReading& reading = known->second;
    if (first && !body.solid)
      reading = judge_shell(model_, body.shape, [&]() -> const Brep& { return solids_.brep(body.shape); });
    if (reading.spot) {
      place(*reading.spot, body.placement);
      return true;
    }
    const bool named = is_named(body.name, body.node);
    if (auto marker = named ? judge_marker(solids_.brep(body.shape)) : unnamed_marker(body)) {
      marker->chain = {{body.id, std::string(model_.data().file_of(body.shape)[body.id].type()), 0}};
      place(*marker, body.placement, named, static_cast<std::uint32_t>(&body - model_.bodies().data()));
      return named;
    }
    if (first && !reading.reason.empty()) spots_.passed_over.push_back({body.path, body.id, reading.reason});
    return false;
  }

  void add(const Mark& mark) {
    const bool named = is_named(mark.name, mark.node);
    if ((mark.radius > 0 && (mark.sweep < 359 || 2 * mark.radius > widest_marker)) ||
        (!named && (!infers() || mark.radius > 0)))
      return;
    Spot spot{.source = Spot::Source::point, .chain = {{mark.id, "CARTESIAN_POINT"}}};
    if (mark.radius > 0)
      spot = {"", Spot::Source::circle, {}, 2 * mark.radius, {0, 0, 1}, {1, 0, 0}, {{mark.id, "CIRCLE"}}};
    place(std::move(spot), mark.frame, named);
  }

  const Parts& parts_;
  const Solids& solids_ = parts_.solids;
  const Model& model_ = parts_.model();
  const SpotOptions& options_;
  std::map<std::size_t, ShellReading> readings_;  ///< By shape.
  std::unordered_map<std::string, bool> named_;
  Spots spots_;
  std::vector<std::pair<Spot, std::uint32_t>> unnamed_;  ///< Each with its body, unless it is a point.
  std::map<std::size_t, std::optional<Spot>> marker_shapes_;
};

}  // namespace

std::size_t count_planes(const Model& model, const Body& body, std::size_t most) {
  const StepFile& file = model.data().file_of(body.shape);
  std::size_t count = 0;
  try {
    const Record solid = file[body.id];
    if (!solid.is("MANIFOLD_SOLID_BREP")) return most;
    const auto is_flat = [](const Face& face) { return is(face, SurfaceKind::plane); };
    if (const Brep* const read = model.data().shapes[body.shape]->brep.peek();
        read != nullptr && std::cmp_greater_equal(std::ranges::count_if(read->faces, is_flat), most))
      return most;
    const Record shell = solid[1].record();
    for (const Value face : shell[1])
      if (face.record()[2].record().is("PLANE") && ++count == most) break;
  } catch (const Error&) {
    return most;  // Whoever reads the faces will say what is wrong.
  }
  return count;
}

Spots find_markers(const Parts& parts, const SpotOptions& options, std::vector<bool>& markers) {
  return SpotSearch(parts, options).run(markers);
}

}  // namespace stepweld
