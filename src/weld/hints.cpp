#include "weld/hints.hpp"

#include <fmt/core.h>

#include <stepweld/formats.hpp>

#include "formats/writing.hpp"
#include "shape/distance.hpp"
#include "support/lists.hpp"

namespace stepweld {
namespace {

double distance_between(const Parts& parts, const Body& a, const Body& b, double limit) {
  return distance_between(parts.solids.of(a), parts.solids.of(b), b.placement.inverse() * a.placement, limit);
}

double least_distance(const Parts& parts, const std::vector<std::uint32_t>& bodies) {
  std::vector<Box> boxes;
  boxes.reserve(bodies.size());
  for (const std::uint32_t body : bodies)
    boxes.push_back(parts.body(body).placement * parts.solids.of(parts.body(body)).mesh.bounds);
  const Bvh tree(boxes);
  double least = infinity;
  int budget = 2000;  // It is only a hint.
  for (std::size_t i = 0; i < bodies.size() && budget > 0; ++i) {
    const auto apart = [&](const Box& box) {
      return distance_to_box({}, {box.low - boxes[i].high, box.high - boxes[i].low});
    };
    tree.nearest(boxes[i], Zone<0>{}, least, [&](std::uint32_t k) {
      if (k > i && apart(boxes[k]) < least && --budget > 0)
        least = distance_between(parts, parts.body(bodies[i]), parts.body(bodies[k]), least);
    });
  }
  return least;
}

}  // namespace

std::optional<Warning> doubt_about_unit(const Assembly& assembly) {
  // A weldment is from 25 mm to 100 m across, and its walls are from 0.1 to 300 mm thick.
  Box all;
  for (std::uint32_t i = 0; i < assembly.size(); ++i)
    if (assembly[i].solid != nullptr) all.add(assembly[i].box);
  const double size = all.empty() ? 0 : std::max({all.size().x, all.size().y, all.size().z});
  if (size == 0 || (size > 25 && size < 100'000)) return std::nullopt;
  double volume = 0, area = 0;
  for (std::uint32_t i = 0; i < assembly.size(); ++i) {
    if (assembly[i].solid == nullptr) continue;
    volume += assembly.parts.of(i).form().volume;
    area += assembly.parts.of(i).form().area;
  }
  const double wall = 2 * volume / area;
  if (!(size <= 25 ? wall < 0.1 && wall > 0 : wall > 300)) return std::nullopt;
  return Warning{
      fmt::format("the model is {:.6g} mm across, with walls of about {:.3g} mm; for a weldment that is a "
                  "thousand times too {}, so check the unit that it was exported in",
                  size, wall, size <= 25 ? "small" : "large"),
      {assembly.parts.model().file().name()}};
}

std::optional<std::string> note_buried(const Roles& roles, std::span<const Member> members) {
  const std::vector<std::size_t> buried = filtered(all_below(members.size()), [&](std::size_t body) {
    return roles.buried[body] && roles.material[body];
  });
  if (buried.empty()) return std::nullopt;
  return fmt::format(
      "{}, such as {}: drawn wholly inside another, and not welded. Are the parts in their places?",
      counted(buried.size(), "part"), printable(members[buried[0]].title));
}

void find_nearest(const Parts& parts, std::vector<Member>& members) {
  constexpr double farthest = 25;
  if (std::ranges::none_of(members, &Member::loose)) return;
  std::vector<bool> metal(members.size());
  for (std::size_t body = 0; body < metal.size(); ++body) metal[body] = members[body].is_metal();
  const Assembly assembly(parts, metal);
  parallel_for(members.size(), parts.control, "weldments", [&](std::size_t body) {
    if (!members[body].loose) return;
    double least = farthest;
    for (const std::uint32_t other : assembly.tree().all_near(assembly[body].box.grown(farthest))) {
      if (other == body || least < tolerance::sunk) continue;
      const double gap = distance_between(parts, parts.body(body), parts.body(other), least);
      if (gap > least - 2 * tolerance::seam_chord) continue;
      least = gap;
      members[body].nearest = {other, std::round(gap * 10) / 10};
    }
  });
}

std::vector<std::string> explain_nothing(const Parts& parts, const Roles& roles, const Judgement& judgement,
                                         const ContactRules& rules) {
  std::vector<std::uint32_t> weldable;
  for (std::uint32_t i = 0; i < roles.weldable.size(); ++i)
    if (roles.weldable[i]) weldable.push_back(i);
  const auto solids = std::count(roles.material.begin(), roles.material.end(), true);
  if (solids == 0) return {"The file has no solid body, and seams need solids."};
  const auto any = [&judgement](const auto& holds) {
    return std::any_of(judgement.verdicts.begin(), judgement.verdicts.end(), holds);
  };
  if (any([](const Verdict& verdict) { return verdict.rule == "spots"_rule; }))
    return {"Parts that spot welds join get no seams, unless --with-spots is given."};
  if (any(std::mem_fn(&Verdict::is_welded)))
    return {"Every candidate for a seam was rejected: --rejected says why."};
  if (any([](const Verdict& verdict) {
        return is_one_of(verdict.rule, {"wide-gap"_rule, "near-miss"_rule, "floating"_rule});
      }))
    return {"Parts nearly touch, but none is taken for welded. --gap sets how close counts as touching."};
  if (any([](const Verdict& verdict) {
        return !is_left_out(verdict.rule) && verdict.rule != "open-corner"_rule;
      }))
    return {"No parts that touch are taken for welded. --all-parts welds them all, and --edits single ones."};
  if (solids == 1 && !rules.concave_edges)
    return {
        "The file has one body, in which no separate pieces of stock were found. --fused lists its concave "
        "edges."};
  if (solids == 1) return {"The one body has no concave edge."};
  if (weldable.size() < 2)
    return {"Fewer than two parts are left to weld: try --all-parts, or other patterns."};
  const double apart = least_distance(parts, weldable);
  if (apart <= rules.gap || apart == infinity)
    return {"The parts touch only at points, or along no line that could take a bead."};
  return {fmt::format("The nearest parts are {:g} mm apart: try --gap {:g}.", std::round(apart * 100) / 100,
                      std::ceil(apart * 10 + 0.4) / 10)};
}

}  // namespace stepweld
