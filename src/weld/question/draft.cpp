#include "weld/question/draft.hpp"

#include "model/metals.hpp"
#include "support/lists.hpp"
#include "support/text.hpp"
#include "weld/seam/listing.hpp"

namespace stepweld {
namespace {

/// Drawings give members along thin sheet 4 to 14% of their seams.
constexpr Stitch usual_stitches{20, 200}, usual_tacks{15, 250};

void choose_for_part(const Doubt& doubt, Choice choice, const Draft::Shape& shape, Outcome::Part& part) {
  const bool is_metal = Member{.kind = part.kind}.is_metal();
  switch (choice) {
    case Choice::yes:
      if (!is_metal) part.kind = shape.metal_kind;
      return;
    case Choice::no:
    case Choice::unwelded:
      part.welded = false;
      if (doubt.assumed == Choice::unwelded && method_of(doubt.verdict.rule) == Method::non_metal) {
        part.kind = Member::Kind::non_metal;
      } else if (doubt.answer && is_metal) {
        part.kind = Member::Kind::excluded;
      }
      return;
    case Choice::steel:
    case Choice::aluminium:
      if (choice == doubt.assumed) return;
      part.density = choice == Choice::steel ? 0 : aluminium_density;
      part.material = to_string(choice);
      return;
    case Choice::tube:
      part.wall = shape.tube_wall;
      part.volume *= shape.tube_share;
      return;
    default: return;
  }
}

void choose_for_joint(Choice choice, Outcome::Joint& joint) {
  if (choice == Choice::yes || choice == Choice::no) joint.welded = choice == Choice::yes;
  if (choice == Choice::stitched || choice == Choice::tacked)
    joint.stitch = choice == Choice::tacked ? usual_tacks : usual_stitches;
  if (choice == Choice::both_sides || choice == Choice::one_side)
    joint.both_sides = choice == Choice::both_sides;
}

}  // namespace

std::string_view to_string(Choice choice) {
  constexpr std::string_view names =
      "yes no steel aluminium none tube solid continuous stitched tacked both-sides one-side";
  return split(names, ' ')[static_cast<std::size_t>(choice)];
}

void Outcome::Part::state(Member& member) const {
  std::tie(member.kind, member.volume, member.density, member.wall, member.material) =
      std::tie(kind, volume, density, wall, material);
  if (!exists) std::tie(member.id, member.kind, member.volume) = std::tuple("", Member::Kind::none, 0);
}

Draft::Weld::Weld(Seam whole, std::array<std::size_t, 2> its_pieces)
    : geometry{std::move(whole.parts), std::move(whole.points), std::move(whole.approach),
               std::move(whole.bisector)},
      seam(std::move(whole)),
      pieces(its_pieces) {}

void Draft::Weld::add_geometry(Seam& to) const {
  std::tie(to.parts, to.points, to.approach, to.bisector) =
      std::tie(geometry.parts, geometry.points, geometry.approach, geometry.bisector);
}

std::vector<Choice> Draft::choices() const { return mapped(doubts, &Doubt::choice); }

Outcome Draft::outcome(std::span<const Choice> chosen) const {
  assert(chosen.size() == doubts.size());
  Outcome out = found;
  for (std::size_t i = 0; i < doubts.size(); ++i) {
    const Doubt& doubt = doubts[i];
    for (const std::size_t pair : doubt.pairs) choose_for_joint(chosen[i], out.joints[pair]);
    for (const std::size_t body : doubt.parts) {
      if (doubt.kind != Question::Kind::split) {
        choose_for_part(doubt, chosen[i], shapes[body], out.parts[body]);
        continue;
      }
      // The doubts are in the order of their kinds, so the solid has all that its pieces inherit.
      Outcome::Part& solid = out.parts[body];
      solid.exists = chosen[i] == Choice::no || !solid.welded;
      for (const std::size_t piece : shapes[body].pieces) {
        out.parts[piece].exists = !solid.exists;
        std::tie(out.parts[piece].density, out.parts[piece].material) =
            std::tie(solid.density, solid.material);
      }
    }
  }
  for (std::size_t i = 0; i < pairs.size(); ++i)
    out.joints[i].welded &= out.parts[pairs[i][0]].welded && out.parts[pairs[i][1]].welded;
  return out;
}

std::vector<Seam> Draft::lay(const Outcome& with) const { return lay(with, all_below(pairs.size()), false); }

std::vector<Seam> Draft::lay(const Outcome& with, std::span<const std::size_t> some, bool to_price) const {
  std::vector<Seam> seams;
  std::vector<Seam*> resized;
  std::size_t count = 0;
  for (const std::size_t pair : some) count += welds[pair].size();
  seams.reserve(count);
  for (const std::size_t pair : some) {
    const Outcome::Joint& joint = with.joints[pair];
    if (to_price && !joint.welded && edits.empty()) continue;
    for (const Weld& weld : welds[pair]) {
      const auto& [geometry, drafted, pieces] = weld;
      std::array bodies = drafted.bodies;
      for (std::size_t i = 0; i < 2; ++i) bodies[i] = with.parts[bodies[i]].exists ? bodies[i] : pieces[i];
      if (!with.parts[bodies[0]].exists) continue;
      Seam& seam = seams.emplace_back(drafted);
      seam.bodies = bodies;
      seam.density = std::max(with.parts[bodies[0]].density, with.parts[bodies[1]].density);
      if (joint.welded && !found.joints[pair].welded && is_offered(seam)) seam.reason = Reason::kept;
      if (joint.welded && joint.both_sides == true && seam.reason == Reason::other_side)
        seam.reason = Reason::kept;
      if (joint.both_sides == false && drafted.reason == Reason::kept && seam.second_side && seam.inner_loop)
        seam.reason = Reason::other_side;
      if (!joint.welded && seam.reason == Reason::kept) seam.reason = Reason::not_welded;
      if (seam.reason == Reason::kept) seam.blocker.clear();
      bool is_other = joint.both_sides.has_value();
      for (std::size_t i = 0; i < 2; ++i) {
        const double wall = with.parts[bodies[i]].wall;
        if (bodies[i] == drafted.bodies[i] && wall == found.parts[bodies[i]].wall) continue;
        seam.thicknesses[i] = wall > 0 ? wall : shapes[bodies[i]].thickness;
        is_other = true;
      }
      // Sizes depend on the seam across the plate, and stitches on whether it is closed.
      if (!to_price || is_other || geometry.points.front() == geometry.points.back()) weld.add_geometry(seam);
      if (is_other) resized.push_back(&seam);
      if (joint.stitch && may_stitch(seam, sizes)) set_stitch(seam, *joint.stitch);
    }
  }
  size_seams(resized, sizes, {.threads = 1});
  for (Seam& seam : seams)
    if (const auto edit = edits.find(seam.id); edit != edits.end()) edit->second.apply(seam);
  return seams;
}

}  // namespace stepweld
