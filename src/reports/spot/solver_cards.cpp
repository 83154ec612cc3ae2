// Cards that need a point and the sheets' names, and no mesh. From the manuals of OptiStruct 2024 and
// Abaqus 2017.
#include <stepweld/reports.hpp>

#include "formats/writing.hpp"
#include "support/lists.hpp"
#include "support/text.hpp"
#include "weld/spot/listed.hpp"

namespace stepweld {
namespace {

/// A deck in the making: the spots that it takes, and what it calls their sheets.
class Deck {
 public:
  enum class Solver { nastran, abaqus };

  Deck(const WeldList& list, Solver solver) : solver_(solver) {
    const std::string& file = list.model.file().name();
    comment("Spot welds of " + file);
    comment("Written by stepweld. Lengths are in mm.");
    name_sheets(list);
    for (const Spot& spot : list.welds.spots) {
      if (spot.misplaced) continue;
      const auto is_same = [this](std::size_t a, std::size_t b) { return names_[a] == names_[b]; };
      if (spot.bodies.size() >= 2 && std::ranges::adjacent_find(spot.bodies, is_same) == spot.bodies.end()) {
        spots.push_back(&spot);
      } else {
        cards.warnings.push_back(
            {fmt::format("spot {} gets no card, which needs two sheets that the mesh tells apart", spot.id),
             {file},
             true});
      }
    }
  }

  const std::string& name(std::size_t body) const { return names_.at(body); }
  void comment(std::string_view text) {
    append(cards.text, "{} {}\n", solver_ == Solver::nastran ? "$" : "**", leading(printable(text), 77));
  }

  std::vector<const Spot*> spots;
  SolverCards cards;

 private:
  std::string name_in(const MeshPart& row) const {
    if (solver_ == Solver::nastran) return row.id == 0 ? "" : std::to_string(row.id);
    return row.surface.find(' ') == std::string::npos ? row.surface : '"' + row.surface + '"';
  }

  void name_sheets(const WeldList& list) {
    const std::vector<MeshPart>& table = list.welds.options.spots.mesh_parts;
    const char* const column = solver_ == Solver::nastran ? "pid" : "surface";
    for (const Spot& spot : list.welds.spots)
      for (const std::size_t body : spot.bodies)
        if (!spot.misplaced)
          names_[body] = !table.empty() ? "" : name_in({{}, body + 1, fmt::format("PART_{}", body + 1)});
    const PartNames known(list.parts());
    for (const MeshPart& row : table) {
      for (const std::size_t body : known.bodies(row.part)) {
        const auto found = names_.find(body);
        if (found == names_.end() || name_in(row).empty()) continue;
        if (!found->second.empty() && found->second != name_in(row))
          throw Error(fmt::format("an earlier row gives '{}' the {} {}; name each part by its path",
                                  list.parts().bodies()[body].path, column, found->second),
                      row.location);
        found->second = name_in(row);
      }
    }
    std::set<std::string> lacking;
    for (const auto& [body, called] : names_) {
      if (called.empty()) lacking.insert(list.parts().bodies()[body].path);
      comment(called + " is " + list.parts().bodies()[body].path);
    }
    if (!lacking.empty())
      throw Error(fmt::format("it has no {} for {}", column, joined(lacking, ", ")),
                  {table[0].location.file});
    if (table.empty() && !names_.empty())
      cards.warnings.push_back(
          {fmt::format(
               "each sheet's {} is made up, as the comments say; --mesh-parts gives those of your mesh",
               column),
           {list.model.file().name()}});
  }

  Solver solver_;
  std::map<std::size_t, std::string> names_;  ///< By body.
};

/// With a point, and as many decimals as fit in eight characters.
std::string nastran_real(double value) {
  for (int decimals = 4; decimals >= 0; --decimals) {
    std::string text = number(value, decimals);
    if (text.find('.') == std::string::npos) text += '.';
    if (text.size() <= 8) return text;
  }
  throw Error(fmt::format("{} mm does not fit in a card's field", number(value)));
}

}  // namespace

SolverCards to_nastran(const WeldList& list, std::size_t first_id) {
  Deck deck(list, Deck::Solver::nastran);
  std::string& out = deck.cards.text;
  deck.comment(fmt::format("The nuggets are of material {}, which your deck must define.", first_id));
  std::map<std::string, std::size_t> properties;  // By diameter.
  for (const Spot* spot : deck.spots)
    if (const auto [made, is_new] =
            properties.try_emplace(nastran_real(spot->diameter), first_id + properties.size());
        is_new)
      append(out, "PWELD   {:>8}{:>8}{:>8}{:>40}\n", made->second, first_id, made->first, "SPOT");
  std::size_t id = first_id;
  for (const Spot* spot : deck.spots) {
    deck.comment(spot->id);
    for (std::size_t i = 1; i < spot->bodies.size(); ++i)
      append(out, "CWELD   {:>8}{:>8}{:>16}\n+       {:>8}{:>8}\n+       {:>8}{:>8}{:>8}\n", id++,
             properties[nastran_real(spot->diameter)], "PARTPAT", deck.name(spot->bodies[i - 1]),
             deck.name(spot->bodies[i]), nastran_real(spot->center.x), nastran_real(spot->center.y),
             nastran_real(spot->center.z));
  }
  if (id > 100'000'000)
    throw Error("the cards' ids pass eight digits; start them lower", {}, Error::Kind::argument);
  return std::move(deck.cards);
}

SolverCards to_abaqus(const WeldList& list, std::size_t first_id) {
  Deck deck(list, Deck::Solver::abaqus);
  std::string& out = deck.cards.text;
  // One fastener has one radius, one direction and one list of surfaces.
  std::map<std::array<std::string, 3>, std::vector<const Spot*>> fasteners;
  for (const Spot* spot : deck.spots) {
    const auto surfaces = mapped(spot->bodies, [&deck](std::size_t body) { return deck.name(body); });
    fasteners[{joined(surfaces, ", "), number(spot->diameter / 2, 4), numbers(spot->axis, ", ")}].push_back(
        spot);
  }
  std::size_t id = first_id;
  for (const auto& [key, spots] : fasteners) {
    const std::string label = fmt::format("SPOTS_{}", id);
    append(out, "*NODE, NSET={}\n", label);
    for (const Spot* spot : spots) {
      deck.comment(spot->id);
      append(out, "{}, {}\n", id++, numbers(spot->center, ", ", 4));
    }
    append(out,
           "*FASTENER PROPERTY, NAME={0}\n{1}\n*FASTENER, INTERACTION NAME={0}, PROPERTY={0}, REFERENCE NODE "
           "SET={0}\n{2}\n{3}\n",
           label, key[1], key[2], key[0]);
  }
  return std::move(deck.cards);
}

}  // namespace stepweld
