#pragma once

#include "parts/parts.hpp"
#include "support/parallel.hpp"
#include "weld/contact/candidate.hpp"

namespace stepweld {

struct ContactRules {
  double gap = 0;              ///< Parts this close touch.
  double least_opening = 0;    ///< A narrower wedge takes no bead.
  bool concave_edges = false;  ///< Those within one solid are candidates too.
  bool bridges = false;        ///< So is a cut edge that faces the other part across a wider gap.
  bool skips_bores = false;    ///< No seam will be listed inside a narrow tube.
};

/// Two placed parts. Work is done in the first one's frame.
struct Pair {
  Pair(const Parts& parts, std::uint32_t first, std::uint32_t second, const ContactRules& contact_rules)
      : bodies{first, second},
        a(parts.of(parts.body(first))),
        b(parts.of(parts.body(second))),
        to_world(parts.body(first).placement),
        to_b(parts.body(second).placement.inverse() * to_world),
        from_b(to_b.inverse()),
        rules(contact_rules),
        control(quiet(parts.control)) {}

  std::array<std::uint32_t, 2> bodies;
  const Part &a, &b;
  Frame to_world, to_b, from_b;
  const ContactRules& rules;
  Control control;  ///< It tells no progress.

  std::vector<Vec3> in_b(std::vector<Vec3> points) const {
    for (Vec3& p : points) p = to_b.point(p);
    return points;
  }
  /// The nearest point of a face of b, in a's frame.
  Surface::Foot foot_on_b(std::size_t face, const Vec3& p) const {
    const Surface::Foot foot = b.solid.foot(face, to_b.point(p));
    return {from_b.point(foot.point), from_b.direction(foot.normal)};
  }
};

}  // namespace stepweld
