#include "cli/flags/spot_flags.hpp"

namespace stepweld::cli {
namespace {

constexpr auto spot_table = std::to_array<Option<SpotOptions>>({
    {"sheet-thickness", "MM", "Of a sheet that is a surface, where no property or name has one",
     &SpotOptions::sheet_thickness, 0.01, 10},
    {"nugget-factor", "K", "A point, sphere or proposed spot gets the diameter K sqrt(t) (5)",
     &SpotOptions::nugget_factor, 0.01, 100},
    {"min-nugget-factor", "K", "Warn of a diameter under K sqrt(t) (3.5)", &SpotOptions::min_nugget_factor, 0,
     100},
    {"pitch-factor", "K", "Warn of spots closer than K t (16)", &SpotOptions::pitch_factor, 0, 1000},
    {"edge-factor", "K", "Warn of a centre closer to an edge than K d (1.25)", &SpotOptions::edge_factor, 0,
     100},
    {"spot-names", "LIST", "Patterns for the names of points, spheres and discs that are spots"},
    {"list", "FILE", "Take the spots from a list, and check them against the model"},
    {"mesh-parts", "CSV", "Each part's property id or surface in the mesh"},
});

constexpr auto rule_table = std::to_array<Option<SpotRules>>({
    {"propose", "", "Place spots on the overlaps of sheets that have none"},
    {"stack-gap", "MM", "Sheets this close are one stack (1.5)", &SpotRules::gap, 0, 10},
    {"min-spot-pitch", "MM", "Smallest distance between spots (25)", &SpotRules::min_pitch, 1, 1e4},
    {"max-spot-pitch", "MM", "Largest distance within a row (50)", &SpotRules::max_pitch, 1, 1e4},
    {"edge-distance", "MM", "From an edge or bend beside the row (6.25)", &SpotRules::edge_distance, 0, 1000},
    {"end-distance", "MM", "From the row's ends and from openings (15)", &SpotRules::end_distance, 0, 1000},
    {"bend-radius", "MM", "No spot on a tighter bend (16)", &SpotRules::bend_radius, 0, 1e6},
    {"wide-overlap", "MM", "From this width on, rows follow the borders (100)", &SpotRules::wide_overlap, 1,
     1e4},
    {"min-sheet", "MM", "Thinnest sheet to spot weld (0.4)", &SpotRules::thinnest, 0, 10},
    {"max-sheet", "MM", "Thickest sheet to spot weld (3)", &SpotRules::thickest, 0.01, 10},
    {"sheet-ratio", "K", "Most that one sheet may be thicker than another (3)", &SpotRules::thickness_ratio,
     1, 100},
    {"electrode-width", "MM", "Diameter of each electrode (13)", &SpotRules::electrode_width, 0, 1000},
    {"electrode-length", "MM", "Room that each electrode needs (40)", &SpotRules::electrode_length, 0, 1e4},
    {"throat-depth", "MM", "How far the gun reaches in from an edge (500)", &SpotRules::throat_depth, 1, 1e4},
    {"max-sheets", "2|3|4", "Most sheets in a stack (3)", &SpotRules::most_sheets, 2, 4},
});

}  // namespace

FlagGroup spot_flags() { return group_of("Spots (t is the thinnest sheet, d the diameter)", spot_table); }
FlagGroup proposal_flags() { return group_of("Proposed spots", rule_table); }

SpotOptions spot_options(const Settings& settings) {
  SpotOptions options;
  read_options(settings, spot_table, options);
  options.names = settings.list("spot-names");
  for (const std::string& path : settings.all("list")) {
    if (!options.list) options.list.emplace();
    SpotList more = read_spot_list(read_input(settings, path), path);
    std::ranges::move(more.list, std::back_inserter(options.list->list));
    std::ranges::move(more.notes, std::back_inserter(options.list->notes));
    std::ranges::move(more.warnings, std::back_inserter(options.list->warnings));
  }
  if (const std::string path = settings.text("mesh-parts"); !path.empty())
    options.mesh_parts = read_mesh_parts(read_input(settings, path), path);
  options.propose = settings.enabled("propose");
  SpotRules& rules = options.rules;
  read_options(settings, rule_table, rules);
  keep_in_order(rules.min_pitch, rules.max_pitch, SpotRules{}.min_pitch, SpotRules{}.max_pitch);
  return options;
}

FlagGroup card_flags() {
  return {"Solver cards", {{"first-id", "N", "Number the cards and nodes from here (9000001)"}}};
}

Output solver_cards(const Job& job, const WeldList& list) {
  const std::size_t first = job.settings.count("first-id", usual_first_id, 1, 99'999'999);
  SolverCards cards = job.format == "nastran" ? to_nastran(list, first) : to_abaqus(list, first);
  cards.warnings.insert(cards.warnings.end(), list.welds.warnings.begin(), list.welds.warnings.end());
  return {std::move(cards.text), std::move(cards.warnings)};
}

}  // namespace stepweld::cli
