// Lengths and masses as people read them.
#pragma once

#include <stepweld/seams.hpp>

namespace stepweld {

struct Reading {
  UnitSystem units = UnitSystem::mm;

  bool in_inches() const { return units == UnitSystem::inch; }
  /// `decimals` are those for millimetres and kilograms.
  std::string length(double mm, int decimals) const;
  std::string mass(double kg, int decimals) const;
  std::string point(const Vec3& p, int decimals) const;
  /// A throat in millimetres, or in inches the leg of a square fillet that has it.
  std::string size(double throat) const;

  std::string length_unit() const { return in_inches() ? "in" : "mm"; }
  std::string mass_unit() const { return in_inches() ? "lb" : "kg"; }
  std::string size_name() const { return in_inches() ? "Leg" : "Throat"; }

  /// Converts each "12 mm" in one of our own sentences.
  std::string sentence(std::string_view text) const;
};

}  // namespace stepweld
