#include "weld/torch/reached.hpp"

#include "weld/access/stretches.hpp"
#include "weld/torch/second_chance.hpp"

namespace stepweld {

void Reached::append(Reached more) {
  std::move(more.stretches.begin(), more.stretches.end(), std::back_inserter(stretches));
  for (const std::uint32_t body : more.beside)
    if (std::count(beside.begin(), beside.end(), body) == 0) beside.push_back(body);
}

double Reached::open_length() const {
  double length = 0;
  for (const Candidate& stretch : stretches)
    if (stretch.reason == Reason::kept) length += length_of(stretch.stations);
  return length;
}

Reached reach(std::span<const Candidate> candidates, const Obstacles& obstacles, const Scope& scope) {
  const SeamOptions& options = obstacles.options;
  const Torch& torch = options.torch;
  const auto may_fit = [&](const Candidate& stretch) {
    const auto is_wide = [&torch](const Station& s) {
      return torch.max_stick_out * std::sin(std::min(s.half, pi / 2)) > torch.width / 2;
    };
    return tries_torch(options) && (stretch.reason == Reason::blocked || stretch.reason == Reason::narrow) &&
           std::any_of(stretch.stations.begin(), stretch.stations.end(), is_wide);
  };
  Reached reached;
  Sweep sweep(obstacles, scope);
  std::optional<TorchTest> test;
  std::vector<Candidate> stretches;
  for (const Candidate& candidate : candidates) {
    throw_if_cancelled(options.control);
    const bool is_rim = candidate.reason == Reason::opening;
    if (!options.rejected && (is_rim || (candidate.reason == Reason::narrow && !may_fit(candidate))))
      continue;
    stretches.clear();
    split_by_access(candidate, sweep, stretches);
    for (Candidate& stretch : stretches) {
      if (is_rim && stretch.reason != Reason::covered)
        std::tie(stretch.reason, stretch.blocker) = std::pair{Reason::opening, none};
      may_fit(stretch)
          ? retry_with_torch(stretch, test ? *test : test.emplace(obstacles, scope, true), reached.stretches)
          : reached.stretches.push_back(std::move(stretch));
    }
  }
  if (!options.rejected)
    std::erase_if(reached.stretches, [](const Candidate& stretch) {
      return stretch.reason != Reason::kept && stretch.reason != Reason::blocked;
    });
  reached.stretches.shrink_to_fit();
  reached.beside = std::move(sweep.beside);
  return reached;
}

}  // namespace stepweld
