#include "weld/cost/totals.hpp"

#include <deque>
#include <map>

#include "support/disjoint_sets.hpp"
#include "support/parallel.hpp"
#include "support/sorting.hpp"
#include "weld/cost/labour.hpp"
#include "weld/question/draft.hpp"
#include "weld/seam/runs.hpp"

namespace stepweld {
namespace {

using Pair = std::array<std::size_t, 2>;

struct Figures {
  double length = 0, cost = 0;
};

/// What pricing needs of some seams.
struct Laid {
  Figures figures;  ///< Without the starts.
  std::vector<Pair> joined;
  std::vector<LinkedSeam> seams;
  std::vector<std::size_t> passes;
};

/// Prices other choices than the present ones, by the connections that they change.
class Pricer {
 public:
  Pricer(const Draft& draft, const Rates& rates) : draft_(draft), rates_(rates) {
    for (std::size_t pair = 0; pair < draft.pairs.size(); ++pair)
      for (const std::size_t seam : draft.seams_of[pair]) {
        const Seam::Link& link = draft.seams[seam].link;
        chains_.resize(std::max(chains_.size(), link.chain + 1));
        if (link.count > 1) chains_[link.chain].push_back(pair);
      }
  }

  Figures change(const std::vector<Choice>& choices) {
    const auto [known, is_new] = changes_.try_emplace(choices);
    if (is_new) known->second = work_out(choices);
    return known->second;
  }

 private:
  Figures work_out(std::span<const Choice> choices) {
    const Outcome then = draft_.outcome(choices);
    std::vector<Pair> added, joined;
    // The choices of one question mostly change the same connections.
    if (std::vector<std::size_t> changed = changed_by(then); changed != last_.pairs) {
      last_ = {std::move(changed)};
      last_.figures = laying(now_, last_.pairs, last_.joined);
      std::ranges::sort(last_.joined);
    }
    const auto& [pairs, before, gone] = last_;
    const Figures after = laying(then, pairs, added);
    std::set_difference(draft_.joined.begin(), draft_.joined.end(), gone.begin(), gone.end(),
                        std::back_inserter(joined));
    add_all(joined, added);
    return {after.length - before.length, after.cost - before.cost + fitting(then, joined) - fitting_};
  }

  /// With those that share a run with them, since a run's start is paid once.
  std::vector<std::size_t> changed_by(const Outcome& then) const {
    std::vector<std::size_t> pairs;
    std::vector<bool> has_chain(chains_.size());
    for (std::size_t pair = 0; pair < draft_.pairs.size(); ++pair) {
      const auto [a, b] = draft_.pairs[pair];
      if (then.joints[pair] == now_.joints[pair] && then.parts[a] == now_.parts[a] &&
          then.parts[b] == now_.parts[b])
        continue;
      pairs.push_back(pair);
      for (const std::size_t seam : draft_.seams_of[pair]) {
        const Seam::Link& link = draft_.seams[seam].link;
        if (link.count < 2 || has_chain[link.chain]) continue;
        has_chain[link.chain] = true;
        add_all(pairs, chains_[link.chain]);
      }
    }
    return distinct(std::move(pairs));
  }

  Figures laying(const Outcome& outcome, std::span<const std::size_t> pairs,
                 std::vector<Pair>& joined) const {
    Figures sum;
    std::vector<LinkedSeam> seams;
    std::vector<std::size_t> passes;
    for (Laid& some : parallel_batches(pairs.size(), 200, draft_.control, "prices",
                                       [&](std::size_t begin, std::size_t end) {
                                         return lay(outcome, pairs.subspan(begin, end - begin));
                                       })) {
      sum = {sum.length + some.figures.length, sum.cost + some.figures.cost};
      add_all(joined, some.joined);
      add_all(passes, some.passes);
      std::ranges::move(some.seams, std::back_inserter(seams));
    }
    for (const Run& run : find_runs(seams)) sum.cost += labour(start_time(run, passes, rates_), rates_).cost;
    return sum;
  }

  /// Only a few whole seams are there at a time, so that they stay in the cache.
  Laid lay(const Outcome& outcome, std::span<const std::size_t> pairs) const {
    Laid laid;
    std::deque<Seam> room;
    std::vector<Seam*> seams;
    for (const std::size_t pair : pairs) {
      if (!outcome.joints[pair].welded && draft_.edits.empty()) continue;
      const std::size_t count = draft_.seams_of[pair].size();
      while (seams.size() < count) seams.push_back(&room.emplace_back());
      draft_.lay(outcome, pair, std::span(seams).first(count));
      for (const Seam* seam : std::span(seams).first(count)) {
        if (seam->id.empty() || seam->reason != Reason::kept) continue;
        laid.figures.length += seam->welded_length();
        laid.figures.cost += price(*seam, rates_).cost;
        laid.joined.push_back(
            {std::min(seam->bodies[0], seam->bodies[1]), std::max(seam->bodies[0], seam->bodies[1])});
        laid.seams.push_back(linked_seam(*seam));
        laid.passes.push_back(passes(*seam, rates_));
      }
    }
    return laid;
  }

