// Follows references by hand: from each face to its surface, to count the cylinders by radius.
#include <cstdio>
#include <map>
#include <stepweld/step.hpp>

int main(int argc, char** argv) try {
  const auto file = stepweld::StepFile::open(argc > 1 ? argv[1] : "-");
  std::map<double, int> faces_by_radius;
  for (const stepweld::Id id : file.ids_of("ADVANCED_FACE")) {
    const stepweld::Record face = file[id];  // ADVANCED_FACE(name, bounds, surface, same_sense)
    const stepweld::Record surface = face[2].record();
    if (surface.is("CYLINDRICAL_SURFACE")) ++faces_by_radius[surface[2].real()];
  }
  for (const auto& [radius, count] : faces_by_radius) std::printf("radius %g: %d faces\n", radius, count);
} catch (const stepweld::Error& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
