#pragma once

#include <stepweld/spots.hpp>

namespace stepweld {

/// The spots that join the same sheets.
struct StackCount {
  std::vector<std::string> parts;   ///< Sorted.
  std::vector<double> thicknesses;  ///< Of those, to a twentieth of a millimetre.
  std::size_t spots = 0, faulty = 0;
};

/// The commonest first.
std::vector<StackCount> count_stacks(std::span<const Spot> spots);

}  // namespace stepweld
