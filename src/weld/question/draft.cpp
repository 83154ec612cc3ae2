#include "weld/question/draft.hpp"

#include "model/metals.hpp"
#include "support/lists.hpp"
#include "support/memory.hpp"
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

void Draft::lay(const Outcome& with, std::size_t pair, std::span<Seam* const> laid) const {
  assert(laid.size() == seams_of[pair].size());
  const Outcome::Joint& joint = with.joints[pair];
  std::vector<Seam*> resized;
  for (std::size_t k = 0; k < laid.size(); ++k) {
    const std::size_t index = seams_of[pair][k];
    const Seam& drafted = seams[index];
    Seam& seam = *laid[k] = drafted;
    auto& bodies = seam.bodies;
    for (std::size_t i = 0; i < 2; ++i)
      if (!with.parts[bodies[i]].exists) bodies[i] = pieces[index][i];
    if (!with.parts[bodies[0]].exists) {
      seam.id.clear();
      continue;
    }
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
    if (is_other) resized.push_back(&seam);
    if (joint.stitch && may_stitch(seam, sizes)) set_stitch(seam, *joint.stitch);
  }
  if (!resized.empty()) size_seams(resized, sizes, {.threads = 1});
  for (Seam* seam : laid)
    if (const auto edit = edits.find(seam->id); edit != edits.end()) edit->second.apply(*seam);
}

std::vector<Seam> Draft::lay(const Outcome& with) const {
  std::vector<Seam> all;
  reserve_large(all, seams.size(), control);
  all.resize(seams.size());
  parallel_for(pairs.size(), control, "weldments", [&](std::size_t pair) {
    lay(with, pair, mapped(seams_of[pair], [&all](std::size_t index) { return &all[index]; }));
  });
  std::erase_if(all, [](const Seam& seam) { return seam.id.empty(); });
  return all;
}

}  // namespace stepweld
