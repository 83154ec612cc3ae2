#include "jig/nc/tools.hpp"

#include <fmt/core.h>

#include <set>

#include "geometry/tolerances.hpp"
#include "jig/feature/threads.hpp"
#include "support/sorting.hpp"
#include "support/text.hpp"

namespace stepweld {
namespace {

using ToolType = Tool::Type;

Tool spot_drill_for() { return {.type = ToolType::spot_drill, .diameter = 10}; }

/// Its thread says that it is a tap drill, whose size matters less.
Tool drill_for(const Feature& hole) {
  return {.type = ToolType::drill, .diameter = std::round(hole.diameter * 100) / 100, .thread = hole.thread};
}

Tool tap_for(const Feature& hole) {
  return {.type = ToolType::tap,
          .diameter = nominal_diameter(hole.thread, hole.diameter, hole.pitch),
          .thread = hole.thread,
          .pitch = hole.pitch};
}

/// "m10" for "M10x1.5".
std::string thread_size_of(const Tool& tap) {
  const std::string name = lower_case(tap.thread);
  return name.starts_with('m') ? std::string(trimmed(name.substr(0, name.find('x')))) : name;
}

/// A tap that states no pitch has the coarse one of its size, or else that of the thread with its very name.
bool has_pitch_of(const Tool& tap, const Tool& wanted) {
  double pitch = tap.pitch;
  for (const Thread& coarse : iso_threads())
    if (pitch == 0 && lower_case(coarse.name) == lower_case(tap.thread)) pitch = coarse.pitch;
  return pitch > 0 ? std::abs(pitch - wanted.pitch) < 0.001
                   : lower_case(tap.thread) == lower_case(wanted.thread);
}

Tool end_mill_for(const NcOptions& options) {
  return {.type = ToolType::end_mill, .diameter = options.cutter};
}

bool serves(const Tool& tool, const Tool& wanted) {
  if (tool.type != wanted.type) return false;
  if (tool.type == ToolType::spot_drill) return true;
  if (tool.type == ToolType::tap)
    return thread_size_of(tool) == thread_size_of(wanted) && has_pitch_of(tool, wanted);
  return std::abs(tool.diameter - wanted.diameter) <
         (wanted.thread.empty() ? 0.6 * tolerance::same_size : same_drill);
}

/// What one setup needs, in an order that does not depend on how the plate lies.
std::vector<Tool> tools_needed(const Base& base, bool now, const NcOptions& options) {
  std::vector<Tool> needed;
  for (const Feature& feature : base.features) {
    for (const Feature::Counterbore& bore : feature.counterbores)
      if (bore.far_side != now) needed.push_back(end_mill_for(options));
    if (feature.type == FeatureType::through_hole || is_made_now(base, feature) != now) continue;
    needed.push_back(feature.is_location_hole() ? spot_drill_for() : end_mill_for(options));
    if (feature.is_location_hole() && feature.diameter > 0) needed.push_back(drill_for(feature));
    if (feature.type == FeatureType::thread_hole) needed.push_back(tap_for(feature));
  }
  sort_by(needed, [](const Tool& tool) { return std::tuple{tool.type, tool.diameter, tool.thread}; });
  return needed;
}

}  // namespace

std::string_view to_string(Tool::Type type) {
  return std::array{"spot_drill", "drill", "tap", "end_mill", "other"}[static_cast<std::size_t>(type)];
}

std::string description(const Tool& tool) {
  if (tool.type == ToolType::spot_drill) return "spot drill";
  if (tool.type == ToolType::tap) return "tap for " + tool.thread;
  return fmt::format("{:.5g} mm {}", tool.diameter, tool.type == ToolType::drill ? "drill" : "end mill");
}

bool is_made_now(const Base& base, const Feature& feature) {
  return feature.has_side() ? !feature.far_side : !base.flipped;
}

ToolRack::ToolRack(const Base& base, const NcOptions& options) : options_(options), tools_(options.tools) {
  std::set<std::size_t> numbers;
  for (Tool& tool : tools_) {
    if (tool.number == 0 || !numbers.insert(tool.number).second)
      throw Error("each tool in the table needs a number of its own", {}, Error::Kind::argument);
    tool.reach = 0;
    if (tool.offset == 0) tool.offset = tool.number;
  }
  if (base.flipped) add_setup(base, false);
  add_setup(base, true);
}

void ToolRack::add_setup(const Base& base, bool now) {
  std::set<std::size_t> taken = {0};
  for (const Tool& tool : tools_) taken.insert({tool.number, tool.offset});
  const std::size_t known = tools_.size();
  for (Tool& tool : tools_needed(base, now, options_)) {
    if (find(tool) != nullptr) continue;
    if (tool.type == ToolType::drill) tool.thread.clear();
    tools_.push_back(std::move(tool));
  }
  // The first of each type has the first claim to its type's number.
  const std::array starts = {options_.spot_tool, options_.drill_tool, options_.tap_tool, options_.mill_tool};
  for (const bool may_move_on : {false, true}) {
    for (Tool& tool : std::span(tools_).subspan(known)) {
      std::size_t number = starts[static_cast<std::size_t>(tool.type)];
      while (may_move_on && taken.contains(number)) ++number;
      if (tool.number == 0 && taken.insert(number).second) tool.number = tool.offset = number;
    }
  }
}

Tool* ToolRack::find(const Tool& wanted) {
  const auto found =
      std::ranges::find_if(tools_, [&wanted](const Tool& tool) { return serves(tool, wanted); });
  return found != tools_.end() ? &*found : nullptr;
}

const Tool& ToolRack::use(const Tool& wanted, double reach) {
  Tool* const tool = find(wanted);
  if (tool == nullptr) throw Error("no number was given to the " + description(wanted));
  if (tool->length > 0 && reach > tool->length)
    throw Error(fmt::format("T{} ({}) would have to go {:.1f} deep; list a longer one in its place",
                            tool->number, tool->description, reach),
                tool->location);
  if (tool->diameter == 0) tool->diameter = wanted.diameter;
  tool->reach = std::max(tool->reach, reach);
  return *tool;
}

const Tool& ToolRack::spot_drill(double reach) { return use(spot_drill_for(), reach); }
const Tool& ToolRack::drill(const Feature& hole, double reach) { return use(drill_for(hole), reach); }
const Tool& ToolRack::tap(const Feature& hole, double reach) { return use(tap_for(hole), reach); }
const Tool& ToolRack::end_mill(double reach) { return use(end_mill_for(options_), reach); }

std::vector<Tool> ToolRack::used() const {
  std::vector<Tool> used = filtered(tools_, [](const Tool& tool) { return tool.reach != 0; });
  sort_by(used, &Tool::number);
  return used;
}

std::string ToolRack::near_misses(const Tool& wanted) const {
  const std::string_view word = wanted.type == ToolType::tap        ? "tap"
                                : wanted.type == ToolType::end_mill ? "mill"
                                                                    : "drill";
  std::string text;
  for (const Tool& tool : options_.tools) {
    const bool other_pitch = tool.type == ToolType::tap && wanted.type == ToolType::tap &&
                             thread_size_of(tool) == thread_size_of(wanted);
    if (other_pitch || (!tool.doubt.empty() && matches(word, tool.description)))
      text += ". " + to_string(Warning{fmt::format("T{} ({}) {}", tool.number, tool.description,
                                                   other_pitch ? "has another pitch" : tool.doubt),
                                       tool.location});
  }
  return text;
}

bool ToolRack::is_missing(const Tool& tool) const {
  return !options_.tools.empty() && std::ranges::count(options_.tools, tool.number, &Tool::number) == 0;
}

}  // namespace stepweld
