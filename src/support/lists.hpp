// Lists that are made from others, as C++23's `ranges::to` would.
#pragma once

#include <algorithm>
#include <functional>
#include <numeric>
#include <vector>

namespace stepweld {

/// What `make` gives for each item.
template <class Items, class Make>
auto mapped(Items&& items, const Make& make) {
  std::vector<std::decay_t<decltype(std::invoke(make, *std::begin(items)))>> made;
  made.reserve(std::size(items));
  for (auto&& item : items) made.push_back(std::invoke(make, item));
  return made;
}

/// The items for which `holds`.
template <class Items, class Holds>
auto filtered(const Items& items, const Holds& holds) {
  std::vector<std::decay_t<decltype(*std::begin(items))>> kept;
  std::copy_if(std::begin(items), std::end(items), std::back_inserter(kept), holds);
  return kept;
}

/// From 0 to `count` - 1.
template <class Index = std::size_t>
std::vector<Index> all_below(std::size_t count) {
  std::vector<Index> all(count);
  std::iota(all.begin(), all.end(), Index{0});
  return all;
}

template <class Item, class More>
void add_all(std::vector<Item>& items, const More& more) {
  items.insert(items.end(), std::begin(more), std::end(more));
}

/// Rising, and each once.
template <class Item>
std::vector<Item> distinct(std::vector<Item> items) {
  std::sort(items.begin(), items.end());
  items.erase(std::unique(items.begin(), items.end()), items.end());
  return items;
}

}  // namespace stepweld
