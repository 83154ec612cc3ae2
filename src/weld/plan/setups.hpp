// The ways to lay a weldment down, and the welding positions that follow.
#pragma once

#include <functional>
#include <stepweld/plan.hpp>

namespace stepweld {

struct Setups {
  std::vector<Vec3> ups;             ///< The one with the most weld first.
  std::vector<std::size_t> of_seam;  ///< For each of the seams given.
};

using StepOf = std::function<std::size_t(const Seam&)>;

/// As few as leave no weld overhead. The work lies on one of the six sides of `axes`, and is tilted only for
/// a seam that is partly overhead on all of those. The seams of a chain keep together where they can.
Setups choose_setups(std::span<const Seam* const> seams, const StepOf& step_of, const Frame& axes);

/// How far the seam climbs from its first point to its last, where it is not level.
double rise_of(const Seam& seam, const Vec3& up);

/// The one that most of its length is in, or overhead if any is.
Position position_of(const Seam& seam, const Vec3& up, bool backwards);

}  // namespace stepweld
