#include "weld/seam/listing.hpp"

#include "support/memory.hpp"
#include "weld/id/identity.hpp"

namespace stepweld {
namespace {

/// The listed seams are numbered first, and then those that an answer could list. So their ids are the same
/// with and without the rejected ones.
void number_twins(std::span<Seam* const> seams, const Judgement& judgement) {
  std::array<std::vector<std::string*>, 3> ids;
  for (Seam* seam : seams) {
    const bool is_asked =
        is_offered(*seam) && !judgement.verdicts[judgement.find(seam->bodies[0], seam->bodies[1])].is_sure();
    ids[seam->reason == Reason::kept ? 0 : is_asked ? 1 : 2].push_back(&seam->id);
  }
  for (std::size_t i = 1; i < ids.size(); ++i) ids[0].insert(ids[0].end(), ids[i].begin(), ids[i].end());
  number_repeats(ids[0]);
}

void reject(const Parts& parts, const Judgement& judgement, std::size_t index, Seam& seam) {
  const Rule rule = judgement.verdicts[index].rule;
  const BodyPair pair = judgement.pairs[index];
  seam.reason = is_left_out(rule)            ? Reason::left_out
                : rule == "other-level"_rule ? Reason::level
                : rule == "spots"_rule       ? Reason::spot_welded
                                             : Reason::not_welded;
  if (is_left_out(rule)) seam.blocker = parts.body(pair[is_left_out(judgement.barred[pair[0]]) ? 0 : 1]).path;
}

}  // namespace

bool is_offered(const Seam& seam) {
  return seam.reason == Reason::not_welded || seam.reason == Reason::left_out ||
         seam.reason == Reason::level || seam.reason == Reason::spot_welded;
}

std::vector<Seam> list_seams(const Parts& parts, std::vector<Touch> touches, const Judgement& judgement,
                             const SeamRules& rules) {
  const StageTimer timer(parts.control, "seams");
  assert(touches.size() == judgement.pairs.size());
  std::vector<std::vector<Seam>> by_pair(touches.size());
  parallel_for(touches.size(), parts.control, "seams", [&](std::size_t i) {
    by_pair[i] = make_seams(parts, std::exchange(touches[i].candidates, {}), rules);
    by_pair[i].shrink_to_fit();
    for (Seam& seam : by_pair[i]) {
      identify(seam);
      if (seam.reason == Reason::kept && !judgement.verdicts[i].is_welded())
        reject(parts, judgement, i, seam);
    }
  });
  std::vector<Seam*> ordered;
  for (std::vector<Seam>& of_pair : by_pair)
    for (Seam& seam : of_pair) ordered.push_back(&seam);
  number_twins(ordered, judgement);
  std::vector<Seam> seams;
  reserve_large(seams, ordered.size(), parts.control);
  seams.resize(ordered.size());
  parallel_for(seams.size(), parts.control, "seams",
               [&](std::size_t i) { seams[i] = std::move(*ordered[i]); });
  parallel_for(by_pair.size(), parts.control, "seams",
               [&](std::size_t i) { by_pair[i] = std::vector<Seam>(); });
  return seams;
}

}  // namespace stepweld
