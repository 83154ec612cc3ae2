#pragma once

#include <algorithm>
#include <cstdint>

#include "support/lists.hpp"

namespace stepweld {

/// Union-find. A set is known by its lowest member.
class DisjointSets {
 public:
  explicit DisjointSets(std::size_t count) : parent_(all_below<std::uint32_t>(count)) {}

  std::uint32_t find(std::size_t member) {
    while (parent_[member] != member) member = parent_[member] = parent_[parent_[member]];
    return static_cast<std::uint32_t>(member);
  }

  void join(std::size_t a, std::size_t b) {
    const std::uint32_t first = find(a), second = find(b);
    parent_[std::max(first, second)] = std::min(first, second);
  }

  /// The members for which `holds`, rising, by their sets. Those come in the order of their lowest members.
  template <class Holds>
  std::vector<std::vector<std::uint32_t>> sets(const Holds& holds) {
    std::vector<std::vector<std::uint32_t>> all(parent_.size());
    for (std::uint32_t member = 0; member < all.size(); ++member)
      if (holds(member)) all[find(member)].push_back(member);
    std::erase_if(all, [](const auto& set) { return set.empty(); });
    return all;
  }

 private:
  std::vector<std::uint32_t> parent_;
};

}  // namespace stepweld
