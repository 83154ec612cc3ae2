// What can stand between a seam and the torch.
#pragma once

#include "parts/assembly.hpp"
#include "weld/contact/candidate.hpp"

namespace stepweld {

/// The bodies that can block the seams between two parts, besides those two.
struct Scope {
  BodyPair pair{none, none};
  std::size_t first_node = 0, end_node = 0;
  BodyPair benches{none, none};             ///< Those of the two, if only what is on them counts.
  std::span<const std::uint32_t> absent{};  ///< Sorted: the bodies that are not in place yet.
};

class Obstacles {
 public:
  /// `benches` has a number for each body: the same for those that are welded into one piece, and `none` for
  /// one that is in the way of all.
  Obstacles(const Assembly& of, std::vector<std::uint32_t> benches, const SeamOptions& seam_options);

  const Placed& operator[](std::size_t body) const { return assembly[body]; }
  const Bvh& tree() const { return assembly.tree(); }

  /// As `SeamOptions::access` asks.
  Scope scope(BodyPair pair) const;
  std::uint32_t bench_of(std::uint32_t body) const { return benches_[body]; }
  /// The bodies that are welded into one piece with this one, and those in the way of all.
  Scope bench_scope(std::uint32_t body) const {
    return {{body, body}, 0, subtree_end_.size(), {benches_[body], benches_[body]}};
  }
  Scope everything() const { return {.end_node = subtree_end_.size()}; }

  bool is_third(std::uint32_t body, const Scope& scope) const {
    return body != scope.pair[0] && body != scope.pair[1] && assembly[body].node >= scope.first_node &&
           assembly[body].node < scope.end_node &&
           (scope.benches[0] == none || benches_[body] == none || benches_[body] == scope.benches[0] ||
            benches_[body] == scope.benches[1]) &&
           !std::binary_search(scope.absent.begin(), scope.absent.end(), body);
  }

  /// Whether `holds(body)` for a third body that may be in the zone. It stops at the first.
  template <std::size_t count, class Holds>
  bool any_third(const Scope& scope, const Zone<count>& zone, const Holds& holds) const {
    return tree().any_in(zone, [&](std::uint32_t body) {
      return is_third(body, scope) && zone.may_meet(assembly[body].box) && holds(body);
    });
  }

  template <std::size_t count, class Visit>
  void for_each_third(const Scope& scope, const Zone<count>& zone, const Visit& visit) const {
    any_third(scope, zone, [&visit](std::uint32_t body) { return visit(body), false; });
  }

  const Assembly& assembly;
  const SeamOptions& options;

 private:
  std::vector<std::uint32_t> benches_;
  std::vector<std::size_t> subtree_end_;  ///< Nodes lie depth first, so a subtree is a range.
};

}  // namespace stepweld
