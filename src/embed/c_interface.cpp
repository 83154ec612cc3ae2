#include <fmt/core.h>
#include <stepweld/stepweld.h>

#include <cstring>
#include <stepweld/brep.hpp>
#include <stepweld/show.hpp>

#include "embed/request.hpp"
#include "embed/store.hpp"
#include "step/lexical.hpp"

struct stepweld_model {  // NOLINT(readability-identifier-naming): the name is C's.
  stepweld::Model model;
};

namespace stepweld::embed {
namespace {

static_assert(STEPWELD_TYPED == static_cast<int>(Value::Kind::typed));
static_assert(STEPWELD_CANCELLED == static_cast<int>(Error::Kind::cancelled));
static_assert(sizeof(Vec3) == 3 * sizeof(double));

/// It takes no memory to report.
constinit stepweld_error out_of_memory{"out of memory", "out of memory", "", 0, 0, 0, STEPWELD_MEMORY, 0};

stepweld_error as_c(const Warning& warning, Store& store) {
  const auto& [file, line, column, id] = warning.location;
  return {store.text(to_string(warning)),
          store.text(warning.message),
          store.text(file),
          line,
          column,
          id,
          STEPWELD_INPUT,
          warning.incomplete ? 1 : 0};
}

const stepweld_error* as_c(std::span<const Warning> warnings, Store& store) {
  return store.array(warnings, [&store](const Warning& warning) { return as_c(warning, store); });
}

/// For the exception that is being handled.
stepweld_error* current_error() noexcept {
  const auto handed_over = [](const Error& error) {
    return Store::hand_over([&error](Store& store) {
      stepweld_error made = as_c(Warning{error.message(), error.location()}, store);
      made.kind = static_cast<std::int32_t>(error.kind());
      return made;
    });
  };
  try {
    try {
      throw;
    } catch (const Error& error) {
      return handed_over(error);
    } catch (const std::bad_alloc&) {
      return &out_of_memory;
    } catch (const std::exception& error) {
      return handed_over(Error(error.what()));
    }
  } catch (...) {
    return &out_of_memory;
  }
}

template <class Make>
auto guarded(stepweld_error** error, const Make& make) noexcept -> decltype(Store::hand_over(make)) {
  if (error != nullptr) *error = nullptr;
  try {
    return Store::hand_over(make);
  } catch (...) {
    if (error != nullptr) *error = current_error();
    return nullptr;
  }
}

template <class Thing>
const Thing* needed(const Thing* pointer, const char* what) {
  if (pointer == nullptr) cli::wrong_usage(std::string(what) + " is NULL");
  return pointer;
}

const Model& model_in(const stepweld_model* model) { return needed(model, "the model")->model; }

std::vector<std::string> words_in(const char* const* words, std::size_t count,
                                  const char* command = nullptr) {
  std::vector<std::string> all;
  if (command != nullptr) all.emplace_back(command);
  for (std::size_t i = 0; i < count; ++i)
    all.emplace_back(needed(needed(words, "the list of flags")[i], "a flag"));
  return all;
}

stepweld_value as_c(const Value& value, Store& store) {
  using Kind = Value::Kind;
  const Kind kind = value.kind();
  stepweld_value made{.attribute = "", .text = "", .kind = static_cast<std::int32_t>(kind)};
  if (kind == Kind::integer) made.integer = value.integer();
  if (kind == Kind::integer || kind == Kind::real) made.real = value.real();
  if (kind == Kind::reference) made.id = value.id();
  if (kind == Kind::string) made.text = store.text(value.text());
  if (kind == Kind::symbol || kind == Kind::binary || kind == Kind::resource || kind == Kind::typed)
    made.text = store.text(printable(value.name()));
  if (kind == Kind::list || kind == Kind::typed) {
    made.members = store.array(value, [&store](const Value& member) { return as_c(member, store); });
    made.member_count = value.size();
  }
  return made;
}

stepweld_record as_c(const Record& record, Store& store) {
  const auto named_part = [&](const Value& part) {
    const std::vector<std::string_view> names = parameter_names(part.name(), record.is_complex());
    std::size_t next = 0;
    const auto named = [&](const Value& value) {
      stepweld_value made = as_c(value, store);
      if (names.size() == part.size()) made.attribute = store.text(names[next++]);
      return made;
    };
    return stepweld_value{.attribute = "",
                          .text = store.text(part.name()),
                          .members = store.array(part, named),
                          .member_count = part.size(),
                          .kind = STEPWELD_TYPED};
  };
  return {store.array(record.parts(), named_part), record.parts().size(), record.id(),
          record.location().line};
}

template <class Placed>
Placed placed_at(const Frame& frame, Placed placed) {
  const std::array rows = {frame.x, frame.y, frame.z, frame.origin};
  std::memcpy(placed.placement, rows.data(), sizeof placed.placement);
  return placed;
}

stepweld_tree tree_of(const Model& model, Store& store) {
  const auto node_as_c = [&store](const Node& node) {
    return placed_at(node.placement,
                     stepweld_node{.name = store.text(node.name),
                                   .material = store.text(node.material),
                                   .parent = node.parent ? static_cast<std::int64_t>(*node.parent) : -1,
                                   .id = node.id});
  };
  const auto body_as_c = [&](const Body& body) {
    const auto [red, green, blue] = model.colour(body).value_or(Colour{-1, -1, -1});
    return placed_at(body.placement, stepweld_body{.path = store.text(body.path),
                                                   .name = store.text(body.name),
                                                   .colour = {red, green, blue},
                                                   .node = body.node,
                                                   .shape = body.shape,
                                                   .id = body.id,
                                                   .solid = body.solid ? 1 : 0,
                                                   .hidden = body.hidden ? 1 : 0});
  };
  return {store.array(model.nodes(), node_as_c),  model.nodes().size(),
          store.array(model.bodies(), body_as_c), model.bodies().size(),
          as_c(model.warnings(), store),          model.warnings().size()};
}

stepweld_mesh as_c(const Mesh& mesh) {
  return {reinterpret_cast<const double*>(mesh.vertices.data()),
          mesh.vertices.size(),
          reinterpret_cast<const std::uint32_t*>(mesh.triangles.data()),
          mesh.faces.data(),
          mesh.triangles.size(),
          reinterpret_cast<const std::uint32_t*>(mesh.lines.data()),
          mesh.lines.size()};
}

stepweld_output as_c(const cli::Output& output, Store& store) {
  const auto file_as_c = [](const auto& file) {
    return stepweld_file{file.first.c_str(), file.second.c_str(), file.second.size()};
  };
  return {output.content.c_str(), output.content.size(),        store.array(output.files, file_as_c),
          output.files.size(),    as_c(output.warnings, store), output.warnings.size()};
}

stepweld_ids as_c(std::vector<Id> found, Store& store) {
  const std::vector<Id>& ids = store.keep(std::move(found));
  return {ids.data(), ids.size()};
}

template <class Item>
const Item& item_at(const std::vector<Item>& items, std::uint64_t index, const char* what) {
  if (index >= items.size()) cli::wrong_usage(fmt::format("the shape has no {} {}", what, index));
  return items[static_cast<std::size_t>(index)];
}

const Brep& brep_in(const stepweld_model* model, std::uint64_t shape) {
  return model_in(model).brep(static_cast<std::size_t>(shape));
}

const Face& face_in(const stepweld_model* model, std::uint64_t shape, std::uint64_t index) {
  const Face& face = item_at(brep_in(model, shape).faces, index, "face");
  if (!face.surface) throw Error("the face could not be read", {.id = face.id});
  return face;
}

stepweld_point as_c(const Vec3& p, const Vec3& direction, Vec2 uv) {
  return {{p.x, p.y, p.z}, {direction.x, direction.y, direction.z}, uv.x, uv.y};
}

stepweld_point as_c(const Face& face, Vec2 uv) {
  if (!std::isfinite(uv.x + uv.y)) cli::wrong_usage("the coordinates must be finite");
  return as_c(face.surface->at(uv).point, face.normal(uv), uv);
}

}  // namespace
}  // namespace stepweld::embed

