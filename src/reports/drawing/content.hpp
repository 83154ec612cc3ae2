// All that the sheets of one weldment show.
#pragma once

#include "formats/hidden_lines.hpp"
#include "formats/reading.hpp"
#include "reports/drawing/joints.hpp"
#include "reports/drawing/nodes.hpp"

namespace stepweld {

struct Content {
  const WeldList& list;
  Notation notation;
  double paper_scale;  ///< As `Sheets::scale`.
  Subject subject;
  Occluders bodies;
  Datum datum;
  FitUp work;
  std::vector<PartRing> rings{};
  std::vector<Dimension> dimensions{};
  Nodes nodes{};

  /// A length as a tape shows it.
  std::string figure(double mm) const {
    const Reading read{notation.units};
    constexpr double inch_step = 25.4 / 32;
    return read.figure(read.in_inches() ? std::round(mm / inch_step) * inch_step : to_half_mm(mm), 1);
  }
};

}  // namespace stepweld
