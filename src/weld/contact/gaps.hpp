// The gaps that designers draw, and that a shop fills.
#pragma once

#include "weld/contact/candidate.hpp"
#include "weld/contact/pair.hpp"

namespace stepweld {

/// Parts that are farther apart are no near miss. A bevel may stand farther off, over a backing bar.
constexpr double widest_gap = 6, widest_root = 13;

/// The gap that a weld on this part bridges. It grows with the wall.
double bridge_of(const Part& part, double most = widest_gap);

/// Whether a saw or a laser made the face.
bool is_cut_face(const Part& part, std::uint32_t face, const Vec3& normal);

/// How an edge of a would get to b, if its part were cut to fit.
struct Bridge {
  Vec3 step;
  double gap = 0;        ///< Square to b.
  std::size_t hand = 0;  ///< The face of the edge that the bead lies against.
  bool too_wide = false;
};

/// Whether a ray in b's frame may meet b within a range.
using RayTest = std::function<bool(const Vec3& from, const Vec3& direction, double range)>;

std::optional<Bridge> bridge_from(const Pair& pair, const Dihedral& edge, std::array<std::uint32_t, 2> faces,
                                  const RayTest& may_land);

/// The narrowest gap along it.
double least_gap(const Candidate& candidate);

/// Where a square edge leans on a face, the bead at its lifted toe fills the wedge down to the root.
std::vector<Candidate> without_roots(std::vector<Candidate> candidates);

}  // namespace stepweld
