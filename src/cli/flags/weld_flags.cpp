#include "cli/flags/weld_flags.hpp"

namespace stepweld::cli {
namespace {

constexpr auto seam_table = std::to_array<Option<SeamOptions>>({
    {"gap", "MM", "Parts this close count as touching (1)", &SeamOptions::gap, 0, 1000},
    {"min-angle", "DEG", "Smallest open arc that admits a torch (40)", &SeamOptions::min_angle, 0, 360},
    {"reach", "MM", "Length of the rays (300)", &SeamOptions::reach, 0.01},
    {"lean", "DEG", "How far the torch may lean along the seam; with 0, only rays decide (45)",
     &SeamOptions::lean, 0, 89},
    {"min-length", "MM", "Drop each shorter run (40)", &SeamOptions::min_length},
    {"min-segment", "MM", "Drop each single shorter seam (0)", &SeamOptions::min_segment},
    {"one-side-under", "MM", "Weld thinner sheet from one side only (3)", &SeamOptions::one_side_under},
    {"access", "weldment|all|pair|level",
     "What blocks the torch: their weldment, all, the two, or their subassembly (weldment)"},
    {"holding-runs", "yes|no", "Keep the short runs that hold a part (yes)", &SeamOptions::keep_holding_runs},
    {"bridge-gaps", "yes|no", "Weld across the wider gaps that a shop would fill (yes)",
     &SeamOptions::bridge_gaps},
    {"sides", "LIST", "Keep only these of front,back,thickness (all)"},
    {"no-inner-loops", "", "Drop seams on the edges of holes and slots"},
    {"same-level", "", "Join only parts with the same parent assembly", &SeamOptions::same_level},
    {"include", "PATTERN", "Weld only parts whose path or material matches; may be repeated",
     &SeamOptions::include},
    {"exclude", "PATTERN", "Do not weld those that match; they still block the torch", &SeamOptions::exclude},
    {"weight", "CLUE=POINTS", "Give a clue another weight, such as board=0; may be repeated"},
    {"judge", "yes|no", "With no, weld all that touch as drawn, but for what names leave out (yes)",
     &SeamOptions::judge},
    {"all-parts", "", "Weld every pair that touches, as drawn", &SeamOptions::all_parts},
    {"geometric", "", "Default to the papers' method: wherever a bead fits, by rays alone",
     &SeamOptions::geometric},
    {"fused", "", "Split each solid that could be welded; of others, take the concave edges",
     &SeamOptions::fused},
    {"with-spots", "", "Give seams also to parts that spot welds join", &SeamOptions::with_spots},
    {"rejected", "", "List the rejected candidates too, with their reasons", &SeamOptions::rejected},
});

constexpr auto torch_table = std::to_array<Option<Torch>>({
    {"nozzle-width", "MM", "The nozzle's diameter (14)", &Torch::width, 0, 1000},
    {"nozzle-reach", "MM", "From the wire's tip to the nozzle's far end (150)", &Torch::length, 1, 100'000},
    {"min-stick-out", "MM", "From the wire's tip to the nozzle (15)", &Torch::min_stick_out, 0.1, 1000},
    {"max-stick-out", "MM", "The same, in tight places (25)", &Torch::max_stick_out, 0.1, 1000},
    {"tilt", "DEG", "How far the torch may tilt from the bisector (60)", &Torch::tilt, 0, 90},
});

constexpr auto size_table = std::to_array<Option<SeamOptions>>({
    {"min-throat", "MM", "The smallest fillet that a torch lays (1.4)", &SeamOptions::min_throat, 0, 100},
    {"max-throat", "MM", "A larger seam is an engineer's to size (8)", &SeamOptions::max_throat, 0.1, 500},
    {"size-factor", "K", "The throat starts as K times the thinner part (0.7)", &SeamOptions::size_factor,
     0.001, 100},
    {"fallback-thickness", "MM", "Used where neither part has a thickness (5)",
     &SeamOptions::fallback_thickness, 0.001, 1000},
    {"stitch-over", "MM", "Stitch only the seams that are longer (300)", &SeamOptions::stitch_over},
    {"size-rule", "share|minimum|limited|plain",
     "A usual size near the factor's; AWS D1.1's least; the factor's within limits; or alone (share)"},
    {"stitch", "LENGTH/PITCH", "Weld long seams in stitches, such as 50/150 or '50/150 staggered' (no)"},
    {"units", "mm|inch", "With inch, legs go by sixteenths, and reports give inches and pounds (mm)"},
    {"designed-only", "", "List only the beads that the designer modelled", &SeamOptions::designed_only},
});

constexpr auto rate_table = std::to_array<Option<Rates>>({
    {"hourly-rate", "MONEY", "Labour and overhead, for each hour (60)", &Rates::hourly_rate},
    {"deposition-rate", "KG/H", "Metal laid while the arc burns (3)", &Rates::deposition_rate, 0.001},
    {"operating-factor", "SHARE", "Share of the time that the arc burns (0.35)", &Rates::operating_factor,
     0.001, 1},
    {"wire-price", "MONEY", "For each kg (3)", &Rates::wire_price},
    {"efficiency", "SHARE", "Share of the wire that ends up in the weld (0.95)", &Rates::efficiency, 0.001,
     1},
    {"gas-flow", "L/MIN", "Shielding gas (15)", &Rates::gas_flow},
    {"gas-price", "MONEY", "For each cubic metre (8)", &Rates::gas_price},
    {"density", "KG/M3", "Of every part, in place of its own material's or steel's", &Rates::density, 100,
     30'000},
    {"spot-time", "SECONDS", "For each spot weld (6)", &Rates::spot_time},
    {"travel-speed", "MM/MIN", "The fastest that the torch goes (500)", &Rates::travel_speed, 10},
    {"smallest-bead", "MM2", "The least cross-section that it lays (2)", &Rates::smallest_bead, 0, 100},
    {"largest-pass", "MM2", "A larger bead takes several passes (40)", &Rates::largest_pass, 1},
    {"start-time", "SECONDS", "For each pass of each run (15)", &Rates::start_time},
    {"fitting-factor", "K", "Fitting and tacking takes K sqrt(parts x kg) minutes (2)",
     &Rates::fitting_factor, 0, 100},
});

/// What stands before and after the last equals sign. Without one, all is after it.
std::pair<std::string, std::string> halves(const std::string& text) {
  const std::size_t sign = text.rfind('=');
  const auto bare = [](std::string half) {
    half.erase(half.find_last_not_of(' ') + 1);
    return half.erase(0, half.find_first_not_of(' '));
  };
  return {sign == std::string::npos ? "" : bare(text.substr(0, sign)), bare(text.substr(sign + 1))};
}

void read_sizes(const Settings& settings, SeamOptions& options) {
  read_options(settings, size_table, options);
  read_choice<SizeRule>(settings, "size-rule", options.size_rule, {"share", "minimum", "plain", "limited"});
  read_choice<UnitSystem>(settings, "units", options.units, {"mm", "inch"});
  const std::string text = settings.text("stitch", "no");
  const auto stitch = parse_stitch(text);
  const char* const hint = "give its length and a larger pitch in mm, such as 50/150 or 50/150 staggered";
  if (!stitch) settings.fail("stitch", "'" + text + "' is no stitch; " + hint);
  options.stitch = *stitch;
}

void read_known(const Settings& settings, WeldOptions& options) {
  for (const std::string& text : settings.all("answer")) {
    const auto [question, choice] = halves(text);
    if (question.empty() || choice.empty())
      settings.fail("answer", "wants a question and a choice, such as 1=no");
    options.answers.push_back({question, choice});
  }
  for (const std::string& text : settings.all("material")) {
    const auto [pattern, name] = halves(text);
    constexpr std::array<std::string_view, 3> materials = {"steel", "aluminium", "wood"};
    const std::size_t material =
        settings.choice("material", name == "aluminum" ? "aluminium" : name, materials);
    options.seams.materials.emplace_back(pattern, static_cast<Material>(material));
  }
  for (const std::string& text : settings.all("wall"))
    options.seams.walls.emplace_back(halves(text).first, number_in("wall", halves(text).second, 0, 500));
  options.seams.leg = settings.number("leg", 0, 0.1, 500);
}

}  // namespace

FlagGroup seam_flags() { return group_of("Seams", seam_table); }
FlagGroup torch_flags() { return group_of("Torch", torch_table); }
FlagGroup size_flags() { return group_of("Sizes", size_table); }
FlagGroup price_flags() { return group_of("Price", rate_table); }

FlagGroup answer_flags() {
  return {"What you know",
          {{"answer", "ID=CHOICE", "Answer a question, by its id, its number or its kind; may be repeated"},
           {"material", "[PATTERN=]NAME", "Say that parts are steel, aluminium or wood; may be repeated"},
           {"wall", "PATTERN=MM", "Say that solid bars are tubes with this wall; may be repeated"},
           {"leg", "MM", "Give every fillet this leg"}}};
}

WeldOptions weld_options(const Job& job) {
  const Settings& settings = job.settings;
  WeldOptions options;
  SeamOptions& seams = options.seams;
  read_options(settings, seam_table, seams);
  read_options(settings, torch_table, seams.torch);
  keep_in_order(seams.torch.min_stick_out, seams.torch.max_stick_out, Torch{}.min_stick_out,
                Torch{}.max_stick_out);
  read_choice<Access>(settings, "access", seams.access, {"all", "pair", "level", "weldment"});
  constexpr std::array<std::string_view, 3> sides = {"front", "back", "thickness"};
  for (const std::string& side : settings.list("sides"))
    if (side != "all") seams.sides.push_back(static_cast<Side>(settings.choice("sides", side, sides)));
  seams.inner_loops = !settings.enabled("no-inner-loops");
  for (const std::string& text : settings.all("weight")) {
    const auto [clue, points] = halves(text);
    if (clue.empty()) settings.fail("weight", "wants a clue and a number, such as board=0");
    seams.weights[clue] = number_in("weight", points, -1e6, 1e6);
  }

  read_sizes(settings, seams);
  read_known(settings, options);
  options.spots = spot_options(settings);
  read_options(settings, rate_table, options.rates);
  seams.control = options.spots.control = job.load.control;
  for (const std::string& path : settings.all("edits"))
    for (Edit& edit : read_edits(read_input(settings, path), path)) options.edits.push_back(std::move(edit));
  return options;
}

}  // namespace stepweld::cli
