#include "weld/size/stock.hpp"

#include "support/text.hpp"
#include "weld/size/profile.hpp"

namespace stepweld {
namespace {

struct Metal {
  double density;
  std::string_view words;  ///< Between bars. Each must start a word of the name.
};

/// Round figures from handbooks. The first that fits counts, so "aluminium bronze" comes before "aluminium".
constexpr std::array<Metal, 8> metals = {{
    {7950, "stainless|inox|edelstahl|rostfrei|rvs|нерж|aisi 3|1.43|1.44|1.45|x2cr|x5cr|x6cr|304|316"},
    {7850, "steel|stahl|baustahl|staal|acier|acero|acciaio|aço|сталь|s235|s275|s355|a36|aisi"},
    {8800, "bronz|бронз"},
    {8500, "brass|messing|laiton|латун"},
    {2700, "alu|алюмин|almg|alsi|en aw|1060|1100|3003|5052|5083|5754|6060|6061|6063|6082|7075"},
    {4500, "titan|титан|ti-6al|ti6al"},
    {8940, "copper|kupfer|koper|cuivre|cobre|медь"},
    {1780, "magnesium"},
}};

bool starts_word(std::string_view name, std::string_view word) {
  const auto in_word = [](char c) {
    return (c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') || (c & 0x80) != 0;
  };
  for (std::size_t at = 0; (at = name.find(word, at)) != std::string_view::npos; ++at)
    if (at == 0 || !in_word(name[at - 1])) return true;
  return false;
}

double volume_of(const ShapeMesh& mesh) {
  const Vec3 middle = mesh.bounds.center();
  double sum = 0;
  for (std::size_t i = 0; i < mesh.triangles.size(); ++i) {
    const Corners c = mesh.corners(i);
    sum += dot(c[0] - middle, area_vector(c));
  }
  return std::abs(sum) / 6;
}

std::optional<NamedProfile> profile_of(const Part& part, const Body& body, const Node& node) {
  std::vector<std::string_view> names = {body.name, node.name};
  names.insert(names.end(), node.other_names.begin(), node.other_names.end());
  for (const std::string_view name : names)
    for (const NamedProfile& profile : profiles_in(name))
      if (is_solid_bar(part, profile)) return profile;
  return std::nullopt;
}

}  // namespace

double density_of(std::string_view material) {
  if (material.empty()) return 0;
  const std::string name = lower_case(material);
  for (const Metal& metal : metals)
    for (const std::string_view word : split(metal.words, '|'))
      if (starts_word(name, word)) return metal.density;
  return 0;
}

Stocks find_stocks(const Assembly& assembly, const Control& control) {
  const Model& model = assembly.parts.model();
  std::vector<std::uint32_t> first_use(model.shape_count(), none);
  for (std::uint32_t i = assembly.size(); i-- > 0;)
    if (assembly[i].solid != nullptr) first_use[assembly.parts.body(i).shape] = i;

  Stocks by_shape{std::vector<Stock>(first_use.size()), std::vector<std::optional<double>>(first_use.size())};
  parallel_for(first_use.size(), control, "sizes", [&](std::size_t shape) {
    if (first_use[shape] == none) return;
    const Body& body = assembly.parts.body(first_use[shape]);
    const Node& node = model.nodes()[body.node];
    const Solid& solid = *assembly[first_use[shape]].solid;
    const auto profile = profile_of(assembly.parts.of(body), body, node);
    by_shape.bodies[shape] = {volume_of(solid.mesh) * (profile ? profile->metal_share() : 1),
                              density_of(node.material)};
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
