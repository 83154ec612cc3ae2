// One loop of a cut across a solid, and how far the faces that it crosses run on.
#pragma once

#include "parts/parts.hpp"
#include "split/billet.hpp"

namespace stepweld {

/// A place from which a member may be found: a straight edge, or a line along a cylinder.
struct Seed {
  Vec3 from, to;
  std::uint32_t face = 0;
  bool hollow = false;  ///< It may be in a bore.
};

/// The longest first.
std::vector<Seed> find_seeds(const Part& part);

/// All its faces run along the frame's z. Its x is square to a flat side, if there is one.
struct Crosscut {
  Frame frame;
  std::vector<Cut> cuts;  ///< End to end.
  Profile ring;           ///< A side for each face.
  Interval x, y;

  bool is_round() const { return ring.size() == 1; }
  bool is_bore() const;
};

/// The loop through the seed's face, at a share of its length.
std::optional<Crosscut> crosscut(const Part& part, const Seed& seed, double share);

/// The planes where the member ends that has this cross-section. It goes on at least as far as `run`, where
/// its faces do, and over breaks in them that are shorter than `bridge`. Nothing if it goes on round a bend.
std::optional<std::array<Frame, 2>> find_ends(const Part& part, const Crosscut& cut, Interval run,
                                              double bridge, std::span<const Billet> earlier);

}  // namespace stepweld
