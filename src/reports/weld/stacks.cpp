#include "reports/weld/stacks.hpp"

#include <map>

#include "support/sorting.hpp"

namespace stepweld {

std::vector<StackCount> count_stacks(std::span<const Spot> spots) {
  std::map<std::vector<std::pair<std::string_view, double>>, StackCount> counts;
  for (const Spot& spot : spots) {
    std::vector<std::pair<std::string_view, double>> sheets;
    for (std::size_t i = 0; i < spot.parts.size(); ++i)
      sheets.emplace_back(spot.parts[i], std::round(20 * spot.thicknesses[i]) / 20);
    std::ranges::sort(sheets);
    StackCount& count = counts[sheets];
    ++count.spots;
    count.faulty += spot.faults.empty() ? 0 : 1;
  }
  std::vector<StackCount> all;
  for (auto& [sheets, count] : counts) {
    for (const auto& [part, thickness] : sheets) {
      count.parts.emplace_back(part);
      count.thicknesses.push_back(thickness);
    }
    all.push_back(std::move(count));
  }
  sort_by(all, &StackCount::spots, std::greater());
  return all;
}

}  // namespace stepweld
