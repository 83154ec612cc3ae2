#include <stepweld/mesh.hpp>

#include "geometry/tolerances.hpp"
#include "mesh/solids.hpp"

namespace stepweld {
namespace {

Mesh exported(const Solid& solid) {
  const ShapeMesh& from = solid.mesh;
  Mesh mesh{from.vertices, from.triangles, {}, {}};
  mesh.faces.reserve(from.triangles.size());
  for (const std::uint32_t face : from.triangle_faces) mesh.faces.push_back(solid.brep.faces[face].id);
  for (std::size_t edge = 0; edge < from.edges.size(); ++edge) {
    const auto [first, count, left, right] = from.edges[edge];
    const bool between_facets =
        left != none && right != none && solid.brep.faces[left].id == solid.brep.faces[right].id;
    for (std::size_t i = first + 1; i < first + count && !between_facets; ++i)
      mesh.lines.push_back({from.samples[i - 1].vertex, from.samples[i].vertex});
  }
  return mesh;
}

Measures measures_of(const Brep& brep, const ShapeMesh& mesh, bool solid) {
  Measures found;
  const Vec3 origin = mesh.bounds.empty() ? Vec3{} : mesh.bounds.center();
  Vec3 by_volume, by_area;
  for (std::size_t i = 0; i < mesh.triangles.size(); ++i) {
    const Corners c = mesh.corners(i);
    const Vec3 sum = c[0] + c[1] + c[2] - 3 * origin;
    const double area = norm(area_vector(c)) / 2, volume = dot(c[0] - origin, area_vector(c)) / 6;
    found.area += area;
    found.volume += volume;
    by_area += area / 3 * sum;
    by_volume += volume / 4 * sum;
  }
  if (!solid && !mesh.closed) found.volume = 0;
  found.centroid = origin + (std::abs(found.volume) > 1e-12 ? by_volume / found.volume
                             : found.area > 0               ? by_area / found.area
                                                            : Vec3{});
  for (std::size_t f = 0; f < brep.faces.size(); ++f) {
    found.faces += f == 0 || brep.faces[f].id != brep.faces[f - 1].id ? 1 : 0;
    found.failed_faces += mesh.faces[f].failed ? 1 : 0;
  }
  return found;
}

}  // namespace

Meshes mesh(const Model& model, const MeshOptions& options) {
  const Solids solids(model, {options.chord, radians(options.angle)}, options.control,
                      Solids::Faceting::as_written);
  solids.prepare([](const Body&) { return true; });
  Meshes meshes{.warnings = solids.warnings()};
  for (std::size_t shape = 0; shape < model.shape_count(); ++shape)
    meshes.shapes.push_back(exported(solids.shape(shape)));
  return meshes;
}

Measurements measure(const Model& model, const Control& control) {
  const StageTimer timer(control, "measure");
  std::vector<const Body*> examples(model.shape_count());
  for (const Body& body : model.bodies())
    if (examples[body.shape] == nullptr) examples[body.shape] = &body;
  const Control inner{.threads = examples.size() == 1 ? control.threads : 1, .cancel = control.cancel};

  std::vector<Measures> shapes(examples.size());
  const std::vector<Warning> warnings =
      parallel_collect(shapes.size(), control, "measure", [&](std::size_t shape) {
        if (examples[shape] == nullptr) return std::vector<Warning>();  // It was split, or is a copy.
        const Brep& brep = model.data().brep(shape);
        const StepFile& file = model.data().file_of(shape);
        // A rough mesh gives the size and the mean thickness, and the chord must be small beside both.
        const ShapeMesh rough =
            tessellate(brep, file, {std::max(1e-6, norm(rough_bounds(brep).size()) / 300), 0.5}, inner);
        const Measures estimate = measures_of(brep, rough, examples[shape]->solid);
        const double size = std::max(norm(rough.bounds.size()), 0.01),
                     thickness = estimate.volume > 0 ? 2 * estimate.volume / estimate.area : size;
        const ShapeMesh fine =
            tessellate(brep, file, {std::clamp(thickness / 150, size / 100'000, size / 1000), 0.1}, inner);
        shapes[shape] = measures_of(brep, fine, examples[shape]->solid);
        shapes[shape].open_edges = count_open_edges(fine.triangles);
        std::vector<Warning> found = fine.warnings;
        if (const auto leak = leak_warning(model, *examples[shape], fine)) found.push_back(*leak);
        return found;
      });

  Measurements all{.warnings = model.data().warnings_so_far()};
  all.warnings.insert(all.warnings.end(), warnings.begin(), warnings.end());
  for (const Body& body : model.bodies()) {
    all.bodies.push_back(shapes[body.shape]);
    all.bodies.back().centroid = body.placement.point(shapes[body.shape].centroid);
  }
  return all;
}

}  // namespace stepweld
