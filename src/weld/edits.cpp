#include "weld/edits.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include "support/text.hpp"
#include "weld/id/identity.hpp"
#include "weld/size/sizes.hpp"
#include "weld/spot/spots.hpp"
#include "weld/weldment/connections.hpp"

namespace stepweld {
namespace {

/// Whether a size differs by more than the list's two decimals hide.
bool changes(std::optional<double> typed, double present) {
  return typed && std::abs(*typed - present) > 0.0051;
}

/// Whether the middle of one seam lies on another, on the same side.
bool lies_on(const Seam& piece, const Seam& whole) {
  const Seam::Place middle = piece.at(0.5);
  for (std::size_t i = 1; i < whole.points.size(); ++i)
    if (distance_to_segment(middle.point, whole.points[i - 1], whole.points[i]) < 0.5 &&
        dot(middle.bisector, whole.bisector[i]) > 0.5)
      return true;
  return false;
}

/// The edits by their ids. It notes which have been asked for.
class EditBook {
 public:
  EditBook(const std::vector<Edit>& edits, const Welds& welds) : welds_(welds) {
    for (const Edit& edit : edits) edits_[lower_case(edit.id)] = &edit;
    for (const Connection& connection : welds.connections) of(connection.id);
    for (const Member& member : welds.members) of(member.id);
  }

  const Edit& of(const std::string& id) {
    const auto found = edits_.find(lower_case(id));
    if (found == edits_.end()) return nothing_;
    used_.insert(found->second);
    return *found->second;
  }
  bool is_used(const Edit& edit) const { return used_.contains(edits_.at(lower_case(edit.id))); }

  /// An edit of a seam that is now longer, or cut in other places, passes to the seams in its place.
  void pass_on(const Seam& old, std::span<const Seam> seams) {
    const auto found = edits_.find(lower_case(old.id));
    if (found == edits_.end() || used_.contains(found->second)) return;
    for (const Seam& seam : seams) {
      if (seam.bodies != old.bodies || !(lies_on(old, seam) || lies_on(seam, old))) continue;
      used_.insert(found->second);
      if (old.reason == Reason::kept || found->second->weld.value_or(false))
        edits_.try_emplace(lower_case(seam.id), found->second);
    }
  }

  /// What the rows of two bodies' connection and of the bodies themselves say together.
  Edit wider(std::size_t a, std::size_t b) {
    const Edit &first = of(welds_.members[a].id), &second = of(welds_.members[b].id);
    const std::uint32_t index = find_connection(welds_.connections, a, b);
    Edit edit = index == none ? Edit{} : of(welds_.connections[index].id);
    for (const Edit* part : {&first, &second}) {
      if (!edit.size && !edit.leg) std::tie(edit.size, edit.leg) = std::tie(part->size, part->leg);
      if (!edit.stitch) edit.stitch = part->stitch;
    }
    // A part that is switched on is welded to metal, and not to its screws.
    const auto takes = [&](const Edit& own, std::size_t body) {
      return own.weld.value_or(welds_.members[body].is_metal());
    };
    if (!edit.weld && (first.weld == false || second.weld == false)) edit.weld = false;
    if (!edit.weld && (first.weld || second.weld) && takes(first, a) && takes(second, b)) edit.weld = true;
    return edit;
  }

 private:
  const Welds& welds_;
  const Edit nothing_{};
  std::map<std::string, const Edit*> edits_;
  std::set<const Edit*> used_;
};

void edit_spots(EditBook& book, Spots& spots) {
  for (Spot& spot : std::exchange<std::vector<Spot>>(spots, {})) {
    const Edit& edit = book.of(spot.id);
    if (changes(edit.size, spot.diameter)) std::tie(spot.diameter, spot.edited) = std::pair{*edit.size, true};
    bool wanted = edit.weld.value_or(true);
    for_each_pair(spot,
                  [&](std::size_t a, std::size_t b) { wanted &= book.wider(a, b).weld.value_or(true); });
    (wanted ? spots : spots.switched_off).push_back(std::move(spot));
  }
}

/// A saved list has a row for every seam, so a row that only repeats the list yields to a wider one.
void edit_seam(const Edit& own, const Edit& wider, Seam& seam) {
  const bool found = seam.reason == Reason::kept;
  const bool wanted =
      own.weld.value_or(found) != found ? !found : (found || is_offered(seam)) && wider.weld.value_or(found);
  double size = seam.size;
  for (const Edit* edit : {&wider, &own})
    size = changes(edit->size, seam.size)   ? *edit->size
           : changes(edit->leg, seam.leg()) ? *edit->leg * seam.size / seam.leg()
                                            : size;
  const Stitch stitch = seam.stitch;
  set_stitch(seam, own.stitch.value_or(stitch) != stitch ? own.stitch.value_or(stitch)
                                                         : wider.stitch.value_or(stitch));
  seam.edited = wanted != found || size != seam.size || seam.stitch != stitch;
  seam.size = size;
  if (wanted == found) return;
  seam.reason = wanted ? Reason::kept : Reason::switched_off;
  seam.blocker.clear();
}

}  // namespace

void apply_edits(const WeldOptions& options, Welds& welds, const std::function<Seams()>& geometric) {
  EditBook book(options.edits, welds);
  edit_spots(book, welds.spots);

  std::vector<Seam> all = std::exchange<std::vector<Seam>>(welds.seams, {});
  for (Seam& seam : std::exchange(welds.seams.rejected, {})) all.push_back(std::move(seam));
  std::stable_sort(all.begin(), all.end(), [](const Seam& a, const Seam& b) { return comes_before(a, b); });
  for (const Seam& seam : all) book.of(seam.id);
  const auto is_lost_seam = [&book](const Edit& edit) {
    return lower_case(edit.id).starts_with('w') && !book.is_used(edit);
  };
  if (options.list_seams && !options.seams.geometric &&
      std::any_of(options.edits.begin(), options.edits.end(), is_lost_seam)) {
    const Seams old = geometric();
    for (const std::vector<Seam>* list : {static_cast<const std::vector<Seam>*>(&old), &old.rejected})
      for (const Seam& seam : *list) book.pass_on(seam, all);
  }
  for (Seam& seam : all) {
    edit_seam(book.of(seam.id), book.wider(seam.bodies[0], seam.bodies[1]), seam);
    if (seam.reason == Reason::kept || seam.reason == Reason::switched_off || options.seams.rejected)
      (seam.reason == Reason::kept ? welds.seams : welds.seams.rejected).push_back(std::move(seam));
  }
  if (!welds.seams.empty()) welds.seams.notes.clear();

  for (const Edit& edit : options.edits) {
    const bool is_listed = lower_case(edit.id).starts_with('s') ? options.list_spots : options.list_seams;
    if (is_listed && !book.is_used(edit))
      welds.warnings.push_back(
          {fmt::format("no weld has the id {}; it may have moved or changed", edit.id), edit.location});
  }
}

}  // namespace stepweld
