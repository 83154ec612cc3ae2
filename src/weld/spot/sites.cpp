#include "weld/spot/sites.hpp"

#include "shape/distance.hpp"

namespace stepweld {
namespace {

/// An electrode is domed, and has its full width only this far from the sheet.
constexpr double electrode_dome = 2;

/// `frame` stands on the row, with x along it. An edge across the row is an end, and needs more room.
bool clears_edges(const SheetSet& sheets, const StackLayer& layer, const Frame& frame, double side_room) {
  const double end_room = std::max(side_room, sheets.rules.end_distance);
  const Body& body = sheets.parts.body(layer.body);
  const Solid& solid = sheets.parts.solids.of(body);
  const Lands& lands = sheets.lands(layer.body);
  const Frame local = body.placement.inverse() * frame;
  bool clear = true;
  solid.chords_near(
      Zone<0>{box_of(local.point({0, 0, layer.span.middle()})).grown(end_room)}, [&](Solid::Chords chords) {
        const std::uint32_t edge = chords.edge;
        const auto samples = solid.mesh.samples_of(edge);
        for (std::size_t i = chords.first; i < chords.end && clear && lands.rims[edge] != Lands::Rim::inside;
             ++i) {
          const Vec3 a = local.local_point(solid.mesh.vertices[samples[i - 1].vertex]),
                     b = local.local_point(solid.mesh.vertices[samples[i].vertex]);
          const Vec3 nearest = mix(a, b, nearest_share(Vec3{0, 0, layer.span.middle()}, a, b));
          const bool is_end =
              lands.rims[edge] == Lands::Rim::opening || std::abs(b.y - a.y) > std::abs(b.x - a.x);
          // From the nearer face, so that a curved sheet's edge is as far as it looks.
          clear = distance(nearest, {0, 0, layer.span.clamp(nearest.z)}) >= (is_end ? end_room : side_room);
        }
      });
  return clear;
}

/// Whether a rod has room along the frame's z.
bool rod_fits(const SheetSet& sheets, const Frame& frame, Interval heights, double radius) {
  const Box room{{-radius, -radius, heights.low}, {radius, radius, heights.high}};
  bool fits = true;
  sheets.stacks.near(frame * room, [&](std::uint32_t index) {
    const Body& body = sheets.parts.body(index);
    const Solid& solid = sheets.parts.solids.of(body);
    const Frame local = body.placement.inverse() * frame;
    fits = fits && !solid.triangles().any_in(Zone<0>{local * room}, [&](std::uint32_t triangle) {
      Corners c = solid.mesh.corners(triangle);
      for (Vec3& corner : c) corner = local.local_point(corner);
      return box_of(c[0], c[1], c[2]).overlaps(room) && distance_to_shadow({}, {}, c, heights) < radius;
    });
  });
  return fits;
}

/// A gun closes round the stack like a C, and its back must be past an edge or in a window:
///
///      +--------+   arm           An arm is twice as thick as an electrode, and passes
///      |        |                 over what is in its way on a longer one.
///      |        v   electrode
///   back   ===========  stack
///      |        ^
///      +--------+
///      <- depth ->
bool gun_reaches(const SheetSet& sheets, const Frame& frame, Interval stack, double electrode) {
  constexpr int directions = 12;
  constexpr double step = 25;
  const double arm = sheets.rules.electrode_width;  // Its radius.
  const double throat = sheets.rules.throat_depth;
  // By direction, side and electrode length: an arm that does not fit fits no deeper either.
  std::array<std::array<bool, 6>, directions> is_barred{};
  const auto side_fits = [&](std::span<bool> barred, const Vec3& out, double depth, double sense) {
    const Vec3 up = sense * frame.z, face = frame.origin + (sense > 0 ? stack.high : stack.low) * frame.z;
    for (std::size_t i = 0; i < 3; ++i) {
      const double length = electrode * (1 << i);
      if (barred[i]) continue;
      barred[i] = !rod_fits(sheets, make_frame(face, up, out), {electrode_dome, length}, arm / 2) ||
                  !rod_fits(sheets, make_frame(face + (length + arm) * up, out, up), {0, depth}, arm);
      if (!barred[i]) return rod_fits(sheets, make_frame(face + depth * out, up, out), {0, length}, arm / 2);
    }
    return false;
  };
  for (int ring = 1; (ring - 1) * step < throat; ++ring) {
    const double depth = std::min(ring * step, throat) + arm / 2;
    for (int i = 0; i < directions; ++i) {
      const std::span above = std::span(is_barred[i]).first(3), below = std::span(is_barred[i]).last(3);
      if (std::ranges::min(above) || std::ranges::min(below)) continue;
      const Vec2 way = polar(pi / 2 + i * full_turn / directions);
      const Vec3 out = frame.direction({way.x, way.y, 0});
      if (rod_fits(sheets, make_frame(frame.origin + depth * out, frame.z, out), stack.grown(electrode),
                   arm / 2) &&
          side_fits(above, out, depth, 1) && side_fits(below, out, depth, -1))
        return true;
    }
  }
  return false;
}

}  // namespace

std::optional<BareOverlap::Reason> judge_stack(std::span<const double> thicknesses, const SpotRules& rules) {
  using enum BareOverlap::Reason;
  const auto [least, most] = std::minmax_element(thicknesses.begin(), thicknesses.end());
  if (thicknesses.size() < 2) return too_narrow;
  if (thicknesses.size() > rules.most_sheets || *most > rules.thickest + tolerance::same_size)
    return too_thick;
  if (*least < rules.thinnest - tolerance::same_size) return too_thin;
  if (*most > rules.thickness_ratio * *least + tolerance::same_size) return too_unlike;
  return std::nullopt;
}

SpotSite judge_site(const SheetSet& sheets, const SpotRow::Point& place, const SpotOptions& options) {
  using enum BareOverlap::Reason;
  const SpotRules& rules = sheets.rules;
  SpotSite site{sheets.stacks.layers(place.point, place.normal), {}};
  const auto thicknesses = mapped(site.layers, [](const StackLayer& layer) { return layer.span.length(); });
  Interval stack;
  for (const StackLayer& layer : site.layers) stack.add(layer.span);
  if ((site.fault = judge_stack(thicknesses, rules))) return site;

  const double diameter = options.nugget_factor * std::sqrt(std::ranges::min(thicknesses));
  const double side_room =
      std::max(rules.edge_distance, options.edge_factor * diameter) - tolerance::same_size / 2;
  const Frame frame = make_frame(place.point, place.normal, place.along);
  const auto all_layers = [&](const auto& holds) { return std::ranges::all_of(site.layers, holds); };
  const double length = std::max(rules.electrode_length, electrode_dome);
  if (!all_layers([&](const StackLayer& layer) { return clears_edges(sheets, layer, frame, side_room); })) {
    site.fault = too_narrow;
  } else if (!all_layers([&](const StackLayer& layer) { return sheets.may_weld(layer.body); }) ||
             !rod_fits(sheets, frame, {stack.high + electrode_dome, stack.high + length},
                       rules.electrode_width / 2) ||
             !rod_fits(sheets, frame, {stack.low - length, stack.low - electrode_dome},
                       rules.electrode_width / 2)) {
    site.fault = no_room;
  } else if (!gun_reaches(sheets, frame, stack, length)) {
    site.fault = out_of_reach;
  }
  return site;
}

}  // namespace stepweld
