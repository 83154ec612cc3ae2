// The faces of a solid that its billets do not account for: their holes, and lumps that are no stock.
#pragma once

#include "parts/parts.hpp"
#include "split/billet.hpp"

namespace stepweld {

class Remains {
 public:
  Remains(const Part& part, std::span<const Billet> billets);

  /// The billet's shape, with the holes and pockets that the solid has there.
  Brep with_holes(const Billet& billet) const;
  /// Each is closed where it lay on one surface.
  std::vector<Brep> lumps() const;

  double lump_share = 0;       ///< Of the solid's area. Bent tubes are stock, and do not count.
  bool has_bent_tube = false;  ///< A long one, unlike a cast elbow.

 private:
  using Faces = std::vector<std::uint32_t>;

  Brep closed(const Faces& faces) const;

  const Solid& solid_;
  std::vector<Faces> holes_, lumps_;  ///< Faces that hang together, rising.
};

}  // namespace stepweld
