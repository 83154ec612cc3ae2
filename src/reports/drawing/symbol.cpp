//          ISO 2553, system A                  AWS A2.4
//
//          a4 |\  5×50 (100)                     (other side)
//        o----'-'-----------<  tail         o------.-.-----------<  tail
//       /  - - - - - - - -                 /    6 |/  50-150
//      v     (other side)                 v
#include "reports/drawing/symbol.hpp"

#include "formats/reading.hpp"
#include "reports/drawing/pens.hpp"

namespace stepweld {
namespace {

bool is_iso(const Notation& notation) { return notation.standard == DrawingOptions::Standard::iso; }

std::string figure(double mm, const Notation& notation, double inch_step = 1.0 / 32) {
  return Reading{notation.units}.dimension(mm, inch_step);
}

/// What stands on a glyph's left. A groove with nothing there goes through.
std::string size_text(const SymbolSide& side, const Notation& notation) {
  if (side.size == 0) return "";
  std::string size = figure(side.size, notation);
  const std::string leg = figure(side.leg, notation);
  const bool has_round_throat =
      notation.units == UnitSystem::mm && std::abs(std::remainder(side.size, 0.5)) < 0.02;
  switch (side.glyph) {
    case Glyph::fillet: return !is_iso(notation) ? leg : has_round_throat ? "a" + size : "z" + leg;
    case Glyph::plug: return (is_iso(notation) ? "d" : "Ø") + size;
    case Glyph::spot: return size;
    case Glyph::square:
    case Glyph::flare: return is_iso(notation) ? "s" + size : "(" + size + ")";
    default: return is_iso(notation) ? "s" + size : size + " (" + size + ")";
  }
}

bool has_like_sides(const WeldSymbol& symbol, const Notation& notation) {
  return symbol.other && symbol.other->glyph == symbol.arrow.glyph &&
         size_text(*symbol.other, notation) == size_text(symbol.arrow, notation);
}

/// AWS gives the number of spots or plugs apart from their pitch.
std::string count_text(const WeldSymbol& symbol, const Notation& notation) {
  const bool is_counted = symbol.arrow.glyph == Glyph::spot || symbol.arrow.glyph == Glyph::plug;
  return is_counted && !is_iso(notation) ? fmt::format("({})", symbol.count) : "";
}

/// What stands on its right. ISO gives the clear gap between stitches, and AWS their pitch.
std::string spacing_text(const WeldSymbol& symbol, const Notation& notation) {
  const auto along = [&notation](double mm) { return figure(mm, notation, 1.0 / 8); };
  if (symbol.count < 2) return "";
  if (symbol.arrow.glyph == Glyph::spot || symbol.arrow.glyph == Glyph::plug)
    return is_iso(notation) ? fmt::format("{} ({})", symbol.count, along(symbol.pitch)) : along(symbol.pitch);
  return is_iso(notation) ? fmt::format("{}×{} ({})", symbol.count, along(symbol.length),
                                        along(symbol.pitch - symbol.length))
                          : along(symbol.length) + "-" + along(symbol.pitch);
}

/// It stands on `at` for a `rise` of -1, and hangs from it for 1. An upright leg is always on the left.
void draw_glyph(Svg& svg, Glyph glyph, Vec2 at, double rise) {
  constexpr std::array shapes = {"M-2 0V4L2 0",
                                 "M-1 0V4M1 0V4",
                                 "M-2.2 4L0 0L2.2 4",
                                 "M-1.5 4V0L2 4",
                                 "M-1.5 0V4M-.3 0A3.5 4 0 0 0 2.5 4",
                                 "M-2.5 0V2.8H2.5V0",
                                 "M-2 0A2 2 0 0 0 2 0A2 2 0 0 0 -2 0"};
  svg.add(R"svg(<path transform="translate({} {}) scale(1 {})" {} d="{}"/>)svg", number(at.x, 1),
          number(at.y, 1), rise, pen::medium, shapes[static_cast<std::size_t>(glyph)]);
}

/// From the line's left end to the glyph.
double room_before(const WeldSymbol& symbol, const Notation& notation) {
  return 4.5 + std::max(text_width(size_text(symbol.arrow, notation)),
                        symbol.other ? text_width(size_text(*symbol.other, notation)) : 0);
}

double line_length(const WeldSymbol& symbol, const Notation& notation) {
  return room_before(symbol, notation) + 7 + text_width(spacing_text(symbol, notation)) +
         (symbol.staggered ? 3 : 0);
}

}  // namespace

Vec2 symbol_size(const WeldSymbol& symbol, const Notation& notation, const Tail& tail) {
  return {line_length(symbol, notation) + 3 + std::max(text_width(tail[0], 3.4), text_width(tail[1], 2.6)),
          12};
}

std::string in_words(const WeldSymbol& symbol, const Notation& notation) {
  const auto words = [&notation](const SymbolSide& side) {
    constexpr std::array names = {"fillet", "square", "V", "bevel", "flare", "plug", "spot"};
    const std::string size = size_text(side, notation);
    return names[static_cast<std::size_t>(side.glyph)] + (size.empty() ? "" : " " + size);
  };
  std::string text = words(symbol.arrow);
  if (symbol.other)
    text += has_like_sides(symbol, notation) ? ", both sides" : " and " + words(*symbol.other);
  if (symbol.count > 1) text += ", " + spacing_text(symbol, notation);
  if (symbol.count > 0 && !count_text(symbol, notation).empty()) text += " " + count_text(symbol, notation);
  return text + (symbol.staggered ? ", staggered" : "") + (symbol.all_round ? ", all round" : "");
}

void draw_symbol(Svg& svg, const WeldSymbol& symbol, const Notation& notation, Vec2 kink, double way,
                 const Tail& tail) {
  const bool iso = is_iso(notation);
  const std::string spacing = spacing_text(symbol, notation);
  const double before = room_before(symbol, notation), length = line_length(symbol, notation);
  const Vec2 end = kink + Vec2{way * length, 0};
  const double left = std::min(kink.x + 2, end.x), middle = left + before;
  svg.path(polyline(std::array{kink, end}) +
               polyline(std::array{end + Vec2{2 * way, -2}, end, end + Vec2{2 * way, 2}}),
           pen::thin);
  if (symbol.all_round) svg.circle(kink, 1.5, pen::thin);
  const bool is_dashed = iso && !has_like_sides(symbol, notation) && symbol.arrow.glyph != Glyph::spot;
  if (is_dashed)
    svg.path(polyline(std::array{kink + Vec2{2 * way, 1.1}, end + Vec2{-way, 1.1}}), pen::dashed);

  const auto draw_side = [&](const SymbolSide& side, double rise, double shift) {
    const Vec2 at{middle + shift, kink.y + (is_dashed && rise > 0 ? 1.1 : 0)};
    const double line = at.y + (rise < 0 ? -0.9 : 3.3);
    draw_glyph(svg, side.glyph, at, rise);
    svg.label({at.x - 3.2, line}, size_text(side, notation), R"(text-anchor="end")");
    if (!spacing.empty()) svg.label({at.x + (iso && symbol.staggered ? 6.5 : 3.2), line}, spacing);
  };
  draw_side(symbol.arrow, iso ? -1 : 1, 0);
  if (symbol.other) draw_side(*symbol.other, iso ? 1 : -1, symbol.staggered && !iso ? 3 : 0);
  if (symbol.staggered && iso)
    svg.path(fmt::format("M{} {}h3l-3 7h3", number(middle + 2.8, 1), number(kink.y - 3.5, 1)), pen::medium);
  if (const std::string count = count_text(symbol, notation); !count.empty())
    svg.label({middle, kink.y - 3}, count, R"(text-anchor="middle")");

  const std::string_view side = way > 0 ? "" : R"( text-anchor="end")";
  svg.label(end + Vec2{2.6 * way, -0.4}, tail[0], fmt::format(R"(font-weight="bold"{})", side));
  svg.label(end + Vec2{2.6 * way, 3}, tail[1], fmt::format(R"(font-size="2.6"{})", side));
}

}  // namespace stepweld
