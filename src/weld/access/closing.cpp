#include "weld/access/closing.hpp"

#include "support/disjoint_sets.hpp"
#include "support/lists.hpp"
#include "support/sorting.hpp"
#include "weld/space/order.hpp"
#include "weld/space/torch.hpp"

namespace stepweld {
namespace {

/// How many bodies are tried as a loose part's lid, and how many may be put off for it.
constexpr std::size_t most_suspects = 6, most_lids = 3;

class Closing {
 public:
  Closing(std::span<Tested> tested, const Obstacles& obstacles, const Judgement& judgement)
      : tested_(tested), obstacles_(obstacles), judgement_(judgement), order_(obstacles) {}

  void run() {
    for (const auto& [group, touches] : loose_parts()) {
      throw_if_cancelled(obstacles_.assembly.parts.control);
      unblock(touches);
    }
  }

 private:
  /// What is reached without some bodies.
  struct Trial {
    std::vector<std::uint32_t> lids;
    std::vector<std::pair<std::uint32_t, Tested>> touches;
    double length = 0;
  };

  /// Reachable seams hold some of a weldment's bodies together. For each such set but the largest, its
  /// touches with the others.
  std::map<std::uint32_t, std::vector<std::uint32_t>> loose_parts() const {
    const std::vector<BodyPair>& pairs = judgement_.pairs;
    DisjointSets held(obstacles_.assembly.size());
    std::vector<std::uint32_t> shut;
    for (std::uint32_t i = 0; i < pairs.size(); ++i) {
      const Verdict& verdict = judgement_.verdicts[i];
      if (verdict.rule == "spots"_rule ||
          (verdict.is_welded() && tested_[i].length(Reason::kept) >= tolerance::least_hold)) {
        held.join(pairs[i][0], pairs[i][1]);
      } else if (verdict.is_welded()) {
        shut.push_back(i);
      }
    }
    std::erase_if(shut, [&](std::uint32_t i) { return held.find(pairs[i][0]) == held.find(pairs[i][1]); });
    if (shut.empty()) return {};

    std::vector<double> areas(obstacles_.assembly.size());
    for (std::uint32_t body = 0; body < areas.size(); ++body)
      if (obstacles_[body].solid != nullptr)
        areas[held.find(body)] += obstacles_.assembly.parts.of(body).form().area;
    std::map<std::uint32_t, std::vector<std::uint32_t>> loose;
    for (const std::uint32_t i : shut) {
      const std::uint32_t a = held.find(pairs[i][0]), b = held.find(pairs[i][1]);
      loose[std::pair{cell(areas[a], 1), b} < std::pair{cell(areas[b], 1), a} ? a : b].push_back(i);
    }
    return loose;
  }

  std::vector<Candidate> blocked(std::uint32_t touch) const {
    return filtered(tested_[touch].stretches, [](const Candidate& c) { return c.reason == Reason::blocked; });
  }

  Scope scope_without(std::uint32_t touch, std::span<const std::uint32_t> lids) const {
    Scope scope = obstacles_.scope(judgement_.pairs[touch]);
    scope.absent = lids;
    return scope;
  }

  /// For each body, how many others its edges stand on.
  std::vector<std::uint32_t> count_seats() const {
    std::vector<std::uint32_t> seats(obstacles_.assembly.size());
    for (const Tested& found : tested_)
      if (const auto fillet = std::ranges::find(found.stretches, Contact::corner, &Candidate::contact);
          fillet != found.stretches.end())
        ++seats[fillet->bodies[0]];
    return seats;
  }

  /// The bodies that a torch meets most. Those that wait anyway come first. Then comes what is laid on, as a
  /// girder's flange is, before a web that must slide in between two others; and then the smaller.
  std::vector<std::uint32_t> suspects(std::span<const std::uint32_t> touches,
                                      std::span<const std::uint32_t> lids) const {
    std::map<std::uint32_t, double> met;
    for (const std::uint32_t touch : touches) {
      TorchTest test(obstacles_.rules.torch, obstacles_, scope_without(touch, lids), true);
      for (const Candidate& stretch : blocked(touch)) {
        const Station station = stretch.at(stretch.last_place() / 2);
        for (const Attitude attitude : {Attitude{}, {0.5, 0}, {-0.5, 0}, {0, 0.7}, {0, -0.7}})
          met[test.blocker({station.point, station.tangent, station.middle}, attitude,
                           test.torch.max_stick_out)] += length_of(stretch.stations);
      }
    }
    met.erase(none);
    auto bodies = mapped(met, [](const auto& entry) { return entry.first; });
    sort_stably(bodies,
                [&met](std::uint32_t a, std::uint32_t b) { return cell(met[a], 0.1) > cell(met[b], 0.1); });
    bodies.resize(std::min(bodies.size(), 2 * most_suspects));
    sort_stably(bodies, [&](std::uint32_t a, std::uint32_t b) {
      return std::tuple{is_late(a), seats_[a] < 2, a} > std::tuple{is_late(b), seats_[b] < 2, b};
    });
    return bodies;
  }