using namespace stepweld;
using namespace stepweld::embed;

const char* stepweld_version() { return STEPWELD_VERSION; }

void stepweld_free(const void* object) {
  if (object != nullptr && object != &out_of_memory) Store::take_back(object);
}

stepweld_model* stepweld_load(const char* path, const char* const* flags, size_t flag_count,
                              stepweld_error** error) {
  return guarded(error, [&](Store&) {
    Request request(words_in(flags, flag_count, "check"), needed(path, "the path"));
    return stepweld_model{request.job().model()};
  });
}

stepweld_model* stepweld_load_bytes(const void* bytes, size_t size, const char* name,
                                    const char* const* flags, size_t flag_count, stepweld_error** error) {
  return guarded(error, [&](Store&) {
    Request request(words_in(flags, flag_count, "check"), name != nullptr ? name : "<memory>");
    const auto* const first = size > 0 ? static_cast<const char*>(needed(bytes, "the content")) : "";
    return stepweld_model{load_bytes({first, size}, request.job().input, request.job().load)};
  });
}

stepweld_ids* stepweld_get_ids(const stepweld_model* model, const char* type, stepweld_error** error) {
  return guarded(error, [&](Store& store) {
    const StepFile& file = model_in(model).file();
    return as_c(type != nullptr ? file.ids_of(step::tidied(type)) : file.ids(), store);
  });
}

