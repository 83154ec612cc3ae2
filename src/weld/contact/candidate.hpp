// A candidate for a seam, on its way from the contact that gave it to the list.
#pragma once

#include <stepweld/seams.hpp>

#include "geometry/numeric.hpp"

namespace stepweld {

/// A bead's cross-section at one point.
struct Station {
  Vec3 point, tangent;
  Vec3 middle;         ///< Halves the wedge between the two parts.
  double half = 0;     ///< How far to each side of `middle` the torch is looked for.
  double opening = 0;  ///< The wedge's angle.
  double gap = 0;
  double lift = 0;  ///< How far along `middle` a point is clear of both meshes.
  // What the access test found:
  Vec3 approach;
  double open = 0;
};

/// A station in a wedge between two faces.
Station wedge_station(const Vec3& point, const Vec3& tangent, const Vec3& middle, double opening);

/// Moves all but what the access test found.
void transform(Station& station, const Frame& by);

Station mix(const Station& a, const Station& b, double share);

/// Two bodies, by their indexes in `Model::bodies()`.
using BodyPair = std::array<std::uint32_t, 2>;

/// The faces of one part at a bead.
struct Flank {
  std::uint32_t exposed = none;  ///< The one that the bead lies against.
  std::uint32_t hidden = none;   ///< The one round the edge from it, if the part has an edge here.
};

struct Candidate {
  std::vector<Station> stations;
  std::array<std::uint32_t, 2> bodies{};  ///< The first has the edge, in a corner contact.
  std::array<Flank, 2> flanks;
  Contact contact = Contact::corner;
  bool inner_loop = false;
  double spread = 0;  ///< A flare's radius: another flare within it is the same one.
  Reason reason = Reason::kept;
  std::uint32_t blocker = none;
  std::vector<std::uint32_t> before{};  ///< As `Seam::before`.

  /// At a place along it, counted in stations: 1.5 is halfway from the second to the third.
  Station at(double place) const;
  /// The same candidate with other stations.
  Candidate with(std::vector<Station> others) const {
    return {std::move(others), bodies, flanks, contact, inner_loop, spread, reason, blocker, before};
  }
  /// The stretch between two places.
  Candidate cut(Interval places) const;
  double last_place() const { return static_cast<double>(stations.size() - 1); }
  Box bounds() const;
};

/// Along the curve, which is a little longer than its chords.
double length_of(std::span<const Station> stations);

/// Drops the stations that their neighbours imply.
void thin(std::vector<Station>& stations);

/// Appends a sample of a path, and before it those that `between(last, next)` gives until it gives nothing.
template <class Sample, class Between>
void add_bisecting(std::vector<Sample>& samples, const Sample& next, const Between& between, int depth = 30) {
  const auto middle = samples.empty() || depth < 0 ? std::nullopt : between(samples.back(), next);
  if (!middle) return samples.push_back(next);
  add_bisecting(samples, *middle, between, depth - 1);
  add_bisecting(samples, next, between, depth - 1);
}

}  // namespace stepweld
