#include "formats/glb.hpp"

#include <map>
#include <stepweld/formats.hpp>

#include "geometry/numeric.hpp"

namespace stepweld {
namespace {

constexpr Colour steel{0.72, 0.74, 0.77};

/// glTF's colours are linear.
double linear(double srgb) { return srgb <= 0.04045 ? srgb / 12.92 : std::pow((srgb + 0.055) / 1.055, 2.4); }

std::string exact_floats(const Vec3& v) {
  const auto as_stored = [](double x) { return static_cast<double>(static_cast<float>(x)); };
  return fmt::format("[{},{},{}]", as_stored(v.x), as_stored(v.y), as_stored(v.z));
}

void append_chunk(std::string& out, std::string_view type, std::string content, char padding) {
  content.resize((content.size() + 3) / 4 * 4, padding);
  append_binary(out, count_of(content));
  out.append(type).append(content);
}

}  // namespace

GlbWriter::GlbWriter() : nodes_{{.name = "stepweld"}} {}

std::size_t GlbWriter::add_node(std::string name, std::size_t parent, const Frame& placement) {
  nodes_[parent].children.push_back(nodes_.size());
  nodes_.push_back({std::move(name), placement});
  return nodes_.size() - 1;
}

void GlbWriter::add_mesh(std::string name, std::size_t parent, const Mesh& mesh, Colour colour) {
  const std::size_t node = add_node(std::move(name), parent);
  nodes_[node].mesh = store(mesh, [colour](Id) { return colour; });
}

void GlbWriter::add_model(const Model& model, const Meshes& meshes) {
  const std::size_t first = nodes_.size();
  for (const Node& node : model.nodes())
    add_node(node.name, node.parent ? first + *node.parent : 0,
             node.parent ? model.nodes()[*node.parent].placement.inverse() * node.placement : node.placement);
  std::map<std::size_t, std::optional<std::size_t>> stored;
  for (const Body& body : model.bodies()) {
    const Colour own = model.colour(body).value_or(steel);
    if (!stored.contains(body.shape))
      stored[body.shape] =
          store(meshes.shapes[body.shape], [&](Id face) { return model.colour(body, face).value_or(own); });
    const Node& owner = model.nodes()[body.node];
    const std::size_t node = add_node(body.name.empty() ? owner.name : body.name, first + body.node,
                                      owner.placement.inverse() * body.placement);
    nodes_[node].mesh = stored[body.shape];
  }
}

std::optional<std::size_t> GlbWriter::store(const Mesh& mesh, const std::function<Colour(Id)>& colour_of) {
  if (mesh.triangles.empty()) return std::nullopt;
  std::map<std::size_t, std::vector<std::size_t>> by_material;
  std::size_t material = 0;
  for (std::size_t i = 0; i < mesh.triangles.size(); ++i) {
    if (i == 0 || mesh.faces[i] != mesh.faces[i - 1]) {
      const Colour colour = colour_of(mesh.faces[i]);
      material = static_cast<std::size_t>(std::find(materials_.begin(), materials_.end(), colour) -
                                          materials_.begin());
      if (material == materials_.size()) materials_.push_back(colour);
    }
    by_material[material].push_back(i);
  }
  Json json;
  json.object([&] {
    json.objects("primitives", by_material,
                 [&](const auto& group) { store_primitive(json, mesh, group.second, group.first); });
  });
  meshes_.push_back(std::move(json).take());
  return meshes_.size() - 1;
}

// Each face gets vertices of its own, so that it is shaded smoothly and its edges stay sharp.
void GlbWriter::store_primitive(Json& json, const Mesh& mesh, const std::vector<std::size_t>& triangles,
                                std::size_t material) {
  std::vector<Vec3> positions, normals;
  std::vector<std::uint32_t> copy(mesh.vertices.size(), none);
  std::vector<Id> copied_for(mesh.vertices.size());
  std::size_t start = binary_.size();
  for (const std::size_t i : triangles) {
    const auto& t = mesh.triangles[i];
    const Vec3 normal = unit(area_vector({mesh.vertices[t[0]], mesh.vertices[t[1]], mesh.vertices[t[2]]}));
    for (const std::uint32_t vertex : t) {
      if (std::exchange(copied_for[vertex], mesh.faces[i]) != mesh.faces[i] || copy[vertex] == none) {
        copy[vertex] = count_of(positions);
        positions.push_back(mesh.vertices[vertex]);
        normals.emplace_back();
      }
      normals[copy[vertex]] += normal;
      append_binary(binary_, copy[vertex]);
    }
  }
  json.field("material", material).field("indices", close_accessor(start, 3 * triangles.size(), true));
  json.key("attributes").object([&] {
    Box bounds;
    start = binary_.size();
    for (const Vec3& p : positions) {
      append_binary(binary_, p);
      bounds.add(p);
    }
    json.field("POSITION", close_accessor(start, positions.size(), false, bounds));
    start = binary_.size();
    for (const Vec3& n : normals) append_binary(binary_, norm(n) > 1e-9 ? unit(n) : Vec3{0, 0, 1});
    json.field("NORMAL", close_accessor(start, normals.size(), false));
  });
}

std::size_t GlbWriter::close_accessor(std::size_t start, std::size_t count, bool indexes, const Box& bounds) {
  constexpr int unsigned_int = 5125, single_float = 5126, array_buffer = 34962, element_array_buffer = 34963;
  const std::string range = bounds.empty() ? ""
                                           : fmt::format(R"(,"min":{},"max":{})", exact_floats(bounds.low),
                                                         exact_floats(bounds.high));
  accessors_.push_back(fmt::format(R"({{"bufferView":{},"count":{},"componentType":{},"type":"{}"{}}})",
                                   views_.size(), count, indexes ? unsigned_int : single_float,
                                   indexes ? "SCALAR" : "VEC3", range));
  views_.push_back(fmt::format(R"({{"buffer":0,"byteOffset":{},"byteLength":{},"target":{}}})", start,
                               binary_.size() - start, indexes ? element_array_buffer : array_buffer));
  return accessors_.size() - 1;
}

void GlbWriter::write_nodes(Json& json) const {
  json.objects("nodes", nodes_, [&](const TreeNode& node) {
    json.field("name", node.name);
    if (node.mesh) json.field("mesh", *node.mesh);
    if (!node.children.empty()) json.field("children", node.children);
    const auto& [origin, x, y, z] = node.placement;
    const std::string matrix = fmt::format("[{},0,{},0,{},0,{},1]", numbers(x, ",", 9), numbers(y, ",", 9),
                                           numbers(z, ",", 9), numbers(origin, ",", 6));
    if (&node == nodes_.data()) json.key("matrix").raw("[0.001,0,0,0,0,0,-0.001,0,0,0.001,0,0,0,0,0,1]");
    if (matrix != "[1,0,0,0,0,1,0,0,0,0,1,0,0,0,0,1]") json.key("matrix").raw(matrix);
  });
}

std::string GlbWriter::finish() && {
  Json json;
  json.object([&] {
    json.key("asset").object(
        [&] { json.field("version", "2.0").field("generator", "stepweld " + std::string(version())); });
    json.field("scene", 0).key("scenes").raw(R"([{"nodes":[0]}])");
    write_nodes(json);
    if (meshes_.empty()) return;
    json.objects("materials", materials_, [&](const Colour& c) {
      json.field("doubleSided", true).key("pbrMetallicRoughness").object([&] {
        json.field("baseColorFactor", std::array{linear(c.red), linear(c.green), linear(c.blue), 1.0})
            .field("metallicFactor", 0.1)
            .field("roughnessFactor", 0.6);
      });
    });
    const auto list = [&json](std::string_view name, const std::vector<std::string>& items) {
      json.key(name).array([&] {
        for (const std::string& item : items) json.raw(item);
      });
    };
    list("meshes", meshes_);
    list("accessors", accessors_);
    list("bufferViews", views_);
    json.key("buffers").raw(fmt::format(R"([{{"byteLength":{}}}])", binary_.size()));
  });
  std::string chunks;
  append_chunk(chunks, "JSON", std::move(json).take(), ' ');
  if (!binary_.empty()) append_chunk(chunks, {"BIN\0", 4}, std::move(binary_), '\0');
  if (chunks.size() >= none - 12) throw Error("the meshes are larger than the 4 GB that a GLB file can hold");
  std::string out = "glTF";
  append_binary(out, 2);
  append_binary(out, count_of(chunks) + 12);
  return out + chunks;
}

std::string to_glb(const Model& model, const Meshes& meshes) {
  GlbWriter writer;
  writer.add_model(model, meshes);
  return std::move(writer).finish();
}

}  // namespace stepweld
