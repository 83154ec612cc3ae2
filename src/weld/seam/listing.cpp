#include "weld/seam/listing.hpp"

#include "support/memory.hpp"
#include "weld/id/identity.hpp"
#include "weld/seam/joining.hpp"

namespace stepweld {
namespace {

/// Each pair's seams are sorted already, so only pairs whose parts have the same paths need merging.
std::vector<Seam*> in_order(std::vector<std::vector<Seam>>& by_pair) {
  std::vector<std::vector<Seam>*> lists;
  for (std::vector<Seam>& seams : by_pair)
    if (!seams.empty()) lists.push_back(&seams);
  std::stable_sort(lists.begin(), lists.end(),
                   [](const auto* a, const auto* b) { return a->front().parts < b->front().parts; });
  std::vector<Seam*> all;
  for (std::size_t begin = 0, end = 0; begin < lists.size(); begin = end) {
    const auto first = static_cast<std::ptrdiff_t>(all.size());
    for (; end < lists.size() && lists[end]->front().parts == lists[begin]->front().parts; ++end)
      for (Seam& seam : *lists[end]) all.push_back(&seam);
    if (end - begin > 1)
      std::stable_sort(all.begin() + first, all.end(),
                       [](const Seam* a, const Seam* b) { return comes_before(*a, *b); });
  }
  return all;
}

/// Reachable seams are numbered first, so that their ids are the same with and without the rejected ones.
void number_twins(std::span<Seam* const> seams) {
  std::vector<std::string*> ids;
  for (const bool reachable : {true, false})
    for (Seam* seam : seams)
      if ((seam->reason == Reason::kept) == reachable) ids.push_back(&seam->id);
  number_repeats(ids);
}

void reject(const Parts& parts, const Judgement& judgement, std::size_t index, Seam& seam) {
  const Rule rule = judgement.verdicts[index].rule;
  const BodyPair pair = judgement.pairs[index];
  seam.reason = is_left_out(rule)           ? Reason::left_out
                : rule == Rule::other_level ? Reason::level
                : rule == Rule::spots       ? Reason::spot_welded
                                            : Reason::not_welded;
  if (is_left_out(rule)) seam.blocker = parts.body(pair[is_left_out(judgement.barred[pair[0]]) ? 0 : 1]).path;
}

}  // namespace

std::vector<Seam> list_seams(const Parts& parts, std::vector<Touch> touches, const Judgement& judgement,
                             const SeamOptions& options) {
  const StageTimer timer(options.control, "seams");
  std::vector<std::vector<Seam>> by_pair(touches.size());
  parallel_for(touches.size(), options.control, "seams", [&](std::size_t i) {
    by_pair[i] = make_seams(parts, std::exchange(touches[i].candidates, {}), options);
    by_pair[i].shrink_to_fit();
    for (Seam& seam : by_pair[i]) {
      identify(seam);
      if (seam.reason == Reason::kept && !judgement.verdicts[i].is_welded())
        reject(parts, judgement, i, seam);
    }
    std::sort(by_pair[i].begin(), by_pair[i].end(),
              [](const Seam& a, const Seam& b) { return comes_before(a, b); });
  });
  const std::vector<Seam*> ordered = in_order(by_pair);
  number_twins(ordered);
  std::vector<Seam> seams;
  reserve_large(seams, ordered.size(), options.control);
  seams.resize(ordered.size());
  parallel_for(seams.size(), options.control, "seams",
               [&](std::size_t i) { seams[i] = std::move(*ordered[i]); });
  parallel_for(by_pair.size(), options.control, "seams",
               [&](std::size_t i) { by_pair[i] = std::vector<Seam>(); });
  return seams;
}

}  // namespace stepweld
