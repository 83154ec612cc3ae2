#include "weld/access/tested.hpp"

#include "weld/access/enclosure.hpp"
#include "weld/access/second_chance.hpp"
#include "weld/rays/stretches.hpp"

namespace stepweld {

void Tested::append(Tested more) {
  std::move(more.stretches.begin(), more.stretches.end(), std::back_inserter(stretches));
  for (const std::uint32_t body : more.beside)
    if (std::count(beside.begin(), beside.end(), body) == 0) beside.push_back(body);
}

double Tested::length(Reason reason) const {
  double sum = 0;
  for (const Candidate& stretch : stretches)
    if (stretch.reason == reason) sum += length_of(stretch.stations);
  return sum;
}

Tested test_candidates(std::span<const Candidate> candidates, const Obstacles& obstacles,
                       const Scope& scope) {
  const AccessRules& rules = obstacles.rules;
  const auto may_fit = [&rules](const Candidate& stretch) {
    if (!rules.second_chance || (stretch.reason != Reason::blocked && stretch.reason != Reason::narrow))
      return false;
    const Torch& torch = *rules.second_chance;
    return std::any_of(stretch.stations.begin(), stretch.stations.end(), [&torch](const Station& s) {
      return torch.max_stick_out * std::sin(std::min(s.half, pi / 2)) > torch.width / 2;
    });
  };
  Tested tested;
  Sweep sweep(obstacles, scope);
  std::optional<TorchTest> test;
  if (rules.second_chance) test.emplace(*rules.second_chance, obstacles, scope, true);
  std::vector<Candidate> stretches;
  for (const Candidate& candidate : candidates) {
    throw_if_cancelled(obstacles.assembly.parts.control);
    const bool is_ruled_out = candidate.reason == Reason::opening || candidate.reason == Reason::wide_gap ||
                              candidate.reason == Reason::filled;
    if (!rules.keeps_rejected &&
        (is_ruled_out || (candidate.reason == Reason::narrow && !may_fit(candidate))))
      continue;
    stretches.clear();
    split_by_access(candidate, sweep, stretches);
    for (Candidate& stretch : stretches) {
      if (is_ruled_out && stretch.reason != Reason::covered) {
        stretch.reason = candidate.reason;
        stretch.blocker = none;
      }
      if (test && may_fit(stretch)) {
        retry_with_torch(stretch, *test, tested.stretches);
        continue;
      }
      if (stretch.reason == Reason::kept) {
        stretch.blocker = enclosed_by(stretch.at(stretch.last_place() / 2), obstacles, scope);
        if (stretch.blocker != none) stretch.reason = Reason::blocked;
      }
      tested.stretches.push_back(std::move(stretch));
    }
  }
  if (!rules.keeps_rejected)
    std::erase_if(tested.stretches, [](const Candidate& stretch) {
      return stretch.reason != Reason::kept && stretch.reason != Reason::blocked;
    });
  tested.stretches.shrink_to_fit();
  tested.beside = std::move(sweep.beside);
  return tested;
}

}  // namespace stepweld
