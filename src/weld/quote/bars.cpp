// Each piece takes a kerf more than its length. So does the bar, since its last piece needs no cut.
#include "weld/quote/bars.hpp"

#include <map>
#include <numeric>

#include "geometry/tolerances.hpp"
#include "support/sorting.hpp"

namespace stepweld {
namespace {

using Bars = std::vector<CutList::Bar>;

std::size_t count_bars(const Bars& bars) { return CutList::Total{.bars = bars}.bar_count(); }

class BarPlanner {
 public:
  BarPlanner(std::span<const Demand> demands, double stock_length, double kerf)
      : demands_(demands), kerf_(kerf), room_(stock_length + kerf + tolerance::same_size) {
    for (std::size_t i = 0; i < demands.size(); ++i) values_.push_back(taken(i));
  }

  Bars plan() && {
    Bars best = best_fit();
    double sum = 0;
    for (std::size_t i = 0; i < demands_.size(); ++i)
      sum += taken(i) * static_cast<double>(demands_[i].count);
    for (int round = 0; round < 100 && static_cast<double>(count_bars(best) - 1) * room_ >= sum; ++round) {
      Bars other = by_values();
      if (steps_left_ < 0) break;
      if (count_bars(other) < count_bars(best)) best = std::move(other);
    }
    for (CutList::Bar& bar : best) {
      bar.left = std::max(0.0, std::round((bar.left - kerf_ - tolerance::same_size) * 1e6) / 1e6);
      for (std::size_t& piece : bar.items) piece = demands_[piece].item;
    }
    sort_by(best, [](const CutList::Bar& bar) { return bar.left; });
    return best;
  }

 private:
  double taken(std::size_t i) const { return std::max(demands_[i].length + kerf_, tolerance::same_size); }
  std::size_t fitting(std::size_t i, double room, std::size_t most) const {
    return static_cast<std::size_t>(std::clamp(room / taken(i), 0.0, static_cast<double>(most)));
  }

  /// The longest piece first, in the bar that it fits most tightly. That needs at most 11/9 of the fewest
  /// bars, and one more (Johnson, 1973).
  Bars best_fit() const {
    std::multimap<double, CutList::Bar> by_room;
    for (std::size_t i = 0; i < demands_.size(); ++i) {
      for (std::size_t wanted = demands_[i].count; wanted > 0;) {
        const auto tightest = by_room.lower_bound(taken(i));
        CutList::Bar bar = tightest == by_room.end() ? CutList::Bar{{}, room_, wanted} : tightest->second;
        const std::size_t each = std::max<std::size_t>(1, fitting(i, bar.left, wanted));
        bar.count = std::min(bar.count, wanted / each);
        if (tightest != by_room.end() && (tightest->second.count -= bar.count) == 0) by_room.erase(tightest);
        bar.items.insert(bar.items.end(), each, i);
        bar.left -= static_cast<double>(each) * taken(i);
        wanted -= each * bar.count;
        by_room.emplace(bar.left, bar);
      }
    }
    return mapped(by_room, [](auto& entry) { return std::move(entry.second); });
  }

  /// Sequential value correction: cuts the most valuable bar as often as it is wanted, and then the next. A
  /// piece gains value with the waste of its bars, so in the next round the awkward ones are placed first.
  Bars by_values() {
    Bars bars;
    std::vector<std::size_t> wanted = mapped(demands_, &Demand::count);
    while (steps_left_ >= 0) {
      CutList::Bar bar = most_valuable(wanted);
      if (bar.items.empty()) break;
      std::map<std::size_t, std::size_t> pieces;
      for (const std::size_t i : bar.items) ++pieces[i];
      bar.count = wanted[bar.items[0]];
      for (const auto& [i, each] : pieces) bar.count = std::min(bar.count, wanted[i] / each);
      for (const auto& [i, each] : pieces) {
        wanted[i] -= each * bar.count;
        const double share =
            0.5 * static_cast<double>(each * bar.count) / static_cast<double>(demands_[i].count);
        values_[i] += share * (taken(i) * room_ / (room_ - bar.left) - values_[i]);
      }
      bars.push_back(std::move(bar));
    }
    return bars;
  }

  /// A knapsack, by depth-first search for a bounded number of steps.
  CutList::Bar most_valuable(const std::vector<std::size_t>& wanted) {
    const std::size_t kinds = wanted.size();
    std::vector<double> densest(kinds + 1);  // The most value for each mm, from this piece on.
    for (std::size_t i = kinds; i-- > 0;)
      densest[i] = std::max(densest[i + 1], wanted[i] > 0 ? values_[i] / taken(i) : 0);
    CutList::Bar bar{{}, room_}, best;
    double value = 0, most = 0;
    const std::int64_t stop = steps_left_ - 2000 - 2 * std::ssize(wanted);
    for (std::size_t i = 0; --steps_left_ > stop || best.items.empty();) {
      if (i < kinds && value + bar.left * densest[i] > most + 1e-6) {
        const std::size_t more = fitting(i, bar.left, wanted[i]);
        bar.items.insert(bar.items.end(), more, i);
        bar.left -= static_cast<double>(more) * taken(i);
        value += static_cast<double>(more) * values_[i];
        ++i;
        continue;
      }
      if (value > most + 1e-6) std::tie(best, most) = std::tie(bar, value);
      if (bar.items.empty()) break;
      i = bar.items.back();
      bar.items.pop_back();
      bar.left += taken(i);
      value -= values_[i++];
    }
    return best;
  }

  std::span<const Demand> demands_;
  double kerf_, room_;
  std::vector<double> values_;
  /// For all rounds, so that a long list costs no more than a short one.
  std::int64_t steps_left_ = 2'000'000;
};

}  // namespace

std::size_t CutList::Total::bar_count() const {
  return std::accumulate(bars.begin(), bars.end(), std::size_t{0},
                         [](std::size_t sum, const Bar& bar) { return sum + bar.count; });
}

Bars plan_bars(std::span<const Demand> demands, double stock_length, double kerf) {
  return demands.empty() ? Bars() : BarPlanner(demands, stock_length, kerf).plan();
}

}  // namespace stepweld
