#pragma once

#include "support/parallel.hpp"

namespace stepweld {

/// Readies memory that one thread is about to fill. Left to that thread and in small pages, the work would be
/// mostly page faults. It overwrites some bytes.
void ready_pages(void* block, std::size_t bytes, const Control& control);

/// Reserves room, and readies what is new of it.
template <class Container>
void reserve_large(Container& container, std::size_t count, const Control& control) {
  container.reserve(count);
  // A string's last zero counts as used.
  if (const std::size_t used = container.size() + 1; count > used)
    ready_pages(container.data() + used, (count - used) * sizeof(typename Container::value_type), control);
}

}  // namespace stepweld
