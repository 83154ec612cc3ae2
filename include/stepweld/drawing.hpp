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
  /// One weld symbol, for all the joints that are welded so. Places are in mm from the sheet's top left
  /// corner.
  struct Callout {
    std::size_t number = 0;  ///< From 1 in each weldment.
    std::string symbol;      ///< In words, such as "fillet a3, all round".
    std::size_t joints = 0;
    std::vector<std::string> welds;  ///< Their ids, also those in the weldments that are like this one.
    std::array<double, 4> box{};     ///< x, y, width and height.
    std::array<Vec2, 2> leader{};    ///< From the symbol to the arrow's tip.
  };
  /// A general note, which stands for a symbol.
  struct Note {
    std::string text;
    std::vector<std::string> welds;
  };
  /// Along an axis of the datum, in mm. The parts at `parts[i]` are at `from + (i + 1) * value`, so a row of
  /// like parts has one dimension, which is its pitch. An overall dimension has no parts.
  struct Dimension {
    std::size_t axis = 0;
    double value = 0, from = 0;
    bool to_centre = false;  ///< It ends at their centre lines, and not at the sides that face the datum.
    std::vector<std::vector<std::string>> parts{};  ///< Their ids.
  };
  /// Where centre lines meet or end, or a corner. In the datum's frame.
  struct Node {
    std::string name;
    Vec3 point;
  };
  /// A part that is not square to the datum.
  struct SkewPart {
    std::string part;
    std::vector<std::string> nodes;
    /// For a straight member between two nodes: from each of them to its tip, towards the other.
    std::vector<double> set_backs{};
  };
  /// Like parts at equal angles round another. The first has dimensions or nodes of its own.
  struct Ring {
    std::string round;
    std::vector<std::string> parts;
  };
  struct Sheet {
    std::string weldment;  ///< Its id. Empty for the spots that are in none, and for the open questions.
    std::string svg{};
    std::vector<Callout> callouts{};
    std::vector<Note> notes{};
    Frame datum{};  ///< In the assembly's frame: a corner of the weldment, and its own axes.
    std::vector<Dimension> dimensions{};
    std::vector<Node> nodes{};
    std::vector<SkewPart> skew_parts{};
    std::vector<Ring> rings{};
  };

  std::string file;
  Vec2 paper;  ///< In mm.
  std::vector<Sheet> sheets;
  std::vector<Warning> warnings;
};

/// Sheets for each weldment, and a last one for open questions. With `WeldList::plan` they have the order of
/// work. The same input gives the same bytes.
Drawing draw(const WeldList& list, const Meshes& meshes, const DrawingOptions& options = {});

/// One file that a browser prints sheet for page.
std::string to_html(const Drawing& drawing);
/// The sheets one below the other.
std::string to_svg(const Drawing& drawing);
/// The callouts, notes, dimensions and nodes, without the pictures.
std::string to_json(const Drawing& drawing);

}  // namespace stepweld
