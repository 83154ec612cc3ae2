#include <fmt/core.h>

#include <stepweld/section.hpp>

#include "cli/core/arguments.hpp"
#include "cli/flags/weld_flags.hpp"

namespace stepweld::cli {
namespace {

Section across_seam(const Job& job, const Model& model, WeldOptions options) {
  options.seams.rejected = true;
  options.list_spots = false;
  const Welds welds = find_welds(model, options);
  const Seams& seams = welds.seams;
  const auto pick = [&]() -> const Seam& {
    std::string wanted = job.settings.text("seam", "1");
    for (char& c : wanted) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
    for (std::size_t i = 0; i < seams.size(); ++i)
      if (seams[i].id == wanted || std::to_string(i + 1) == wanted) return seams[i];
    for (const Seam& seam : seams.rejected)
      if (seam.id == wanted) return seam;
    wrong_usage(
        fmt::format("{} has no seam {} with these flags; `stepweld seams --rejected` lists them, and --plane "
                    "cuts anywhere",
                    model.file().name(), wanted));
  };
  const Seam& seam = pick();
  const std::string at = job.settings.text("at", "50%");
  const double share = at.ends_with('%')
                           ? number_in("at", at.substr(0, at.size() - 1), 0, 100) / 100
                           : job.settings.number("at", seam.length / 2, 0, seam.length + 0.05) / seam.length;
  return cut_section(welds, seam, std::min(share, 1.0));
}

Output run_section(const Job& job) {
  const WeldOptions options = weld_options(job);
  std::optional<Frame> plane;
  if (job.settings.has("plane")) {
    if (job.settings.text("seam", "1") != "1" || job.settings.text("at", "50%") != "50%")
      wrong_usage("--plane goes with neither --seam nor --at");
    const std::vector<double> p = job.settings.numbers("plane", 6);
    if (unit(Vec3{p[3], p[4], p[5]}) == Vec3{}) job.settings.fail("plane", "the normal is zero");
    plane = make_frame({p[0], p[1], p[2]}, {p[3], p[4], p[5]},
                       std::abs(p[3]) > std::abs(p[4]) + std::abs(p[5]) ? Vec3{0, 1, 0} : Vec3{1, 0, 0});
  }
  const Model model = job.model();
  const Section section =
      plane ? cut_section(model, *plane, options.seams) : across_seam(job, model, options);
  return {job.json() ? to_json(model, section) : to_svg(model, section), section.warnings};
}

}  // namespace

Command section_command() {
  return {"section",
          "FILE",
          "Draw one cross-section with its rays and open arc",
          {"svg", "json"},
          {{"Section",
            {{"seam", "ID", "The seam to cut, by id or number; a rejected one too (1)"},
             {"at", "MM", "How far along it, or a percentage such as 25% (50%)"},
             {"plane", "X,Y,Z,I,J,K", "Cut at this point, across this normal, instead"}}},
           answer_flags(),
           seam_flags(),
           torch_flags(),
           size_flags()},
          {"section frame.step --seam 3 --at 25% -o cut.svg",
           "section frame.step --plane 100,0,50,1,0,0 -o cut.svg"},
          run_section};
}

}  // namespace stepweld::cli
