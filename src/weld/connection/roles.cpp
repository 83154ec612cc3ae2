#include "weld/connection/roles.hpp"

#include <unordered_map>

#include "model/metals.hpp"
#include "parts/assembly.hpp"
#include "parts/names.hpp"
#include "stock/congruence.hpp"
#include "support/text.hpp"

namespace stepweld {
namespace {

using Kind = LeftOut::Kind;

bool names_loose_fastener(std::string_view name) { return names_fastener(name, false); }
bool names_fastener_assembly(std::string_view name) { return names_fastener(name, true); }
bool names_a_metal(std::string_view name) { return metal_in_name(name) != nullptr; }

/// Some systems call everything plain "Steel" until they are told otherwise.
bool is_chosen_metal(std::string_view material) {
  return material != "Steel" && metal_of_material(material) != nullptr;
}

/// Reads each name once, since a bolt can be placed very many times.
class NameReader {
 public:
  explicit NameReader(const Model& model) : model_(model), solids_in_(model.nodes().size()) {
    for (const Body& body : model.bodies()) solids_in_[body.node] += body.piece > 0 ? 0 : 1;
  }

  /// A bead, a fastener or a non-metal, by the words that every list heeds.
  std::optional<Kind> kind_of(const Body& body) {
    const Node& own = model_.nodes()[body.node];
    if (const auto kind = kind_in(body.name, Owner::part)) return kind;
    if (holds(is_non_metal, own.material)) return Kind::non_metal;
    for (const std::string& name : own.other_names)
      if (const auto kind = kind_in(name, Owner::part); kind && is_alone(body)) return kind;
    // The name of the whole model says nothing about its parts.
    if (own.parent || is_alone(body))
      if (const auto kind = kind_in(own.name, is_alone(body) ? Owner::part : Owner::multibody)) return kind;
    for (auto node = own.parent; node && model_.nodes()[*node].parent; node = model_.nodes()[*node].parent)
      if (const auto kind = kind_in(model_.nodes()[*node].name, Owner::assembly)) return kind;
    return std::nullopt;
  }

  /// Whether those words in its own name may as well name a part that is welded.
  bool is_only_hint(const Body& body, bool is_cut) {
    const Node& own = model_.nodes()[body.node];
    const auto hints = [&](const std::string& name) {
      return holds(names_pipe_fitting, name) || (is_cut && holds(names_what_it_holds, name));
    };
    return !holds(is_non_metal, own.material) && (hints(body.name) || (is_alone(body) && hints(own.name)));
  }

  bool is_bought(const Body& body, const Part& part) {
    // A part that is inserted in another keeps its name in the body's: "<Caster>-<Boss-Extrude1>".
    const std::string inserted =
        body.name.starts_with('<') ? body.name.substr(1, body.name.find('>') - 1) : "";
    if (holds(names_bought, body.name) || holds(names_bought, inserted)) return true;
    // A subassembly that is named after its motor may hold the motor's frame too.
    const bool is_large_stock = (part.stock().is_plate() || part.stock().is_section()) &&
                                !part.form().round && part.form().length > 200;
    for (const Node* node = &model_.nodes()[body.node]; node->parent; node = &model_.nodes()[*node->parent]) {
      if (holds(names_bought, node->name)) return true;
      if (is_large_stock) break;
    }
    return false;
  }

  bool says_metal(const Body& body) {
    const Node& own = model_.nodes()[body.node];
    return holds(names_a_metal, body.name) || (is_alone(body) && holds(names_a_metal, own.name)) ||
           holds(is_chosen_metal, own.material);
  }

 private:
  /// What a name belongs to, which limits what it can mean.
  enum class Owner { part, multibody, assembly };
  using Test = bool (*)(std::string_view);

  bool is_alone(const Body& body) const { return solids_in_[body.node] == 1; }

  bool holds(Test test, const std::string& name) {
    if (name.empty()) return false;
    // Names that differ only in their numbers are alike, unless the number may be a standard's or a grade.
    std::string key = name;
    const bool cites =
        name.find_first_of("Ii") != std::string::npos && (matches("iso", name) || matches("din", name));
    if (!cites && test != names_a_metal && test != is_chosen_metal)
      std::ranges::replace_if(
          key, [](char c) { return c >= '0' && c <= '9'; }, '0');
    const auto ask = [&](const std::string& text) {
      const auto [known, added] = known_[test].try_emplace(text);
      if (added) known->second = test(text);
      return known->second;
    };
    // A grade can still turn a yes into a no. So the answer never depends on which name was read first.
    return ask(key) && ask(name);
  }

