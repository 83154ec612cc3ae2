// Which bodies are material, and which of those may be welded.
#pragma once

#include <stepweld/seams.hpp>

#include "parts/parts.hpp"
#include "weld/connection/verdict.hpp"

namespace stepweld {

struct RoleRules {
  std::vector<std::string> include, exclude;  ///< The user's patterns.
  std::vector<std::pair<std::string, Material>> materials{};
  bool by_name = true;   ///< Fasteners, non-metals and hidden bodies are left out.
  bool by_shape = true;  ///< So is what looks bought, by its shape or by more words.
};

/// What each body is to the seam search.
struct Roles {
  std::vector<bool> material;  ///< It fills space. Surfaces, markers and modelled beads are not.
  std::vector<bool> weldable;  ///< It is material, and nothing bars it.
  std::vector<Rule> barred;    ///< Why a body that is material may not; `Rule::undecided` for the others.
  std::vector<bool> metal;     ///< Its name, its material or the user says so, whatever it looks like.
  std::vector<std::optional<LeftOut::Kind>> left_out;  ///< Where its name, its form or the user says so.
  std::vector<bool> hinted{};  ///< It is cut from stock, but has a bought thing's word in its name.
  std::vector<bool> buried{};  ///< It lies wholly in another part. It is cut, but meets nothing.
};

/// `markers` are the bodies that stand for spot welds. Meshes the others. `ahead` gets the first body of each
/// shape, if that is weldable, on the thread that has just meshed it.
Roles assign_roles(const Parts& parts, const std::vector<bool>& markers, const RoleRules& rules,
                   const std::function<void(std::size_t)>& ahead = {});

/// Whether a user's pattern fits the body's path, one of its names or its material. An empty one fits all.
bool is_meant(const std::string& pattern, const Model& model, const Body& body);

/// The last value whose pattern fits.
template <class Value>
std::optional<Value> stated_for(const std::vector<std::pair<std::string, Value>>& stated, const Model& model,
                                const Body& body) {
  for (auto entry = stated.rbegin(); entry != stated.rend(); ++entry)
    if (is_meant(entry->first, model, body)) return entry->second;
  return std::nullopt;
}

inline bool are_of_one_solid(const Body& a, const Body& b) {
  return a.piece > 0 && b.piece > 0 && a.node == b.node && a.id == b.id;
}

/// Whether two bodies have the same parent assembly.
bool on_same_level(const Model& model, std::size_t a, std::size_t b);

}  // namespace stepweld
