// Decides where along a candidate to look. Tran takes one section in the middle; here there is one wherever a
// neighbour's shadow starts or ends, and more by bisection where two disagree.
#include "weld/rays/stretches.hpp"

#include "weld/rays/shadows.hpp"
#include "weld/rays/uniform.hpp"

namespace stepweld {
namespace {

using tolerance::inset;

/// A shorter chord is judged from its ends, and by what stands on it.
constexpr double long_chord = 8;

/// Where shadows could close the arc, sections are no farther apart than this.
constexpr double doubtful_spacing = 40;
constexpr double most_steps = 10'000;

class AccessTest {
 public:
  AccessTest(const Candidate& candidate, Sweep& sweep)
      : candidate_(candidate), sweep_(sweep), rules_(sweep.around.rules) {}

  void run(std::vector<Candidate>& pieces) {
    if (is_uniform(candidate_, sweep_)) return pieces.push_back(from_one_look());
    const std::size_t chords = candidate_.stations.size() - 1;
    for (std::size_t i = 0; i < chords; ++i) {
      const Station &from = candidate_.stations[i], &to = candidate_.stations[i + 1];
      start_ = static_cast<double>(i);
      length_ = distance(from.point, to.point);
      if (length_ < 3 * inset) {
        if (looks_.empty()) add_at(start_ + 0.5);
        continue;
      }
      if (is_near_last_look(to)) {
        skipped_.push_back(start_);
      } else {
        add(i == 0 ? inset : 0);
      }
      if (length_ > long_chord && with_rays_) {
        follow_shadows(from, to);
      } else {
        follow_obstacles(from, to);
      }
      if (i + 1 == chords) add(length_ - inset);
    }
    for (const double place : std::exchange(skipped_, {})) add_at(place);
    for (std::size_t begin = 0, end = 0; begin < looks_.size(); begin = end) {
      while (end < looks_.size() && same_verdict(looks_[end], looks_[begin])) ++end;
      pieces.push_back(piece(begin, end));
    }
  }

 private:
  struct Look {
    double place;
    Station station;
    View view;
  };

  static bool same_verdict(const Look& a, const Look& b) {
    return a.view.reason == b.view.reason &&
           (a.view.reason != Reason::covered || a.view.blocker == b.view.blocker);
  }

  Look look_at(double place) {
    Station station = candidate_.at(place);
    const View view = sweep_.look(station, with_rays_);
    station.approach = view.approach;
    station.open = view.open;
    shading_ = sweep_.shading;
    return {place, station, view};
  }

  Candidate from_one_look() {
    const Look look = look_at(std::max(0.5, std::floor(candidate_.last_place() / 2)));
    const Vec3 approach = section_at(look.station).local_direction(look.view.approach);
    Candidate made = candidate_;
    for (Station& station : made.stations) {
      station.approach = section_at(station).direction(approach);
      station.open = look.view.open;
    }
    made.reason = look.view.reason;
    made.blocker = look.view.blocker;
    return made;
  }

  /// Adds a section, in mm along the present chord.
  void add(double at) { add_at(start_ + at / length_); }

  /// A curve has a station every millimetre or two, but needs a section only every `long_chord`.
  bool is_near_last_look(const Station& station) const {
    if (looks_.empty()) return false;
    constexpr double least_cosine = 0.85;
    const Station& last = looks_.back().station;
    return distance(last.point, station.point) <= long_chord &&
           dot(last.middle, station.middle) > least_cosine &&
           dot(last.tangent, station.tangent) > least_cosine;
  }

  void add_at(double place) {
    if (!looks_.empty() && place <= looks_.back().place) return;
    const Look next = look_at(place);
    blockers_.swap(shading_);
    if (!skipped_.empty()) add_skipped(next);
    append(next);
  }

  /// Interpolates the skipped stations if the sections before and after them agree, and else tests each.
  void add_skipped(const Look& next) {
    constexpr double most_turn = radians(6);
    const Look last = looks_.back();
    const auto hidden = [](const Look& look) { return 2 * look.station.half - look.view.open; };
    const auto approach_of = [](const Look& look) {
      return section_at(look.station).local_direction(look.view.approach);
    };
    const Vec3 from = approach_of(last), to = approach_of(next);
    const bool is_alike = same_verdict(last, next) && distance(from, to) < most_turn &&
                          std::abs(hidden(last) - hidden(next)) < 2 * most_turn;
    for (const double place : skipped_) {
      if (!is_alike) {
        append(look_at(place));
        continue;
      }
      const double share = (place - last.place) / (next.place - last.place);
      Look look{place, candidate_.at(place), last.view};
      look.station.approach = section_at(look.station).direction(unit(mix(from, to, share)));
      look.station.open = 2 * look.station.half - Interval{hidden(last), hidden(next)}.at(share);
      looks_.push_back(look);
    }
    skipped_.clear();
  }

  void append(const Look& next) {
    add_bisecting(looks_, next, [this](const Look& a, const Look& b) -> std::optional<Look> {
      if (same_verdict(a, b) || distance(a.station.point, b.station.point) < 1.1 * tolerance::seam_end)
        return std::nullopt;
      // The change is most likely where a shadow starts or ends.
      const auto first = std::upper_bound(likely_.begin(), likely_.end(), a.place),
                 last = std::lower_bound(first, likely_.end(), b.place);
      return look_at(first < last ? first[(last - first) / 2] : (a.place + b.place) / 2);
    });
  }

  /// Sorts places along the present chord, drops those that crowd, and adds its end.
  void note_events(std::vector<double>& events) {
    std::sort(events.begin(), events.end());
    std::erase_if(events, [this](double at) { return at < 3 * inset || at > length_ - 3 * inset; });
    events.erase(
        std::unique(events.begin(), events.end(), [](double a, double b) { return b - a < 3 * inset; }),
        events.end());
    for (const double at : events)
      for (const double side : {-inset, inset}) likely_.push_back(start_ + (at + side) / length_);
    events.push_back(length_);
  }

