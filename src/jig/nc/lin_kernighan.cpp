// Lin and Kernighan's (1973) chains of 2-opt moves, restarted by double-bridge kicks as in Martin, Otto
// and Felten (1991). Effort is counted in steps and not in seconds, so the tour is the same everywhere.
#include <deque>

#include "geometry/bvh.hpp"
#include "geometry/paths.hpp"
#include "jig/nc/tour.hpp"
#include "support/lists.hpp"
#include "support/parallel.hpp"

namespace stepweld {
namespace {

constexpr std::size_t deepest_chain = 25;
constexpr std::size_t effort = 200'000'000;

class Optimiser {
 public:
  Optimiser(std::span<const Vec2> points, const OrderOptions& options) : points_(points), options_(options) {
    find_neighbours();
    start_greedily();
  }

  Tour run() && {
    for (const std::uint32_t hole : tour_) wake(hole);
    improve();
    Dice dice(options_.seed);
    work_ = 0;
    for (std::size_t kicks = 0; kicks < std::size_t{20} * count_ && work_ < effort; ++kicks) {
      throw_if_cancelled(options_.control);
      flips_.clear();
      const double loss = kick(dice);
      if (improve() < loss - 1e-9) undo_to(0);
    }
    return std::move(tour_);
  }

 private:
  using Neighbour = std::pair<double, std::uint32_t>;  ///< How far it is, and which hole.

  double apart(std::uint32_t a, std::uint32_t b) const { return distance(points_[a], points_[b]); }
  std::uint32_t next(std::uint32_t hole) const {
    return tour_[place_[hole] + 1 == count_ ? 0 : place_[hole] + 1];
  }
  std::uint32_t before(std::uint32_t hole) const {
    return tour_[(place_[hole] == 0 ? count_ : place_[hole]) - 1];
  }

  /// The nearest few in a box.
  std::vector<Neighbour> nearest(const Bvh& tree, std::uint32_t hole, std::size_t most,
                                 const Box& box) const {
    std::vector<Neighbour> found;
    double limit = infinity;
    const Vec3 p = in_space(points_[hole]);
    tree.nearest({p, p}, Zone<0>{box}, limit, [&](std::uint32_t other) {
      if (other == hole || !box.contains(in_space(points_[other]))) return;
      const Neighbour candidate{apart(hole, other), other};
      if (candidate.first > limit) return;
      found.insert(std::upper_bound(found.begin(), found.end(), candidate), candidate);
      if (found.size() > most) found.pop_back();
      if (found.size() == most) limit = found.back().first - 1e-9;
    });
    return found;
  }

  /// Two in each quadrant besides the nearest, or rows and clusters would see only themselves.
  void find_neighbours() {
    const Bvh tree = point_tree(points_, [](Vec2 p) { return in_space(p); });
    for (std::uint32_t hole = 0; hole < count_; ++hole) {
      std::vector<Neighbour>& list = near_[hole] = nearest(tree, hole, 5, all_space);
      const Vec2 p = points_[hole];
      for (int quadrant = 0; quadrant < 4; ++quadrant) {
        const auto half = [](bool upper, double at) {
          return upper ? Interval{std::nextafter(at, infinity), infinity} : Interval{-infinity, at};
        };
        const Interval x = half(quadrant % 2 == 0, p.x), y = half(quadrant / 2 == 0, p.y);
        const Box box{{x.low, y.low, -infinity}, {x.high, y.high, infinity}};
        add_all(list, nearest(tree, hole, 2, box));
      }
      list = distinct(std::move(list));
    }
  }

