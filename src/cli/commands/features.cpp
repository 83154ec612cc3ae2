// `features` and `nc`, which read a base in the same way.
#include <stepweld/nc.hpp>

#include "cli/core/command.hpp"

namespace stepweld::cli {
namespace {

constexpr auto base_table = std::to_array<Option<BaseOptions>>({
    {"largest-hole", "MM", "A wider round opening is no location hole (30)", &BaseOptions::largest_hole},
    {"hole-depth", "MM", "Of holes from brackets and circles, which else go through, and from lists",
     &BaseOptions::hole_depth},
    {"part", "PATTERN", "The plate's path (the largest plate)", &BaseOptions::part},
    {"flip", "", "Turn the plate over, for the second setup", &BaseOptions::flip},
    {"thread-table", "CSV", "Columns thread, tap_drill, clearance and pitch (ISO coarse)"},
    {"assign", "FACE=KIND", "Holes with this face name or #rrggbb are `pin` or a thread; may be repeated"},
});

constexpr auto nc_table = std::to_array<Option<NcOptions>>({
    {"safe-height", "MM", "Of rapid moves, above the top (20)", &NcOptions::safe_height, 0.01, 1e4},
    {"clearance", "MM", "Where feed moves start, above the top (2)", &NcOptions::clearance, 0.01, 1e4},
    {"spot-depth", "MM", "How deep all-holes marks each hole, at most (2)", &NcOptions::spot_depth, 0.01,
     1e3},
    {"breakthrough", "MM", "How far a drill passes a through hole's end (1)", &NcOptions::breakthrough, 0,
     1e3},
    {"drill-speed", "M/MIN", "Cutting speed (25)", &NcOptions::drill_speed, 0.01},
    {"tap-speed", "M/MIN", "Cutting speed (8)", &NcOptions::tap_speed, 0.01},
    {"mill-speed", "M/MIN", "Cutting speed (100)", &NcOptions::mill_speed, 0.01},
    {"top-speed", "RPM", "The spindle's limit (6000)", &NcOptions::top_speed, 1, 1e6},
    {"drill-feed", "MM", "For each turn, whatever the drill (by its diameter)", &NcOptions::drill_feed, 0.001,
     100},
    {"mill-feed", "MM/MIN", "Along a cut (400)", &NcOptions::mill_feed, 0.1, 1e6},
    {"plunge-feed", "MM/MIN", "Down into a cut (100)", &NcOptions::plunge_feed, 0.1, 1e6},
    {"cutter", "MM", "The end mill's diameter (the one nearest to 10)", &NcOptions::cutter, 0.1, 1e3},
    {"step-down", "MM", "The deepest cut of one pass (3)", &NcOptions::step_down, 0.01},
    {"step-over", "SHARE", "Between passes, as a share of the cutter (0.6)", &NcOptions::step_over, 0.01, 1},
    {"origin", "X,Y", "The programs' zero in the plate's frame, from its corner (0,0)"},
    {"control", "linuxcnc|fanuc|haas", "The programs' dialect (linuxcnc)"},
    {"work-offset", "N", "From 54 to 59 (54)", &NcOptions::work_offset, 54, 59},
    {"program-number", "N", "The first, for Fanuc and Haas (1001; 2001 with --flip)",
     &NcOptions::program_number, 1, 99999},
    {"tool-table", "FILE", "The machine's tools, as CSV or LinuxCNC's tool.tbl"},
    {"spot-tool", "N", "The spot drill's number (1)", &NcOptions::spot_tool, 1, 9999},
    {"drill-tool", "N", "The first drill's number (2)", &NcOptions::drill_tool, 1, 9999},
    {"tap-tool", "N", "The first tap's number (3)", &NcOptions::tap_tool, 1, 9999},
    {"mill-tool", "N", "The end mill's number (the first free one)", &NcOptions::mill_tool, 1, 9999},
});

constexpr auto order_table = std::to_array<Option<OrderOptions>>({
    {"order", "best|ga|given", "Lin-Kernighan, the genetic algorithm, or as listed (best)"},
    {"seed", "N", "For either search (1)"},
    {"population", "N", "Tours in each generation (100)", &OrderOptions::population, 2, 1e5},
    {"generations", "N", "When the genetic algorithm stops (2000)", &OrderOptions::generations},
    {"crossover", "SHARE", "Children made by order crossover (0.8)", &OrderOptions::crossover, 0, 1},
    {"mutation", "SHARE", "Children that get two holes swapped (0.3)", &OrderOptions::mutation, 0, 1},
});

Base read_base(const Job& job) {
  const Settings& settings = job.settings;
  BaseOptions options{.control = job.load.control};
  read_options(settings, base_table, options);
  if (settings.has("thread-table"))
    options.threads =
        read_threads(read_input(settings, settings.text("thread-table")), settings.text("thread-table"));
  for (const std::string& rule : settings.all("assign")) {
    const std::size_t equals = rule.rfind('=');
    if (equals == std::string::npos || equals == 0)
      settings.fail("assign", "it takes FACE=KIND, such as 'dowel*=pin' or '#ff0000=M8'");
    options.assign.emplace_back(rule.substr(0, equals), rule.substr(equals + 1));
  }
  return job.is_loaded() ? find_features(job.model(), options) : load_base(job.input, options, job.load);
}

/// A number that is moved to one type of tool is no longer another's by default.
void free_moved_numbers(NcOptions& options) {
  constexpr std::array tools = {&NcOptions::spot_tool, &NcOptions::drill_tool, &NcOptions::tap_tool,
                                &NcOptions::mill_tool};
  const NcOptions usual, given = options;
  for (const auto tool : tools)
    for (const auto other : tools)
      if (given.*tool == usual.*tool && given.*other != usual.*other && given.*tool == given.*other)
        options.*tool = 0;
}

/// Without --cutter, the table's end mill that is nearest to the usual size.
void read_tool_table(const Settings& settings, NcOptions& options) {
  if (!settings.has("tool-table")) return;
  options.tools = read_tools(read_input(settings, settings.text("tool-table")), settings.text("tool-table"));
  const double usual = options.cutter;
  double off = Box::far;
  for (const Tool& tool : options.tools) {
    if (settings.has("cutter") || tool.type != Tool::Type::end_mill || tool.diameter < 0.1 ||
        std::abs(tool.diameter - usual) >= off)
      continue;
    options.cutter = tool.diameter;
    off = std::abs(tool.diameter - usual);
  }
}

NcOptions nc_options(const Job& job) {
  const Settings& settings = job.settings;
  NcOptions options;
  read_options(settings, nc_table, options);
  if (settings.has("origin"))
    options.origin = {settings.numbers("origin", 2)[0], settings.numbers("origin", 2)[1]};
  free_moved_numbers(options);
  read_tool_table(settings, options);
  read_choice<Controller>(settings, "control", options.controller, {"linuxcnc", "fanuc", "haas"});
  OrderOptions& order = options.order;
  read_options(settings, order_table, order);
  read_choice<OrderOptions::Method>(settings, "order", order.method, {"best", "ga", "given"});
  order.seed = static_cast<std::uint32_t>(settings.count("seed", order.seed, 0, 0xFFFFFFFF));
  order.control = job.load.control;
  return options;
}

std::string picture(const Job& job, const Base& base, const NcPlan& plan) {
  if (job.format == "svg") return to_svg(base, plan);
  return to_html(base, plan, job.mesh_options(), job.up(base.model ? base.model->file().header() : Header{}));
}

Output run_features(const Job& job) {
  const Base base = read_base(job);
  return {job.format == "table" ? to_table(base)
          : job.json()          ? to_json(base)
          : job.format == "xml" ? to_xml(base)
                                : picture(job, base, {}),
          base.warnings};
}

Output run_nc(const Job& job) {
  const NcOptions options = nc_options(job);
  const Base base = read_base(job);
  const NcPlan plan = plan_nc(base, options);
  Output output{job.format == "table" ? to_table(base, plan)
                : job.json()          ? to_json(base, plan)
                                      : picture(job, base, plan),
                plan.warnings};
  if (job.format == "table" && !job.settings.has("output") && !plan.programs.empty())
    output.content += "\n-o FOLDER writes the programs.\n";
  output.files = to_files(base, plan);
  output.is_own = is_nc_file;
  output.files.emplace_back("tool-path.svg", to_svg(base, plan));
  return output;
}

}  // namespace

std::vector<Command> jig_commands() {
  return {{"features",
           "FILE...",
           "Recognise the holes, slots and pockets of a jig base",
           {"table", "json", "xml", "svg", "html"},
           {group_of("Base", base_table), picture_flags()},
           {"features jig.step -o base.xml"},
           run_features},
          {"nc",
           "FILE",
           "Write G-code from a STEP file, feature XML, or a CSV of holes",
           {"table", "json", "svg", "html"},
           {group_of("Base", base_table), group_of("Machine", nc_table), group_of("Hole order", order_table),
            picture_flags()},
           {"nc jig.step -o programs", "nc jig.step --flip --control haas -o second",
            "nc holes.csv --order ga --seed 7 -o path.svg"},
           run_nc,
           true}};
}

}  // namespace stepweld::cli
