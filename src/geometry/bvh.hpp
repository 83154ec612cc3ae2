#pragma once

#include <vector>

#include "geometry/numeric.hpp"

namespace stepweld {

/// A bounding volume hierarchy over items known by their index.
class Bvh {
 public:
  Bvh() = default;
  /// Items with an empty box are left out.
  explicit Bvh(std::span<const Box> boxes);

  /// Calls `visit(item)` for the items in every leaf whose box, and every box above it, `enters` accepts.
  template <class Enters, class Visit>
  void search(const Enters& enters, const Visit& visit) const {
    for (std::size_t i = 0; i < nodes_.size();) {
      const Node& node = nodes_[i];
      if (!enters(node.box)) {
        i = node.count == 0 ? node.next : i + 1;
        continue;
      }
      for (std::uint32_t k = 0; k < node.count; ++k) visit(items_[node.next + k]);
      ++i;
    }
  }

  /// The items that may overlap `box`.
  template <class Visit>
  void near(const Box& box, const Visit& visit) const {
    search([&box](const Box& node) { return node.overlaps(box); }, visit);
  }

  /// Visits nearer boxes first, and skips those beyond `limit`, which `visit` lowers as it finds things.
  template <class Measure, class Visit>
  void nearest(const Measure& measure, const double& limit, const Visit& visit) const {
    if (!nodes_.empty() && measure(nodes_[0].box) <= limit) descend(0, measure, limit, visit);
  }

 private:
  /// Nodes lie depth first, so a first child follows its parent.
  struct Node {
    Box box;
    std::uint32_t next = 0;   ///< A leaf's first item; otherwise the node after this subtree.
    std::uint32_t count = 0;  ///< A leaf's items.
  };

  void build(std::span<const Box> boxes, std::uint32_t begin, std::uint32_t end, int depth);

  template <class Measure, class Visit>
  void descend(std::size_t i, const Measure& measure, const double& limit, const Visit& visit) const {
    const Node& node = nodes_[i];
    for (std::uint32_t k = 0; k < node.count; ++k) visit(items_[node.next + k]);
    if (node.count != 0) return;
    const std::size_t second = nodes_[i + 1].count == 0 ? nodes_[i + 1].next : i + 2;
    std::pair a{measure(nodes_[i + 1].box), i + 1}, b{measure(nodes_[second].box), second};
    if (b.first < a.first) std::swap(a, b);
    if (a.first <= limit && a.first < infinity) descend(a.second, measure, limit, visit);
    if (b.first <= limit && b.first < infinity) descend(b.second, measure, limit, visit);
  }

  std::vector<Node> nodes_;
  std::vector<std::uint32_t> items_;
};

/// A hierarchy over `box_at(0)` to `box_at(count - 1)`.
template <class BoxAt>
Bvh make_bvh(std::size_t count, const BoxAt& box_at) {
  std::vector<Box> boxes(count);
  for (std::size_t i = 0; i < count; ++i) boxes[i] = box_at(i);
  return Bvh(boxes);
}

}  // namespace stepweld
