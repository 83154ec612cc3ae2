#include "weld/access/second_chance.hpp"

namespace stepweld {
namespace {

/// The torch is tried this often along a stretch, and more closely where its luck changes.
constexpr double spacing = 12, precision = 0.25;
constexpr double most_tries = 2000;
/// Just inside the mouth of a channel or a box a torch always reaches a little, but no shop welds that. So it
/// must reach this share of a stretch, in pieces that are long enough to be worth it.
/// The share is just under a half, which is where bisecting often ends.
constexpr double least_share = 0.49, least_piece = 20;

struct Try {
  double place = 0;
  Station station;
  std::optional<Attitude> attitude;
};

/// Without what the rays saw, which is noted more finely when rejected seams are listed.
Candidate bare(Candidate stretch) {
  for (Station& station : stretch.stations) {
    station.approach = station.middle;
    station.open = 0.0;
  }
  thin(stretch.stations);
  return stretch;
}

class Retry {
 public:
  Retry(const Candidate& stretch, TorchTest& test)
      : rejected_(stretch), stretch_(bare(stretch)), test_(test), length_(length_of(stretch_.stations)) {}

  void run(std::vector<Candidate>& pieces) {
    if (length_ < tolerance::shortest_seam || !any_hope()) return pieces.push_back(rejected_);
    const double step = std::max(spacing, length_ / most_tries);
    add(0);
    for (std::size_t i = 1; i < stretch_.stations.size(); ++i) {
      const double steps = std::max(
          1.0, std::ceil(distance(stretch_.stations[i - 1].point, stretch_.stations[i].point) / step));
      for (int k = 1; k <= steps; ++k) add(static_cast<double>(i - 1) + k / steps);
    }
    std::vector<Candidate> cut;
    double done = 0, gain = 0;
    for (std::size_t begin = 0, end = 0; begin < tries_.size(); begin = std::max(end, begin + 1)) {
      std::vector<Station> stations;
      for (end = begin; end < tries_.size() && tries_[end].attitude; ++end)
        stations.push_back(tries_[end].station);
      if (stations.size() < 2 || length_of(stations) < std::min(least_piece, least_share * length_)) continue;
      if (tries_[begin].place > done) cut.push_back(stretch_.cut({done, tries_[begin].place}));
      done = tries_[end - 1].place;
      gain += length_of(stations);
      thin(stations);
      cut.push_back(stretch_.with(std::move(stations)));
      cut.back().reason = Reason::kept;
      cut.back().blocker = none;
    }
    if (gain < least_share * length_) return pieces.push_back(rejected_);
    if (done < stretch_.last_place()) cut.push_back(stretch_.cut({done, stretch_.last_place()}));
    std::move(cut.begin(), cut.end(), std::back_inserter(pieces));
  }

 private:
  /// Half of a stretch holds two of five evenly spread places, unless it is in many pieces. A short one is
  /// judged by its middle.
  bool any_hope() {
    const int places = length_ < 2 * least_piece ? 1 : 5, needed = places / 3 + 1;
    int tried = 0, reached = 0;
    double passed = 0;
    for (std::size_t i = 1; i < stretch_.stations.size(); ++i) {
      const double chord = distance(stretch_.stations[i - 1].point, stretch_.stations[i].point);
      for (double next = 0; (next = (tried + 0.5) / places * length_) < passed + chord; ++tried) {
        if (attempt(static_cast<double>(i - 1) + (next - passed) / chord).attitude && ++reached == needed)
          return true;
        if (tried - reached >= places - needed) return false;
      }
      passed += chord;
    }
    return false;
  }

  Try attempt(double place) {
    Station station = stretch_.at(place);
    const double inward = place == 0 ? 1 : place == stretch_.last_place() ? -1 : 0;
    const Site site{station.point, station.tangent, station.middle, station.half, inward * station.tangent};
    const auto attitude =
        test_.find(site, tries_.empty() ? std::nullopt : tries_.back().attitude, test_.torch.max_stick_out);
    if (attitude) station.approach = direction_of(site, *attitude);
    station.open =
        2 * std::atan2(test_.torch.width / 2, test_.torch.max_stick_out);  // All that is known to be free.
    return {place, station, attitude};
  }

  void add(double place) {
    add_bisecting(tries_, attempt(place), [this](const Try& a, const Try& b) {
      const bool differ = a.attitude.has_value() != b.attitude.has_value() &&
                          distance(a.station.point, b.station.point) >= precision;
      return differ ? std::optional(attempt((a.place + b.place) / 2)) : std::nullopt;
    });
  }

  const Candidate& rejected_;
  Candidate stretch_;
  TorchTest& test_;
  double length_;
  std::vector<Try> tries_;
};

}  // namespace

void retry_with_torch(const Candidate& stretch, TorchTest& test, std::vector<Candidate>& pieces) {
  Retry(stretch, test).run(pieces);
}

}  // namespace stepweld
