#include "weld/edit/book.hpp"

#include <fmt/core.h>

#include "geometry/paths.hpp"
#include "support/text.hpp"

namespace stepweld {
namespace {

/// A weld that has moved by more than this is another one.
constexpr double same_place = 1;

/// The chord of a seam that is nearest to a point.
struct Nearest {
  double distance = infinity;
  Vec3 tangent, bisector;
};

Nearest nearest_on(const Seam& seam, const Vec3& p) {
  Nearest nearest;
  for (std::size_t i = 1; i < seam.points.size(); ++i)
    if (const double away = distance_to_segment(p, seam.points[i - 1], seam.points[i]);
        away < nearest.distance)
      nearest = {away, unit(seam.points[i] - seam.points[i - 1]), seam.bisector[i]};
  return nearest;
}

/// Where a gap is bridged, the bead has moved from the root, across the wall, to the toe.
double room_round(const Seam& seam) {
  const double wall =
      std::min(seam.thicknesses[0].value_or(infinity), seam.thicknesses[1].value_or(infinity));
  return same_place + (seam.gap > tolerance::sunk ? seam.gap + (wall < infinity ? wall : 0) : 0);
}

Box bounds_of(const Seam& seam) {
  Box box;
  for (const Vec3& p : seam.points) box.add(p);
  return box.grown(room_round(seam));
}

/// The seam that goes through a stored place: the one of that id if nothing speaks against it, or else of the
/// same parts, listed, nearest, and of the same wedge, in that order of weight.
const Seam* seam_at(const std::string& id, const Edit::Place& place, std::span<const Seam> seams,
                    const Bvh& tree) {
  const Seam* best = nullptr;
  std::tuple<bool, bool, std::int64_t, double> least;
  for (const std::uint32_t index : tree.all_near(box_of(place.middle))) {
    const Seam& seam = seams[index];
    const double away = nearest_on(seam, place.middle).distance;
    if (away > room_round(seam)) continue;
    const bool same_parts = std::is_permutation(seam.parts.begin(), seam.parts.end(), place.parts.begin());
    const double askew = std::abs(place.opening.value_or(seam.opening_angle) - seam.opening_angle);
    if (seam.id == id && same_parts && askew < 1 && seam.reason != Reason::filled) return &seam;
    // Of a root and the bore behind it, the weld over them is the one that is meant.
    const bool is_root = seam.reason == Reason::filled || seam.reason == Reason::opening;
    const std::tuple rank{!same_parts, is_root, cell(away, 0.2) * 2 + (seam.reason == Reason::kept ? 0 : 1),
                          askew};
    if (best != nullptr && rank >= least) continue;
    best = &seam;
    least = rank;
  }
  return best;
}

/// Whether `other` is one more piece of a straight seam that is now cut in several.
bool is_piece_of(const Edit::Place& place, const Seam& first, const Seam& other) {
  const Nearest line = nearest_on(first, place.middle);
  const Seam::Place middle = other.at(0.5);
  const Vec3 offset = middle.point - place.middle;
  return other.bodies == first.bodies && first.length < place.length - tolerance::sliver &&
         std::abs(dot(offset, line.tangent)) < place.length / 2 &&
         norm(across(offset, line.tangent)) < line.distance + tolerance::sliver &&
         std::abs(dot(middle.tangent, line.tangent)) > 0.99 && dot(middle.bisector, line.bisector) > 0.5;
}

bool changes_seam(const Edit& edit, const Seam& seam) {
  const bool listed = seam.reason == Reason::kept;
  return edit.weld.value_or(listed) != listed || changes(edit.size, seam.size) ||
         changes(edit.leg, seam.leg()) || edit.stitch.value_or(seam.stitch) != seam.stitch;
}

}  // namespace

EditBook::EditBook(std::span<const Edit> edits, const std::function<FormerIds()>& former_ids,
                   const Welds& welds, std::span<const Seam> seams) {
  std::set<std::string_view> ids;
  const auto add_ids = [&ids](const auto& things) {
    for (const auto& thing : things) ids.insert(thing.id);
  };
  // The weld over a filled root has taken its place, unless the user asks for the root as well.
  std::set<std::string_view> roots;
  for (const Seam& seam : seams) (seam.reason == Reason::filled ? roots : ids).insert(seam.id);
  add_ids(welds.spots);
  add_ids(welds.connections);
  add_ids(welds.members);
  const bool has_stray = std::ranges::any_of(edits, [&ids](const Edit& edit) {
    const std::string id = upper_case(edit.id);
    return (id.starts_with('P') || id.starts_with('C')) && !ids.contains(id);
  });
  const FormerIds former = has_stray ? former_ids() : FormerIds{};
  std::vector<const Edit*> others;
  for (const Edit& edit : edits) {
    std::string id =
        ids.contains(edit.id) ? edit.id : upper_case(edit.id);  // A listed spot keeps the user's.
    const auto renamed = former.find(id);
    if (renamed != former.end()) id = renamed->second;
    // Which of two seams in one place gets the "-2" says nothing, so there the place and the parts decide.
    const bool is_twin = edit.place && id.starts_with('W') && ids.contains(id.substr(0, id.find('-')) + "-2");
    const bool names_root = roots.contains(id) && (edit.place ? edit.place->rejected : edit.weld.has_value());
    if (id.empty() || !(ids.contains(id) || names_root) || is_twin) {
      others.push_back(&edit);
    } else if (renamed == former.end() || !rows_.contains(id)) {
      rows_[id] = {edit, true};
    }
  }
  if (!others.empty()) find_by_place(others, welds.spots, seams);
}

void EditBook::find_by_place(std::span<const Edit* const> edits, std::span<const Spot> spots,
                             std::span<const Seam> seams) {
  std::set<std::string> bare;
  for (const Edit* edit : edits)
    if (const std::string id = upper_case(edit->id); !edit->place && id.starts_with('W')) bare.insert(id);
  const std::map<std::string, Edit::Place> recovered = places_of(bare, seams);
  const Bvh seam_tree(seams.size(), [seams](std::size_t i) { return bounds_of(seams[i]); }),
      spot_tree = point_tree(spots, &Spot::center);

  for (const Edit* row : edits) {
    Edit edit = *row;
    const std::string id = upper_case(edit.id);
    if (const auto found = recovered.find(id); found != recovered.end()) edit.place = found->second;
    const Edit::Place place = edit.place.value_or(Edit::Place{});
    bool is_found = false;
    if (edit.place && id.starts_with('S')) {
      for (const std::uint32_t i : spot_tree.all_near(box_of(place.middle).grown(same_place))) {
        if (distance(spots[i].center, place.middle) > same_place) continue;
        rows_.try_emplace(spots[i].id, Row{edit});
        is_found = true;
      }
    } else if (edit.place && id.starts_with('W')) {
      // The "no" of a rejected seam was stepweld's own word, and not the user's.
      if (place.rejected && edit.weld != true) continue;
      const Seam* const first = seam_at(id, place, seams, seam_tree);
      is_found = first != nullptr;
      if (is_found)
        for (const std::uint32_t i : seam_tree.all_near(box_of(place.middle).grown(place.length / 2)))
          if (&seams[i] == first || is_piece_of(place, *first, seams[i])) pass_on(edit, seams[i]);
    }
    if (!is_found) lost.push_back(row);
  }
}

void EditBook::pass_on(const Edit& edit, const Seam& seam) {
  Edit passed = edit;
  // Nor did the "yes" of a listed seam ask for what is now out of reach.
  const bool is_out_of_reach =
      seam.reason == Reason::blocked || seam.reason == Reason::covered || seam.reason == Reason::narrow;
  if (is_out_of_reach && edit.place && !edit.place->rejected && edit.weld == true) passed.weld.reset();
  const auto [row, is_new] = rows_.try_emplace(seam.id, Row{passed});
  Edit& earlier = row->second.edit;
  if (is_new || !changes_seam(passed, seam)) return;
  if (!changes_seam(earlier, seam) && !row->second.own) {
    earlier = passed;
  } else if (!row->second.own && std::tie(earlier.weld, earlier.size, earlier.stitch) !=
                                     std::tie(passed.weld, passed.size, passed.stitch)) {
    if (passed.weld == false) std::swap(earlier, passed);
    conflicts.push_back(
        {fmt::format("{} and {} are now one seam, {}, and their rows differ; that of {} counts", earlier.id,
                     passed.id, seam.id, earlier.id),
         passed.location});
  }
}

const Edit& EditBook::of(const std::string& id) const {
  const auto found = rows_.find(id);
  return found == rows_.end() ? nothing_ : found->second.edit;
}

}  // namespace stepweld
