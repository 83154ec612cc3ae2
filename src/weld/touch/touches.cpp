#include "weld/touch/touches.hpp"

#include "shape/distance.hpp"
#include "support/lists.hpp"
#include "weld/contact/doubles.hpp"
#include "weld/contact/gaps.hpp"
#include "weld/contact/groove.hpp"
#include "weld/touch/near_misses.hpp"
#include "weld/touch/repeats.hpp"
#include "weld/trace/edges.hpp"
#include "weld/trace/flares.hpp"
#include "weld/trace/overlaps.hpp"

namespace stepweld {
namespace {

std::vector<Touch> near_pairs(const Assembly& assembly, const std::vector<bool>& may_weld, bool others,
                              const ContactRules& rules) {
  const auto range_of = [&rules](bool weldable) {
    return std::max(rules.gap, weldable && rules.bridges ? widest_root : 0) + tolerance::sunk;
  };
  const auto reaches = [&](std::size_t a, std::size_t b) {
    return ((assembly[b].to_local * assembly.parts.body(a).placement) * assembly[a].solid->mesh.bounds)
        .grown(range_of(may_weld[a] && may_weld[b]))
        .overlaps(assembly[b].solid->mesh.bounds);
  };
  return parallel_collect(assembly.size(), assembly.parts.control, "pairs", [&](std::size_t i) {
    std::vector<Touch> found;
    if (assembly[i].solid == nullptr) return found;
    const Box near = assembly[i].box.grown(range_of(may_weld[i]));
    assembly.tree().near(near, [&](std::uint32_t k) {
      const BodyPair pair{static_cast<std::uint32_t>(i), k};
      if (k < i || (k == i && (!rules.concave_edges || assembly.parts.body(i).piece > 0)) ||
          !assembly[k].box.overlaps(near))
        return;
      if ((others || (may_weld[i] && may_weld[k])) && reaches(i, k) && reaches(k, i))
        found.push_back({pair, {}});
    });
    std::sort(found.begin(), found.end(), [](const Touch& a, const Touch& b) { return a.bodies < b.bodies; });
    return found;
  });
}

void add_candidates(Touch& touch, const Parts& parts, const ContactRules& rules) {
  touch.candidates = find_candidates(parts, touch.bodies, rules);
  touch.traced = true;
}

bool surfaces_meet(const Assembly& assembly, BodyPair pair, double gap) {
  const auto [large, small] = pair;
  return small == large ||
         comes_within(*assembly[small].solid, *assembly[large].solid,
                      assembly[large].to_local * assembly.parts.body(small).placement, gap + tolerance::sunk);
}

std::vector<Touch> those_that_touch(std::vector<Touch> touches, const Assembly& assembly,
                                    const std::vector<bool>& may_weld, const ContactRules& rules) {
  const std::vector<bool> traced = mapped(
      touches, [&](const Touch& touch) { return may_weld[touch.bodies[0]] && may_weld[touch.bodies[1]]; });
  const std::vector<std::uint32_t> firsts = find_repeats(assembly, touches, traced);
  std::vector<char> meets(touches.size());
  parallel_for(touches.size(), assembly.parts.control, "contacts", [&](std::size_t i) {
    if (firsts[i] != i) return;
    if (traced[i]) return add_candidates(touches[i], assembly.parts, rules);
    meets[i] = static_cast<char>(surfaces_meet(assembly, touches[i].bodies, rules.gap));
  });
  for (std::size_t i = 0; i < touches.size(); ++i)
    if (firsts[i] != i)
      touches[i] = {touches[i].bodies, moved_to(assembly.parts, touches[firsts[i]], touches[i].bodies),
                    traced[i]};
  DisjointSets held(assembly.size());
  for (std::size_t i = 0; i < touches.size(); ++i)
    if (meets[firsts[i]] != 0) held.join(touches[i].bodies[0], touches[i].bodies[1]);
  if (rules.bridges) settle_near_misses(touches, held, assembly, rules);

  std::vector<Touch> found;
  for (std::size_t i = 0; i < touches.size(); ++i)
    if (traced[i] ? !touches[i].candidates.empty() : meets[firsts[i]] != 0)
      found.push_back(std::move(touches[i]));
  return found;
}

}  // namespace

std::vector<Candidate> find_candidates(const Parts& parts, BodyPair bodies, const ContactRules& rules) {
  const auto [first, second] = bodies;
  std::vector<Candidate> candidates;
  const Pair forward(parts, first, second, rules);
  if (first == second) {
    add_fused_candidates(forward, candidates);
    return candidates;
  }
  for (const Pair& pair : {forward, Pair(parts, second, first, rules)}) {
    add_edge_candidates(pair, candidates);
    add_flare_candidates(pair, candidates);
  }
  add_overlap_candidates(forward, candidates);
  for (Candidate& candidate : candidates) {
    const auto is_narrow = [&rules](const Station& s) { return 2 * s.half < rules.least_opening - 1e-4; };
    if (candidate.reason != Reason::kept || !std::ranges::all_of(candidate.stations, is_narrow)) continue;
    if (!look_from_mouth(parts, candidate, rules.least_opening)) candidate.reason = Reason::narrow;
  }
  candidates = each_once(std::move(candidates), 1.5 * rules.gap + 2 * tolerance::sunk);
  return rules.bridges ? without_roots(std::move(candidates)) : candidates;
}

std::vector<Touch> find_touches(const Assembly& assembly, const std::vector<bool>& may_weld, bool others,
                                const ContactRules& rules) {
  return those_that_touch(near_pairs(assembly, may_weld, others, rules), assembly, may_weld, rules);
}

std::vector<Touch> find_touches_among(const Assembly& assembly, const std::function<bool(BodyPair)>& wanted,
                                      const ContactRules& rules) {
  const std::vector<bool> all(assembly.size(), true);
  std::vector<Touch> touches = near_pairs(assembly, all, false, rules);
  std::erase_if(touches, [&wanted](const Touch& touch) { return !wanted(touch.bodies); });
  return those_that_touch(std::move(touches), assembly, all, rules);
}

std::vector<Touch> with_candidates(std::vector<Touch> touches, const std::vector<bool>& wanted,
                                   const Parts& parts, const ContactRules& rules) {
  assert(wanted.size() == touches.size());
  std::vector<Touch*> untraced;
  for (std::size_t i = 0; i < touches.size(); ++i) {
    if (!wanted[i]) touches[i].candidates = {};
    if (wanted[i] && !touches[i].traced) untraced.push_back(&touches[i]);
  }
  parallel_for(untraced.size(), parts.control, "contacts",
               [&](std::size_t i) { add_candidates(*untraced[i], parts, rules); });
  return touches;
}

}  // namespace stepweld
