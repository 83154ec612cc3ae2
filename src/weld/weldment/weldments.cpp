#include "weld/weldment/weldments.hpp"

#include <fmt/core.h>

#include <map>

#include "support/disjoint_sets.hpp"
#include "support/sorting.hpp"
#include "weld/id/identity.hpp"

namespace stepweld {
namespace {

/// The name of the smallest subassembly that holds all the bodies.
std::string common_name(const Model& model, std::span<const std::size_t> bodies) {
  std::optional<std::size_t> common = model.bodies()[bodies.front()].node;
  for (const std::size_t body : bodies) {
    // Parents come before their children, so the later of the two steps up.
    for (std::optional<std::size_t> node = model.bodies()[body].node; node != common;) {
      std::optional<std::size_t>& later = node > common ? node : common;
      later = model.nodes()[later.value_or(0)].parent;
    }
  }
  return common && !model.nodes()[*common].name.empty() ? model.nodes()[*common].name : "weldment";
}

}  // namespace

std::vector<Weldment> group_weldments(const Model& model, std::span<const Connection> connections,
                                      std::span<const Member> members) {
  DisjointSets joined(members.size());
  std::vector<bool> welded(members.size());
  for (const Connection& connection : connections) {
    if (!connection.is_welded()) continue;
    joined.join(connection.bodies[0], connection.bodies[1]);
    welded[connection.bodies[0]] = welded[connection.bodies[1]] = true;
  }

  std::vector<Weldment> weldments;
  std::map<std::string, std::pair<std::size_t, std::size_t>> uses;  // Of a name: in all, and so far.
  for (const auto& set : joined.sets([&welded](auto body) { return welded[body]; })) {
    std::vector<std::size_t> bodies(set.begin(), set.end());
    auto ids = mapped(bodies, [&](std::size_t body) { return std::string_view(members[body].id); });
    weldments.push_back({group_id('G', std::move(ids)), common_name(model, bodies), std::move(bodies)});
    ++uses[weldments.back().name].first;
  }
  sort_stably(weldments, [](const Weldment& a, const Weldment& b) {
    return a.bodies.size() != b.bodies.size() ? a.bodies.size() > b.bodies.size()
                                              : std::tie(a.name, a.id) < std::tie(b.name, b.id);
  });
  for (Weldment& weldment : weldments)
    if (auto& [all, so_far] = uses[weldment.name]; all > 1) weldment.name += fmt::format(" ({})", ++so_far);
  return weldments;
}

void mark_loose(std::span<const Connection> connections, std::vector<Member>& members) {
  if (std::ranges::count_if(members, std::mem_fn(&Member::is_metal)) < 2)
    return;  // A part by itself needs no holding.
  for (Member& member : members) member.loose = member.is_metal();
  for (const Connection& connection : connections)
    if (connection.is_welded() ? connection.bodies[0] != connection.bodies[1]
                               : connection.gap == 0 && connection.method != Method::touching &&
                                     connection.method != Method::non_metal)
      for (const std::size_t body : connection.bodies) members[body].loose = false;
}

}  // namespace stepweld
