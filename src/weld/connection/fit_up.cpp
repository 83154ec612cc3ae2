#include "weld/connection/fit_up.hpp"

#include "weld/contact/own_seams.hpp"

namespace stepweld {

void find_play(ContactGraph& graph) {
  for (std::uint32_t i = 0; i < graph.touches.size(); ++i) {
    const Touch& touch = graph.touches[i];
    if (touch.gap == 0) continue;
    if (graph.evidence[i].holes > 0 && !graph.evidence[i].ends()) graph.decide(i, {Rule::play, 1, touch.gap});
    const bool is_alone = graph.at[touch.bodies[0]].empty() || graph.at[touch.bodies[1]].empty();
    if (std::all_of(touch.candidates.begin(), touch.candidates.end(),
                    [](const Candidate& c) { return c.reason == Reason::wide_gap; }))
      graph.decide(
          i, Verdict(Rule::wide_gap, 1, touch.gap).doubted(is_alone ? "one of them touches nothing" : ""));
  }
}

void judge_own_seams(ContactGraph& graph) {
  std::vector<bool> welded(graph.at.size());
  for (std::size_t i = 0; i < graph.touches.size(); ++i)
    if (const auto [a, b] = graph.touches[i].bodies; a != b && graph.verdicts[i].is_welded())
      welded[a] = welded[b] = true;
  for (std::uint32_t i = 0; i < graph.touches.size(); ++i) {
    const auto& [bodies, candidates, traced, gap] = graph.touches[i];
    if (bodies[0] != bodies[1] || !graph.rules.own_seams) continue;
    const auto is_long = [&graph](const Candidate& candidate) {
      return is_long_seam(graph.assembly.parts, candidate);
    };
    if (std::any_of(candidates.begin(), candidates.end(), is_long)) {
      graph.decide(
          i, Verdict(Rule::long_seam).doubted(welded[bodies[0]] ? "" : "a clamp or a sleeve is left open"));
    } else {
      graph.decide(i, welded[bodies[0]] ? Rule::own_corner : Rule::open_corner);
    }
  }
}

}  // namespace stepweld