  void follow_obstacles(const Station& from, const Station& to) {
    const Vec3 eye = from.point + from.lift * from.middle, end = to.point + to.lift * to.middle,
               direction = unit(end - eye);
    std::vector<double> events;
    sweep_.around.for_each_third(sweep_.scope, Zone<0>{box_of(eye, end)}, [&](std::uint32_t body) {
      const Placed& third = sweep_.around[body];
      if (const auto hit = third.solid->cast(third.to_local.point(eye), third.to_local.direction(direction),
                                             {0, distance(eye, end)}))
        events.push_back(hit->distance * length_ / distance(eye, end));
    });
    if (events.empty()) return;
    note_events(events);
    for (const double at : events)
      if (at < length_) add(at + 2 * inset);
  }

  double looked_to() const { return (looks_.back().place - start_) * length_; }

  /// A blocked bead stays blocked until one of the bodies that block it changes, so no other matters.
  void pass_blocked(Shadows& shadows) {
    while (looks_.back().view.reason != Reason::kept && looked_to() < length_ - 3 * inset) {
      const double from = looked_to();
      double next = std::min(length_, from + std::max(doubtful_spacing, length_ / most_steps));
      for (const std::uint32_t body : blockers_)
        next = std::min(next, shadows.next_change(body, from + 2 * inset));
      const auto same = [&](double at) {
        add(at);
        return looks_.back().view.reason != Reason::kept;
      };
      if (next - from > long_chord && !same((from + next) / 2)) return;
      if ((next - from > 1 && !same(next - inset)) || next > length_ - 3 * inset) return;
      add(next + inset);
    }
  }

  void follow_shadows(const Station& from, const Station& to) {
    Shadows lazy(sweep_, from, to);
    pass_blocked(lazy);
    if (looked_to() > length_ - 4 * inset) return;
    const std::vector<Shadow> shadows = lazy.all();
    const double half = std::min(from.half, to.half), needed = rules_.least_arc;
    const Vec2 edge = polar(half);
    arcs_.reset(edge);
    for (const Shadow& shadow : shadows) arcs_.hide(shadow.bearings);
    if (shadows.empty() || arcs_.widest().length() >= std::max(needed, 1.7 * half))
      return;  // Free all along.

    std::vector<double> events;
    for (const Shadow& shadow : shadows) events.insert(events.end(), {shadow.along.low, shadow.along.high});
    note_events(events);
    std::vector<Shadow> active;
    auto next = shadows.begin();
    double low = 0;
    for (const double high : events) {
      for (; next != shadows.end() && next->along.low < high - inset; ++next) active.push_back(*next);
      // From inside a body its faces cast no shadow, so a thin rib shows only where the bead enters it.
      const bool entered = std::any_of(active.begin(), active.end(), std::mem_fn(&Shadow::hides_all));
      std::erase_if(active, [low](const Shadow& shadow) { return shadow.along.high < low + inset; });
      const Interval stretch{std::exchange(low, high), high};
      if (high < looked_to()) continue;
      arcs_.reset(edge);
      for (const Shadow& shadow : active) arcs_.hide(shadow.bearings);
      look_within(stretch, arcs_.widest().length() < needed || (entered && stretch.length() < long_chord));
      pass_blocked(lazy);
    }
  }

  /// Between two events. If the shadows there leave room even when taken together, only the approach is open.
  void look_within(Interval stretch, bool doubtful) {
    if (stretch.length() < long_chord) {
      if (doubtful || stretch.length() > 1) add(stretch.middle());
      return;
    }
    const double steps =
        doubtful ? std::clamp(std::ceil(stretch.length() / doubtful_spacing), 2.0, most_steps) : 1;
    for (int i = 0; i <= steps; ++i) add(stretch.grown(-inset).at(i / steps));
  }

  Candidate piece(std::size_t begin, std::size_t end) const {
    std::vector<Station> stations;
    stations.reserve(end - begin + 1);
    for (std::size_t i = begin; i < end; ++i) stations.push_back(looks_[i].station);
    if (stations.size() == 1) stations.push_back(stations.front());
    stations.front().point = begin == 0 ? candidate_.stations.front().point
                                        : mix(looks_[begin - 1].station.point, stations.front().point, 0.5);
    stations.back().point = end == looks_.size() ? candidate_.stations.back().point
                                                 : mix(looks_[end].station.point, stations.back().point, 0.5);
    thin(stations);
    Candidate made = candidate_.with(std::move(stations));
    const View& view = looks_[(begin + end) / 2].view;
    made.reason = view.reason;
    made.blocker = view.blocker;
    return made;
  }

  const Candidate& candidate_;
  Sweep& sweep_;
  const AccessRules& rules_;
  /// The rim inside a bore is rejected whatever the rays find, so only what stands on it is looked for.
  bool with_rays_ = candidate_.reason != Reason::opening;
  double start_ = 0, length_ = 0;  ///< The present chord's place and length.
  std::vector<Look> looks_;
  std::vector<double> skipped_;  ///< The stations since the last section.
  std::vector<double> likely_;   ///< Places on both sides of each event.
  std::vector<std::uint32_t> shading_,
      blockers_;  ///< What hid something in the last look, and the last section.
  OpenArcs arcs_;
};

}  // namespace

void split_by_access(const Candidate& candidate, Sweep& sweep, std::vector<Candidate>& pieces) {
  AccessTest(candidate, sweep).run(pieces);
}

}  // namespace stepweld
