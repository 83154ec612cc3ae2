#pragma once

#include <stepweld/seams.hpp>
#include <stepweld/spots.hpp>

#include "model/body_order.hpp"
#include "parts/parts.hpp"

namespace stepweld {

/// Which solids may be welded, asked once the markers are set. Without one, names and materials alone decide.
using WeldableTest = std::function<std::vector<bool>()>;

/// Sets `markers` for the bodies that stand for spots. The warnings are only a list's.
Spots search_spots(const Parts& parts, const SpotOptions& options, std::vector<bool>& markers,
                   const WeldableTest& weldable = {});

/// Those warnings, and then the faults of the spots that are not switched off, the misplaced ones' first.
std::vector<Warning> spot_warnings(const Spots& spots, const Model& model);

/// Adds a note if a trial shows that proposed spots would replace some of the seams.
void advise_proposals(const Parts& parts, const SpotOptions& options, const std::vector<bool>& markers,
                      std::span<const Seam> seams, Spots& spots);

/// Calls `visit(a, b)` for each two bodies that a spot joins, the lower first.
template <class Visit>
void for_each_pair(const Spot& spot, const Visit& visit) {
  for (const std::size_t a : spot.bodies)
    for (const std::size_t b : spot.bodies)
      if (a < b) visit(a, b);
}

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
