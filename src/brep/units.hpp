#pragma once

#include <stepweld/step.hpp>

namespace stepweld {

/// What the numbers in one representation context mean.
struct Units {
  double length = 1;  ///< Millimetres for each unit.
  double angle = 1;   ///< Radians for each unit.
  std::string name;   ///< Of the length unit; empty if the context has none.
};

Units read_units(const Record& context);

/// For one of a unit. Zero if it is no length.
double millimetres_in(const Record& unit);

}  // namespace stepweld
