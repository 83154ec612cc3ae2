#include <fmt/core.h>

#include <map>
#include <stepweld/geometry.hpp>
#include <stepweld/reports.hpp>

#include "formats/reading.hpp"
#include "formats/table.hpp"
#include "formats/writing.hpp"
#include "support/text.hpp"

namespace stepweld {
namespace {

/// A first step's parts are too many to name.
std::string added_in(const Step& step, const Welds& welds) {
  if (step.from.front() == Vec3{}) return counted(step.add.size(), "part");
  std::vector<std::string> names;
  for (std::size_t i = 0; i < step.add.size(); ++i)
    names.push_back(
        fmt::format("{} from {}", welds.members[step.add[i]].title, numbers(step.from[i], " ", 2)));
  return joined(names, ", ");
}

/// A row for each set-up of each step.
std::string setup_table(const WeldList& list) {
  struct Work {
    std::map<Position, double> lengths;
    Interval runs;
  };
  const Plan& plan = *list.plan;
  const Reading read{list.units()};
  std::map<std::array<std::size_t, 2>, Work> all;
  const auto work_of = [&](std::size_t seam) -> Work& {
    return all[{plan.seams[seam].step, plan.seams[seam].setup}];
  };
  for (std::size_t i = 0; i < plan.seams.size(); ++i)
    work_of(i).lengths[plan.seams[i].position] += list.welds.seams[i].welded_length();
  for (const Pass& pass : plan.passes) work_of(pass.seam).runs.add(static_cast<double>(pass.run + 1));
  Table table({">Step", ">Set-up", "Up", "Runs", "Length by position"});
  for (const auto& [key, work] : all) {
    std::vector<std::string> lengths;
    for (const auto& [position, length] : work.lengths)
      lengths.push_back(fmt::format("{} {}", to_string(position), read.length(length, 0)));
    table.add({std::to_string(key[0] + 1), std::to_string(key[1] + 1),
               numbers(plan.setups[key[1]].up, " ", 2),
               work.runs.empty()
                   ? ""
                   : number(work.runs.low) + (work.runs.length() > 0 ? "-" + number(work.runs.high) : ""),
               joined(lengths, ", ")});
  }
  return all.empty() ? "" : '\n' + table.text();
}

}  // namespace

std::string plan_table(const WeldList& list) {
  if (list.plan == nullptr) return {};
  const Plan& plan = *list.plan;
  const Reading read{list.units()};
  const Welds& welds = list.welds;
  std::vector<double> lengths(plan.steps.size());
  double all = 0, unreached = 0;
  Table gaps({"No room on", ">Step", ">From", ">To", "Middle", "In the way"});
  for (std::size_t i = 0; i < plan.seams.size(); ++i) {
    const Seam& seam = welds.seams[i];
    lengths[plan.seams[i].step] += seam.welded_length();
    all += seam.welded_length();
    for (const auto& [from, to, blocker] : plan.seams[i].gaps) {
      unreached += to - from;
      gaps.add({seam.id, std::to_string(plan.seams[i].step + 1), read.length(from, 0), read.length(to, 0),
                read.point(seam.at((from + to) / 2 / seam.length).point, 0), welds.members[blocker].title});
    }
  }
  std::map<std::string_view, std::string> names;
  for (const Weldment& weldment : welds.weldments) names[weldment.id] = weldment.name;
  Table steps({">Step", "Weldment", ">Welds", ">Length", "Add"});
  for (std::size_t i = 0; i < plan.steps.size(); ++i) {
    const Step& step = plan.steps[i];
    steps.add({std::to_string(i + 1), names[step.weldment], std::to_string(step.welds.size()),
               read.length(lengths[i], 0), added_in(step, welds)});
  }
  std::string out =
      fmt::format("{}: {} in {}", printable(list.model.file().name()),
                  counted(welds.weldments.size(), "weldment"), counted(plan.steps.size(), "step"));
  if (all > 0)
    append(out, "; the torch fits on {} of {} {}", read.length(all - unreached, 0), read.length(all, 0),
           read.length_unit());
  out += '\n';
  if (!plan.steps.empty()) out += '\n' + steps.text() + setup_table(list);
  if (unreached > 0) out += '\n' + gaps.text();
  return out;
}

}  // namespace stepweld
