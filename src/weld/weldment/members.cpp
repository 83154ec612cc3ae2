#include "weld/weldment/members.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "model/metals.hpp"
#include "parts/names.hpp"
#include "stock/named.hpp"
#include "support/lists.hpp"
#include "weld/id/identity.hpp"

namespace stepweld {
namespace {

/// The path from its last `count` names on.
std::string_view tail(std::string_view path, std::size_t count) {
  std::size_t start = path.size() + 1;
  for (; count > 0 && start > 1; --count) start = path.rfind('/', start - 2) + 1;
  return path.substr(count > 0 ? 0 : start);
}

void add_labels(const Model& model, std::vector<Member>& members) {
  const std::span<const Body> bodies = model.bodies();
  std::vector<std::uint32_t> waiting = all_below<std::uint32_t>(bodies.size());
  for (std::size_t names = 1; !waiting.empty(); ++names) {
    // A body's own name may hold a slash, as "Trim/Extend1" does.
    const auto label = [&](std::uint32_t i) {
      const Body& body = bodies[i];
      const auto slashes = body.path.ends_with(body.name) ? std::ranges::count(body.name, '/') : 0;
      return tail(body.path, names + static_cast<std::size_t>(slashes));
    };
    std::unordered_map<std::string_view, std::uint32_t> owners;
    for (const std::uint32_t i : waiting) {
      std::uint32_t& owner = owners.try_emplace(label(i), i).first->second;
      if (owner != none && bodies[owner].path != bodies[i].path) owner = none;
    }
    std::erase_if(waiting, [&](std::uint32_t i) {
      members[i].label = members[i].title = label(i);
      return owners[label(i)] != none || label(i).size() == bodies[i].path.size();
    });
  }
}

Member::Kind kind_of(Rule barred, const Stock& stock) {
  if (barred == Rule::undecided) return stock.kind;
  if (barred == "t-slot"_rule) return Member::Kind::profile;
  if (barred == "duplicate"_rule) return Member::Kind::duplicate;
  switch (method_of(barred)) {
    case Method::bolted: return Member::Kind::fastener;
    case Method::bought: return Member::Kind::bought;
    case Method::non_metal: return Member::Kind::non_metal;
    default: return Member::Kind::excluded;
  }
}

}  // namespace

std::vector<Member> list_members(const PartTable& table, const std::vector<bool>& listed,
                                 std::span<const Rule> barred) {
  const Parts& parts = table.parts;
  std::vector<Member> members(listed.size());
  add_labels(parts.model(), members);
  std::unordered_map<std::string, std::size_t> uses;
  for (std::size_t i = 0; i < members.size(); ++i) {
    members[i].path = parts.body(i).path;
    members[i].body = table.rows[table.rows[i].whole].number;
    members[i].piece = table.rows[i].whole != i;
    if (!listed[i]) continue;
    members[i].id = table.id_of(i);
    const bool is_surface = !parts.body(i).solid && !parts.of(i).solid.mesh.closed;
    members[i].kind = is_surface ? Member::Kind::surface : kind_of(barred[i], parts.stock(i));
    ++uses[members[i].id];
  }
  std::vector<std::string*> shared;
  for (std::size_t i = 0; i < members.size(); ++i) {
    if (!listed[i] || uses[members[i].id] == 1) continue;
    members[i].id = table.id_of(i, fine_body_id);
    shared.push_back(&members[i].id);
  }
  number_repeats(shared);  // Only a body that is there twice is left.
  return members;
}

void weigh_members(const Parts& parts, const std::vector<bool>& material, std::vector<Member>& members) {
  // CAD systems give a part with no material the density of water.
  constexpr double lightest_metal = 1500;
  std::vector<std::uint32_t> first_use(parts.model().shape_count(), none);
  for (std::uint32_t i = count_of(material); i-- > 0;)
    if (material[i]) first_use[parts.body(i).shape] = i;
  std::vector<std::tuple<double, double, double>> weighed(first_use.size());
  parallel_for(first_use.size(), parts.control, "sizes", [&](std::size_t shape) {
    if (first_use[shape] == none) return;
    const Body& body = parts.body(first_use[shape]);
    const Node& node = parts.model().nodes()[body.node];
    const auto profile = profile_of(parts.of(body).stock(), body, node);
    const Metal* const metal = metal_of_material(material_of(body, node));
    weighed[shape] = {std::abs(parts.of(body).form().volume) * (profile ? profile->metal_share() : 1),
                      node.density >= lightest_metal ? node.density
                      : metal != nullptr             ? metal->density
                                                     : 0,
                      profile ? profile->wall : 0};
  });
  for (std::size_t i = 0; i < material.size(); ++i)
    if (material[i])
      std::tie(members[i].volume, members[i].density, members[i].wall) = weighed[parts.body(i).shape];
}

std::vector<Warning> state_members(const Parts& parts, const SeamOptions& options,
                                   std::vector<Member>& members) {
  std::vector<Warning> warnings;
  const auto for_each_meant = [&](const std::string& pattern, std::string_view what, const auto& takes) {
    bool is_used = pattern.empty();
    for (std::size_t body = 0; body < members.size(); ++body)
      if (members[body].volume > 0 && is_meant(pattern, parts.model(), parts.body(body)))
        is_used |= takes(body, members[body]);
    if (!is_used)
      warnings.push_back({fmt::format("no {} matches '{}'", what, pattern), {parts.model().file().name()}});
  };
  for (const auto& [pattern, material] : options.materials)
    for_each_meant(pattern, "part", [is_steel = material == Material::steel](std::size_t, Member& member) {
      // Stainless steel keeps its own density.
      if (member.is_metal() && !(is_steel && member.density > 7000))
        member.density = is_steel ? 0 : aluminium_density;
      if (member.is_metal()) member.material = is_steel ? "steel" : "aluminium";
      return true;
    });
  for (const auto& [pattern, wall] : options.walls)
    for_each_meant(
        pattern, fmt::format("solid bar that could have a wall of {:g} mm", wall),
        [&, wall = wall](std::size_t body, Member& member) {
          const Stock& stock = parts.stock(body);
          if (!is_solid_bar(stock) || 2 * wall >= stock.size.front()) return false;
          member.wall = wall;
          member.volume =
              std::abs(parts.of(body).form().volume) *
              (wall > 0 ? NamedProfile{stock.size.back(), stock.size.front(), wall}.metal_share() : 1);
          return true;
        });
  return warnings;
}

std::string_view to_string(Member::Kind kind) {
  constexpr std::array names = {"",          "plate",    "section",  "sheet",    "block",
                                "turned",    "machined", "surface",  "fastener", "bought",
                                "non-metal", "profile",  "excluded", "duplicate"};
  return names.at(static_cast<std::size_t>(kind));
}

}  // namespace stepweld
