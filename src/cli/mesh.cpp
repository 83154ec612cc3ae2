#include "command.hpp"

namespace stepweld::cli {
namespace {

Output run(const Job& job) {
  MeshOptions options{.control = job.load.control};
  options.chord = job.settings.number("chord", options.chord, 1e-6);
  options.angle = job.settings.number("angle", options.angle, 0.1, 90);
  const Model model = job.model();
  Meshes meshes = mesh(model, options);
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
          {{"Mesh",
            {{"chord", "MM", "The farthest a triangle may be from the true surface (0.1)"},
             {"angle", "DEG", "The most that a curve may turn over one triangle (30)"}}}},
          {"mesh frame.step -o frame.glb", "mesh frame.step --chord 0.01 -o frame.stl"},
          run};
}

}  // namespace stepweld::cli
