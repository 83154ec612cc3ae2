// Most of a large dome or bend is far from its edges. There a grid is its mesh, and needs no triangulating.
//
//     +--.__ . . . . . . .
//     | . . `--.__ . . . .      # is an inner cell: two triangles
//     | . . . . . `--.__ .      . is left to the triangulation
//     | . # . . . . . . `-
//     | . # # # # . . . .
#pragma once

#include "tessellation/chart.hpp"

namespace stepweld {

/// The values of u and of v at which a face's grid has lines.
using Grid = std::array<std::vector<double>, 2>;

/// The cells of a grid that are inside a face's outlines, and a whole cell clear of them. So the sides of
/// those at the border are sides of any Delaunay triangulation that has their corners.
class InnerCells {
 public:
  InnerCells() = default;
  /// The grid's lines must be evenly spaced. Only the cells of the rows that are `wanted` count.
  InnerCells(std::span<const Outline> outlines, const Grid& grid, const std::vector<bool>& wanted);

  bool has(std::size_t column, std::size_t row) const {
    return column < columns_ && row < rows_ && cells_[row * columns_ + column] != 0;
  }
  bool has(Vec2 uv) const { return has(index(uv, 0), index(uv, 1)); }
  /// How many it has of the four cells that meet at a point of the grid.
  int count_at(std::size_t column, std::size_t row) const {
    return int{has(column, row)} + int{has(column - 1, row)} + int{has(column, row - 1)} +
           int{has(column - 1, row - 1)};
  }
  std::size_t size() const { return size_; }

 private:
  /// Of the column or the row that a point is in, or the nearest.
  std::size_t index(Vec2 uv, std::size_t axis) const;

  std::size_t columns_ = 0, rows_ = 0, size_ = 0;
  Vec2 origin_, step_{1, 1};
  std::vector<std::uint8_t> cells_;
};

}  // namespace stepweld
