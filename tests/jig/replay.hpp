// Reads G-code back into moves, sharing no code with what wrote it.
#pragma once

#include <stepweld/nc.hpp>
#include "support/text.hpp"

namespace stepweld::test {

struct Move {
  enum class Kind { rapid, feed, tap };
  Kind kind = Kind::rapid;
  Vec3 from, to;     ///< Of the tool's tip. Arcs come in short lines.
  std::string tool;  ///< As the program's comment describes it, in lower case.
  double feed = 0;   ///< For each turn of the spindle.

  /// From the description. A tap's is its nominal one.
  double radius() const;
  bool is(std::string_view type) const { return tool.find(lower_case(type)) != std::string::npos; }
};

/// With canned cycles spelled out. The top of the machine's travel is 500 above the plate.
std::vector<Move> replay(const std::string& gcode);

/// The same by LinuxCNC's own interpreter, which must be installed.
std::vector<Move> replay_in_rs274(const std::string& gcode);

/// By rs274 if STEPWELD_RS274 is set and the programs are for it.
std::vector<Move> replay(const NcPlan& plan);

}  // namespace stepweld::test
