#include "weld/spot/spots.hpp"

#include <stepweld/formats.hpp>

#include "formats/writing.hpp"
#include "support/sorting.hpp"
#include "weld/id/identity.hpp"
#include "weld/spot/checks.hpp"
#include "weld/spot/listed.hpp"
#include "weld/spot/markers.hpp"
#include "weld/spot/proposals.hpp"

namespace stepweld {
namespace {

void put_in_order(std::vector<Spot>& spots) {
  for (Spot& spot : spots)
    if (spot.id.empty()) identify(spot);
  sort_stably(spots, [](const Spot& a, const Spot& b) { return comes_before(a, b); });
  number_repeats(mapped(spots, [](Spot& spot) { return &spot.id; }));
}

/// A deep-drawn panel may look like a moulding, so the user must hear of it.
void note_barred_sheets(const Stacks& stacks, const std::vector<bool>& weldable, const SpotRules& rules,
                        Spots& spots) {
  std::vector<std::size_t> barred;
  for (std::size_t i = 0; i < weldable.size(); ++i)
    if (!weldable[i] && stacks.holds(i) && !stacks.is_surface(i) &&
        Interval{rules.thinnest, rules.thickest}.contains(
            stacks.parts.of(i).sheet.thickness.value_or(infinity)))
      barred.push_back(i);
  if (!barred.empty())
    spots.notes.push_back(
        fmt::format("{}, such as {}: taken for bought, loose or no metal, and given no spots.",
                    counted(barred.size(), "thin part"), printable(stacks.parts.body(barred[0]).path)));
}

}  // namespace

Spots search_spots(const Parts& parts, const SpotOptions& options, std::vector<bool>& markers,
                   const WeldableTest& weldable) {
  const StageTimer timer(options.control, "spots");
  if (!(options.sheet_thickness >= 0 && options.sheet_thickness <= 10))
    throw Error("a sheet's thickness must be from 0 to 10", {}, Error::Kind::argument);
  Spots spots = find_markers(parts, options, markers);
  std::vector<Spot> wires = find_crossed_wires(parts, markers);
  if (spots.empty() && wires.empty() && !options.propose && !options.list) return spots;
  const Stacks stacks(parts, options, markers);
  parallel_for(spots.size(), options.control, "spots", [&](std::size_t i) { stacks.fill(spots[i]); });
  std::ranges::move(wires, std::back_inserter(spots.list));
  if (options.list) {
    spots.warnings = take_list(stacks, *options.list, options.mesh_parts, spots.list);
    spots.notes = options.list->notes;
  }
  if (options.propose) {
    const std::vector<bool> metal = weldable ? weldable() : std::vector<bool>();
    propose_spots(stacks, options, metal, spots);
    note_barred_sheets(stacks, metal, options.rules, spots);
  }
  put_in_order(spots.list);
  check_spots(stacks, options, spots.list);
  return spots;
}

std::vector<Warning> spot_warnings(const Spots& spots, const Model& model) {
  std::vector<Warning> warnings = spots.warnings;
  for (const bool misplaced : {true, false})
    for (const Spot& spot : spots)
      for (std::size_t i = 0; spot.misplaced == misplaced && i < spot.faults.size(); ++i)
        warnings.push_back({fmt::format("spot {}: {}", spot.id, spot.faults[i]),
                            spot.location.file.empty() ? Location{model.file().name()} : spot.location,
                            misplaced});
  return warnings;
}

void advise_proposals(const Parts& parts, const SpotOptions& options, const std::vector<bool>& markers,
                      std::span<const Seam> seams, Spots& spots) {
  const auto is_thin = [&options](std::optional<double> sheet) {
    return sheet && *sheet <= options.rules.thickest;
  };
  std::vector<bool> lapped(markers.size());
  for (const Seam& seam : seams)
    if (seam.joint == Joint::lap && seam.contact == Contact::corner &&
        std::ranges::all_of(seam.thicknesses, is_thin))
      lapped[seam.bodies[0]] = lapped[seam.bodies[1]] = true;
  if (options.propose || std::ranges::count(lapped, true) == 0) return;
  if (const auto sheet = find_sheet_for_spots(Stacks(parts, options, markers), options, lapped, spots))
    spots.notes.push_back(
        printable(fmt::format("Thin sheets overlap, such as {}, and --propose gives them spot welds instead.",
                              parts.body(*sheet).path)));
}

std::string_view to_string(Spot::Source source) {
  return std::array{"disc", "point", "circle", "sphere", "solid_disc", "proposed", "cross_wire", "listed"}
      [static_cast<std::size_t>(source)];
}

std::string_view to_string(Spot::Gauge gauge) {
  return std::array{
      "solid", "property", "name", "setting", "distance", "assumed"}[static_cast<std::size_t>(gauge)];
}

OrderedModel order_for(const Model& model, bool has_ties, const Control& control) {
  return has_ties ? in_geometric_order(model, control)
                  : OrderedModel{model, all_below(model.bodies().size())};
}

void renumber(Spots& spots, std::span<const std::size_t> numbers) {
  for (Spot& spot : spots) renumber_all(spot.bodies, numbers);
  for (Spot& spot : spots.switched_off) renumber_all(spot.bodies, numbers);
  for (BareOverlap& overlap : spots.bare_overlaps) renumber_pair(overlap, numbers);
}

Spots find_spots(const Model& model, const SpotOptions& options) {
  const OrderedModel ordered = order_for(model, options.propose, options.control);
  const Parts parts(ordered.model, options.control);
  std::vector<bool> markers;
  Spots spots = search_spots(parts, options, markers);
  std::vector<Warning> warnings = parts.solids.warnings();
  std::ranges::copy(spot_warnings(spots, model), std::back_inserter(warnings));
  spots.warnings = std::move(warnings);
  renumber(spots, ordered.in_file);
  return spots;
}

}  // namespace stepweld
