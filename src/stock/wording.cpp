#include "stock/wording.hpp"

#include "formats/reading.hpp"
#include "support/text.hpp"
#include "support/words.hpp"

namespace stepweld {
namespace {

constexpr double inch = 25.4;

/// Sizes come rounded to a hundredth.
bool is_multiple(double size, double step) { return std::abs(std::remainder(size, step)) < 0.0061; }

/// Its outside is in sixteenths, and not all of it is as round in millimetres. A pipe of 88.9 × 3.2 is
/// metric.
bool is_inch_stock(std::span<const double> outside, std::span<const double> walls) {
  const auto all = [](std::span<const double> sizes, double step) {
    return std::ranges::all_of(sizes, [step](double size) { return is_multiple(size, step); });
  };
  return all(outside, inch / 16) && (all(walls, inch / 32) || !all(walls, 0.1)) &&
         !(all(outside, 0.5) && all(walls, 0.5));
}

std::string_view noun_of(const StockItem& item) {
  const bool square = item.size.size() > 1 && item.size[0] == item.size[1];
  switch (item.form) {
    case StockForm::rect_tube: return item.inches ? "Tube " : square ? "SHS " : "RHS ";
    case StockForm::round_tube: return item.inches ? "Tube Ø" : "CHS ";
    case StockForm::angle: return "Angle ";
    case StockForm::channel: return "Channel ";
    case StockForm::beam: return "Beam ";
    case StockForm::round_bar: return "Round Ø";
    case StockForm::plate:
      return !item.metal ? "Board " : !item.by_length ? "Plate " : square ? "Square " : "Flat ";
    default: return "Plate ";
  }
}

constexpr std::string_view generic_words =
    "body brep component compound corps cuerpo default imported körper manifold part partbody shape solid "
    "unnamed volumenkörper";
/// With a figure, these are what a CAD system calls a feature, or only a section's own description.
constexpr std::string_view counted_words =
    "angle array aufsatz austragen bar base beam boolean boss cascade chamfer channel chs circular "
    "cirpattern clone combine common copy cut equal extend extrude extruded extrusion feature fillet flange "
    "flat fusion getrimmt hole in l linear loft lpattern member mirror mm move od open pad pattern pipe "
    "plate pocket rect rectangular revolve rhs round sheet shs split square step strip structural sweep "
    "thicken thin translator trim tube tubo unequal v x";

}  // namespace

void describe(StockItem& item, bool always_inches) {
  item.inches = always_inches;
  const auto spelled = [&item](const std::vector<double>& sizes) {
    return Reading{item.inches ? UnitSystem::inch : UnitSystem::mm}.sizes(sizes, 1);
  };
  if (!item.section.empty()) {
    item.inches |= is_inch_stock(std::span(item.section_size).first(1), {});
    item.description = item.stock = item.section + " " + spelled(item.section_size);
    return;
  }
  if (item.form == StockForm::other) {
    item.description = "Other " + spelled({item.box.begin(), item.box.end()});
    return;
  }
  std::vector<double> bought = item.size;
  if (item.form == StockForm::plate)
    bought = item.by_length ? std::vector{item.size[1], item.size[0]} : std::vector{item.size[0]};
  const std::size_t outside =
      item.form == StockForm::round_tube ? 1 : std::min<std::size_t>(2, bought.size());
  item.inches |= is_inch_stock(std::span(bought).first(outside), std::span(bought).subspan(outside));
  item.description = item.stock = std::string(noun_of(item)) + spelled(bought);
  if (item.form == StockForm::sheet)
    item.description = (item.pressed ? "Pressed sheet " : "Bent sheet ") + spelled(bought);
  if (item.form == StockForm::plate && !item.by_length)
    item.description = std::string(noun_of(item)) + spelled({item.length, item.size[1], item.size[0]});
}

bool says_something(std::string_view name) {
  const bool has_figure = name.find_first_of("0123456789") != std::string_view::npos;
  for (const std::string& word : words_of(lower_case(name)))
    if (word[0] > '9' || word[0] < '0')
      if (!is_in(generic_words, word) && !(has_figure && is_in(counted_words, word))) return true;
  // A drawing's number.
  return name.size() > 4 && name.find_first_not_of("0123456789-._ ") == std::string_view::npos;
}

}  // namespace stepweld
