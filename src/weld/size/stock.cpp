#include "weld/size/stock.hpp"

#include "model/metals.hpp"
#include "stock/named.hpp"

namespace stepweld {
namespace {

/// CAD systems give a part with no material the density of water.
constexpr double lightest_metal = 1500;

double volume_of(const ShapeMesh& mesh) {
  const Vec3 middle = mesh.bounds.center();
  double sum = 0;
  for (std::size_t i = 0; i < mesh.triangles.size(); ++i) {
    const Corners c = mesh.corners(i);
    sum += dot(c[0] - middle, area_vector(c));
  }
  return std::abs(sum) / 6;
}

}  // namespace

Stocks find_stocks(const Assembly& assembly) {
  const Model& model = assembly.parts.model();
  std::vector<std::uint32_t> first_use(model.shape_count(), none);
  for (std::uint32_t i = assembly.size(); i-- > 0;)
    if (assembly[i].solid != nullptr) first_use[assembly.parts.body(i).shape] = i;

  Stocks by_shape{std::vector<Stock>(first_use.size()), std::vector<std::optional<double>>(first_use.size())};
  parallel_for(first_use.size(), assembly.parts.control, "sizes", [&](std::size_t shape) {
    if (first_use[shape] == none) return;
    const Body& body = assembly.parts.body(first_use[shape]);
    const Node& node = model.nodes()[body.node];
    const Solid& solid = *assembly[first_use[shape]].solid;
    const auto profile = profile_of(assembly.parts.of(body), body, node);
    const Metal* const metal = metal_of_material(node.material);
    by_shape.bodies[shape] = {volume_of(solid.mesh) * (profile ? profile->metal_share() : 1),
                              node.density >= lightest_metal ? node.density
                              : metal != nullptr             ? metal->density
                                                             : 0};
    if (profile) by_shape.named_walls[shape] = profile->wall;
  });

  Stocks stocks;
  for (const Body& body : model.bodies()) {
    stocks.bodies.push_back(by_shape.bodies[body.shape]);
    stocks.named_walls.push_back(by_shape.named_walls[body.shape]);
  }
  return stocks;
}

}  // namespace stepweld
