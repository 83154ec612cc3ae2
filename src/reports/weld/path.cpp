#include <stepweld/reports.hpp>

#include "formats/writing.hpp"
#include "reports/spot/gun_path.hpp"

namespace stepweld {
namespace {

void append_pose(std::string& out, const Vec3& point, const Vec3& direction) {
  append(out, "{},{}\n", numbers(point, ","), numbers(direction, ",", 6));
}

void append_poses(std::string& out, const Pass& pass) {
  for (std::size_t i = 0; i < pass.points.size(); ++i) append_pose(out, pass.points[i], pass.approach[i]);
}

std::vector<Pass> passes_of(const WeldList& list, double pitch) {
  return list.plan != nullptr ? list.plan->passes : plan_path(list.welds.seams, pitch);
}

}  // namespace

std::string to_path(const WeldList& list, double pitch) {
  std::string out;
  const auto start = [&out](const std::string& id) {
    append(out, "{}# {}\n", out.empty() ? "" : "\n", printable(id));
  };
  for (const Pass& pass : passes_of(list, pitch)) {
    if (pass.start) {
      const SeamPlan& seam = list.plan->seams[pass.seam];
      start(fmt::format("approach: run {}, step {}, set-up {}, pass {}", pass.run + 1, seam.step + 1,
                        seam.setup + 1, pass.number + 1));
      append_pose(out, *pass.start, pass.approach.front());
    }
    start(list.welds.seams[pass.seam].id);
    append_poses(out, pass);
    if (pass.finish) {
      start("retreat");
      append_pose(out, *pass.finish, pass.approach.back());
    }
  }
  if (list.has_seams()) return out;  // Spots are another machine's job.
  for (const Pass& pass : gun_path(list.welds)) {
    start(list.welds.spots[pass.seam].id);
    append_poses(out, pass);
  }
  return out;
}

std::vector<std::pair<std::string, std::string>> to_run_files(const WeldList& list, double pitch) {
  if (!list.has_seams()) {
    std::string poses;
    for (const Pass& pass : gun_path(list.welds)) append_poses(poses, pass);
    return {{"run-spots.csv", poses}};
  }
  const std::vector<Pass> passes = passes_of(list, pitch);
  const std::size_t digits =
      std::max<std::size_t>(3, passes.empty() ? 0 : std::to_string(passes.back().run + 1).size());
  std::vector<std::pair<std::string, std::string>> files;
  for (const Pass& pass : passes) {
    const std::size_t step = list.plan != nullptr ? list.plan->seams[pass.seam].step : 0;
    if (pass.run == files.size())
      files.emplace_back(fmt::format("run-{:0{}}-step-{}-{}.csv", pass.run + 1, digits, step + 1,
                                     list.welds.seams[pass.seam].id),
                         "");
    append_poses(files.back().second, pass);
  }
  return files;
}

}  // namespace stepweld
