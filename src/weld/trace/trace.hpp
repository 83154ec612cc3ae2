// Each source of candidates follows paths on the first part, and probes the second.
#pragma once

#include "weld/contact/pair.hpp"

namespace stepweld {

/// Room for a bead at one point of a path.
struct Wedge {
  Station station;
  Contact contact = Contact::corner;
  std::array<Flank, 2> flanks;
  double slope = 0;  ///< The sine of the angle at which the path leaves the other part.
  double spread = 0;
  bool too_wide = false;  ///< Its gap is more than a weld bridges.
};

/// What is at one point of a path: a wedge on either hand, or on both.
struct Probe {
  Vec3 point;
  std::array<std::optional<Wedge>, 2> wedges{};
};

/// A polyline in b's frame, and how to probe it at a place that is counted in its points. Probes are in a's.
struct Path {
  std::span<const Vec3> points;
  std::function<Probe(double place)> probe;
  /// False for a chord on which no probe finds anything.
  std::function<bool(const Vec3& from, const Vec3& to)> may_find{};
  double range = 0;  ///< Nothing of b farther than this matters.
  double gap = 0;    ///< The most that a wedge may have.
  bool inner_loop = false;
  bool far_from_b = false;       ///< The path stands off b, so all of b's edges within `range` matter.
  bool free_form = false;        ///< b has faces near it that can wave.
  bool uniform = false;          ///< Every probe finds the same.
  std::uint32_t cut_end = none;  ///< A section's end beside the path. Where it faces b, it may fit badly.
};

/// A cut end whose gap opens at less than this is meant to fit, as a square cut on a pipe is.
constexpr double steepest_misfit = radians(20);

/// Adds a candidate for each stretch of the path that has a wedge of one kind, in the assembly's frame.
void trace(const Pair& pair, const Path& path, std::vector<Candidate>& candidates);

}  // namespace stepweld
