#pragma once

#include "stock/piece.hpp"

namespace stepweld {

/// The parts as the shop cuts them, which is as they are drawn unless members run into each other.
class Blanks {
 public:
  explicit Blanks(const Parts& as_drawn)
      : drawn(as_drawn),
        overlaps(as_drawn.model().bodies().size()),
        pieces_(std::make_unique<Pieces>(as_drawn)) {}

  /// Cuts those of the bodies that end inside another of them. It ends what `parts` and `pieces` gave before.
  void trim(const std::vector<bool>& bodies);

  const Parts& parts() const { return cut_ ? *cut_ : drawn; }
  const Pieces& pieces() const { return *pieces_; }

  const Parts& drawn;
  std::vector<double> overlaps;  ///< For each body, as `Member::trimmed`.

 private:
  std::unique_ptr<const Parts> cut_;
  std::unique_ptr<const Pieces> pieces_;
};

}  // namespace stepweld
