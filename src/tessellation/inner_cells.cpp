#include "tessellation/inner_cells.hpp"

namespace stepweld {

InnerCells::InnerCells(std::span<const Outline> outlines, const Grid& grid, const std::vector<bool>& wanted)
    : columns_(grid[0].size() - 1),
      rows_(grid[1].size() - 1),
      origin_{grid[0][0], grid[1][0]},
      step_{grid[0][1] - grid[0][0], grid[1][1] - grid[1][0]},
      cells_(columns_ * rows_) {
  // First each cell notes whether an outline is near, and whether one crosses the middle of its row there.
  constexpr std::uint8_t near = 1, crossed = 2;
  for (const Outline& outline : outlines) {
    for (Vec2 a = outline.back().uv; const Corner& corner : outline) {
      const Vec2 b = corner.uv, low = Vec2{std::min(a.x, b.x), std::min(a.y, b.y)} - step_,
                 high = Vec2{std::max(a.x, b.x), std::max(a.y, b.y)} + step_;
      for (std::size_t row = index(low, 1); row <= index(high, 1); ++row) {
        std::uint8_t* const cells = &cells_[row * columns_];
        for (std::size_t column = index(low, 0); column <= index(high, 0); ++column) cells[column] |= near;
        if (const double middle = grid[1][row] + step_.y / 2; (a.y > middle) != (b.y > middle))
          cells[index(mix(a, b, (middle - a.y) / (b.y - a.y)), 0)] ^= crossed;
      }
      a = b;
    }
  }
  for (std::size_t row = 0; row < rows_; ++row) {
    bool is_inside = false;
    for (std::uint8_t& cell : std::span(cells_).subspan(row * columns_, columns_)) {
      is_inside ^= (cell & crossed) != 0;
      size_ += cell = is_inside && (cell & near) == 0 && wanted[row] ? 1 : 0;
    }
  }
}

std::size_t InnerCells::index(Vec2 uv, std::size_t axis) const {
  const double place = (uv[axis] - origin_[axis]) / step_[axis];
  return place > 0 ? static_cast<std::size_t>(
                         std::min(place, static_cast<double>(axis == 0 ? columns_ : rows_) - 1))
                   : 0;
}

}  // namespace stepweld
