// Picks the plate and its frame, and gathers its features.
#include <fmt/core.h>

#include <map>

#include "jig/feature/plate.hpp"
#include "jig/feature/threads.hpp"
#include "shape/measures.hpp"
#include "support/sorting.hpp"
#include "support/text.hpp"

namespace stepweld {
namespace {

/// A part's two broad sides, in its own frame.
struct Broadside {
  Vec3 normal;
  Interval heights;
  double area = 0;  ///< Of the flat faces that look along the normal or against it, whichever is less.
};

Broadside broadside_of(const Solid& solid) {
  std::vector<std::pair<double, Vec3>> flats;
  for (std::size_t face = 0; face < solid.brep.faces.size(); ++face)
    if (has_mesh(solid, face, SurfaceKind::plane))
      flats.emplace_back(mesh_area(solid, face), solid.foot(face, {}).normal);
  sort_stably(flats, [](const auto& a, const auto& b) { return a.first > b.first; });
  Broadside best;
  for (const auto& candidate : std::span(flats).first(std::min<std::size_t>(flats.size(), 12))) {
    std::array<double, 2> areas{};
    for (const auto& [area, normal] : flats)
      if (norm(cross(normal, candidate.second)) < tolerance::same_direction)
        areas[dot(normal, candidate.second) > 0 ? 0 : 1] += area;
    if (std::min(areas[0], areas[1]) > 1.001 * best.area)
      best = {candidate.second, {}, std::min(areas[0], areas[1])};
  }
  for (std::size_t face = 0; face < solid.brep.faces.size() && best.area > 0; ++face)
    best.heights.add(face_extent(solid, face, best.normal));
  return best;
}

std::size_t choose_plate(const Parts& parts, const BaseOptions& options) {
  std::map<std::size_t, double> areas;
  std::pair<double, std::size_t> best{0, 0};
  for (std::size_t i = 0; i < parts.model().bodies().size(); ++i) {
    const Body& body = parts.body(i);
    if ((!options.part.empty() && !matches(options.part, body.path) &&
         !matches(options.part, split(body.path, '/').back())) ||
        (!body.solid && !parts.solids.of(body).mesh.closed))
      continue;
    if (!areas.contains(body.shape)) areas[body.shape] = broadside_of(parts.solids.of(body)).area;
    if (areas[body.shape] > 1.001 * best.first) best = {areas[body.shape], i};
  }
  if (best.first > 0) return best.second;
  const std::string among = options.part.empty() ? "" : fmt::format(" whose path matches '{}'", options.part);
  throw Error(fmt::format("there is no plate{}: no solid with two opposed flat sides", among),
              {parts.model().file().name()});
}

/// The shape's own x if the outline follows its axes, and else the longest straight edge.
Vec3 x_axis_of(const Solid& solid, const Vec3& normal) {
  Vec3 longest;
  for (const Vec3& step : straight_edges(solid.brep))
    if (std::abs(dot(unit(step), normal)) < tolerance::same_direction && norm(step) > 1.001 * norm(longest))
      longest = step;
  const Vec3 own = make_frame({}, normal).x;
  const double alignment = std::abs(dot(unit(longest), own));
  return alignment > 1 - 1e-9 || alignment < 1e-5 ? own
         : dot(longest, {0.9, 0.4, 0.1}) < 0      ? -longest
                                                  : longest;
}

std::vector<Id> faces_of_features(const Base& base) {
  std::vector<Id> faces;
  for (const Feature& feature : base.features) add_all(faces, feature.faces);
  return distinct(std::move(faces));
}

class BaseFinder {
 public:
  BaseFinder(const Model& model, const BaseOptions& options)
      : options_(options), parts_(model, options.control) {
    parts_.solids.prepare([](const Body&) { return true; });
    body_ = choose_plate(parts_, options);
  }

