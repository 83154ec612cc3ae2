// The sums, with the work that belongs to no single weld: starts and fitting.
#include <map>
#include <unordered_map>

#include "geometry/numeric.hpp"
#include "support/sorting.hpp"
#include "weld/cost/labour.hpp"
#include "weld/cost/totals.hpp"

namespace stepweld {
namespace {

class Ledger {
 public:
  Ledger(const Welds& welds, const Rates& rates) : welds_(welds), rates_(rates) {
    all_.weldments.resize(welds.weldments.size());
    all_.connections.resize(welds.connections.size());
    for (std::size_t i = 0; i < welds.weldments.size(); ++i)
      for (const std::size_t body : welds.weldments[i].bodies) weldment_of_[body] = &all_.weldments[i];
    for (std::size_t i = 0; i < welds.connections.size(); ++i)
      by_pair_[welds.connections[i].bodies] = &all_.connections[i];
  }

  Totals sum() && {
    for (const Seam& seam : welds_.seams) add(seam);
    for (const Spot& spot : welds_.spots) add(spot);
    for (const Run& run : find_runs(welds_.seams)) add_start(run);
    for (std::size_t i = 0; i < welds_.weldments.size(); ++i)
      add_fitting(welds_.weldments[i], all_.weldments[i]);
    for (auto& [key, group] : groups_) {
      group.type = key.first;
      group.size = key.second;
      all_.groups.push_back(group);
    }
    all_.length_range = {all_.length, all_.length};
    all_.cost_range = {all_.cost, all_.cost};
    return std::move(all_);
  }

 private:
  // What belongs to no weldment or connection, as a spot on one sheet does, goes to a share that nobody
  // reads.
  Totals::Share& weldment(std::size_t body) {
    return *weldment_of_.try_emplace(body, &unclaimed_).first->second;
  }
  Totals::Share& connection(std::size_t a, std::size_t b) {
    return *by_pair_.try_emplace({std::min(a, b), std::max(a, b)}, &unclaimed_).first->second;
  }

  void add_to_group(std::string_view type, double size, double leg, double length, const Cost& cost) {
    Totals::Group& group = groups_[{type, std::round(size * 100) / 100}];
    group.leg = std::max(group.leg, leg);
    ++group.count;
    group.length += length;
    group += cost;
    all_.length += length;
    all_ += cost;
  }

  void add(const Seam& seam) {
    const Cost cost = price(seam, rates_);
    const double length = seam.welded_length();
    add_to_group(to_string(seam.contact), seam.size, seam.drawn_size(), length, cost);
    ++all_.seams;
    all_.by_seam.push_back(cost);
    passes_.push_back(passes(seam, rates_));
    shares_.push_back({&weldment(seam.bodies[0]), &connection(seam.bodies[0], seam.bodies[1])});
    for (Totals::Share* share : shares_.back()) {
      ++share->seams;
      share->length += length;
      *share += cost;
    }
  }

  void add(const Spot& spot) {
    const Cost cost = price(spot, rates_);
    add_to_group("spot", spot.diameter, spot.diameter, 0, cost);
    ++all_.spots;
    if (spot.bodies.empty()) return;
    ++weldment(spot.bodies[0]).spots;
    weldment(spot.bodies[0]) += cost;
    for (std::size_t i = 1; i < spot.bodies.size(); ++i) {
      Totals::Share& share = connection(spot.bodies[i - 1], spot.bodies[i]);
      ++share.spots;
      share += labour(cost.total_time / static_cast<double>(spot.bodies.size() - 1), rates_);
    }
  }

  void add_start(const Run& run) {
    ++all_.runs;
    const double minutes = start_time(run, passes_, rates_);
    for (const Run::Piece& piece : run.pieces) {
      const double part = run.length > 0 ? std::abs(piece.to - piece.from) / run.length : 0;
      Cost cost = labour(part * minutes, rates_);
      cost.start_time = cost.total_time;
      all_.by_seam[piece.seam] += cost;
      all_ += cost;
      for (Totals::Share* share : shares_[piece.seam]) *share += cost;
    }
  }

  void add_fitting(const Weldment& joined, Totals::Share& share) {
    for (const std::size_t body : joined.bodies) share.weight += body_mass(welds_, body, rates_);
    if (share.seams + share.spots == 0) return;
    Cost cost = labour(fitting_time(joined.bodies.size(), share.weight, rates_), rates_);
    cost.fitting_time = cost.total_time;
    share += cost;
    all_ += cost;
  }

  const Welds& welds_;
  const Rates& rates_;
  Totals all_;
  Totals::Share unclaimed_;
  std::map<std::pair<std::string_view, double>, Totals::Group> groups_;
  std::unordered_map<std::size_t, Totals::Share*> weldment_of_;  ///< By body.
  std::map<std::array<std::size_t, 2>, Totals::Share*> by_pair_;
  // For each seam:
  std::vector<std::array<Totals::Share*, 2>> shares_;  ///< Its weldment's and its connection's.
  std::vector<std::size_t> passes_;
};

}  // namespace

Totals sum_welds(const Welds& welds, const Rates& rates) { return Ledger(welds, rates).sum(); }

Totals totals(const Welds& welds, const Rates& rates) {
  Totals sum = sum_welds(welds, rates);
  sum.questions = price_questions(welds, rates, sum);
  std::erase_if(sum.questions, [](const Question& one) { return one.at_stake < 0.005 && one.length < 0.5; });
  sort_by(sum.questions, [](const Question& one) {
    return std::pair{-cell(one.at_stake, 0.01), one.number};
  });
  return sum;
}

}  // namespace stepweld
