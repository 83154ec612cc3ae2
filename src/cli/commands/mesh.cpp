#include <stepweld/base.hpp>

#include "cli/core/command.hpp"

namespace stepweld::cli {
namespace {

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

Command mesh_command() {
  return {"mesh",
          "FILE",
          "Write the bodies, or the solid of a feature XML file, as triangles",
          {"stl", "glb"},
          {picture_flags()},
          {"mesh frame.step -o frame.glb", "mesh frame.step --chord 0.01 -o frame.stl"},
          run_mesh};
}

}  // namespace stepweld::cli