  Base find() {
    const StageTimer timer(options_.control, "features");
    // The top is the side with more to machine, and failing that the one that faces up.
    std::array sides = {from_side(1), from_side(-1)};
    const auto rank = [](const Base& base) {
      const auto count = [&base](auto holds) { return std::ranges::count_if(base.features, holds); };
      const auto asked = count([](const Feature& f) { return f.source != "model"; });
      const auto open = count([](const Feature& f) {
        return !f.far_side &&
               (f.has_side() || f.chamfer > 0 || (!f.counterbores.empty() && !f.counterbores[0].far_side));
      });
      return std::tuple{asked, open, dot(base.frame.z, {0.01, 0.1, 1})};
    };
    const std::size_t first = rank(sides[0]) > rank(sides[1]) ? 0 : 1;
    Base base = std::move(sides[options_.flip ? 1 - first : first]);
    if (options_.flip) recall_first_setup(turned_over(std::move(sides[first])), base);
    for (Feature& feature : base.features)
      if (feature.is_location_hole() && !feature.faces.empty()) assign(feature);
    number_features(base.features);
    base.warnings = parts_.solids.warnings();
    check_against_model(base);
    return base;
  }

 private:
  const Body& body() const { return parts_.body(body_); }

  /// The holes that the first side's brackets and circles asked for are there by the second setup.
  static void recall_first_setup(const Base& first, Base& second) {
    second.flipped = true;
    for (const Feature& made : first.features) {
      if (made.source == "model") continue;
      std::erase_if(second.features, [&made](const Feature& asked) {
        return asked.source != "model" && !asked.far_side && made.through &&
               distance(asked.position, made.position) < made.diameter / 2;
      });
      second.features.push_back(made);
    }
  }

  Plate plate_in(const Base& base) const {
    return {parts_.of(body()), base.frame.inverse() * body().placement, base.thickness};
  }

  Base from_side(double sense) const {
    const Solid& solid = parts_.solids.of(body());
    const Broadside side = broadside_of(solid);
    const Frame& placement = body().placement;
    Base base{.file = parts_.model().file().name(),
              .part = body().path,
              .thickness = side.heights.length(),
              .model = parts_.model(),
              .body = body_};
    base.frame = make_frame(placement.point((sense > 0 ? side.heights.high : side.heights.low) * side.normal),
                            placement.direction(sense * side.normal),
                            placement.direction(x_axis_of(solid, side.normal)));
    Box extent;
    for (const Vec2 p : flattened(cross_section(plate_in(base)).front().first, 1e-4)) extent.add(in_space(p));
    base.frame.origin = base.frame.point(extent.low);

    const Plate plate = plate_in(base);
    std::vector<bool> taken(solid.brep.faces.size());
    base.features = find_location_holes(plate, options_, taken);
    add_openings(plate, base);
    for (const bool far_side : {false, true}) {
      for (Feature& recess : find_recesses(far_side ? plate.turned_over() : plate, taken)) {
        recess.far_side = far_side;
        base.features.push_back(std::move(recess));
      }
    }
    add_projected_holes(parts_, body_, plate, options_, base);
    return base;
  }

  /// The outlines where the plate is most whole, the outer one first.
  std::vector<std::pair<Profile, std::vector<Id>>> cross_section(const Plate& plate) const {
    std::vector<double> levels = {0, -plate.thickness};
    for (std::size_t face = 0; face < plate.solid.brep.faces.size(); ++face)
      if (plate.is(face, SurfaceKind::plane) && plate.is_upright(face))
        levels.push_back(plate.heights(face).middle());
    std::sort(levels.begin(), levels.end());
    std::vector<std::pair<Profile, std::vector<Id>>> best;
    double most = 0;
    const auto area = [](const auto& outline) { return signed_area(flattened(outline.first, 0.1)); };
    for (std::size_t i = 1; i < levels.size(); ++i) {
      if (levels[i] - levels[i - 1] < tolerance::same_size) continue;
      auto outlines = plate.outlines_at((levels[i] + levels[i - 1]) / 2);
      const auto outer = std::ranges::max_element(outlines, {}, area);
      if (outer == outlines.end()) continue;
      std::iter_swap(outlines.begin(), outer);
      double material = 1000 * area(outlines.front());  // A whole outline matters most.
      for (const auto& outline : outlines) material += area(outline);
      if (material > most) {
        most = material;
        best = std::move(outlines);
      }
    }
    if (best.empty())
      throw Error(fmt::format("'{}' has no outline to take as a plate's", body().path),
                  {parts_.model().file().name()});
    return best;
  }

