#include "command.hpp"

namespace stepweld::cli {
namespace {

Output run(const Job& job) {
  const Model model = job.model();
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
          "Write the bodies as triangles",
          {"stl", "glb"},
          {picture_flags()},
          {"mesh frame.step -o frame.glb", "mesh frame.step --chord 0.01 -o frame.stl"},
          run};
}

}  // namespace stepweld::cli
