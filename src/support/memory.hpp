#pragma once

#include "support/parallel.hpp"
#include "support/system.hpp"

namespace stepweld {

/// Readies memory that one thread is about to fill. Left to that thread and in small pages, the work would be
/// mostly page faults. It overwrites some bytes.
void ready_pages(void* block, std::size_t bytes, const Control& control);

/// Reserves room. If that is much, it comes in huge pages, which saves most page faults.
template <class Item>
void reserve_huge(std::vector<Item>& items, std::size_t count) {
  items.reserve(count);
  if (count * sizeof(Item) > 2 * os::huge_page) os::prefer_huge_pages(items.data(), count * sizeof(Item));
}

/// Reserves room, and readies what is new of it.
template <class Container>
void reserve_large(Container& container, std::size_t count, const Control& control) {
  container.reserve(count);
  // A string's last zero counts as used.
  if (const std::size_t used = container.size() + 1; count > used)
    ready_pages(container.data() + used, (count - used) * sizeof(typename Container::value_type), control);
}

}  // namespace stepweld