  double fitting(const Outcome& outcome, std::span<const Pair> joined) const {
    DisjointSets weldments(outcome.parts.size());
    for (const auto& [a, b] : joined) weldments.join(a, b);
    std::vector<std::pair<std::size_t, double>> counts_and_weights(outcome.parts.size());
    for (std::size_t body = 0; body < outcome.parts.size(); ++body) {
      auto& [count, weight] = counts_and_weights[weldments.find(body)];
      ++count;
      weight += outcome.parts[body].volume * 1e-9 * rates_.density_of(outcome.parts[body].density);
    }
    double minutes = 0;
    for (const auto& [count, weight] : counts_and_weights) minutes += fitting_time(count, weight, rates_);
    return labour(minutes, rates_).cost;
  }

  const Draft& draft_;
  const Rates& rates_;
  Outcome now_ = draft_.outcome(draft_.choices());
  double fitting_ = fitting(now_, draft_.joined);
  std::vector<std::vector<std::size_t>> chains_;  ///< The connections that each chain of seams has.
  std::map<std::vector<Choice>, Figures> changes_{{draft_.choices(), {}}};
  /// Some connections as they are now.
  struct {
    std::vector<std::size_t> pairs;
    Figures figures{};
    std::vector<Pair> joined{};
  } last_;
};

/// The dearest first. Those that already have a number keep it.
void give_numbers(std::vector<Question>& questions) {
  std::vector<Question*> open;
  for (Question& question : questions) {
    if (question.number > 0) return;
    if (!question.costs.empty()) open.push_back(&question);
  }
  sort_stably(open, [](const Question* a, const Question* b) {
    return cell(a->at_stake, 0.01) > cell(b->at_stake, 0.01);
  });
  for (std::size_t i = 0; i < open.size(); ++i) open[i]->number = i + 1;
}

}  // namespace

std::vector<Question> price_questions(const Welds& welds, const Rates& rates, Totals& sum) {
  std::vector<Question> questions = welds.questions;
  if (!welds.draft || questions.size() != welds.draft->doubts.size()) return {};
  const Draft& draft = *welds.draft;
  Pricer pricer(draft, rates);
  const std::vector<Choice> present = draft.choices();
  const auto try_out = [&](const std::vector<Choice>& choices) {
    const Figures change = pricer.change(choices);
    const auto widen = [](std::array<double, 2>& range, double value) {
      range = {std::min(range[0], value < 1e-6 ? 0 : value), std::max(range[1], value)};
    };
    widen(sum.length_range, sum.length + change.length);
    widen(sum.cost_range, sum.cost + change.cost);
    return change;
  };
  // Stitches can cost more than a continuous seam, for their starts. So the dearest is not always the most.
  std::vector<Choice> most = present, least = present, dearest = present, cheapest = present;
  for (std::size_t i = 0; i < questions.size(); ++i) {
    const Doubt& doubt = draft.doubts[i];
    if (doubt.answer || doubt.overruled) continue;
    Question& question = questions[i];
    for (std::vector<Choice> choices = present; const Choice choice : doubt.choices) {
      choices[i] = choice;
      const Figures change = try_out(choices);
      question.costs.push_back(std::max(0.0, sum.cost + change.cost));
      question.length = std::max(question.length, std::abs(change.length));
      question.at_stake = std::max(question.at_stake, std::abs(change.cost));
    }
    most[i] = dearest[i] = doubt.choices.front();
    least[i] = cheapest[i] = doubt.choices.back();
    if (question.at_stake < 0.005) continue;
    const auto [low, high] = std::minmax_element(question.costs.begin(), question.costs.end());
    cheapest[i] = doubt.choices[static_cast<std::size_t>(low - question.costs.begin())];
    dearest[i] = doubt.choices[static_cast<std::size_t>(high - question.costs.begin())];
  }
  for (const std::vector<Choice>& choices : {most, least, dearest, cheapest}) try_out(choices);
  give_numbers(questions);
  return questions;
}

}  // namespace stepweld
