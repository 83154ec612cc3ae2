// The search for spots as a job by itself, and what the whole job shares with it.
#pragma once

#include <stepweld/spots.hpp>

#include "model/body_order.hpp"

namespace stepweld {

/// Spots that are only read leave nothing to tie, so the faces of the parts far from them stay unread.
OrderedModel order_for(const Model& model, bool has_ties, const Control& control);

/// Body `i` becomes `numbers[i]`.
void renumber(Spots& spots, std::span<const std::size_t> numbers);

template <class Bodies>
void renumber_all(Bodies& bodies, std::span<const std::size_t> numbers) {
  for (std::size_t& body : bodies) body = numbers[body];
}

/// For what names two bodies, the lower first.
template <class Joined>
void renumber_pair(Joined& joined, std::span<const std::size_t> numbers) {
  renumber_all(joined.bodies, numbers);
  if (joined.bodies[0] <= joined.bodies[1]) return;
  std::swap(joined.bodies[0], joined.bodies[1]);
  std::swap(joined.parts[0], joined.parts[1]);
}

}  // namespace stepweld
