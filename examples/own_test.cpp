// Adds a word to the rule language.
#include <cstdio>
#include <stepweld/stepweld.hpp>

namespace {

/// Whether a metric bolt of an even size passes with half a millimetre all round.
bool takes_bolt(const stepweld::Element& hole) {
  const auto radius = hole.measures.find("radius");
  return radius != hole.measures.end() && std::abs(std::remainder(2 * radius->second - 1, 2)) < 0.01;
}

}  // namespace

int main(int argc, char** argv) try {
  const stepweld::Rules rules(
      "holes = faces where cylinder and concave grouped by surface where sweep = 360 and takes_bolt",
      "own rules", {.tests = {{"takes_bolt", takes_bolt}}});
  const auto found = stepweld::find(stepweld::load(argc > 1 ? argv[1] : "-"), rules);
  std::printf("%zu bolt holes\n", found.nodes.back().count);
} catch (const stepweld::Error& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
