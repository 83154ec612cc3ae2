#include "weld/recipe.hpp"

namespace stepweld {
namespace {

/// The values of the options that are not set.
struct Preset {
  bool judge;
  double one_side_under;
  Access access;
  double lean;
  bool keep_holding_runs;
  SizeRule size_rule;
};
constexpr Preset as_a_shop{true, 3, Access::weldment, 45, true, SizeRule::share};
constexpr Preset as_the_papers{false, 0, Access::all, 0, false, SizeRule::plain};

Preset chosen(const SeamOptions& options) {
  const Preset& preset = options.geometric ? as_the_papers : as_a_shop;
  return {options.judge.value_or(preset.judge) && !options.all_parts,
          options.one_side_under.value_or(preset.one_side_under),
          options.access.value_or(preset.access),
          options.lean.value_or(preset.lean),
          options.keep_holding_runs.value_or(preset.keep_holding_runs),
          options.size_rule.value_or(preset.size_rule)};
}

void check(const SeamOptions& options, const Preset& method) {
  const auto require = [](bool holds, const char* message) {
    if (!holds) throw Error(message, {}, Error::Kind::argument);
  };
  require(options.gap >= 0 && options.gap <= 1000, "the gap must be from 0 to 1000");
  require(options.min_angle >= 0 && options.min_angle <= 360, "the smallest angle must be from 0 to 360");
  require(method.one_side_under >= 0, "the thickness under which one side is welded must not be negative");
  require(options.reach > 0 && options.reach <= 1e9, "the reach must be positive");
  require(method.lean >= 0 && method.lean < 90, "the lean must be from 0 to under 90");
  const Torch& torch = options.torch;
  require(torch.width >= 0 && torch.min_stick_out > 0 && torch.min_stick_out <= torch.max_stick_out &&
              torch.max_stick_out < torch.length && torch.length <= 1e6,
          "the nozzle must start after the wire's tip, and end after it starts");
  require(torch.tilt >= 0 && torch.tilt <= 90, "the torch's tilt must be from 0 to 90");
  require(options.size_factor > 0 && options.fallback_thickness > 0,
          "the size factor and the fallback thickness must be positive");
  require(options.leg >= 0 && options.leg <= 500, "the leg must be from 0 to 500");
  for (const auto& [pattern, wall] : options.walls)
    require(wall >= 0 && wall <= 500, "a wall must be from 0 to 500");
  require(options.min_throat >= 0 && options.max_throat > 0,
          "the smallest and the largest throat must be positive");
}

/// The torch that is tried where the rays fail. Whoever asks for a wider arc than a usual nozzle needs wants
/// more room, so from there on the nozzle grows as that arc does at a fixed distance.
std::optional<Torch> second_chance(const SeamOptions& options, double lean) {
  constexpr double usual_arc = 40;
  if (lean == 0 || options.min_angle >= 180) return std::nullopt;
  Torch torch = options.torch;
  torch.width *= std::max(1.0, std::tan(radians(options.min_angle) / 2) / std::tan(radians(usual_arc) / 2));
  return torch;
}

SizeRules size_rules(const SeamOptions& options, SizeRule rule) {
  return {.share = options.size_factor,
          .fallback_thickness = options.fallback_thickness,
          .fits_joint = rule != SizeRule::plain,
          .code_minimum = rule == SizeRule::minimum,
          .throats = {std::min(options.min_throat, options.max_throat), options.max_throat},
          .stitch = options.stitch,
          .stitch_over = options.stitch_over,
          .usual = rule == SizeRule::share ? std::optional(options.units) : std::nullopt,
          .leg = options.leg};
}

}  // namespace

Recipe resolve(const SeamOptions& options) {
  const Preset method = chosen(options);
  check(options, method);
  const SizeRules sizes = size_rules(options, method.size_rule);
  return {.table = {.roles = {.include = options.include,
                              .exclude = options.exclude,
                              .materials = options.materials,
                              .by_name = !options.all_parts,
                              .by_shape = method.judge},
                    .as_built = method.judge,
                    .fused = options.fused},
          .contact = {.gap = options.gap,
                      .least_opening = radians(options.min_angle),
                      .concave_edges = options.fused,
                      .bridges = method.judge && options.bridge_gaps,
                      .skips_bores = method.judge},
          .judge = {.by_evidence = method.judge,
                    .gap = options.gap,
                    .same_level = options.same_level,
                    .with_spots = options.with_spots,
                    .own_seams = method.judge && !options.fused,
                    .weights = Weights(options.weights)},
          .access = {.scope = method.access,
                     .gap = options.gap,
                     .least_arc = radians(options.min_angle),
                     .reach = options.reach,
                     .lean = method.lean,
                     .torch = options.torch,
                     .second_chance = second_chance(options, method.lean),
                     .keeps_rejected = options.rejected},
          .seams = {.gap = options.gap, .measures_grooves = sizes.fits_joint},
          .selection = {.min_length = options.min_length,
                        .min_segment = options.min_segment,
                        .sides = options.sides,
                        .inner_loops = options.inner_loops,
                        .holding_runs = method.keep_holding_runs,
                        .gap = options.gap},
          .sizes = sizes,
          .one_side_under = method.one_side_under,
          .designed_only = options.designed_only,
          .keeps_rejected = options.rejected,
          .in_inches = options.units == UnitSystem::inch};
}

}  // namespace stepweld
