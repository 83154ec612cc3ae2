#include "cli/flags/drawing_flags.hpp"
#include "cli/flags/weld_flags.hpp"

namespace stepweld::cli {
namespace {

Output run_drawing(const Job& job) {
  const WeldOptions options = weld_options(job);
  const Model model = job.model();
  const Welds welds = find_welds(model, options);
  const Drawing drawing = drawing_of(job, {.model = model, .welds = welds, .control = job.load.control},
                                     mesh(welds.model.value_or(model), job.mesh_options()));
  return {job.json()            ? to_json(drawing)
          : job.format == "svg" ? to_svg(drawing)
                                : to_html(drawing),
          drawing.warnings};
}

}  // namespace

Command drawing_command() {
  return {"drawing",
          "FILE...",
          "Draw the sheets for the shop floor, with weld symbols",
          {"html", "svg", "json"},
          {drawing_flags(),
           {"List", {{"edits", "CSV", "Switch welds on or off, or set their size, by id"}}},
           answer_flags(),
           seam_flags(),
           torch_flags(),
           size_flags(),
           spot_flags(),
           proposal_flags(),
           price_flags(),
           picture_flags()},
          {"drawing frame.step -o frame.html",
           "drawing frame.step --standard aws --units inch --paper tabloid -o frame.html"},
          run_drawing,
          false,
          {"paper", "standard", "units", "stitch", "edits", "up", "output", "format", "settings"}};
}

}  // namespace stepweld::cli
