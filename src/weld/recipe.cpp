#include "weld/recipe.hpp"

namespace stepweld {
namespace {

void check(const SeamOptions& options) {
  const auto require = [](bool holds, const char* message) {
    if (!holds) throw Error(message, {}, Error::Kind::argument);
  };
  require(options.gap >= 0 && options.gap <= 1000, "the gap must be from 0 to 1000");
  require(options.min_angle >= 0 && options.min_angle <= 360, "the smallest angle must be from 0 to 360");
  require(options.one_side_under >= 0, "the thickness under which one side is welded must not be negative");
  require(options.reach > 0 && options.reach <= 1e9, "the reach must be positive");
  require(options.lean >= 0 && options.lean < 90, "the lean must be from 0 to under 90");
  const Torch& torch = options.torch;
  require(torch.width >= 0 && torch.min_stick_out > 0 && torch.min_stick_out <= torch.max_stick_out &&
              torch.max_stick_out < torch.length && torch.length <= 1e6,
          "the nozzle must start after the wire's tip, and end after it starts");
  require(torch.tilt >= 0 && torch.tilt <= 90 && torch.lean >= 0 && torch.lean < 90,
          "the torch's tilt and lean must be from 0 to 90");
  require(options.size_factor > 0 && options.fallback_thickness > 0,
          "the size factor and the fallback thickness must be positive");
  require(options.min_throat >= 0 && options.max_throat > 0,
          "the smallest and the largest throat must be positive");
}

/// The torch that is tried where the rays fail. Whoever asks for a wider arc than a usual nozzle needs wants
/// more room, so from there on the nozzle grows as that arc does at a fixed distance.
std::optional<Torch> second_chance(const SeamOptions& options) {
  constexpr double usual_arc = 40;
  if (options.geometric || options.torch.lean == 0 || options.min_angle >= 180) return std::nullopt;
  Torch torch = options.torch;
  torch.width *= std::max(1.0, std::tan(radians(options.min_angle) / 2) / std::tan(radians(usual_arc) / 2));
  return torch;
}

AccessRules access_rules(const SeamOptions& options) {
  return {.scope = options.geometric && options.access == Access::weldment ? Access::all : options.access,
          .gap = options.gap,
          .least_arc = radians(options.min_angle),
          .reach = options.reach,
          .lean = radians(options.lean),
          .torch = options.torch,
          .second_chance = second_chance(options),
          .needs_way_out = !options.geometric && options.reach >= SeamOptions{}.reach,
          .keeps_rejected = options.rejected};
}

Selection selection(const SeamOptions& options) {
  const bool by_default =
      options.holding_runs && !options.geometric && options.min_length == SeamOptions{}.min_length;
  return {.min_length = options.min_length,
          .min_segment = options.min_segment,
          .sides = options.sides,
          .inner_loops = options.inner_loops,
          .holding_runs = options.keep_holding_runs.value_or(by_default),
          .gap = options.gap,
          .across_steps = !options.geometric};
}

SizeRules size_rules(const SeamOptions& options) {
  const bool plain =
      options.geometric || options.size_rule == SizeRule::plain ||
      (options.size_rule == SizeRule::share && options.size_factor != SeamOptions{}.size_factor);
  return {
      .share = options.size_factor,
      .fallback_thickness = options.fallback_thickness,
      .fits_joint = !plain,
      .code_minimum = options.size_rule == SizeRule::minimum,
      .throats = {std::min(options.min_throat, options.max_throat), options.max_throat},
      .stitch = options.stitch,
      .stitch_over = options.stitch_over,
      .usual = !plain && options.size_rule == SizeRule::share ? std::optional(options.units) : std::nullopt};
}

}  // namespace

Recipe resolve(const SeamOptions& options) {
  check(options);
  const bool judges = !options.geometric && !options.all_parts;

  const SizeRules sizes = size_rules(options);
  return {.roles = {.include = options.include,
                    .exclude = options.exclude,
                    .by_name = !options.all_parts,
                    .by_shape = judges},
          .contact = {.gap = options.gap,
                      .least_opening = radians(options.min_angle),
                      .concave_edges = options.fused,
                      .bridges = judges && options.bridge_gaps.value_or(options.gap == SeamOptions{}.gap),
                      .tight_places = !options.geometric},
          .judge = {.by_evidence = judges,
                    .gap = options.gap,
                    .same_level = options.same_level,
                    .with_spots = options.with_spots,
                    .own_seams = judges && !options.fused,
                    .weights = Weights(options.weights)},
          .access = access_rules(options),
          .seams = {.gap = options.gap,
                    .measures_grooves = sizes.fits_joint,
                    .butts_in_plane = !options.geometric},
          .selection = selection(options),
          .sizes = sizes,
          .one_side_under = options.geometric ? 0 : options.one_side_under,
          .finds_beads = !options.geometric,
          .designed_only = options.designed_only,
          .rejects_rims = judges,
          .trims = judges,
          .keeps_rejected = options.rejected,
          .splits = judges,
          .in_inches = options.units == UnitSystem::inch};
}

}  // namespace stepweld
