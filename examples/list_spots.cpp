// Lists the spot welds of a STEP file.
#include <cstdio>
#include <stepweld/spots.hpp>

int main(int argc, char** argv) try {
  const auto spots = stepweld::find_spots(stepweld::load(argc > 1 ? argv[1] : "-"));
  for (const auto& spot : spots)
    std::printf("%s  Ø%g at %g, %g, %g\n", spot.id.c_str(), spot.diameter, spot.center.x, spot.center.y,
                spot.center.z);
  std::printf("%zu spot welds\n", spots.size());
} catch (const stepweld::Error& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
