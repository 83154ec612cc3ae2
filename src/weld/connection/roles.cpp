#include "weld/connection/roles.hpp"

#include <fmt/core.h>

#include <unordered_map>

#include "parts/names.hpp"
#include "support/text.hpp"

namespace stepweld {
namespace {

/// Judges names, each once, since a bolt can be placed very many times.
class NameJudge {
 public:
  explicit NameJudge(const Model& model) : model_(model), solids_in_(model.nodes().size()) {
    for (const Body& body : model.bodies()) ++solids_in_[body.node];
  }

  /// "weld bead", "fastener", "non-metal" or nothing.
  std::string_view kind_of(const Body& body) {
    const Node& own = model_.nodes()[body.node];
    if (const std::string_view kind = judge(body.name, Level::part); !kind.empty()) return kind;
    if (!judge(own.material, Level::material).empty()) return "non-metal";
    for (const std::string& name : own.other_names)
      if (const std::string_view kind = judge(name, Level::part); !kind.empty() && solids_in_[body.node] == 1)
        return kind;
    // The name of the whole model says nothing about its parts.
    for (const Node* node = &own; node->parent || (node == &own && solids_in_[body.node] == 1);
         node = &model_.nodes()[*node->parent]) {
      const std::string_view kind = judge(node->name, node == &own && solids_in_[body.node] == 1 ? Level::part
                                                      : node == &own ? Level::multibody
                                                                     : Level::assembly);
      if (!kind.empty() || !node->parent) return kind;
    }
    return {};
  }

  bool is_other_non_metal(const Body& body) {
    return !judge(body.name, Level::non_metal).empty() ||
           (solids_in_[body.node] == 1 && !judge(model_.nodes()[body.node].name, Level::non_metal).empty());
  }

  /// A subassembly that is named after its motor may hold the motor's frame too, so large stock in it is not
  /// bought.
  bool is_bought(const Body& body, const Form& form) {
    // A part that is inserted in another keeps its name in the body's: "<Caster>-<Boss-Extrude1>".
    const std::string inserted =
        body.name.starts_with('<') ? body.name.substr(1, body.name.find('>') - 1) : "";
    if (!judge(body.name, Level::bought).empty() || !judge(inserted, Level::bought).empty()) return true;
    const bool is_large_stock = form.kind <= Form::Kind::section && !form.round && form.length > 200;
    for (const Node* node = &model_.nodes()[body.node]; node->parent; node = &model_.nodes()[*node->parent]) {
      if (!judge(node->name, Level::bought).empty()) return true;
      if (is_large_stock) break;
    }
    return false;
  }

  bool says_metal(const Body& body) {
    // Some systems call everything plain "Steel" until they are told otherwise.
    const Node& own = model_.nodes()[body.node];
    return !judge(body.name, Level::metal).empty() ||
           (solids_in_[body.node] == 1 && !judge(own.name, Level::metal).empty()) ||
           (own.material != "Steel" && !judge(own.material, Level::metal).empty());
  }

 private:
  enum class Level { part, multibody, assembly, material, bought, metal, non_metal };

  std::string_view judge(const std::string& name, Level level) {
    if (name.empty()) return {};
    // Names that differ only in their numbers are alike, unless the number is a standard's.
    std::string key = name;
    if (name.find_first_of("Ii") == std::string::npos || (!matches("iso", name) && !matches("din", name)))
      std::replace_if(
          key.begin(), key.end(), [](char c) { return c >= '0' && c <= '9'; }, '0');
    const auto [known, added] = verdicts_[static_cast<std::size_t>(level)].try_emplace(std::move(key));
    if (!added) return known->second;
    if (level == Level::bought) return known->second = names_bought(name) ? "bought" : "";
    if (level == Level::non_metal) return known->second = names_other_non_metal(name) ? "non-metal" : "";
    if (level == Level::metal) return known->second = metal_named(name) != Metal::unknown ? "metal" : "";
    if (level == Level::material) return known->second = is_non_metal(name) ? "non-metal" : "";
    if (level != Level::assembly && names_bead(name)) return known->second = "weld bead";
    if (names_fastener(name, level != Level::part)) return known->second = "fastener";
    return known->second = level != Level::assembly && names_non_metal_part(name) ? "non-metal" : "";
  }

