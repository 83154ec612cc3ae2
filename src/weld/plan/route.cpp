// The order in which a robot welds: nearest end next, then improved by reversing stretches (2-opt).
#include "weld/plan/route.hpp"

#include "geometry/bvh.hpp"

namespace stepweld {
namespace {

/// Run s is entered at end 2s or 2s + 1, and left at the other.
class Route {
 public:
  explicit Route(std::span<const Vec3> ends) : ends_(ends) {
    start_greedily();
    for (int round = 0; round < 20 && improve();) ++round;
  }

  const std::vector<std::uint32_t>& entries() const { return entries_; }

 private:
  void start_greedily() {
    std::vector<bool> done(ends_.size() / 2);
    Bvh tree;
    std::size_t stale = done.size();
    for (std::uint32_t next = 0; entries_.size() < done.size(); ++stale) {
      entries_.push_back(next);
      done[next / 2] = true;
      // A search slows down as the runs round it are used up, so the tree is made anew now and then.
      if (4 * stale > done.size() - entries_.size() + 100 || entries_.size() == 1) {
        tree = Bvh(ends_.size(), [&](std::size_t end) { return done[end / 2] ? Box{} : box_of(ends_[end]); });
        stale = 0;
      }
      const Vec3 here = ends_[next ^ 1];
      double least = infinity;
      tree.nearest(here, least, [&](std::uint32_t end) {
        if (!done[end / 2] && distance(here, ends_[end]) < least) {
          least = distance(here, ends_[end]);
          next = end;
        }
      });
    }
  }

  bool improve() {
    const std::size_t count = entries_.size(), window = 2'000'000 / (count + 1) + 10;
    const auto into = [&](std::size_t i, std::uint32_t end) {
      return i > 0 ? distance(ends_[entries_[i - 1] ^ 1], ends_[end]) : 0;
    };
    const auto out_of = [&](std::size_t k, std::uint32_t end) {
      return k + 1 < count ? distance(ends_[end], ends_[entries_[k + 1]]) : 0;
    };
    bool improved = false;
    for (std::size_t i = 0; i < count; ++i) {
      for (std::size_t k = i; k < std::min(count, i + window); ++k) {
        const std::uint32_t first = entries_[i], last = entries_[k] ^ 1;
        if (into(i, last) + out_of(k, first) > into(i, first) + out_of(k, last) - 1e-3) continue;
        const std::span stretch = std::span(entries_).subspan(i, k - i + 1);
        std::reverse(stretch.begin(), stretch.end());
        for (std::uint32_t& end : stretch) end ^= 1;
        improved = true;
      }
    }
    return improved;
  }

  std::span<const Vec3> ends_;
  std::vector<std::uint32_t> entries_;
};

}  // namespace

std::vector<std::uint32_t> shortest_route(std::span<const Vec3> ends) { return Route(ends).entries(); }

void append_run(RunPasses run, std::vector<Pass>& passes) {
  const std::size_t number = passes.empty() ? 0 : passes.back().run + 1;
  for (Pass& pass : run) passes.emplace_back(std::move(pass)).run = number;
}

void append_in_order(std::vector<RunPasses> runs, std::vector<Pass>& passes) {
  std::vector<Vec3> ends;
  for (const RunPasses& run : runs)
    ends.insert(ends.end(), {run.front().points.front(), run.back().points.back()});
  for (const std::uint32_t entry : shortest_route(ends)) {
    RunPasses& run = runs[entry / 2];
    if (entry % 2 == 1) {
      std::ranges::reverse(run);
      for (Pass& pass : run)
        for (std::vector<Vec3>* list : {&pass.points, &pass.approach}) std::ranges::reverse(*list);
    }
    append_run(std::move(run), passes);
  }
}

void check_pitch(std::span<const Seam> seams, double pitch) {
  double length = 0;
  for (const Seam& seam : seams) length += seam.length;
  if (!(pitch > 0) || length / pitch > 1e8)
    throw Error("the pitch must be positive, and give fewer than 100 million points", {},
                Error::Kind::argument);
}

std::vector<Pass> plan_path(std::span<const Seam> seams, double pitch) {
  check_pitch(seams, pitch);
  std::vector<RunPasses> runs;
  for (const Run& run : find_runs(seams)) {
    runs.emplace_back();
    for (const auto& [index, from, to] : run.pieces) {
      const Seam& seam = seams[index];
      Pass& pass = runs.back().emplace_back(Pass{index, {}, {}});
      const double steps = std::max(seam.closed() ? 4.0 : 1.0, std::ceil(std::abs(to - from) / pitch - 1e-4));
      for (int i = 0; i <= steps; ++i) {
        const Seam::Place place = seam.at(Interval{from, to}.at(i / steps) / seam.length);
        pass.points.push_back(place.point);
        pass.approach.push_back(place.approach);
      }
    }
  }
  std::vector<Pass> passes;
  append_in_order(std::move(runs), passes);
  return passes;
}

}  // namespace stepweld
