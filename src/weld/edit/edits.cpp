#include "weld/edit/edits.hpp"

#include <fmt/core.h>

#include <map>

#include "formats/writing.hpp"
#include "support/lists.hpp"
#include "support/text.hpp"
#include "weld/edit/book.hpp"
#include "weld/id/identity.hpp"
#include "weld/seam/listing.hpp"
#include "weld/size/sizes.hpp"
#include "weld/spot/checks.hpp"
#include "weld/spot/spots.hpp"
#include "weld/weldment/connections.hpp"

namespace stepweld {
namespace {

/// What the rows of two bodies' connection and of the bodies themselves say together.
Edit wider_edit(const EditBook& book, const Welds& welds, std::size_t a, std::size_t b) {
  const Edit &first = book.of(welds.members[a].id), &second = book.of(welds.members[b].id);
  const std::uint32_t index = find_connection(welds.connections, a, b);
  Edit edit = index == none ? Edit{} : book.of(welds.connections[index].id);
  for (const Edit* part : {&first, &second}) {
    if (!edit.size && !edit.leg) {
      edit.size = part->size;
      edit.leg = part->leg;
    }
    if (!edit.stitch) edit.stitch = part->stitch;
  }
  // A part that is switched on is welded to metal, and not to its screws.
  const auto takes = [&](const Edit& own, std::size_t body) {
    return own.weld.value_or(welds.members[body].is_metal());
  };
  if (!edit.weld && (first.weld == false || second.weld == false)) edit.weld = false;
  if (!edit.weld && (first.weld || second.weld) && takes(first, a) && takes(second, b)) edit.weld = true;
  return edit;
}

void edit_spots(const EditBook& book, Welds& welds) {
  Spots& spots = welds.spots;
  for (Spot& spot : std::exchange(spots.list, {})) {
    const Edit& edit = book.of(spot.id);
    if (changes(edit.size, spot.diameter)) {
      spot.diameter = *edit.size;
      spot.edited = true;
      check_nugget(spot, welds.options.spots);
    }
    bool wanted = edit.weld.value_or(true);
    for_each_pair(spot, [&](std::size_t a, std::size_t b) {
      wanted &= wider_edit(book, welds, a, b).weld.value_or(true);
    });
    (wanted ? spots.list : spots.switched_off).push_back(std::move(spot));
  }
}

/// Without the cells that only repeat what the seam was when its list was saved.
Edit changes_to(Edit row, const Seam& saved) {
  if (row.weld == (saved.reason == Reason::kept) && row.found.value_or(*row.weld) == row.weld)
    row.weld.reset();
  if (!changes(row.size, saved.size)) row.size.reset();
  if (!changes(row.leg, saved.leg())) row.leg.reset();
  if (row.stitch == saved.stitch) row.stitch.reset();
  return row;
}

/// A saved list has a row for every seam, so a row that only repeats the list yields to a wider one.
SeamEdit edit_seam(const Edit& own, const Edit& wider, Seam& seam) {
  const bool found = seam.reason == Reason::kept;
  const bool by_wider = (found || is_offered(seam)) && wider.weld.value_or(found);
  const bool yields = wider.weld && own.weld == own.found.value_or(found);
  const bool wanted = yields ? by_wider : own.weld.value_or(by_wider);
  seam.switched = wanted != by_wider;
  SeamEdit edit;
  if (wanted != found || seam.switched || (wider.weld && (found || is_offered(seam)))) edit.weld = wanted;
  for (const Edit* row : {&wider, &own}) {
    if (changes(row->leg, seam.leg())) edit.size = row->leg.value_or(0) * seam.size / seam.leg();
    if (changes(row->size, seam.size)) edit.size = row->size;
    if (row->stitch.value_or(seam.stitch) != seam.stitch) edit.stitch = row->stitch;
  }
  if (edit.size) edit.size = std::round(*edit.size * 1e6) / 1e6;  // As a list saves it.
  const Stitch stitch = seam.stitch;
  edit.apply(seam);
  if (seam.switched && !wanted) seam.reason = Reason::switched_off;
  seam.edited = wanted != found || seam.switched || edit.size || seam.stitch != stitch;
  if (wanted != found || seam.switched) seam.blocker.clear();
  return edit;
}

}  // namespace

void SeamEdit::apply(Seam& seam) const {
  if (weld && *weld != (seam.reason == Reason::kept))
    seam.reason = *weld ? Reason::kept : Reason::switched_off;
  seam.size = size.value_or(seam.size);
  if (stitch) set_stitch(seam, *stitch);
}

SeamEdits apply_edits(std::span<const Edit> edits, const std::function<FormerIds()>& former,
                      std::span<const Seam> saved, Welds& welds, std::vector<Warning>& warnings) {
  const WeldOptions& options = welds.options;
  std::vector<Seam> all = std::exchange(welds.seams.list, {});
  for (Seam& seam : std::exchange(welds.seams.rejected, {})) all.push_back(std::move(seam));
  sort_seams(all);
  const EditBook book(edits, former, welds, all);

  edit_spots(book, welds);
  std::map<std::string_view, const Seam*> as_saved;
  for (const Seam& seam : saved) as_saved[seam.id] = &seam;
  SeamEdits made;
  for (Seam& seam : all) {
    Edit own = book.of(seam.id);
    const Edit wider = wider_edit(book, welds, seam.bodies[0], seam.bodies[1]);
    // A list leaves the cell of a continuous seam empty.
    if (own.listed && !own.stitch && !wider.stitch && options.seams.stitch.length == 0) own.stitch = Stitch{};
    if (const auto then = as_saved.find(seam.id); own.listed && then != as_saved.end())
      own = changes_to(own, *then->second);
    const SeamEdit edit = edit_seam(own, wider, seam);
    if (edit.weld || edit.size || edit.stitch) made[seam.id] = edit;
    (seam.reason == Reason::kept ? welds.seams.list : welds.seams.rejected).push_back(std::move(seam));
  }
  for (Connection& connection : welds.connections) {
    const std::optional<bool> answer =
        wider_edit(book, welds, connection.bodies[0], connection.bodies[1]).weld;
    if (answer && !connection.sure) connection.probability = *answer ? 1 : 0;
    connection.sure |= answer.has_value();
  }

  add_all(warnings, book.conflicts);
  for (const Edit* edit : book.lost) {
    // A listed spot's id may start with any letter.
    const bool is_spot = lower_case(edit->id).starts_with('s') ||
                         (options.spots.list && !(edit->place && edit->place->length > 0));
    if (!(is_spot ? options.list_spots : options.list_seams)) continue;
    const std::string where = edit->place ? ", and none is at " + numbers(edit->place->middle, " ", 1) : "";
    warnings.push_back({fmt::format("no {} has the id {}{}; it may have moved or changed",
                                    edit->answer.empty() ? "weld" : "question", edit->id, where),
                        edit->location});
  }
  return made;
}

}  // namespace stepweld
