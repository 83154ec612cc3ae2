#pragma once

#include "stock/piece.hpp"

namespace stepweld {

/// The parts as the shop cuts them, which is as they are drawn unless members run into each other.
class Blanks {
 public:
  explicit Blanks(const Parts& as_drawn, const Pieces* base = nullptr)
      : drawn(as_drawn), overlaps(as_drawn.model().bodies().size()), drawn_pieces_(as_drawn, base) {}

  /// Cuts those of the bodies that end inside another of them.
  void trim(const std::vector<bool>& bodies);

  const Parts& parts() const { return cut_ ? *cut_ : drawn; }
  const Pieces& pieces() const { return cut_ ? *cut_pieces_ : drawn_pieces_; }

  const Parts& drawn;
  std::vector<double> overlaps;  ///< For each body, as `Member::trimmed`.

 private:
  Pieces drawn_pieces_;
  std::unique_ptr<const Parts> cut_;
  std::unique_ptr<const Pieces> cut_pieces_;
};

}  // namespace stepweld
