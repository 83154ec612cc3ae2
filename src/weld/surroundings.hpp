// What can stand between a seam and the torch.
#pragma once

#include "analysis/parts.hpp"
#include "weld/bead.hpp"

namespace stepweld {

/// A placed body that blocks, ready for queries in its own frame.
struct Obstacle {
  const Solid* solid = nullptr;  ///< Null for a body that does not block.
  Frame to_local;
  Box box;  ///< In the assembly's frame.
};

class Surroundings {
 public:
  /// `blocks` says which bodies do. Their shapes get meshed.
  Surroundings(const Parts& parts, const std::vector<bool>& blocks, const SeamOptions& options);

  const Obstacle& operator[](std::size_t body) const { return obstacles_[body]; }
  const Bvh& tree() const { return tree_; }

  /// The nodes whose bodies can block a seam between these two; for `Access::pair`, none.
  std::pair<std::size_t, std::size_t> scope(std::array<std::uint32_t, 2> bodies) const;

  /// Visits the bodies in `scope`, besides the two, whose boxes `wanted` accepts.
  template <class Wanted, class Visit>
  void for_each_third(std::array<std::uint32_t, 2> bodies, std::pair<std::size_t, std::size_t> nodes,
                      const Wanted& wanted, const Visit& visit) const {
    if (nodes.first == nodes.second) return;
    tree_.search(wanted, [&](std::uint32_t body) {
      if (body == bodies[0] || body == bodies[1] || !wanted(obstacles_[body].box)) return;
      if (const std::size_t node = placed_[body].node; node >= nodes.first && node < nodes.second)
        visit(body);
    });
  }

  const SeamOptions& options;

 private:
  std::span<const Body> placed_;
  std::span<const Node> nodes_;
  std::vector<std::size_t> subtree_end_;  ///< Nodes lie depth first, so a subtree is a range.
  std::vector<Obstacle> obstacles_;
  Bvh tree_;
};

}  // namespace stepweld