  void add_openings(const Plate& plate, Base& base) const {
    const auto outlines = cross_section(plate);
    base.outline = outlines.front().first;
    const std::vector<Id> hole_faces = faces_of_features(base);
    for (const auto& [profile, faces] : std::span(outlines).subspan(1)) {
      const Polygon ring = flattened(profile, tolerance::same_size);
      bool open = signed_area(ring) < 0 &&
                  !std::includes(hole_faces.begin(), hole_faces.end(), faces.begin(), faces.end());
      for (std::size_t i = 1; open && i < ring.size(); i += ring.size() / 8 + 1)
        open = plate.depth_at(mix(ring[i - 1], ring[i], 0.5) - 0.1 * left_of(unit(ring[i] - ring[i - 1]))) ==
               infinity;
      if (!open) continue;
      base.features.push_back({.type = FeatureType::through_hole,
                               .profile = profile,
                               .depth = plate.thickness,
                               .through = true,
                               .source = "model",
                               .faces = faces});
      measure(base.features.back());
    }
  }

  bool is_meant(const std::string& selector, Id face) const {
    if (!selector.starts_with('#'))
      return matches(selector, parts_.model().data().file_of(body().shape)[face].parts()[0][0].text());
    const auto colour = parts_.model().colour(body(), face);
    return colour && lower_case(selector) ==
                         fmt::format("#{:02x}{:02x}{:02x}", std::lround(255 * colour->red),
                                     std::lround(255 * colour->green), std::lround(255 * colour->blue));
  }

  void assign(Feature& hole) const {
    for (const auto& rule : options_.assign) {
      const auto thread = std::ranges::find(options_.threads, lower_case(rule.second),
                                            [](const Thread& t) { return lower_case(t.name); });
      const bool pin = lower_case(rule.second) == "pin";
      if (!pin && thread == options_.threads.end())
        throw Error(fmt::format("'{}' is neither pin nor a thread in the table", rule.second), {},
                    Error::Kind::argument);
      if (std::ranges::any_of(hole.faces, [&](Id face) { return is_meant(rule.first, face); }))
        pin ? make_pin(hole) : make_thread(hole, *thread);
    }
  }

  /// Names what the features do not account for, so that nothing is dropped in silence.
  void check_against_model(Base& base) const {
    const Plate plate = plate_in(base);
    const StepFile& file = parts_.model().data().file_of(body().shape);
    const std::vector<Id> known = faces_of_features(base);
    std::vector<Id> unknown;
    for (std::size_t face = 0; face < plate.solid.brep.faces.size(); ++face) {
      const Id id = plate.solid.brep.faces[face].id;
      if (plate.solid.mesh.faces[face].count == 0 || std::ranges::binary_search(known, id)) continue;
      const Vec3 middle = point_in(plate.solid, face);
      const double tilt = plate.direction(plate.solid.foot(face, middle).normal).z, z = plate.point(middle).z;
      const bool sideways = plate.is(face, SurfaceKind::cylinder) && !plate.is_upright(face);
      const bool outer =
          std::abs(tilt) > 0.999 && (z > -tolerance::same_size || z < tolerance::same_size - plate.thickness);
      const bool in_view =
          std::abs(tilt) > 0.999 && (tilt > 0 ? plate.depth_at(xy(plate.point(middle))) + z
                                              : plate.turned_over().depth_at(xy(plate.point(middle))) - z -
                                                    plate.thickness) > -tolerance::same_size;
      if (sideways || (std::abs(tilt) > 0.01 && !outer && !in_view)) unknown.push_back(id);
    }
    if (unknown.empty()) return;
    std::string list;
    for (const Id id : std::span(unknown).first(std::min<std::size_t>(unknown.size(), 12)))
      list += fmt::format(" #{}", id);
    base.warnings.push_back(
        {fmt::format("{} slanted, sideways or undercut faces belong to no feature, and get no program:{}{}",
                     unknown.size(), list, unknown.size() > 12 ? " …" : ""),
         file.location(unknown.front())});
  }

  const BaseOptions& options_;
  Parts parts_;
  std::size_t body_ = 0;
};

}  // namespace

void number_features(std::vector<Feature>& features) {
  sort_by(features, [](const Feature& f) {
    const auto rounded = [](double x) { return std::round(x * 100 + 0.3); };
    return std::tuple{f.type, rounded(f.diameter), rounded(f.position.x), rounded(f.position.y)};
  });
  for (std::size_t i = 0; i < features.size(); ++i) features[i].id = fmt::format("F{}", i + 1);
}

Base find_features(const Model& model, const BaseOptions& options) {
  return BaseFinder(model, options).find();
}

}  // namespace stepweld
