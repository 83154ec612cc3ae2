#include "reports/drawing/free_space.hpp"

namespace stepweld {
namespace {

constexpr double cell_size = 0.5;

}  // namespace

FreeSpace::FreeSpace(const SheetRect& patch)
    : patch_(patch),
      counts_{static_cast<std::size_t>(patch.size.x / cell_size) + 1,
              static_cast<std::size_t>(patch.size.y / cell_size) + 1},
      inked_(counts_[0] * counts_[1], ' ') {}

std::pair<std::size_t, std::size_t> FreeSpace::cells_of(double low, double high, std::size_t axis) const {
  const auto index = [&](double place) {
    return static_cast<std::size_t>(std::clamp(place - patch_.corner[axis], 0.0, patch_.size[axis]) /
                                    cell_size);
  };
  return {index(low), index(high) + 1};
}

void FreeSpace::fill(Vec2 low, Vec2 high) {
  const auto [left, right] = cells_of(low.x, high.x, 0);
  for (auto [row, end] = cells_of(low.y, high.y, 1); row < end; ++row)
    std::fill_n(&inked_[row * counts_[0] + left], right - left, '#');
}

void FreeSpace::add_lines(std::span<const PenStroke> strokes, double width) {
  const Vec2 half{width / 2, width / 2};
  for (const auto& [from, to] : strokes) {
    const int steps = 1 + static_cast<int>(distance(from, to) / cell_size);
    for (int i = 0; i < steps; ++i) {
      const Vec2 a = mix(from, to, 1.0 * i / steps), b = mix(from, to, (i + 1.0) / steps);
      fill(Vec2{std::min(a.x, b.x), std::min(a.y, b.y)} - half,
           Vec2{std::max(a.x, b.x), std::max(a.y, b.y)} + half);
    }
  }
}

void FreeSpace::add_label(const SheetRect& box, const PenStroke& leader) {
  fill(box.corner, box.corner + box.size);
  add_lines({&leader, 1}, 0.2);
  labels_.emplace_back(box, leader);
}

bool FreeSpace::is_free(const SheetRect& box) const {
  if (patch_.grown(-0.5 * box.size).clip(box.middle(), box.middle()).empty()) return false;
  const auto [left, right] = cells_of(box.corner.x, box.corner.x + box.size.x, 0);
  for (auto [row, end] = cells_of(box.corner.y, box.corner.y + box.size.y, 1); row < end; ++row)
    if (std::string_view(inked_).substr(row * counts_[0] + left, right - left).find('#') !=
        std::string_view::npos)
      return false;
  return true;
}

bool FreeSpace::is_free(const PenStroke& leader) const {
  return std::ranges::none_of(labels_, [&leader](const auto& label) {
    const auto& [box, other] = label;
    return !box.clip(leader[0], leader[1]).empty() ||
           segments_cross(leader[0], leader[1], other[0], other[1]);
  });
}

}  // namespace stepweld
