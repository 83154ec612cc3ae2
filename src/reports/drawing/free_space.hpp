// Finds room for labels between the lines of a picture.
#pragma once

#include "formats/hidden_lines.hpp"
#include "reports/drawing/paper.hpp"

namespace stepweld {

/// No label covers a line or another label. A leader may cross the picture's lines, but no label and no
/// leader.
class FreeSpace {
 public:
  explicit FreeSpace(const SheetRect& patch);

  void add_lines(std::span<const PenStroke> strokes, double width);
  void add_label(const SheetRect& box, const PenStroke& leader);

  bool is_free(const SheetRect& box) const;
  bool is_free(const PenStroke& leader) const;

 private:
  /// The cells that a range of x or y meets: the first, and one beyond the last.
  std::pair<std::size_t, std::size_t> cells_of(double low, double high, std::size_t axis) const;
  void fill(Vec2 low, Vec2 high);

  SheetRect patch_;
  std::array<std::size_t, 2> counts_;
  std::string inked_;  ///< Row by row. A string is searched fastest.
  std::vector<std::pair<SheetRect, PenStroke>> labels_;
};

}  // namespace stepweld
