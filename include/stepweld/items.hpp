// The pieces of stock that a shop cuts.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace stepweld {

/// What `StockItem::size` holds is given with each.
enum class StockForm {
  rect_tube,   ///< The larger side, the smaller, and the wall.
  round_tube,  ///< The diameter and the wall.
  angle,       ///< The larger leg, the smaller, and their thickness.
  channel,     ///< Height, width, web and flange.
  beam,        ///< The same.
  round_bar,   ///< The diameter.
  plate,       ///< Thickness and width. A flat or square bar too.
  sheet,       ///< The thickness. It is bent.
  other,       ///< Nothing.
};

struct Bend {
  double angle = 0;
  double radius = 0;    ///< Of the axis. Of a tube that is notched and folded, of the wall that is left.
  double rotation = 0;  ///< From the plane of the bend before, clockwise as seen along the way.
};

/// Pieces that are cut alike from the same stock.
struct StockItem {
  std::size_t number = 0;           ///< From 1.
  std::vector<std::size_t> bodies;  ///< In `Welds::members`, rising.
  StockForm form = StockForm::other;
  std::vector<double> size;
  /// From tip to tip, or along the axis of a bent section. Of a plate, a sheet or an `other`, its longest
  /// side.
  double length = 0;
  /// Degrees from square, the lesser first. Nothing for an end that is not one flat cut.
  std::array<std::optional<double>, 2> ends{};
  /// Between two mitres, about the axis: 0 if they are parallel, 180 if they are opposed as in a picture
  /// frame.
  std::optional<double> turn{};
  std::vector<Bend> bends{};        ///< From one end to the other.
  std::vector<double> straights{};  ///< Before each bend, and after the last. None if the order is not known.
  bool folded = false;              ///< It is notched at each bend, and folded there.
  bool pressed = false;             ///< A sheet that is curved both ways somewhere, and so not just bent.
  bool turned = false;              ///< It is machined from the round bar that `size` gives.
  double overlap =
      0;  ///< How far it is drawn into a part that it must be notched for. Its length is as drawn.
  /// For a section that has no form of its own: "Tee", "Hexagon", "Oval tube" or just "Section", and its
  /// sizes.
  std::string section{};
  std::vector<double> section_size{};
  std::array<double, 3> box{};  ///< In its own directions, the largest first.
  std::string description{};    ///< "SHS 40×40×3", or "Plate 240×160×12".
  std::string stock{};          ///< What is bought: "SHS 40×40×3", or "Plate 12". Empty for an `other`.
  bool by_length = false;       ///< It is sawn off a bar, and not cut out of a plate.
  bool inches = false;          ///< Its description is in inches. The numbers never are.
  bool metal = true;
  std::string material{};            ///< As the file names it, or a grade in its name.
  std::vector<std::string> names{};  ///< The designer's, each once.
  std::size_t mirror_of = 0;         ///< The number of the item that is its mirror image, or zero.
};

/// As the JSON spells it.
std::string_view to_string(StockForm form);

}  // namespace stepweld