  bool is_late(std::uint32_t body) const {
    return std::binary_search(order_.late().begin(), order_.late().end(), body);
  }

  /// Nothing if no pair can do without these bodies.
  std::optional<Trial> try_without(std::span<const std::uint32_t> touches, std::vector<std::uint32_t> lids) {
    std::sort(lids.begin(), lids.end());
    Trial trial{std::move(lids), {}};
    for (const std::uint32_t touch : touches)
      if (std::ranges::all_of(
              trial.lids, [&](std::uint32_t lid) { return order_.can_wait(lid, judgement_.pairs[touch]); }))
        trial.touches.emplace_back(touch, Tested{});
    parallel_for(trial.touches.size(), quiet(obstacles_.assembly.parts.control), "access",
                 [&](std::size_t i) {
                   auto& [touch, found] = trial.touches[i];
                   found = test_candidates(blocked(touch), obstacles_, scope_without(touch, trial.lids));
                 });
    for (const auto& [touch, found] : trial.touches) trial.length += found.length(Reason::kept);
    return trial.touches.empty() ? std::nullopt : std::optional(std::move(trial));
  }

  /// All that is blocked, but for the lid's own seams, which cannot be welded without it.
  double most_freed(std::span<const std::uint32_t> touches, std::uint32_t lid) const {
    double length = 0;
    for (const std::uint32_t touch : touches)
      if (std::ranges::count(judgement_.pairs[touch], lid) == 0)
        length += tested_[touch].length(Reason::blocked);
    return length;
  }

  void unblock(std::span<const std::uint32_t> touches) {
    constexpr double better = 1.02;
    std::optional<Trial> best;
    for (std::size_t count = 0; count < most_lids && (!best || best->length < tolerance::least_hold);
         ++count) {
      const std::vector<std::uint32_t> so_far = best ? best->lids : std::vector<std::uint32_t>();
      std::size_t tried = 0;
      for (const std::uint32_t suspect : suspects(touches, so_far)) {
        if (tried > 0 && most_freed(touches, suspect) <= better * best->length) continue;
        std::vector<std::uint32_t> lids = so_far;
        lids.push_back(suspect);
        std::optional<Trial> trial = try_without(touches, std::move(lids));
        if (trial && (tried++ == 0 || trial->length > better * best->length)) best = std::move(trial);
        if (tried == most_suspects ||
            (tried > 0 && is_late(suspect) && best->length >= tolerance::least_hold))
          break;
      }
      if (tried == 0) return;
    }
    if (best && best->length >= tolerance::least_hold) adopt(*best);
  }

  void adopt(Trial& trial) {
    for (auto& [touch, found] : trial.touches) {
      if (found.length(Reason::kept) == 0) continue;
      for (const std::uint32_t lid : trial.lids) order_.put_off(lid, judgement_.pairs[touch]);
      for (Candidate& stretch : found.stretches)
        if (stretch.reason == Reason::kept) stretch.before = trial.lids;
      std::erase_if(tested_[touch].stretches,
                    [](const Candidate& stretch) { return stretch.reason == Reason::blocked; });
      tested_[touch].append(std::move(found));
    }
  }

  std::span<Tested> tested_;
  const Obstacles& obstacles_;
  const Judgement& judgement_;
  Order order_;
  std::vector<std::uint32_t> seats_ = count_seats();
};

}  // namespace

void weld_before_closing(std::span<Tested> tested, const Obstacles& obstacles, const Judgement& judgement) {
  assert(tested.size() == judgement.pairs.size());
  Closing(tested, obstacles, judgement).run();
}

}  // namespace stepweld
