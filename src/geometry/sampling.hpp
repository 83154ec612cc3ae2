#pragma once

#include "geometry/curve.hpp"

namespace stepweld {

/// How closely chords follow a curve.
struct Fineness {
  double chord = 0.1;  ///< The farthest a chord may be from the curve.
  double angle = 0.5;  ///< The most that the curve may turn over one chord, which keeps small holes round.
};

struct Sample {
  double t = 0;
  Vec3 point;
};

/// More samples than this on one curve mean a size or tolerance that makes no sense.
constexpr std::size_t most_samples = 200'000;

/// The number of chords for an arc, at most `most_samples`.
std::size_t arc_steps(double radius, double sweep, const Fineness& fineness);

/// Few samples whose chords follow the span, with both its ends.
std::vector<Sample> sample(const CurveSpan& span, const Fineness& fineness);

/// The same for any function, from its first break to its last.
std::vector<Sample> sample(const std::function<Vec3(double)>& point, std::span<const double> breaks,
                           const Fineness& fineness);

}  // namespace stepweld