  const Model& model_;
  std::vector<std::size_t> solids_in_;
  std::array<std::unordered_map<std::string, std::string_view>, 7> verdicts_;
};

bool matches_any(const std::vector<std::string>& patterns, const Body& body, const Node& node) {
  return std::any_of(patterns.begin(), patterns.end(), [&](const std::string& pattern) {
    const std::vector<std::string_view> names = split(body.path, '/');
    return matches(pattern, body.path) || (!node.material.empty() && matches(pattern, node.material)) ||
           std::any_of(names.begin(), names.end(),
                       [&](std::string_view name) { return matches(pattern, name); });
  });
}

Rule barred_by_form(const Form& form, bool metal) {
  switch (form.type) {
    case Form::Type::bolt:
    case Form::Type::nut: return Rule::fastener;
    case Form::Type::t_slot: return Rule::t_slot;
    case Form::Type::moulding: return metal ? Rule::open : Rule::moulding;
    default: return Rule::open;
  }
}

}  // namespace

Roles assign_roles(const Parts& parts, const std::vector<bool>& markers, const SeamOptions& options) {
  const std::span<const Body> bodies = parts.model().bodies();
  const std::vector<bool> nobody(bodies.size());
  Roles roles{nobody, nobody, std::vector<Rule>(bodies.size()), nobody, {}};
  NameJudge judge(parts.model());
  const auto is_hidden = [&options](const Body& body) { return body.hidden && !options.all_parts; };
  parts.solids.prepare(
      [&](const Body& body) {
        return !markers[static_cast<std::size_t>(&body - bodies.data())] && !is_hidden(body);
      },
      [&parts](const Body& body) { parts.of(body).form(); });
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    const Body& body = bodies[i];
    if (!markers[i] && is_hidden(body)) roles.left_out.push_back({i, body.path, "hidden"});
    if (markers[i] || is_hidden(body)) continue;
    const Node& node = parts.model().nodes()[body.node];
    const ShapeMesh& mesh = parts.solids.of(body).mesh;
    std::string_view reason = !body.solid && !mesh.closed ? "surface" : judge.kind_of(body);
    roles.blocks[i] = reason != "surface" && reason != "weld bead" && !mesh.triangles.empty();
    if (roles.blocks[i]) {
      const bool included = matches_any(options.include, body, node);
      if (reason.empty() && judges(options) && judge.is_other_non_metal(body)) reason = "non-metal";
      if (options.all_parts || included) reason = {};
      if (matches_any(options.exclude, body, node) || (!options.include.empty() && !included))
        reason = "excluded";
      roles.metal[i] = included || (judges(options) && judge.says_metal(body));
      roles.barred[i] = reason == "excluded"           ? Rule::excluded
                        : reason == "fastener"         ? Rule::named_fastener
                        : reason == "non-metal"        ? Rule::named_non_metal
                        : included || !judges(options) ? Rule::open
                        : judge.is_bought(body, parts.of(body).form())
                            ? Rule::named_bought
                            : barred_by_form(parts.of(body).form(), roles.metal[i]);
    }
    roles.welded[i] = roles.blocks[i] && roles.barred[i] == Rule::open;
    if (!reason.empty()) roles.left_out.push_back({i, body.path, std::string(reason)});
  }
  return roles;
}

bool on_same_level(const Model& model, std::size_t a, std::size_t b) {
  // A body in an assembly's own node is on a level with that assembly's parts.
  const std::size_t first = model.bodies()[a].node, second = model.bodies()[b].node;
  const auto above_first = model.nodes()[first].parent, above_second = model.nodes()[second].parent;
  return above_first == above_second || above_first == second || above_second == first;
}

}  // namespace stepweld
