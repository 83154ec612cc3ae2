// Most of a large dome or bend is far from its edges. There its grid is its mesh, and needs no triangulating.
//
//     +--.__ . . . . . . .
//     | . . `--.__ . . . .      # is an inner cell: two triangles
//     | . . . . . `--.__ .      . is left to the triangulation
//     | . # . . . . . . `-
//     | . # # # # . . . .
#pragma once

#include "geometry/triangulation.hpp"
#include "tessellation/chart.hpp"

namespace stepweld {

/// The values of u and of v at which a face's grid has lines.
using Grid = std::array<std::vector<double>, 2>;

/// The most that an elementary surface bulges over steps in u and v, where it is `radius` from its axis. An
/// arc bulges by at most an eighth of its radius times its angle squared.
inline double sag(const Surface& surface, double radius, Vec2 steps) {
  return (radius * squared(steps.x) + surface.minor_radius * squared(steps.y)) / 8;
}

/// The cells of an even grid on a torus or a sphere that are inside a face's outlines, and a whole cell clear
/// of them. So their border is made of sides of any Delaunay triangulation that has its points.
class InnerCells {
 public:
  /// Only cells that are within the `chord` of the surface count.
  InnerCells(const Surface& surface, const Grid& grid, std::span<const Outline> outlines, double chord);

  std::size_t size() const { return size_; }
  /// How many it has of the four cells that meet at a point of the grid.
  int count_at(std::size_t column, std::size_t row) const {
    return int{has(column, row)} + int{has(column - 1, row)} + int{has(column, row - 1)} +
           int{has(column - 1, row - 1)};
  }
  /// For each point of their border.
  void set_vertex(std::size_t column, std::size_t row, std::uint32_t vertex) {
    vertices_[row * (columns_ + 1) + column] = vertex;
  }

  /// Makes a hole for them. False, and nothing changes, if no triangles cover just these cells.
  bool cut_from(Triangulation& triangulation, std::span<const Corner> corners) const;
  /// Adds their triangles, and the vertices within their border.
  void fill(FaceVertices& vertices, std::vector<Triangle>& triangles);

 private:
  bool has(std::size_t column, std::size_t row) const {
    return column < columns_ && row < rows_ && cells_[row * columns_ + column] != 0;
  }
  /// Of the column or the row that a point is in, or the nearest.
  std::size_t index(Vec2 uv, std::size_t axis) const;

  const Surface& surface_;
  const Grid& grid_;
  std::size_t columns_ = grid_[0].size() - 1, rows_ = grid_[1].size() - 1, size_ = 0;
  Vec2 step_{grid_[0][1] - grid_[0][0], grid_[1][1] - grid_[1][0]};
  std::vector<std::uint8_t> cells_;
  std::vector<std::uint32_t> vertices_;  ///< At the grid's points, row by row.
};

}  // namespace stepweld
