#pragma once

#include "geometry/bvh.hpp"
#include "jig/feature/profile.hpp"

namespace stepweld {

/// An area that is open from the top down to a depth.
struct Hollow {
  Footprint region;
  double depth = 0;  ///< Infinite for an opening through the plate.
  const Feature* feature = nullptr;
};

/// The slots, pockets, counterbores and openings of a base's top.
class Hollows {
 public:
  explicit Hollows(const Base& base);

  const std::vector<Hollow>& all() const { return all_; }
  /// The borders of what stands higher than `depth` in or round a box, with the material on their right.
  std::vector<Segment> walls(const Box& box, double depth) const;
  /// The depth of the floor that a hole starts in, leaving out its own counterbores.
  double floor_at(const Feature& hole) const;

 private:
  Footprint outline_;
  std::vector<Hollow> all_;
  Bvh tree_;
};

}  // namespace stepweld