stepweld_ids* stepweld_get_instances(const stepweld_model* model, const char* type, stepweld_error** error) {
  return guarded(error, [&](Store& store) {
    const std::string name = step::tidied(needed(type, "the type"));
    return as_c(model_in(model).file().instances_of(name), store);
  });
}

stepweld_ids* stepweld_get_users(const stepweld_model* model, uint64_t id, stepweld_error** error) {
  return guarded(error, [&](Store& store) { return as_c(model_in(model).file().used_by(id), store); });
}

stepweld_record* stepweld_get_record(const stepweld_model* model, uint64_t id, stepweld_error** error) {
  return guarded(error, [&](Store& store) { return as_c(model_in(model).file()[id], store); });
}

stepweld_tree* stepweld_get_tree(const stepweld_model* model, stepweld_error** error) {
  return guarded(error, [&](Store& store) { return tree_of(model_in(model), store); });
}

stepweld_meshes* stepweld_get_meshes(const stepweld_model* model, const char* const* flags, size_t flag_count,
                                     stepweld_error** error) {
  return guarded(error, [&](Store& store) {
    Request request(words_in(flags, flag_count, "mesh"), model_in(model).file().name());
    const Meshes& meshes = store.keep(request.job().meshes(model->model));
    return stepweld_meshes{store.array(meshes.shapes, [](const auto& mesh) { return as_c(mesh); }),
                           meshes.shapes.size(), as_c(meshes.warnings, store), meshes.warnings.size()};
  });
}

stepweld_output* stepweld_run(const stepweld_model* model, const char* const* words, size_t word_count,
                              stepweld_error** error) {
  return guarded(error, [&](Store& store) {
    std::optional<Model> loaded = model != nullptr ? std::optional(model->model) : std::nullopt;
    Request request(words_in(words, word_count),
                    loaded ? std::optional(loaded->file().name()) : std::nullopt);
    request.job().kept = &loaded;
    const Crew crew;
    cli::Output output = request.run();
    output.leftovers.reset();
    return as_c(store.keep(std::move(output)), store);
  });
}

stepweld_output* stepweld_rewrite(const stepweld_model* model, const stepweld_replacement* replacements,
                                  size_t count, stepweld_error** error) {
  return guarded(error, [&](Store& store) {
    std::vector<Replacement> all;
    for (size_t i = 0; i < count; ++i) {
      const auto& [id, attribute, value] = needed(replacements, "the list")[i];
      all.push_back({id, needed(attribute, "an attribute"), needed(value, "a value")});
    }
    return as_c(store.keep(cli::Output{rewrite(model_in(model).file(), all)}), store);
  });
}

stepweld_output* stepweld_get_brep(const stepweld_model* model, uint64_t shape, stepweld_error** error) {
  return guarded(error, [&](Store& store) {
    const Brep& brep = brep_in(model, shape);
    return as_c(store.keep(cli::Output{to_json(brep), brep.warnings}), store);
  });
}

stepweld_point* stepweld_edge_at(const stepweld_model* model, uint64_t shape, uint64_t edge, double share,
                                 stepweld_error** error) {
  return guarded(error, [&](Store&) {
    const CurveSpan& span = item_at(brep_in(model, shape).edges, edge, "edge").span;
    if (!std::isfinite(share)) cli::wrong_usage("the share must be finite");
    return as_c(span.point(share), span.tangent(share), {span.parameter(share), 0});
  });
}

stepweld_point* stepweld_face_at(const stepweld_model* model, uint64_t shape, uint64_t face, double u,
                                 double v, stepweld_error** error) {
  return guarded(error, [&](Store&) { return as_c(face_in(model, shape, face), {u, v}); });
}

stepweld_point* stepweld_face_nearest(const stepweld_model* model, uint64_t shape, uint64_t face, double x,
                                      double y, double z, stepweld_error** error) {
  return guarded(error, [&](Store&) {
    const Face& found = face_in(model, shape, face);
    return as_c(found, std::isfinite(x + y + z) ? found.surface->closest({x, y, z}) : Vec2{x + y + z, 0});
  });
}
