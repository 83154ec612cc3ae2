// The weld drawing for the shop floor.
#pragma once

#include "reports.hpp"

namespace stepweld {

struct DrawingOptions {
  enum class Paper { a3, a4, tabloid, letter };
  enum class Standard { iso, aws };  ///< ISO 2553, system A; AWS A2.4.

  Paper paper = Paper::a3;
  Standard standard = Standard::iso;
  Up up = Up::z;
};

struct Drawing {
  /// One weld symbol, for a joint and all that are like it. Places are in mm from the sheet's top left
  /// corner.
  struct Callout {
    std::size_t number = 0;  ///< From 1 in each weldment.
    std::string symbol;      ///< In words, such as "fillet a3, all round".
    std::size_t joints = 0;
    std::vector<std::string> welds;  ///< Their ids, also those in the weldments that are like this one.
    std::array<double, 4> box{};     ///< x, y, width and height.
    std::array<Vec2, 2> leader{};    ///< From the symbol to the arrow's tip.
  };
  struct Sheet {
    std::string weldment;  ///< Its id. Empty for the spots that are in none.
    std::string svg;
    std::vector<Callout> callouts;
  };

  std::string file;
  Vec2 paper;  ///< In mm.
  std::vector<Sheet> sheets;
  std::vector<Warning> warnings;
};

/// Sheets for each weldment. With `WeldList::plan` they have the order of work. The same input gives the same
/// bytes.
Drawing draw(const WeldList& list, const Meshes& meshes, const DrawingOptions& options = {});

/// One file that a browser prints sheet for page.
std::string to_html(const Drawing& drawing);
/// The sheets one below the other.
std::string to_svg(const Drawing& drawing);
/// Where the callouts are, without the pictures.
std::string to_json(const Drawing& drawing);

}  // namespace stepweld