  void start_greedily() {
    std::vector<bool> used(count_);
    for (std::uint32_t hole = 0, spare = 0; tour_.size() < count_;) {
      used[hole] = true;
      place_[hole] = count_of(tour_);
      tour_.push_back(hole);
      while (spare < count_ && used[spare]) ++spare;
      const auto free =
          std::ranges::find_if(near_[hole], [&used](const Neighbour& n) { return !used[n.second]; });
      Neighbour best = free != near_[hole].end() ? *free : Neighbour{infinity, spare};
      for (std::uint32_t other = spare; free == near_[hole].end() && other < std::min(count_, spare + 20'000);
           ++other)
        if (!used[other]) best = std::min(best, {apart(hole, other), other});
      hole = best.second;
    }
  }

  /// Replaces the legs a–b and c–d by a–c and b–d. b follows a as d follows c, in either direction.
  void exchange_legs(std::uint32_t a, std::uint32_t b, std::uint32_t c, std::uint32_t d) {
    if (next(a) != b) {
      std::swap(a, b);
      std::swap(c, d);
    }
    std::uint32_t low = place_[b], high = place_[c], length = (high + count_ - low) % count_ + 1;
    if (2 * length > count_) {
      low = place_[d];
      high = place_[a];
      length = count_ - length;
    }
    work_ += length / 2 + 30;
    for (std::uint32_t i = 0; i < length / 2; ++i) {
      std::swap(tour_[low], tour_[high]);
      place_[tour_[low]] = low;
      place_[tour_[high]] = high;
      low = low + 1 == count_ ? 0 : low + 1;
      high = (high == 0 ? count_ : high) - 1;
    }
  }

  void flip(std::uint32_t a, std::uint32_t b, std::uint32_t c, std::uint32_t d) {
    exchange_legs(a, b, c, d);
    flips_.push_back({a, c, b, d});
  }

  void undo_to(std::size_t size) {
    for (; flips_.size() > size; flips_.pop_back())
      std::apply([this](auto... holes) { exchange_legs(holes...); }, flips_.back());
  }

  void wake(std::uint32_t hole) {
    if (waiting_[hole]) return;
    waiting_[hole] = true;
    queue_.push_back(hole);
  }

  /// The leg from `base` to `last` is to go, and `gain` is what the chain has won with it gone.
  void extend_chain(std::uint32_t base, std::uint32_t last, double gain) {
    const std::size_t depth = flips_.size() - chain_start_;
    const bool forward = next(base) == last;
    struct Step {
      double gain = -infinity;
      std::uint32_t joined = 0, freed = 0;
    };
    std::array<Step, 4> steps;
    for (const auto& [away, joined] : near_[last]) {
      if (away >= gain) break;
      const std::uint32_t freed = forward ? before(joined) : next(joined);
      const auto was_added = [j = joined, freed](const auto& f) {
        return (f[2] == j && f[3] == freed) || (f[2] == freed && f[3] == j);
      };
      if (joined == base || freed == last ||
          std::any_of(flips_.begin() + static_cast<std::ptrdiff_t>(chain_start_), flips_.end(), was_added))
        continue;
      Step step{gain - away + apart(joined, freed), joined, freed};
      for (Step& kept : steps)
        if (step.gain > kept.gain) std::swap(step, kept);
    }
    for (const Step& step : std::span(steps).first(depth == 0 ? 4 : depth < 3 ? 2 : 1)) {
      if (step.gain == -infinity) return;
      flip(base, last, step.freed, step.joined);
      if (const double closed = step.gain - apart(step.freed, base); closed > best_gain_) {
        best_gain_ = closed;
        best_size_ = flips_.size();
      }
      if (depth + 1 < deepest_chain) extend_chain(base, step.freed, step.gain);
      if (best_size_ > chain_start_) return;
      undo_to(chain_start_ + depth);
    }
  }

  double improve() {
    double total = 0;
    for (; !queue_.empty(); queue_.pop_front()) {
      const std::uint32_t base = queue_.front();
      waiting_[base] = false;
      for (const std::uint32_t last : {next(base), before(base)}) {
        best_size_ = chain_start_ = flips_.size();
        best_gain_ = 1e-7 + 1e-12 * apart(base, last);
        extend_chain(base, last, apart(base, last));
        undo_to(best_size_);
        if (best_size_ == chain_start_) continue;
        total += best_gain_;
        for (const auto& holes : std::span(flips_).subspan(chain_start_))
          for (const std::uint32_t hole : holes) wake(hole);
        break;
      }
    }
    return total;
  }

  /// Swaps two stretches that follow each other, and returns how much longer that makes the tour.
  double kick(Dice& dice) {
    const std::uint32_t longest = std::min(100U, (count_ - 2) / 2), start = dice.below(count_),
                        first = 1 + dice.below(longest), second = 1 + dice.below(longest);
    const auto at = [&](std::uint32_t offset) { return tour_[(start + offset) % count_]; };
    const std::uint32_t a = at(0), b = at(1), c = at(first), d = at(first + 1), e = at(first + second),
                        f = at(first + second + 1);
    flip(a, b, e, f);
    flip(a, e, d, c);
    flip(e, c, b, f);
    for (const std::uint32_t hole : {a, b, c, d, e, f}) wake(hole);
    return apart(a, d) + apart(e, b) + apart(c, f) - apart(a, b) - apart(c, d) - apart(e, f);
  }

  std::span<const Vec2> points_;
  const OrderOptions& options_;
  std::uint32_t count_ = count_of(points_);
  Tour tour_, place_ = Tour(count_);
  std::vector<std::vector<Neighbour>> near_{count_};
  std::deque<std::uint32_t> queue_;
  std::vector<bool> waiting_ = std::vector<bool>(count_);
  std::vector<std::array<std::uint32_t, 4>> flips_;  ///< Each as the call that undoes it.
  std::size_t work_ = 0, chain_start_ = 0, best_size_ = 0;
  double best_gain_ = 0;
};

}  // namespace

Tour lin_kernighan(std::span<const Vec2> points, const OrderOptions& options) {
  return Optimiser(points, options).run();
}

}  // namespace stepweld
