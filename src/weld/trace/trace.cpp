// Finds the stretches of a path that have a wedge. What a probe finds can change only near an edge of
// the other part or gradually, so it probes beside those edges and bisects between probes that differ.
#include "weld/trace/trace.hpp"

#include "weld/trace/polyline.hpp"

namespace stepweld {
namespace {

using tolerance::inset;

/// A shorter chord is judged from its ends alone.
constexpr double short_chord = 2;

class Tracer {
 public:
  Tracer(const Pair& pair, const Path& path)
      : pair_(pair), path_(path), near_b_(pair.b.solid.mesh.bounds.grown(path.range)) {}

  void run(std::vector<Candidate>& candidates) {
    const std::size_t chords = path_.points.size() - 1;
    samples_.reserve(chords + 8);
    for (std::size_t i = 0; i < chords; ++i)
      probe_chord(static_cast<double>(i), path_.points[i], path_.points[i + 1], i + 1 == chords);
    for (std::size_t hand = 0; hand < 2; ++hand) {
      for (std::size_t begin = 0, end = 0; begin < samples_.size(); begin = end) {
        while (end < samples_.size() && kind(samples_[end], hand) == kind(samples_[begin], hand)) ++end;
        if (samples_[begin].probe.wedges[hand]) emit(begin, end, hand, candidates);
      }
    }
  }

 private:
  struct Sample {
    double place;
    Probe probe;
  };

  /// Zero where there is no wedge. A bead also ends where it passes from a wall of b to a cut edge.
  int kind(const Sample& sample, std::size_t hand) const {
    const auto& wedge = sample.probe.wedges[hand];
    return wedge ? 1 + 2 * static_cast<int>(wedge->contact) + (wedge->too_wide ? 8 : 0) +
                       (is_wall(pair_.b.sheet.roles[wedge->flanks[1].exposed]) ? 1 : 0)
                 : 0;
  }

  /// The shares of a chord, in b's frame, where an edge of b crosses it or ends beside it.
  void find_events(const Vec3& from, const Vec3& to, Interval inside) {
    events_.clear();
    if (path_.uniform || distance(from, to) < short_chord) return;
    const Solid& b = pair_.b.solid;
    const Vec3 step = to - from;
    const double length = norm(step), touch = path_.gap + tolerance::sunk;
    // A curve is probed at each chord. That is often enough for edges that are over a chord's length away.
    const double far = path_.points.size() > 2 ? std::min(path_.range, std::max(touch, length)) : path_.range;
    const Vec3 start = from + inside.low * step, stop = from + inside.high * step;
    const Box own = box_of(start, stop);
    b.chords_near(around_segment(start, stop, far), [&](Solid::Chords chords) {
      const auto [first, count, left, right] = b.mesh.edges[chords.edge];
      const bool rounded = left != none && right != none &&
                           (pair_.b.adjacency.bulges[left] > 0 || pair_.b.adjacency.bulges[right] > 0);
      const double range = rounded || path_.far_from_b ? far : touch;
      const Box near = own.grown(std::min(range, far));
      const auto samples = b.mesh.samples_of(chords.edge);
      for (std::size_t k = chords.first; k < chords.end; ++k) {
        const Vec3 &p = b.mesh.vertices[samples[k - 1].vertex], &q = b.mesh.vertices[samples[k].vertex];
        if (!box_of(p, q).overlaps(near)) continue;
        const bool parallel = squared(dot(q - p, step)) > 0.8 * dot(q - p, q - p) * squared(length);
        for (const bool is_start : {true, false}) {
          const Vec3& end = is_start ? p : q;
          if ((parallel || samples.size() > 2) && k == (is_start ? 1 : samples.size() - 1) &&
              distance_to_segment(end, from, to) <= range)
            events_.push_back(nearest_share(end, from, to));
        }
        if (parallel) continue;
        const auto [here, there] = nearest_shares(from, to, p, q);
        const bool crosses = (there > 0 && there < 1) || samples.size() == 2;
        if (distance(mix(from, to, here), mix(p, q, there)) <= (crosses ? range : touch))
          events_.push_back(here);
      }
    });
    std::sort(events_.begin(), events_.end());
  }

