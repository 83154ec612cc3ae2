#include <stepweld/stepweld.h>

#include "kit/checks.hpp"

namespace stepweld::test {
namespace {

template <class Object>
auto owned(Object* object) {
  return std::unique_ptr<Object, void (*)(const void*)>(object, stepweld_free);
}

const std::string frame_path = STEPWELD_SOURCE_DIR "/examples/frame.step";

TEST_CASE("C walks records, the tree and the meshes, which outlive their model") {
  auto model = owned(stepweld_load(frame_path.c_str(), nullptr, 0, nullptr));
  REQUIRE(model);
  const auto ids = owned(stepweld_get_ids(model.get(), "CIRCLE", nullptr));
  const auto circle = owned(stepweld_get_record(model.get(), ids->ids[0], nullptr));
  const auto tree = owned(stepweld_get_tree(model.get(), nullptr));
  const auto meshes = owned(stepweld_get_meshes(model.get(), nullptr, 0, nullptr));
  const std::array words = {"spots", "--format=json"};
  const auto output = owned(stepweld_run(model.get(), words.data(), words.size(), nullptr));
  model.reset();

  const Model same = load(frame_path);
  const stepweld_value& radius = circle->parts[0].members[2];
  CHECK(std::string(radius.attribute) == "radius");
  CHECK(radius.real == same.file()[ids->ids[0]][2].real());
  REQUIRE(tree->body_count == same.bodies().size());
  CHECK(tree->bodies[1].path == same.bodies()[1].path);
  CHECK(tree->bodies[1].placement[11] == same.bodies()[1].placement.origin.z);
  CHECK(meshes->shapes[0].vertices[5] == mesh(same).shapes[0].vertices[1].z);
  CHECK(std::string(output->bytes, output->size).ends_with("}\n"));
}

TEST_CASE("no exception crosses into C") {
  const auto error_of = [](const auto& call) {
    stepweld_error* error = nullptr;
    CHECK(call(&error) == nullptr);
    CHECK(call(nullptr) == nullptr);
    return owned(error);
  };
  const std::string text = "ISO-10303-21;HEADER;ENDSEC;DATA;\n#7=A(";
  const auto cut =
      error_of([&](auto e) { return stepweld_load_bytes(text.data(), text.size(), "a.stp", nullptr, 0, e); });
  CHECK(std::tuple(cut->kind, std::string(cut->file), cut->line, cut->id) ==
        std::tuple(0 + STEPWELD_INPUT, "a.stp", 2U, 7U));
  CHECK(error_of([](auto e) { return stepweld_load(nullptr, nullptr, 0, e); })->kind == STEPWELD_ARGUMENT);
  CHECK(error_of([](auto e) { return stepweld_load_bytes(nullptr, 0, nullptr, nullptr, 0, e); })->kind ==
        STEPWELD_INPUT);
  CHECK(error_of([](auto e) { return stepweld_get_tree(nullptr, e); })->kind == STEPWELD_ARGUMENT);
  CHECK(error_of([](auto e) { return stepweld_run(nullptr, nullptr, 0, e); })->kind == STEPWELD_ARGUMENT);
  const char* const flag = "--max-placements=2";
  CHECK(error_of([&](auto e) { return stepweld_load(frame_path.c_str(), &flag, 1, e); })->kind ==
        STEPWELD_LIMIT);
}

TEST_CASE("a result carries its options") {
  const Model model = load(frame_path);
  const Welds dear = find_welds(model, {.rates = {.hourly_rate = 72}}), usual = find_welds(model);
  CHECK(totals(dear).cost == totals(usual, {.hourly_rate = 72}).cost);
  CHECK(totals(dear).cost > totals(usual).cost);
  CHECK(to_json({model, dear}) == to_json({model, usual, {.hourly_rate = 72}}));
  CHECK(cut_list(model, find_welds(model, {.rates = {.density = 7850 / 2.0}})).mass ==
        near(cut_list(model).mass / 2));
}

}  // namespace
}  // namespace stepweld::test
