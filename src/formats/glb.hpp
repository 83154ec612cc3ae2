#pragma once

#include <stepweld/mesh.hpp>

#include "formats/json.hpp"

namespace stepweld {

/// Builds a binary glTF 2.0 file. Its one root turns millimetres with Z up into metres with Y up.
class GlbWriter {
 public:
  GlbWriter();

  /// Adds the assembly tree with its bodies.
  void add_model(const Model& model, const Meshes& meshes);
  /// Adds a node with no parts of its own, and returns it. The root is 0.
  std::size_t add_node(std::string name, std::size_t parent, const Frame& placement = {});
  /// Adds a node with a mesh of one colour.
  void add_mesh(std::string name, std::size_t parent, const Mesh& mesh, Colour colour);

  std::string finish() &&;

 private:
  struct TreeNode {
    std::string name;
    Frame placement;
    std::optional<std::size_t> mesh;
    std::vector<std::size_t> children;
  };

  /// Nothing for a mesh without triangles, which glTF does not allow.
  std::optional<std::size_t> store(const Mesh& mesh, const std::function<Colour(Id face)>& colour_of);
  void store_primitive(Json& json, const Mesh& mesh, const std::vector<std::size_t>& triangles,
                       std::size_t material);
  std::size_t close_accessor(std::size_t start, std::size_t count, bool indexes, const Box& bounds = {});
  void write_nodes(Json& json) const;

  std::vector<TreeNode> nodes_;
  std::vector<Colour> materials_;
  std::vector<std::string> meshes_, accessors_, views_;
  std::string binary_;
};

}  // namespace stepweld