  void probe_chord(double start, const Vec3& from, const Vec3& to, bool last) {
    const double length = distance(from, to);
    const Interval inside = path_.may_find && !path_.may_find(from, to)
                                ? Interval{}
                                : clip_to_box(from, to - from, {0, 1}, near_b_);
    if (inside.empty() || inside.length() * length < 3 * inset) {
      if (inside.empty()) add(start + 0.5, false);
      if (!inside.empty() && last) add(start, true);  // Or the chord before would have no end.
      return;
    }
    const double margin = inset / length;
    find_events(from, to, inside);
    if (inside.low > 0) add(start + inside.low / 2, false);
    double low = inside.low;
    add(start + low + (start == 0 ? margin : 0), true);
    events_.push_back(inside.high);
    for (const double& event : events_) {
      const bool is_end = &event == &events_.back();
      if (!is_end && (event < low + 3 * margin || event > inside.high - 3 * margin)) continue;
      // Along a free-form face the gap can open and close with no edge near. A curve has probes at its bends.
      const double span = (event - low) * length,
                   least = path_.points.size() > 2 && events_.size() == 1 ? 25 : 4;
      const double steps = span < least || path_.uniform ? 1
                           : path_.free_form             ? std::min(1000.0, std::ceil(span / 25) + 1)
                                                         : 2;
      for (int i = 1; i < steps; ++i) add(start + Interval{low, event}.at(i / steps), true);
      if (!is_end || last || inside.high < 1) add(start + event - margin, true);
      if (!is_end) add(start + event + margin, true);
      low = event;
    }
    if (inside.high < 1) add(start + (inside.high + 1) / 2, false);
  }

  void add(double place, bool near) {
    if (!near && samples_.size() > 1 &&
        kind(samples_.back(), 0) + kind(samples_.back(), 1) + kind(samples_.rbegin()[1], 0) +
                kind(samples_.rbegin()[1], 1) ==
            0)
      samples_.pop_back();
    const auto between = [this](const Sample& a, const Sample& b) -> std::optional<Sample> {
      if ((kind(a, 0) == kind(b, 0) && kind(a, 1) == kind(b, 1)) ||
          distance(a.probe.point, b.probe.point) < 1.1 * tolerance::seam_end)
        return std::nullopt;
      return Sample{(a.place + b.place) / 2, path_.probe((a.place + b.place) / 2)};
    };
    add_bisecting(
        samples_,
        {place, near ? path_.probe(place) : Probe{pair_.from_b.point(along(path_.points, place).first)}},
        between);
  }

  void emit(std::size_t begin, std::size_t end, std::size_t hand, std::vector<Candidate>& candidates) const {
    const Wedge& typical = *samples_[(begin + end) / 2].probe.wedges[hand];
    Candidate candidate{.bodies = pair_.bodies,
                        .flanks = typical.flanks,
                        .contact = typical.contact,
                        .inner_loop = path_.inner_loop,
                        .spread = typical.spread,
                        .reason = typical.too_wide ? Reason::wide_gap : Reason::kept};
    candidate.stations.reserve(end - begin + 1);
    double rise = 0;
    for (std::size_t i = begin; i < end; ++i) {
      const Wedge& wedge = *samples_[i].probe.wedges[hand];
      if (i > begin)
        rise += (wedge.slope + samples_[i - 1].probe.wedges[hand]->slope) / 2 *
                distance(samples_[i].probe.point, samples_[i - 1].probe.point);
      candidate.stations.push_back(wedge.station);
    }
    if (candidate.stations.size() == 1) candidate.stations.push_back(candidate.stations.front());
    // The ends go out to the path's ends, or halfway to the probe that found something else.
    const auto overhang = [](const Vec3& to, const Sample& from, double share) {
      return std::min(share * distance(to, from.probe.point), 2 * inset);
    };
    Station &first = candidate.stations.front(), &last = candidate.stations.back();
    first.point += -(begin == 0 ? inset : overhang(samples_[begin - 1].probe.point, samples_[begin], 0.5)) *
                   first.tangent;
    last.point +=
        (end == samples_.size() ? inset : overhang(samples_[end].probe.point, samples_[end - 1], 0.5)) *
        last.tangent;

    const double length = length_of(candidate.stations);
    const bool whole = begin == 0 && end == samples_.size() && path_.points.size() > 2;
    const bool ends_on_b = path_.cut_end != none && typical.flanks[0].hidden == path_.cut_end;
    if (length < 3 * inset ||
        (!whole && rise > std::sin(ends_on_b ? steepest_misfit : tolerance::graze) * length))
      return;
    thin(candidate.stations);
    for (Station& station : candidate.stations) transform(station, pair_.to_world);
    candidates.push_back(std::move(candidate));
  }

  const Pair& pair_;
  const Path& path_;
  Box near_b_;
  std::vector<double> events_;
  std::vector<Sample> samples_;
};

}  // namespace

void trace(const Pair& pair, const Path& path, std::vector<Candidate>& candidates) {
  assert(path.points.size() >= 2);
  Tracer(pair, path).run(candidates);
}

}  // namespace stepweld
