#include <array>

#include "model/model_data.hpp"

namespace stepweld::detail {
namespace {

std::optional<Colour> predefined(std::string_view name) {
  // In this order the index's bits are red, green and blue.
  constexpr std::array<std::string_view, 8> names = {"black", "red",     "green", "yellow",
                                                     "blue",  "magenta", "cyan",  "white"};
  for (unsigned i = 0; i < names.size(); ++i)
    if (name == names[i])
      return Colour{(i & 1) != 0 ? 1.0 : 0.0, (i & 2) != 0 ? 1.0 : 0.0, (i & 4) != 0 ? 1.0 : 0.0};
  return std::nullopt;
}

/// The first surface colour below a style. Exporters use several chains of records to get there.
std::optional<Colour> surface_colour(const StepFile& file, Id id, std::map<Id, std::optional<Colour>>& known,
                                     int depth) {
  if (const auto [place, added] = known.try_emplace(id); !added || depth > 12) return place->second;
  const Record record = file[id];
  const std::string_view type = record.type();
  const auto share = [&record](std::size_t i) { return std::clamp(record[i].real(), 0.0, 1.0); };
  if (type == "COLOUR_RGB") return known[id] = Colour{share(1), share(2), share(3)};
  if (type == "DRAUGHTING_PRE_DEFINED_COLOUR") return known[id] = predefined(record[0].text());
  if (!type.starts_with("PRESENTATION_STYLE") && !type.starts_with("SURFACE_S") &&
      !type.starts_with("FILL_AREA_STYLE"))
    return std::nullopt;
  for (const Id next : record.references())
    if (const auto colour = surface_colour(file, next, known, depth + 1)) return known[id] = colour;
  return std::nullopt;
}

}  // namespace

std::map<Id, Colour> read_colours(const StepFile& file) {
  std::map<Id, Colour> colours;
  std::map<Id, std::optional<Colour>> known;
  for (const std::string_view type : {"STYLED_ITEM", "OVER_RIDING_STYLED_ITEM"}) {
    for (const Id id : file.ids_of(type)) {
      try {
        const Record styled = file[id];
        if (styled.is_complex()) continue;  // An annotation.
        for (const Value style : styled[1])
          if (const auto colour = surface_colour(file, style.id(), known, 0))
            colours[styled[2].id()] = *colour;
      } catch (const Error&) {
        // The item keeps the default colour. `check` names the fault.
      }
    }
  }
  return colours;
}

}  // namespace stepweld::detail
