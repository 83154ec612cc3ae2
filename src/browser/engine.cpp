// The commands as calls from JavaScript. stepweld.js is the other side.
#include <emscripten.h>

#include <stepweld/files.hpp>

#include "embed/request.hpp"
#include "formats/json.hpp"
#include "reports/weld/html.hpp"
#include "search/subject.hpp"
#include "support/text.hpp"

// clang-format off
EM_JS(void, host_take, (const char* name, const void* bytes, std::size_t size), {
  Module.take(UTF8ToString(name), HEAPU8.slice(bytes >>> 0, (bytes >>> 0) + (size >>> 0)));
});
EM_JS(void, host_progress, (const char* stage, std::size_t size, double done, double total), {
  Module.progress(UTF8ToString(stage, size), done, total);
});
// clang-format on

namespace stepweld::browser {
namespace {

using Words = std::span<const std::string>;

template <class Range>
void give(const std::string& name, const Range& content) {
  host_take(name.c_str(), content.data(), content.size() * sizeof *content.data());
}

template <class Fill>
void give_json(const Fill& fill) {
  Json json;
  json.object([&] { fill(json); });
  give("content", std::move(json).take());
}

void give_warnings(std::span<const Warning> warnings) {
  for (const Warning& warning : warnings) give("warning", to_string(warning));
  if (incomplete(warnings)) give("incomplete", std::string_view());
}

/// The flag tables and the words of the rule language, from which the page makes its forms.
void describe() {
  give_json([](Json& json) {
    json.field("version", version()).objects("commands", cli::commands(), [&](const cli::Command& command) {
      json.field("name", command.name).field("summary", command.summary).field("formats", command.formats);
      json.objects("groups", all_groups(command), [&](const cli::FlagGroup& group) {
        json.field("title", group.title).objects("flags", group.flags, [&](const cli::Flag& flag) {
          json.field("name", flag.name).field("value", flag.value).field("help", flag.help);
        });
      });
    });
    const auto words = [&json](std::string_view key, auto names, auto applies, ElementKind kind) {
      json.key(key).array([&] {
        for (std::size_t i = 0; i < names.size(); ++i)
          if (applies(i, kind)) json.value(names[i]);
      });
    };
    json.key("words").object([&] {
      for (const auto& set : {std::pair{"faces", ElementKind::faces}, std::pair{"edges", ElementKind::edges},
                              std::pair{"vertices", ElementKind::vertices}})
        json.key(set.first).object([&] {
          words("tests", search::flag_names(), search::flag_applies, set.second);
          words("measures", search::measure_names(), search::measure_applies, set.second);
        });
    });
  });
}

void give_settings(const std::string& path) {
  const Settings settings = cli::read_settings(path);
  std::map<std::string_view, std::vector<std::string>> values;
  for (const cli::Command& command : cli::commands())
    for (const cli::FlagGroup& group : all_groups(command))
      for (const cli::Flag& flag : group.flags)
        if (settings.has(flag.name) && flag.name != "settings")
          values[flag.name] = flag.value.empty()
                                  ? std::vector<std::string>{settings.enabled(flag.name) ? "yes" : "no"}
                                  : settings.all(flag.name);
  give_json([&](Json& json) {
    for (const auto& [name, list] : values) json.field(name, list);
  });
}

void give_edits(const std::string& path) {
  give_json([&path](Json& json) { write_edits(json, read_edits(read_file(path), path)); });
}

void give_meshes(const cli::Job& job) {
  const Model model = job.model();
  const Meshes meshes = job.meshes(model);
  for (const Mesh& shape : meshes.shapes) {
    give("vertices", shape.vertices);
    give("triangles", shape.triangles);
    give("lines", shape.lines);
    give("faces", std::vector<double>(shape.faces.begin(), shape.faces.end()));
  }
  give_json([&](Json& json) {
    json.objects("bodies", model.bodies(), [&](const Body& body) {
      const auto& [origin, x, y, z] = body.placement;
      json.field("path", body.path).field("shape", body.shape).field("frame", std::array{x, y, z, origin});
    });
  });
  give_warnings(meshes.warnings);
}

struct Kept {
  std::optional<Model> model;
  WeldFinder finder;
};

/// What the last job left, if this one would load the same model.
Kept& kept_for(const cli::Job& job) {
  static Kept kept;
  static std::string loaded_as;
  std::string wanted = job.input + '\n' + job.load.encoding;
  for (const cli::Flag& limit : cli::common_groups().back().flags)
    wanted += '\n' + job.settings.text(limit.name);
  if (std::exchange(loaded_as, wanted) != wanted) kept = {};
  return kept;
}

/// `request` is "run", "run-without-meshes" or "meshes".
void run_job(std::string_view request, Words words) {
  embed::Request call(words);
  cli::Job& job = call.job();
  job.load.control.threads = 1;
  job.load.control.progress = [](std::string_view stage, std::size_t done, std::size_t total) {
    host_progress(stage.data(), stage.size(), done, total);
  };
  Kept& kept = kept_for(job);
  job.kept = &kept.model;
  job.finder = &kept.finder;
  job.without_meshes = request == "run-without-meshes";
  if (request == "meshes") return give_meshes(job);

  const cli::Output output = call.run();
  give("content", output.content);
  for (const auto& [name, content] : output.files) {
    give("file-name", name);
    give("file", content);
  }
  give_warnings(output.warnings);
}

void answer(std::string_view request, Words words) {
  if (request == "describe") return describe();
  if (request == "read-settings") return give_settings(words.front());
  if (request == "read-edits") return give_edits(words.front());
  if (request == "read-text")
    return give("content", decode_text(read_file(words.front()), {}, words.front()));
  run_job(request, words);
}

void give_error(const Error& error) {
  constexpr std::array kinds = {"input", "limit", "argument", "cancelled"};
  Json json;
  json.object([&] {
    json.field("message", error.what()).field("kind", kinds.at(static_cast<std::size_t>(error.kind())));
    json.field("line", error.location().line).field("column", error.location().column);
  });
  give("error", std::move(json).take());
}

}  // namespace
}  // namespace stepweld::browser

/// Takes a request and its words, with a zero byte between them. The answer goes to `Module.take` in named
/// pieces.
extern "C" EMSCRIPTEN_KEEPALIVE void stepweld_call(const char* text, std::size_t size) {
  using namespace stepweld;
  try {
    const std::vector<std::string_view> pieces = split({text, size}, '\0');
    browser::answer(pieces.front(), std::vector<std::string>(pieces.begin() + 1, pieces.end()));
  } catch (const Error& error) {
    browser::give_error(error);
  } catch (const std::bad_alloc&) {
    browser::give("out-of-memory", std::string_view());
  } catch (const std::length_error&) {
    browser::give("out-of-memory", std::string_view());
  } catch (const std::exception& error) {
    browser::give_error(Error(error.what()));
  }
}
