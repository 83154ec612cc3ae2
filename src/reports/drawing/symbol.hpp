// A weld symbol, in ISO 2553 (system A) or AWS A2.4.
#pragma once

#include <stepweld/drawing.hpp>

#include "formats/svg.hpp"

namespace stepweld {

enum class Glyph { fillet, square, vee, bevel, flare, plug, spot };

struct SymbolSide {
  Glyph glyph = Glyph::fillet;
  double size = 0;  ///< A throat, a depth or a diameter. Zero for a groove that goes through.
  double leg = 0;   ///< Of a fillet. Where the parts are skewed, it is not √2 throats.
  bool operator==(const SymbolSide&) const = default;
  bool operator<(const SymbolSide& other) const {
    return std::tie(glyph, size, leg) < std::tie(other.glyph, other.size, other.leg);
  }
};

struct WeldSymbol {
  SymbolSide arrow;
  std::optional<SymbolSide> other{};
  bool all_round = false;
  std::size_t count = 0;         ///< Of stitches along one seam, or of spots. Zero for a continuous weld.
  double length = 0, pitch = 0;  ///< Of those. The pitch is from centre to centre.
  bool staggered = false;
};

struct Notation {
  DrawingOptions::Standard standard;
  UnitSystem units;
};

/// The two lines of a symbol's tail.
using Tail = std::array<std::string, 2>;

/// What it takes on the sheet.
Vec2 symbol_size(const WeldSymbol& symbol, const Notation& notation, const Tail& tail);

/// "fillet a3, all round".
std::string in_words(const WeldSymbol& symbol, const Notation& notation);

/// Draws it from the point where its leader starts, to the right for a `way` of 1 and to the left for -1.
void draw_symbol(Svg& svg, const WeldSymbol& symbol, const Notation& notation, Vec2 kink, double way,
                 const Tail& tail);

}  // namespace stepweld
