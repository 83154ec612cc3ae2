#include "weld/access/access.hpp"

#include "support/batches.hpp"
#include "weld/access/closing.hpp"
#include "weld/contact/doubles.hpp"

namespace stepweld {
namespace {

/// The open stretches of earlier pairs that may be in the same place, as when a part is there twice.
std::vector<const Candidate*> earlier_stretches(std::size_t index, std::span<const Touch> touches,
                                                std::span<const Tested> tested, const Judgement& judgement) {
  std::vector<const Candidate*> found;
  for (const std::uint32_t third : tested[index].beside) {
    for (const std::uint32_t own : touches[index].bodies) {
      const BodyPair pair{std::min(own, third), std::max(own, third)};
      const std::size_t other = index_of(touches.first(index), pair);
      if (other == none || !judgement.verdicts[other].is_welded()) continue;
      for (const Candidate& stretch : tested[other].stretches)
        if (stretch.reason == Reason::kept) found.push_back(&stretch);
    }
  }
  return found;
}

}  // namespace

std::vector<Touch> test_access(std::vector<Touch> touches, const Obstacles& obstacles,
                               const Judgement& judgement) {
  const AccessRules& rules = obstacles.rules;
  const StageTimer timer(obstacles.assembly.parts.control, "access");
  std::vector<Tested> tested = map_lists<Tested>(
      touches.size(), obstacles.assembly.parts.control, "access",
      [&](std::size_t i) { return std::span(touches[i].candidates); },
      [&](std::size_t i, std::span<Candidate> some) {
        Tested found = test_candidates(some, obstacles, obstacles.scope(touches[i].bodies));
        for (Candidate& used : some)
          used.stations = std::vector<Station>();  // A large model's fill much memory.
        return found;
      });
  if (rules.scope == Access::weldment) weld_before_closing(tested, obstacles, judgement);
  for (Tested& found : tested)
    if (!rules.keeps_rejected)
      std::erase_if(found.stretches, [](const Candidate& stretch) { return stretch.reason != Reason::kept; });

  std::vector<std::optional<std::vector<Candidate>>> trimmed(touches.size());
  parallel_for(touches.size(), obstacles.assembly.parts.control, "access", [&](std::size_t i) {
    const std::vector<const Candidate*> earlier = earlier_stretches(i, touches, tested, judgement);
    if (earlier.empty()) return;
    std::vector<Candidate>& left = trimmed[i].emplace();
    for (const Candidate& stretch : tested[i].stretches)
      std::ranges::move(
          without(stretch, std::span(earlier).first(stretch.reason == Reason::kept ? earlier.size() : 0),
                  rules.gap + tolerance::sunk),
          std::back_inserter(left));
  });
  for (std::size_t i = 0; i < touches.size(); ++i)
    touches[i].candidates = std::move(trimmed[i]).value_or(std::move(tested[i].stretches));
  return touches;
}

}  // namespace stepweld