  std::optional<Kind> kind_in(const std::string& name, Owner owner) {
    if (owner != Owner::assembly && holds(names_bead, name)) return Kind::bead;
    if (holds(owner == Owner::part ? names_loose_fastener : names_fastener_assembly, name))
      return Kind::fastener;
    if (owner != Owner::assembly && holds(names_non_metal_part, name)) return Kind::non_metal;
    return std::nullopt;
  }

  const Model& model_;
  std::vector<std::size_t> solids_in_;
  std::unordered_map<Test, std::unordered_map<std::string, bool>> known_;
};

Rule barred_by_form(const Form& form, bool metal) {
  if (form.length < tolerance::least_part) return "too-fine"_rule;
  const bool is_ball = std::abs(std::abs(form.volume) / (pi / 6 * std::pow(form.length, 3)) - 1) < 0.1;
  if (is_ball && form.length < 40) return "mechanism"_rule;
  switch (form.type) {
    case Form::Type::bolt:
    case Form::Type::nut: return "fastener"_rule;
    case Form::Type::t_slot: return "t-slot"_rule;
    case Form::Type::moulding: return metal ? Rule::undecided : "moulding"_rule;
    default: return Rule::undecided;
  }
}

Rule barred_as(Kind kind) {
  return kind == Kind::fastener    ? "named-fastener"_rule
         : kind == Kind::non_metal ? "named-non-metal"_rule
                                   : "excluded"_rule;
}

/// For a body that is material, and that its name may have left out already.
void weigh_material(const Parts& parts, std::size_t index, const RoleRules& rules, NameReader& names,
                    Roles& roles) {
  const Body& body = parts.body(index);
  const auto fits = [&](const std::string& pattern) {
    return !pattern.empty() && is_meant(pattern, parts.model(), body);
  };
  const bool included = std::ranges::any_of(rules.include, fits);
  std::optional<Kind>& left_out = roles.left_out[index];
  const Form& form = parts.of(body).form();
  // A plate is often named for what it holds, as a "spring perch" is. A pipe's "coupling" is welded too.
  const bool is_cut = form.type == Form::Type::plain && !form.round && parts.stock(index).is_cut() &&
                      !parts.stock(index).is_block();
  if (left_out && rules.by_shape && names.is_only_hint(body, is_cut)) {
    left_out.reset();
    roles.hinted[index] = !included;
  }
  if (!rules.by_name || included) left_out.reset();
  const std::optional<Material> stated = stated_for(rules.materials, parts.model(), body);
  // A word for all parts is not meant for those that their own names call rubber or glass.
  const bool is_named =
      std::ranges::any_of(rules.materials, [&](const auto& entry) { return fits(entry.first); });
  if (is_named && left_out == Kind::non_metal) left_out.reset();
  if (stated == Material::wood && !left_out) left_out = Kind::non_metal;
  if (std::ranges::any_of(rules.exclude, fits) || (!rules.include.empty() && !included))
    left_out = Kind::excluded;
  roles.metal[index] = included || (stated && !left_out) || (rules.by_shape && names.says_metal(body));
  if (left_out) {
    roles.barred[index] = barred_as(*left_out);
  } else if (rules.by_shape && !included) {
    roles.barred[index] = names.is_bought(body, parts.of(body)) ? "named-bought"_rule
                                                                : barred_by_form(form, roles.metal[index]);
  }
  roles.weldable[index] = roles.barred[index] == Rule::undecided;
}

/// Of the bodies that fill the same space, the first counts.
void bar_duplicates(const Parts& parts, Roles& roles) {
  const auto center = [&parts](std::size_t body) {
    return parts.body(body).placement.point(parts.of(body).form().center);
  };
  const Bvh tree(roles.weldable.size(),
                 [&](std::size_t i) { return roles.weldable[i] ? box_of(center(i)) : Box{}; });
  for (std::uint32_t body = 0; body < roles.weldable.size(); ++body) {
    if (!roles.weldable[body]) continue;
    const Part& part = parts.of(body);
    const auto is_twin = [&](std::uint32_t other) {
      return other < body && std::abs(parts.of(other).form().area / part.form().area - 1) < 0.002 &&
             coincide(part.solid, parts.of(other).solid,
                      parts.body(other).placement.inverse() * parts.body(body).placement);
    };
    // Two films that lie on each other are nearer than `coincide` can tell.
    const double near = std::min(0.05, part.sheet.thickness.value_or(infinity) / 4);
    if (!tree.any_in(Zone<0>{box_of(center(body)).grown(near)}, is_twin)) continue;
    roles.weldable[body] = false;
    roles.barred[body] = "duplicate"_rule;
  }
}

/// No shop can weld a part that has no space of its own. Mostly the file has not placed it.
void find_buried(const Parts& parts, Roles& roles) {
  const Assembly assembly(parts, roles.weldable);
  std::vector<char> buried(assembly.size());
  parallel_for(assembly.size(), quiet(parts.control), "mesh", [&](std::size_t body) {
    const Placed& own = assembly[body];
    if (own.solid == nullptr || parts.body(body).piece > 0) return;  // A piece lies in its solid.
    const Frame& placement = parts.body(body).placement;
    const Vec3 center = placement.point(parts.of(body).form().center);
    buried[body] =
        static_cast<char>(assembly.tree().any_in(Zone<0>{box_of(center)}, [&](std::uint32_t other) {
          const Frame to_other = assembly[other].to_local * placement;
          return parts.of(other).form().volume > 1.001 * parts.of(body).form().volume &&
                 lies_in(*own.solid, *assembly[other].solid, to_other);
        }));
  });
  for (std::size_t body = 0; body < buried.size(); ++body)
    if (buried[body] != 0) {
      roles.buried[body] = true;
      roles.weldable[body] = false;
    }
}

}  // namespace

bool is_meant(const std::string& pattern, const Model& model, const Body& body) {
  const std::string& material = model.nodes()[body.node].material;
  return pattern.empty() || matches(pattern, body.path) ||
         (!material.empty() && matches(pattern, material)) ||
         std::ranges::any_of(split(body.path, '/'),
                             [&](std::string_view name) { return matches(pattern, name); });
}

Roles assign_roles(const Parts& parts, const std::vector<bool>& markers, const RoleRules& rules,
                   const std::function<void(std::size_t)>& ahead) {
  const std::span<const Body> bodies = parts.model().bodies();
  assert(markers.size() == bodies.size());
  const std::vector<bool> nobody(bodies.size());
  Roles roles{nobody, nobody, std::vector<Rule>(bodies.size()), nobody, {}, nobody, nobody};
  roles.left_out.resize(bodies.size());
  NameReader names(parts.model());
  const auto is_hidden = [&rules](const Body& body) { return body.hidden && rules.by_name; };
  const auto index_of = [&bodies](const Body& body) {
    return static_cast<std::size_t>(&body - bodies.data());
  };
  const auto assign = [&](std::size_t i) {
    const Body& body = bodies[i];
    const ShapeMesh& mesh = parts.solids.of(body).mesh;
    const std::optional<Kind> kind = !body.solid && !mesh.closed ? Kind::surface : names.kind_of(body);
    roles.left_out[i] = kind;
    roles.material[i] = kind != Kind::surface && kind != Kind::bead && !mesh.triangles.empty();
    if (roles.material[i]) weigh_material(parts, i, rules, names, roles);
  };
  std::vector<bool> assigned(bodies.size());
  std::mutex mutex;
  parts.solids.prepare([&](const Body& body) { return !markers[index_of(body)] && !is_hidden(body); },
                       [&](const Body& body) {
                         const std::size_t i = index_of(body);
                         if (body.solid || parts.solids.of(body).mesh.closed) parts.of(body).stock();
                         std::unique_lock lock(mutex);
                         assign(i);
                         assigned[i] = true;
                         if (!ahead || !roles.weldable[i]) return;
                         lock.unlock();
                         ahead(i);
                       });
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    if (markers[i] || assigned[i]) continue;
    if (!is_hidden(bodies[i])) assign(i);
    if (is_hidden(bodies[i])) roles.left_out[i] = Kind::hidden;
  }
  if (!rules.by_shape) return roles;
  bar_duplicates(parts, roles);
  find_buried(parts, roles);
  return roles;
}

std::string_view to_string(LeftOut::Kind kind) {
  return std::array{
      "fastener", "non-metal", "excluded", "weld bead", "surface", "hidden"}[static_cast<std::size_t>(kind)];
}

bool on_same_level(const Model& model, std::size_t a, std::size_t b) {
  // A body in an assembly's own node is on a level with that assembly's parts.
  const std::size_t first = model.bodies()[a].node, second = model.bodies()[b].node;
  const auto above_first = model.nodes()[first].parent, above_second = model.nodes()[second].parent;
  return above_first == above_second || above_first == second || above_second == first;
}

}  // namespace stepweld
