// The stock that a shape is cut from, by its geometry alone.
#pragma once

#include <stepweld/items.hpp>

#include "parts/parts.hpp"

namespace stepweld {

/// In the shape's frame. The fields that `StockItem` has too mean the same.
struct Piece {
  StockForm form = StockForm::other;
  std::vector<double> size{};
  double length = 0;
  /// At the middle of its box. z is along it, x along a flat side, and a plate's x through it.
  Frame frame{};
  std::array<std::optional<double>, 2> ends{};  ///< The one towards -z first.
  std::vector<Bend> bends{};
  double section_area = 0;
  double volume = 0;
  Vec3 centroid{};

  /// Whether it has one cross-section along a straight axis.
  bool is_straight() const { return form != StockForm::sheet && form != StockForm::other && bends.empty(); }
};

Piece recognise_piece(const Part& part);

/// The pieces of a model's shapes, each recognised when it is first needed. Safe between threads.
class Pieces {
 public:
  /// `base` is as for `Parts`.
  explicit Pieces(const Parts& of, const Pieces* base = nullptr)
      : parts(of), base_(base), pieces_(of.model().shape_count()) {}

  const Piece& of(std::size_t body) const {
    return slot(parts.original(body)).get([&] { return recognise_piece(parts.of(body)); });
  }

  const Parts& parts;

 private:
  const Lazy<Piece>& slot(std::size_t shape) const {
    return base_ != nullptr && shape < base_->pieces_.size() ? base_->slot(shape) : pieces_[shape];
  }

  const Pieces* base_;
  std::vector<Lazy<Piece>> pieces_;
};

}  // namespace stepweld
