// Sheets with their border and title block, and the tables that flow over them.
#pragma once

#include <vector>

#include "formats/svg.hpp"

namespace stepweld {

/// A rectangle on a sheet.
struct Patch {
  Vec2 corner, size;

  Vec2 middle() const { return corner + size / 2; }
};

struct Listing {
  std::string title;
  /// Each with its width. A heading that starts with ">" is for numbers. With none, the rows are sentences.
  std::vector<std::pair<std::string, double>> columns;
  std::vector<std::vector<std::string>> rows{};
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
  Patch field() const;

  Svg& add();
  std::size_t count() const { return sheets_.size(); }

  /// Puts them in the column beside each sheet's views, and then on sheets of their own.
  void flow(std::span<const Listing> listings);

  /// The title block has a heading, and under it pairs of a name and a value.
  std::vector<std::string> finish(std::span<const std::pair<std::string, std::string>> facts) &&;

 private:
  Patch column(std::size_t index);

  Vec2 paper_, size_;
  std::string title_;
  std::vector<Svg> sheets_;
  std::size_t with_views_ = 0;
};

}  // namespace stepweld
