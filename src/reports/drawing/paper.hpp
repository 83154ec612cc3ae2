// Sheets with their border and title block, and the tables that flow over them.
#pragma once

#include <deque>
#include <vector>

#include "geometry/paths.hpp"
#include "reports/drawing/pens.hpp"

namespace stepweld {

/// A rectangle on a sheet.
struct SheetRect {
  Vec2 corner, size;

  Vec2 middle() const { return corner + size / 2; }
  SheetRect grown(Vec2 by) const { return {corner - by, size + 2 * by}; }
  /// The shares of a line that are inside it.
  Interval clip(Vec2 from, Vec2 to) const {
    return clip_to_box(in_space(from), in_space(to - from), {0, 1},
                       {in_space(corner), in_space(corner + size)});
  }
};

struct Listing {
  std::string title;
  /// A heading that starts with ">" is for numbers. With none, the rows are sentences.
  std::vector<std::string> headings;
  std::vector<std::vector<std::string>> rows{};
  std::size_t first_sheet = 0;  ///< It starts no sooner, so that it stands beside its view.
};

/// Every sheet is laid out as high as A3, and scaled to its paper.
class Sheets {
 public:
  static constexpr double column_width = 122;

  Sheets(Vec2 paper, std::string title)
      : paper_(paper), size_(297 / paper.y * paper), title_(std::move(title)) {}

  /// Millimetres of paper for each of the layout's.
  double scale() const { return paper_.y / size_.y; }
  /// What the tables' column and the border leave for the views.
  SheetRect field() const;

  Svg& add();
  Svg& last() { return sheets_.back(); }
  std::size_t count() const { return sheets_.size(); }

  /// Puts them in the column beside each sheet's views, and then on sheets of their own.
  void flow(std::span<const Listing> listings);

  /// The title block has a heading, and under it pairs of a name and a value. A `status` stands out.
  std::vector<std::string> finish(std::span<const std::pair<std::string, std::string>> facts,
                                  std::string_view status) &&;

 private:
  SheetRect column(std::size_t index) const;

  Vec2 paper_, size_;
  std::string title_;
  std::deque<Svg> sheets_;
};

}  // namespace stepweld
