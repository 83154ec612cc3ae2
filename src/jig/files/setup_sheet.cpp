// What the machinist gets with the programs.
#include <stepweld/nc.hpp>

#include "formats/table.hpp"
#include "formats/writing.hpp"
#include "jig/feature/profile.hpp"
#include "jig/nc/post.hpp"
#include "jig/nc/tools.hpp"
#include "support/lists.hpp"
#include "support/text.hpp"

namespace stepweld {
namespace {

constexpr std::string_view sheet_title = "stepweld setup sheet", sheet_name = "setup.txt";

/// Flame-cut edges are too rough to find the second setup's zero by, but the first setup's holes are not.
std::string holes_to_pick_up(const Base& base, const NcPlan& plan) {
  std::vector<const Feature*> holes;
  for (const Feature& feature : base.features)
    if (feature.is_location_hole() && feature.through && !is_made_now(base, feature))
      holes.push_back(&feature);
  if (holes.empty()) return {};
  const auto farthest_from = [&holes](const Feature* from) {
    return std::ranges::max(holes, {},
                            [from](const Feature* to) { return distance(to->position, from->position); });
  };
  const auto place = [&plan](const Feature* hole) {
    const Vec2 p = hole->position - plan.origin;
    return fmt::format("Ø{} at X{} Y{}", number(hole->diameter, 2), number(p.x), number(p.y));
  };
  const Feature *one = farthest_from(holes.front()), *other = farthest_from(one);
  return fmt::format("         Pick it up from the first setup's holes: {}{}\n", place(other),
                     one != other ? " and " + place(one) : "");
}

std::string placing(const Base& base, const NcPlan& plan) {
  std::string out = fmt::format("File     {}\n", printable(base.file));
  if (const Vec3 size = Footprint(base.outline).box.size(); !base.outline.empty())
    append(out, "Plate    {}, {} in X, {} in Y, {} thick\n", printable(base.part), number(size.x, 2),
           number(size.y, 2), number(base.thickness, 2));
  append(out, "Control  {}\nSide     Setup {}, {}\n", to_string(plan.controller), plan.setup,
         side_in_words(plan.setup));
  if (!base.outline.empty())
    append(out, "         In the model, up is {} and X is {}; tool-path.svg shows it from above\n",
           numbers(base.frame.z, " "), numbers(base.frame.x, " "));
  append(out, "Zero     G{}: Z0 on the upper face, X0 Y0 {}{}\n", plan.work_offset,
         plan.origin == Vec2{}
             ? "at "
             : fmt::format("at X{} Y{} from ", number(plan.origin.x), number(plan.origin.y)),
         base.outline.empty() ? "the list's zero" : "the plate's front left corner as it lies");
  if (base.flipped) out += holes_to_pick_up(base, plan);
  double reach = 0;
  for (const Tool& tool : plan.tools) reach = std::max(reach, tool.reach);
  if (!base.outline.empty() && reach > base.thickness)
    append(out, "Support  Tools come out {} mm below the plate\n", number(reach - base.thickness, 1));
  return out;
}

}  // namespace

std::string to_setup_sheet(const Base& base, const NcPlan& plan) {
  const bool has_table =
      std::ranges::any_of(plan.tools, [](const Tool& tool) { return !tool.description.empty(); });
  Table tools({"Tool", "Offset", "What", ">Reach", has_table ? "In your table" : ""});
  for (const Tool& tool : plan.tools)
    tools.add({fmt::format("T{}", tool.number), fmt::format("H{}", tool.offset), description(tool),
               fixed(tool.reach, 1), has_table && tool.description.empty() ? "MISSING" : tool.description});
  Table programs({">Order", "Program", ">Holes", "Tools"});
  std::size_t order = 0;
  for (const Program& program : plan.programs) {
    const std::string used =
        joined(mapped(program.tools, [](auto tool) { return fmt::format("T{}", tool); }), " ");
    programs.add({std::to_string(++order),
                  program.number > 0 ? fmt::format("{} (O{})", program.file, program.number) : program.file,
                  program.holes.empty() ? "" : std::to_string(program.holes.size()), used});
  }
  std::string out = fmt::format("{}\n\n{}\n", sheet_title, placing(base, plan));
  out += plan.programs.empty() ? "No programs.\n" : tools.text() + '\n' + programs.text();
  out += "\nLeft to do by other means\n";
  const bool has_outline = !base.outline.empty() && !base.flipped;
  if (has_outline) out += "- The outline is flame cut before the programs run\n";
  for (const std::string& item : plan.left) append(out, "- {}\n", printable(item));
  return has_outline || !plan.left.empty() ? out : out + "- Nothing\n";
}

std::vector<std::pair<std::string, std::string>> to_files(const Base& base, const NcPlan& plan) {
  auto files = mapped(plan.programs, [](const Program& program) {
    return std::pair{program.file, program.gcode};
  });
  files.emplace_back(fmt::format("{}{}", file_prefix(plan.setup), sheet_name), to_setup_sheet(base, plan));
  return files;
}

bool is_nc_file(std::string_view name, std::string_view start) {
  if (name == sheet_name || name == fmt::format("{}{}", file_prefix(2), sheet_name))
    return start.starts_with(sheet_title);
  const auto as_on_any_control = [](std::string_view text) {
    std::string lower = lower_case(text);
    std::ranges::replace(lower, '_', '-');
    return lower;
  };
  const std::string title = fmt::format("\n(program {} for ", name.substr(0, name.rfind('.')));
  return (name.ends_with(".ngc") || name.ends_with(".nc")) && start.starts_with('%') &&
         as_on_any_control(start.substr(0, 256)).find(as_on_any_control(title)) != std::string::npos;
}

}  // namespace stepweld
