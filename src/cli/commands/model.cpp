// The commands that show or write a model as it is, and look for no welds.
#include <future>
#include <stepweld/base.hpp>
#include <stepweld/products.hpp>
#include <stepweld/show.hpp>

#include "cli/core/command.hpp"

namespace stepweld::cli {
namespace {

Output run_info(const Job& job) {
  const Model model = job.model();
  if (job.settings.enabled("products")) {
    const BillOfMaterials bill = bill_of_materials(model, job.load.control);
    return {job.json() ? products_json(model, bill) : products_text(model, bill), bill.warnings};
  }
  const auto write = job.json() ? info_json : info_text;
  if (!job.settings.enabled("bodies"))
    return {write(model, nullptr), {model.warnings().begin(), model.warnings().end()}};
  const Measurements measured = measure(model, job.load.control);
  return {write(model, &measured), measured.warnings};
}

Output run_check(const Job& job) {
  const StepFile file = job.file();
  // The account is the work of one thread, so it is made while the others parse.
  const auto when = thread_count(job.load.control) == 1 ? std::launch::deferred
                                                        : std::launch::async | std::launch::deferred;
  std::future<BodyAccount> account = std::async(when, account_for_bodies, file);
  StepFile::Check check = file.check(job.load.control);
  const BodyAccount bodies = account.get();
  // What is wrong with the records would only show again in the shapes, and in the measures.
  if (check.fault_count == 0) {
    check.faults = check_shapes(file, job.load.control);
    check.fault_count = check.faults.size();
  }
  for (const std::vector<Warning>& more : {file.record_warnings(), file.warnings()})
    check.faults.insert(check.faults.begin(), more.begin(), more.end());
  check.faults.insert(check.faults.end(), bodies.lost.begin(), bodies.lost.end());
  check.faults.insert(check.faults.end(), check.unknown_types.begin(), check.unknown_types.end());
  const auto stated =
      incomplete(check.faults) ? std::vector<StatedMeasure>() : stated_measures(file, job.load.control);
  for (const StatedMeasure& measure : stated)
    if (!measure.agrees) check.faults.push_back(warning_of(measure));
  return {job.json() ? check_json(file, check, &bodies, stated) : check_text(file, check, &bodies, stated),
          check.faults};
}

Output run_show(const Job& job) {
  const ShowOptions options{job.settings.count("depth", ShowOptions{}.depth), job.settings.enabled("used-by"),
                            job.settings.enabled("explain"), job.settings.enabled("whole-lists")};
  const StepFile file = job.file();
  const auto show = job.format == "dot" ? show_dot : job.json() ? show_json : show_tree;
  Shown shown =
      show(file, job.operand.empty() ? top_records(file) : select_records(file, job.operand), options);
  return {std::move(shown.text), std::move(shown.warnings)};
}

Output run_extract(const Job& job) {
  Extract made = extract(job.model(), job.operand);
  return {std::move(made.text), std::move(made.warnings)};
}

Output run_mesh(const Job& job) {
  const Model model =
      job.is_loaded() ? job.model() : load_solid(job.input, job.mesh_options().chord, job.load);
  Meshes meshes = job.meshes(model);
  if (model.bodies().empty())
    meshes.warnings.push_back(
        {"the file has no solid, shell or bounded surface to mesh", {model.file().name()}});
  return {job.format == "glb" ? to_glb(model, meshes) : to_stl(model, meshes), meshes.warnings};
}

}  // namespace

std::vector<Command> model_commands() {
  return {{"info",
           "FILE...",
           "Show the header, units, assembly tree and entity counts",
           {"table", "json"},
           {{"Info",
             {{"bodies", "", "Measure each placed body: volume, area and centroid"},
              {"products", "", "Only list the products, with part number, count, mass and properties"}}}},
           {"info frame.step --bodies", "info frame.step --products"},
           run_info},
          {"check",
           "FILE...",
           "Check every record, reference and body, and the measures that the file states",
           {"table", "json"},
           {},
           {"check *.step"},
           run_check},
          {"show",
           "FILE [ID|TYPE|NAME]",
           "Walk the reference graph from the products, or from a record",
           {"table", "dot", "json"},
           {{"Show",
             {{"depth", "N", "How many references to follow (3)"},
              {"used-by", "", "Walk up to the records that refer to it"},
              {"explain", "", "Say what each record means, and give lengths with their units"},
              {"whole-lists", "", "Show every member of a long list"}}}},
           {"show frame.step", "show frame.step base --explain", "show frame.step '#85' --depth 2",
            "show frame.step CIRCLE --used-by --format dot"},
           run_show},
          {"extract",
           "FILE PART",
           "Write one part or subassembly as a STEP file; PART is a path, a name or an #id",
           {"step"},
           {},
           {"extract frame.step base -o base.step"},
           run_extract},
          {"mesh",
           "FILE",
           "Write the bodies, or the solid of a feature XML file, as triangles",
           {"stl", "glb"},
           {picture_flags()},
           {"mesh frame.step -o frame.glb", "mesh frame.step --chord 0.01 -o frame.stl"},
           run_mesh}};
}

}  // namespace stepweld::cli
