#include "cli/core/command.hpp"

namespace stepweld::cli {
namespace {

Output run_info(const Job& job) {
  const Model model = job.model();
  const auto write = job.json() ? info_json : info_text;
  if (!job.settings.enabled("bodies"))
    return {write(model, nullptr), {model.warnings().begin(), model.warnings().end()}};
  const Measurements measured = measure(model, job.load.control);
  return {write(model, &measured), measured.warnings};
}

}  // namespace

Command info_command() {
  return {"info",
          "FILE...",
          "Show the header, units, assembly tree and entity counts",
          {"table", "json"},
          {{"Info", {{"bodies", "", "Measure each placed body: volume, area and centroid"}}}},
          {"info frame.step --bodies"},
          run_info};
}

}  // namespace stepweld::cli
