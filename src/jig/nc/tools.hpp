#pragma once

#include <stepweld/nc.hpp>

namespace stepweld {

/// "6.8 mm drill", "tap for M8".
std::string description(const Tool& tool);

/// Whether a feature is made in the setup that the base lies in, and not in the other one.
bool is_made_now(const Base& base, const Feature& feature);

/// Gives each tool that a base needs a number of its own, which is the same in both setups.
class ToolRack {
 public:
  /// Throws `Error` if the options' table has a number twice.
  ToolRack(const Base& base, const NcOptions& options);

  /// Each notes that the tool is used down to `reach`.
  const Tool& spot_drill(double reach);
  const Tool& drill(const Feature& hole, double reach);
  const Tool& tap(const Feature& hole, double reach);
  const Tool& end_mill(double reach);

  /// By number.
  std::vector<Tool> used() const;
  /// Whether the options have a table, and the tool is not in it.
  bool is_missing(const Tool& tool) const;
  /// Why the table's tools that sound like it will not do, each after a full stop.
  std::string near_misses(const Tool& wanted) const;

 private:
  void add_setup(const Base& base, bool now);
  Tool* find(const Tool& wanted);
  const Tool& use(const Tool& wanted, double reach);

  const NcOptions& options_;
  std::vector<Tool> tools_;
};

}  // namespace stepweld
