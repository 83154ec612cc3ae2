#include "web/page.hpp"

#include "model/model_data.hpp"
#include "page_files.hpp"

namespace stepweld {
namespace {

std::string base64(std::string_view bytes) {
  constexpr std::string_view digits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
  std::string out;
  out.reserve(bytes.size() / 3 * 4 + 4);
  for (std::size_t i = 0; i < bytes.size(); i += 3) {
    std::uint32_t group = 0;
    for (std::size_t k = i; k < i + 3; ++k)
      group = group << 8 | (k < bytes.size() ? static_cast<unsigned char>(bytes[k]) : 0U);
    for (std::size_t k = 0; k < 4; ++k)
      out += i + k <= bytes.size() ? digits[group >> (18 - 6 * k) & 63] : '=';
  }
  return out;
}

/// Vertices as floats from the mesh's middle, which keeps their precision far from the origin.
void write_shape(Json& json, const Mesh& mesh) {
  Box box;
  for (const Vec3& vertex : mesh.vertices) box.add(vertex);
  const Vec3 middle = box.empty() ? Vec3{} : box.center();
  const bool wide = mesh.vertices.size() > 0xFFFF;
  std::string vertices;
  for (const Vec3& vertex : mesh.vertices) append_binary(vertices, vertex - middle);
  const auto packed = [wide](const auto& lists) {
    std::string bytes;
    for (const auto& list : lists) {
      for (const std::uint32_t index : list) {
        append_binary(bytes, index);
        if (!wide) bytes.resize(bytes.size() - 2);
      }
    }
    return base64(bytes);
  };
  json.field("middle", middle)
      .field("wide", wide)
      .field("vertices", base64(vertices))
      .field("triangles", packed(mesh.triangles))
      .field("lines", packed(mesh.lines));
  json.key("faces").array([&] {  // Each face's id and the end of its triangles.
    for (std::size_t i = 1; i <= mesh.faces.size(); ++i)
      if (i == mesh.faces.size() || mesh.faces[i] != mesh.faces[i - 1])
        json.value(mesh.faces[i - 1]).value(i);
  });
}

}  // namespace

std::string make_page(std::string_view kind, const Model& model, const Meshes& meshes, Up up,
                      std::span<const Warning> warnings, const std::function<void(Json&)>& fill) {
  const std::string name = std::filesystem::path(model.file().name()).filename().string();
  Json json = Json::document(name, warnings);
  json.field("up", up == Up::z ? "z" : "y");
  json.objects("shapes", meshes.shapes, [&json](const Mesh& mesh) { write_shape(json, mesh); });
  json.objects("bodies", model.bodies(), [&](const Body& body) {
    const auto& [origin, x, y, z] = body.placement;
    json.field("path", body.path).field("shape", body.shape).field("frame", std::array{x, y, z, origin});
    const std::string& file = model.data().file_of(body.shape).name();
    if (file != model.file().name()) json.field("file", std::filesystem::path(file).filename().string());
  });
  fill(json);

  const std::string script = kind == "welds"
                                 ? fmt::format("{}{}const report = showWelds(storedData());\n",
                                               page_files::page_js, page_files::welds_js)
                                 : fmt::format("{}showLayers(storedData());\n", page_files::page_js);
  return fmt::format(fmt::runtime(page_files::page_html), fmt::arg("title", xml_text(name)),
                     fmt::arg("style", fmt::format("{}{}", page_files::page_css, page_files::welds_css)),
                     fmt::arg("data", std::move(json).finish()), fmt::arg("script", script),
                     fmt::arg("kind", kind), fmt::arg("policy", ""), fmt::arg("more", ""));
}

std::string make_layers_page(const Model& model, const Meshes& meshes, Up up,
                             std::span<const Warning> warnings, std::span<const Layer> layers,
                             std::size_t shown, const std::function<void(Json&)>& fill) {
  return make_page("layers", model, meshes, up, warnings, [&](Json& json) {
    if (fill) fill(json);
    json.field("shown", shown).objects("layers", layers, [&json](const Layer& layer) {
      json.field("name", layer.name).field("headings", layer.headings).field("guides", layer.guides);
      json.objects("items", layer.items, [&json](const Layer::Item& item) {
        json.field("cells", item.cells)
            .field("lines", item.lines)
            .field("body", item.body)
            .field("faces", item.faces);
        if (!item.colour.empty()) json.field("colour", item.colour);
      });
    });
  });
}

}  // namespace stepweld
