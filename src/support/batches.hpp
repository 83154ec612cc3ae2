#pragma once

#include "support/parallel.hpp"

namespace stepweld {

/// For each of `count` lists, what `work(i, some)` gives for the items of `list_at(i)`. One list can be most
/// of the job, so a long one is shared out in batches, whose results are joined in order by their `append`.
template <class Result, class ListAt, class Work>
std::vector<Result> map_lists(std::size_t count, const Control& control, std::string_view stage,
                              const ListAt& list_at, const Work& work) {
  constexpr std::size_t batch = 16;
  std::vector<std::pair<std::size_t, std::size_t>> tasks;  // A list, and where in it a batch starts.
  for (std::size_t i = 0; i < count; ++i)
    for (std::size_t begin = 0; begin < list_at(i).size(); begin += batch) tasks.emplace_back(i, begin);

  std::vector<Result> parts(tasks.size()), results(count);
  parallel_for(tasks.size(), control, stage, [&](std::size_t k) {
    const auto rest = list_at(tasks[k].first).subspan(tasks[k].second);
    parts[k] = work(tasks[k].first, rest.first(std::min(batch, rest.size())));
  });
  for (std::size_t k = 0; k < tasks.size(); ++k) {
    Result& result = results[tasks[k].first];
    if (tasks[k].second == 0) {
      result = std::move(parts[k]);
    } else {
      result.append(std::move(parts[k]));
    }
  }
  return results;
}

}  // namespace stepweld
