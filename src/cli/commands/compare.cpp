#include <stepweld/compare.hpp>
#include <stepweld/files.hpp>

#include "cli/core/arguments.hpp"
#include "cli/flags/weld_flags.hpp"

namespace stepweld::cli {
namespace {

constexpr auto compare_table = std::to_array<Option<CompareOptions>>({
    {"tolerance", "MM", "A weld that is this near is in the same place (1)", &CompareOptions::tolerance,
     0.001, 1000},
    {"move-limit", "MM", "One that is farther off is removed and added, and not moved (20)",
     &CompareOptions::move_limit, 0, 1e4},
});

/// Tools give their lists any extension, so what is not named as STEP is known by its start. A stream
/// cannot be read twice, and is taken for a model.
bool is_list(const std::string& path) {
  const std::string extension = extension_of(path);
  if (extension == ".step" || extension.starts_with(".stp") || path == "-" || is_stream(path)) return false;
  const std::string start = read_file(path).substr(0, 4096);
  const bool is_packed =
      start.starts_with("\x1F\x8B") || (start.starts_with("PK\x03\x04") && extension != ".xlsx");
  return !is_packed && start.find("ISO-10303-21;") == std::string::npos;
}

Output run_compare(const Job& job) {
  const WeldOptions options = weld_options(job);
  CompareOptions how{.rates = options.rates};
  read_options(job.settings, compare_table, how);
  Output output;
  std::optional<Model> shown;
  const auto revision = [&](const std::string& path, bool is_loaded) {
    if (!is_loaded && is_list(path)) return read_revision(read_input(job.settings, path), path);
    const Model& model = shown.emplace(is_loaded ? job.model() : load(path, job.load));
    const Welds welds = find_welds(model, options);
    output.warnings.insert(output.warnings.end(), welds.warnings.begin(), welds.warnings.end());
    return revision_of({model, welds});
  };
  const Revision before = revision(job.input, job.is_loaded());
  const Comparison comparison = compare(before, revision(job.operand, false), how);
  std::ranges::copy(comparison.warnings, std::back_inserter(output.warnings));
  if (job.format != "html") {
    output.content = job.json() ? to_json(comparison) : to_table(comparison, options.seams.units);
    return output;
  }
  const Model model = shown ? *shown : load_bytes("ISO-10303-21;DATA;ENDSEC;END-ISO-10303-21;", job.operand);
  output.content =
      to_html(comparison, model, job.meshes(model), job.up(model.file().header()), options.seams.units);
  return output;
}

}  // namespace

Command compare_command() {
  return {"compare",
          "OLD NEW",
          "Say which welds changed between two revisions, and by what price",
          {"table", "json", "html"},
          {group_of("Comparison", compare_table), answer_flags(), seam_flags(), torch_flags(), size_flags(),
           spot_flags(), proposal_flags(), price_flags(), picture_flags()},
          {"compare frame-A.step frame-B.step", "compare spots-A.csv door-B.step -o changes.html"},
          run_compare,
          false,
          {"tolerance", "move-limit", "hourly-rate", "output", "format", "settings"}};
}

}  // namespace stepweld::cli
