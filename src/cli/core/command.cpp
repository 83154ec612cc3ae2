#include "cli/core/command.hpp"

#include <stepweld/files.hpp>

namespace stepweld::cli {
namespace {

constexpr double any = sizeof(std::size_t) > 4 ? 1e12 : UINT32_MAX;

constexpr auto limit_table = std::to_array<Option<Limits>>({
    {"max-nesting", "N", "Lists in lists, and geometry made of other geometry (64)", &Limits::nesting, 1,
     any},
    {"max-unpacked-bytes", "N", "Size of compressed input once unpacked (4e9)", &Limits::unpacked_bytes, 1,
     any},
    {"max-unpack-ratio", "N", "Unpacked over packed size (200)", &Limits::unpack_ratio, 1, any},
    {"max-assembly-depth", "N", "Levels of subassemblies (128)", &Limits::assembly_depth, 1, any},
    {"max-placements", "N", "Placed products and bodies (2e6)", &Limits::placements, 1, any},
    {"max-spline-degree", "N", "Degree of a B-spline (32)", &Limits::spline_degree, 1, any},
    {"max-spline-points", "N", "Control points of a B-spline (1e6)", &Limits::spline_points, 1, any},
    {"max-face-triangles", "N", "Triangles of one face (2e6)", &Limits::face_triangles, 1, any},
});

}  // namespace

const std::vector<Command>& commands() {
  static const std::vector<Command> all = [] {
    std::vector<Command> made;
    for (const std::vector<Command>& some :
         {{welds_command(), spots_command(), seams_command(), plan_command()},
          shop_commands(),
          {drawing_command(), compare_command()},
          model_commands(),
          {section_command(), find_command()},
          jig_commands()})
      made.insert(made.end(), some.begin(), some.end());
    return made;
  }();
  return all;
}

const std::vector<FlagGroup>& common_groups() {
  static const std::vector<FlagGroup> groups = {
      {"Input and output",
       {{"output", "PATH", "Write here; the extension picks the format (also -o)"},
        {"format", "NAME", "The format, whatever the extension"},
        {"settings", "FILE", "Read flags from a file of `name = value` lines"},
        {"encoding", "NAME", "Code page of the inputs that are not Unicode, such as cp1251 or gbk"},
        {"threads", "N", "Threads to use (every core); the result is the same"},
        {"timings", "", "Print the time of each stage"},
        {"help", "", "Show the everyday flags (also -h)"},
        {"help-all", "", "Show every flag"},
        {"version", "", "Show the version"}}},
      group_of("Limits", limit_table)};
  return groups;
}

std::vector<FlagGroup> all_groups(const Command& command) {
  std::vector<FlagGroup> groups = command.groups;
  groups.insert(groups.end(), common_groups().begin(), common_groups().end());
  return groups;
}

FlagGroup picture_flags() {
  return {"Meshes and pictures",
          {{"chord", "MM", "The farthest a triangle may be from the true surface (0.1)"},
           {"angle", "DEG", "The most that a curve may turn over one triangle (30)"},
           {"up", "z|y", "Which axis is up in a picture (as the CAD system has it)"}}};
}

Model Job::model() const {
  if (kept == nullptr) return stepweld::load(input, load);
  return *kept ? **kept : kept->emplace(stepweld::load(input, load));
}

MeshOptions Job::mesh_options() const {
  const MeshOptions usual;
  return {settings.number("chord", usual.chord, 1e-6), settings.number("angle", usual.angle, 0.1, 90),
          load.control};
}

Up Job::up(const Header& header) const {
  if (!settings.has("up")) return usual_up(header);
  return chosen<Up>(settings, "up", settings.text("up"), {{"z", Up::z}, {"y", Up::y}});
}

double number_in(std::string_view flag, const std::string& text, double low, double high) {
  Settings one;
  one.set(flag, text);
  return one.number(flag, 0, low, high);
}

std::string read_input(const Settings& settings, const std::string& path) {
  const std::string encoding = settings.text("encoding");
  return encoding.empty() ? read_file(path) : decode_text(read_file(path), encoding, path);
}

LoadOptions load_options(const Settings& settings) {
  LoadOptions options{.encoding = settings.text("encoding")};
  options.control.threads = static_cast<unsigned>(settings.count("threads", 0, 0, 4096));
  read_options(settings, limit_table, options.limits);
  return options;
}

}  // namespace stepweld::cli
