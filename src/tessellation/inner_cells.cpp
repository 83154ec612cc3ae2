#include "tessellation/inner_cells.hpp"

#include "support/lists.hpp"

namespace stepweld {

InnerCells::InnerCells(const Surface& surface, const Grid& grid, std::span<const Outline> outlines,
                       double chord)
    : surface_(surface), grid_(grid), cells_(columns_ * rows_) {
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
    // The cells of a row are all alike.
    const double radius = norm(surface.at({0, grid[1][row] + step_.y / 2}).du);
    const bool is_close = sag(surface, radius, step_) <= 1.001 * chord;
    bool is_inside = false;
    for (std::uint8_t& cell : std::span(cells_).subspan(row * columns_, columns_)) {
      is_inside ^= (cell & crossed) != 0;
      cell = is_inside && is_close && (cell & near) == 0 ? 1 : 0;
      size_ += cell;
    }
  }
  if (size_ > 0) vertices_.assign((columns_ + 1) * (rows_ + 1), none);
}

bool InnerCells::cut_from(Triangulation& triangulation, std::span<const Corner> corners) const {
  std::vector<std::uint32_t> slots;
  double area = 0;
  for (std::uint32_t slot = 0; slot < triangulation.slots(); ++slot) {
    if (!triangulation.is_inside(slot)) continue;
    const Triangle t = triangulation.triangle(slot);
    const Vec2 a = corners[t[0]].uv, b = corners[t[1]].uv, c = corners[t[2]].uv, middle = (a + b + c) / 3;
    if (!has(index(middle, 0), index(middle, 1))) continue;
    slots.push_back(slot);
    area += std::abs(cross(b - a, c - a)) / 2;
  }
  if (std::abs(area / (step_.x * step_.y) - static_cast<double>(size_)) > 1e-3) return false;
  triangulation.leave_out(slots);
  return true;
}

void InnerCells::fill(FaceVertices& vertices, std::vector<Triangle>& triangles) {
  const std::vector<Vec2> turns = mapped(grid_[0], [](double u) { return polar(u); });
  vertices.added.reserve(vertices.added.size() + size_);
  for (std::size_t row = 0; row < rows_; ++row) {
    const Vec3 profile = surface_.frame.local_point(surface_.at({0, grid_[1][row + 1]}).point);
    const std::span low = std::span(vertices_).subspan(row * (columns_ + 1)),
                    high = low.subspan(columns_ + 1);
    for (std::size_t i = 0; i < columns_; ++i) {
      if (!has(i, row)) continue;
      // The other three corners are on the border, or belong to earlier cells.
      if (const Vec2 around = profile.x * turns[i + 1]; high[i + 1] == none)
        high[i + 1] = vertices.add(surface_.frame.point({around.x, around.y, profile.z}));
      triangles.push_back({low[i], low[i + 1], high[i + 1]});
      triangles.push_back({low[i], high[i + 1], high[i]});
    }
  }
}

std::size_t InnerCells::index(Vec2 uv, std::size_t axis) const {
  const double place = (uv[axis] - grid_[axis][0]) / step_[axis];
  return place > 0 ? static_cast<std::size_t>(
                         std::min(place, static_cast<double>(axis == 0 ? columns_ : rows_) - 1))
                   : 0;
}

}  // namespace stepweld
