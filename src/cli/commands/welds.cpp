// `welds`, and `spots` and `seams`, which are the same job for one kind, and `plan`, which goes on from it.
#include "cli/core/arguments.hpp"
#include "cli/flags/drawing_flags.hpp"
#include "cli/flags/spot_flags.hpp"
#include "cli/flags/weld_flags.hpp"

namespace stepweld::cli {
namespace {

double pitch_of(const Job& job) { return job.settings.number("pitch", 5, 0.001); }

bool is_run_file(std::string_view name, std::string_view /*start*/) {
  if (name == "run-spots.csv") return true;
  return name.starts_with("run-") && name.find("-step-") != std::string_view::npos &&
         name.find("-W") != std::string_view::npos && name.ends_with(".csv");
}

Output run_files(const Job& job, const WeldList& list) {
  if (job.settings.text("output", "-") == "-")
    wrong_usage("--format robodk writes a file for each run, so it needs -o FOLDER");
  Output output{
      .warnings = list.welds.warnings, .files = to_run_files(list, pitch_of(job)), .is_own = is_run_file};
  for (const auto& file : output.files) output.content += file.first + '\n';
  return output;
}

/// The page that has the library draws when it is asked to, and a huge list is printed as a list.
std::string page_of(const Job& job, WeldList list, const Meshes& meshes, Up up) {
  constexpr std::size_t most_drawn = 3000;
  Drawing drawing;
  if (!job.without_meshes && list.welds.seams.size() + list.welds.spots.size() <= most_drawn) {
    drawing = drawing_of(job, list, meshes);
    list.drawing = &drawing;
  }
  return to_html(list, meshes, up);
}

std::string written(const Job& job, const WeldList& list) {
  const std::string_view format = job.format;
  if (format == "table" && list.plan != nullptr) return plan_table(list);
  if (format == "table")
    return (list.has_spots() && list.has_seams() ? to_summary(list) : to_table(list)) +
           (job.settings.enabled("explain") ? explain_spots(list.welds.spots) : "");
  if (format == "json") return to_json(list);
  if (format == "csv") return to_csv(list);
  if (format == "xmcf") return to_xmcf(list);
  if (format == "step") return to_step(list);
  if (format == "path") return to_path(list, pitch_of(job));
  const Meshes meshes = job.meshes(format == "html" ? list.parts() : list.model);
  const Up up = job.up(list.model.file().header());
  return format == "glb"   ? to_glb(list, meshes)
         : format == "svg" ? to_svg(list, meshes, up)
                           : page_of(job, list, meshes, up);
}

template <bool spots, bool seams, bool planned = false>
Output run_welds(const Job& job) {
  WeldOptions options = weld_options(job);
  options.list_spots = spots;
  options.list_seams = seams;
  options.seams.rejected |= job.format == "html";  // The page shows them on request.
  const Model model = job.model();
  const auto welds = std::make_shared<const Welds>(job.finder != nullptr ? job.finder->find(model, options)
                                                                         : find_welds(model, options));
  const std::optional<Plan> plan =
      planned ? std::optional(plan_welds(model, *welds, options.seams, pitch_of(job))) : std::nullopt;
  const WeldList list{.model = model,
                      .welds = *welds,
                      .rejected = job.settings.enabled("rejected"),
                      .plan = plan ? &*plan : nullptr,
                      .control = job.load.control};
  if (job.format == "robodk") return run_files(job, list);
  if (job.format == "nastran" || job.format == "abaqus") return solver_cards(job, list);
  return {.content = written(job, list), .warnings = welds->warnings, .leftovers = std::pair{model, welds}};
}

Command command(std::string_view name, std::string_view summary, std::vector<FlagGroup> groups,
                std::vector<std::string_view> examples, Output (*job)(const Job&)) {
  groups.push_back({"List",
                    {{"edits", "CSV", "Switch welds on or off, or set their size, by id"},
                     {"pitch", "MM", "Longest step of a robot path (5)"}}});
  groups.push_back(price_flags());
  groups.push_back(picture_flags());
  groups.push_back(drawing_flags());
  return {name,
          "FILE...",
          summary,
          {"table", "json", "csv", "html", "svg", "xmcf", "path", "glb", "step", "robodk"},
          std::move(groups),
          std::move(examples),
          job,
          false,
          {"gap", "min-length", "exclude", "rejected", "max-throat", "stitch", "propose", "edits",
           "hourly-rate", "output", "format", "settings"}};
}

}  // namespace

Command welds_command() {
  return command(
      "welds", "List spot welds and seams, with totals (the default)",
      {answer_flags(), seam_flags(), torch_flags(), size_flags(), spot_flags(), proposal_flags()},
      {"frame.step", "frame.step -o frame.html", "frame.step --gap 2 --exclude 'motor*' --format json",
       "frame.step --edits welds.csv --settings shop.conf"},
      run_welds<true, true>);
}

Command spots_command() {
  const FlagGroup explain{
      "Records", {{"explain", "", "Show each spot's chain of records, and why other shells are none"}}};
  Command spots =
      command("spots", "List only the spot welds", {spot_flags(), proposal_flags(), card_flags(), explain},
              {"spots door.step --explain", "spots door.step --propose -o spots.step",
               "spots frame.step -o welds.bdf"},
              run_welds<true, false>);
  spots.formats.insert(spots.formats.end(), {"nastran", "abaqus"});
  spots.everyday.insert(spots.everyday.end(), {"list", "mesh-parts"});
  return spots;
}

Command seams_command() {
  return command("seams", "List only the seams",
                 {answer_flags(), seam_flags(), torch_flags(), size_flags(), spot_flags(), proposal_flags()},
                 {"seams frame.step --rejected"}, run_welds<false, true>);
}

Command plan_command() {
  Command plan =
      command("plan", "Give set-ups, an order of work, and a robot's path",
              {answer_flags(), seam_flags(), torch_flags(), size_flags(), spot_flags(), proposal_flags()},
              {"plan frame.step", "plan frame.step -o plan.html", "plan frame.step --format robodk -o runs"},
              run_welds<true, true, true>);
  plan.formats = {"table", "json", "html", "path", "robodk"};
  return plan;
}

}  // namespace stepweld::cli
