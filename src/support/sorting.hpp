// Stable sorts that share one body. Each use of the standard one is 6 kB of code to compile.
#pragma once

#include <cstddef>
#include <type_traits>
#include <utility>

#include "support/lists.hpp"

namespace stepweld {

/// The indexes below `count`, sorted. Those that tie stay in their order.
std::vector<std::size_t> stable_order(std::size_t count,
                                      const std::function<bool(std::size_t, std::size_t)>& less);

/// Puts the item at `order[i]` in place i, and moves each only once.
template <class Items>
void rearrange(Items& items, std::vector<std::size_t> order) {
  for (std::size_t start = 0; start < order.size(); ++start) {
    if (order[start] == start) continue;
    auto first = std::move(items[start]);
    std::size_t place = start;
    for (; order[place] != start; place = std::exchange(order[place], place))
      items[place] = std::move(items[order[place]]);
    items[place] = std::move(first);
    order[place] = place;
  }
}

template <class Items, class Less>
void sort_stably(Items& items, const Less& less) {
  if (items.size() < 2) return;
  rearrange(items, stable_order(items.size(),
                                [&](std::size_t a, std::size_t b) { return less(items[a], items[b]); }));
}

/// The same by a key of each item, which is found once.
template <class Items, class Key, class Less = std::less<>>
void sort_by(Items& items, const Key& key, const Less& less = {}) {
  if (items.size() < 2) return;
  const auto keys = mapped(items, key);
  rearrange(items,
            stable_order(keys.size(), [&](std::size_t a, std::size_t b) { return less(keys[a], keys[b]); }));
}

}  // namespace stepweld
