// The bill of materials.
#include "mesh/bill.hpp"

#include <stepweld/mesh.hpp>

#include "model/metals.hpp"
#include "model/products.hpp"
#include "support/text.hpp"

namespace stepweld {
namespace {

/// In kg/m³, or zero. CAD systems give a part with no material the density of water.
double stated_density(const Node& node) {
  if (node.density > 0 && std::abs(node.density - 1000) > 1) return node.density;
  const Metal* const metal = metal_of_material(node.material);
  return metal != nullptr ? metal->density : 0;
}

}  // namespace

void read_identity(const Model& model, const Node& node, Product& product) {
  const Record definition = model.files()[node.file][node.id];
  if (!definition.is_a("PRODUCT_DEFINITION")) return;  // A shape that no product owns.
  const Record formation = definition["formation"].record(), made = formation["of_product"].record();
  const auto stated = [](const Value& value) {
    const std::string text(value.kind() == Value::Kind::string ? trimmed(value.text()) : "");
    return text == "NONE" || text == "ANY" ? "" : text;
  };
  product.part_number = stated(made["id"]);
  product.description = stated(made["description"]);
  product.revision = stated(formation["id"]);
}

BillOfMaterials bill_of_materials(const Model& model, const Control& control) {
  const std::span<const Node> nodes = model.nodes();
  Measurements measured = measure(model, control);
  std::vector<Product> placed(nodes.size());
  for (std::size_t i = 0; i < model.bodies().size(); ++i) {
    const Body& body = model.bodies()[i];
    const double volume = body.hidden ? 0 : measured.bodies[i].volume,
                 density = stated_density(nodes[body.node]);
    for (std::optional node = body.node; node; node = nodes[*node].parent) {
      placed[*node].volume += volume;
      placed[*node].mass += 1e-9 * volume * (density > 0 ? density : steel_density);
      placed[*node].assumes_steel |= volume > 0 && density == 0;
    }
  }
  for (const Node& node : nodes)
    if (node.parent) placed[*node.parent].is_assembly = true;

  std::vector<std::map<Id, std::vector<Property>>> properties;
  for (const StepFile& file : model.files()) properties.push_back(read_properties(file));
  BillOfMaterials bill{.warnings = std::move(measured.warnings)};
  std::map<std::pair<std::size_t, Id>, std::size_t> rows;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    const Node& node = nodes[i];
    const auto [row, is_new] = rows.try_emplace({node.file, node.id}, bill.products.size());
    if (is_new) {
      Product& product = bill.products.emplace_back(std::move(placed[i]));
      product.node = i;
      product.name = node.name;
      product.material = node.material;
      product.properties = std::move(properties[node.file][node.id]);
      read_identity(model, node, product);
    }
    ++bill.products[row->second].count;
  }
  return bill;
}

}  // namespace stepweld
