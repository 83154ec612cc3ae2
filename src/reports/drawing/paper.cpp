#include "reports/drawing/paper.hpp"

#include "support/lists.hpp"
#include "support/sorting.hpp"
#include "support/text.hpp"

namespace stepweld {
namespace {

constexpr double border = 10, block_height = 47;
constexpr double small_type = 2.5, line_height = 3.2, row_height = line_height + 1.4, padding = 0.8;
/// A cell or a sentence that needs more lines gets smaller letters, so that it fits into a column.
constexpr double tallest_row = 40 * line_height;

std::string outline_of(const SheetRect& patch) {
  return fmt::format("M{} {}h{}v{}h-{}z", number(patch.corner.x, 1), number(patch.corner.y, 1),
                     number(patch.size.x, 1), number(patch.size.y, 1), number(patch.size.x, 1));
}

/// Lines break between words and between sizes, and inside a word that is longer than a line.
std::vector<std::string_view> lines_of(std::string_view text, double width, double type) {
  std::vector<std::string_view> lines;
  while (!text.empty()) {
    std::size_t end = 0, last_break = 0;
    for (double used = 0; end < text.size(); ++end) {
      const double own = text_width(text.substr(end, 1), type);
      if (text[end] == ' ')
        last_break = end + 1;
      else if (end > 0 && own > 0 && used + own > width)
        break;
      if (text[end] == '_' || text.substr(0, end + 1).ends_with("×")) last_break = end + 1;
      used += own;
    }
    if (end < text.size() && last_break > 0) end = last_break;
    lines.push_back(trimmed(text.substr(0, end)));
    text.remove_prefix(end);
  }
  return lines;
}

/// A text in as many lines, and if need be in as small letters, as make it fit. Nothing is left out.
struct Paragraph {
  Paragraph(std::string_view text, Vec2 room, double largest) : type(largest) {
    while (lines = lines_of(text, room.x, type), height() > room.y + 0.01) type *= 0.92;
  }
  double height() const { return static_cast<double>(lines.size()) * type * line_height / small_type; }
  void draw(Svg& svg, Vec2 top, std::string_view style = "") const {
    for (const std::string_view line : lines) {
      svg.label(top + Vec2{0, type}, line, fmt::format(R"(font-size="{}"{})", number(type, 2), style));
      top.y += type * line_height / small_type;
    }
  }

  double type;
  std::vector<std::string_view> lines;
};

constexpr std::string_view bold = R"( font-weight="bold")";

std::string_view name_of(std::string_view heading) {
  return heading.substr(heading.starts_with('>') ? 1 : 0);
}

/// Narrow columns get what they need, and wide ones share the rest. What is spare goes to all alike.
std::vector<double> widths_of(const Listing& listing) {
  constexpr double room_to_sign = 8;
  std::vector<double> widths;
  for (std::size_t i = 0; i < listing.headings.size(); ++i) {
    double need = text_width(name_of(listing.headings[i]), small_type);
    for (const std::vector<std::string>& row : listing.rows)
      need = std::max(need, i < row.size() ? text_width(row[i], small_type) : room_to_sign);
    widths.push_back(need + 2 * padding + 0.01);
  }
  double left = Sheets::column_width, count = static_cast<double>(widths.size());
  for (const std::size_t i :
       stable_order(widths.size(), [&widths](std::size_t a, std::size_t b) { return widths[a] < widths[b]; }))
    left -= widths[i] = std::min(widths[i], left / count--);
  for (double& width : widths) width += left / static_cast<double>(widths.size());
  return widths;
}

/// A sentence is a row of one cell, with no lines round it.
struct Row {
  Row(std::span<const double> of_columns, std::span<const std::string> texts) : widths(of_columns) {
    for (std::size_t i = 0; i < texts.size(); ++i) {
      cells.emplace_back(texts[i],
                         Vec2{widths.empty() ? Sheets::column_width : widths[i] - 2 * padding, tallest_row},
                         small_type);
      height = std::max(height, cells.back().height() + row_height - line_height);
    }
  }
  void draw(Svg& svg, Vec2 at, std::span<const std::string> headings, std::string_view style) const {
    if (widths.empty()) return cells[0].draw(svg, at);
    std::string boxes;
    for (Vec2 corner = at; const double width : widths)
      boxes += outline_of({std::exchange(corner, corner + Vec2{width, 0}), {width, height}});
    svg.path(boxes, style);
    for (std::size_t i = 0; i < cells.size(); at.x += widths[i++]) {
      const bool is_number = headings[i].starts_with('>');
      cells[i].draw(svg, at + Vec2{is_number ? widths[i] - padding : padding, 0.7},
                    is_number ? R"( text-anchor="end")" : "");
    }
  }

  std::span<const double> widths;
  std::vector<Paragraph> cells;
  double height = row_height;
};

}  // namespace

SheetRect Sheets::field() const {
  return {{border + 2, border + 2}, size_ - Vec2{2 * border + column_width + 7, 2 * border + 4}};
}

Svg& Sheets::add() { return sheets_.emplace_back(size_, title_, paper_); }

/// A sheet without views has three. The one on the right ends at the title block.
SheetRect Sheets::column(std::size_t index) const {
  const bool is_last = index == 2;
  return {{is_last ? size_.x - border - column_width - 2
                   : border + 2 + static_cast<double>(index) * (column_width + 4),
           border + 2},
          {column_width, size_.y - 2 * border - 4 - (is_last ? block_height : 0)}};
}

void Sheets::flow(std::span<const Listing> listings) {
  const std::size_t with_views = sheets_.size();
  std::size_t sheet = 0, index = with_views > 0 ? 2 : 0;
  SheetRect room = column(index);
  const auto next_column = [&] {
    if (index == 2) ++sheet;
    index = sheet < with_views ? 2 : (index + 1) % 3;
    room = column(index);
  };
  const auto take = [&](double height) {
    if (sheet == sheets_.size()) add();
    room = {room.corner + Vec2{0, height}, room.size - Vec2{0, height}};
    return room.corner - Vec2{0, height};
  };
  for (const Listing& listing : listings) {
    const std::vector<double> widths = widths_of(listing);
    const auto names =
        mapped(listing.headings, [](const std::string& heading) { return std::string(name_of(heading)); });
    const Row headings(widths, names);
    for (const std::vector<std::string>& texts : listing.rows) {
      const Row row(widths, texts);
      const bool is_first = &texts == listing.rows.data();
      const bool is_full = room.size.y < row.height + (is_first ? 7 + 3 * row_height : 0);
      if (is_full) next_column();
      while (sheet < listing.first_sheet) next_column();
      if (is_first || is_full) {
        const Vec2 top = take(7);
        sheets_[sheet].label(top + Vec2{0, 5.3}, listing.title + (is_first ? "" : ", continued"), bold);
        if (!names.empty())
          headings.draw(sheets_[sheet], take(headings.height), listing.headings, pen::shaded);
      }
      row.draw(sheets_[sheet], take(row.height), listing.headings, pen::thin);
    }
  }
}

std::vector<std::string> Sheets::finish(std::span<const std::pair<std::string, std::string>> facts,
                                        std::string_view status) && {
  const Vec2 corner = size_ - Vec2{border + column_width + 2, border + block_height},
             cell{(column_width + 2) / 3, 9};
  std::vector<std::string> texts;
  for (Svg& svg : sheets_) {
    svg.path(outline_of({{border, border}, size_ - 2 * Vec2{border, border}}) +
                 outline_of({corner, {column_width + 2, block_height}}),
             pen::thick);
    const Paragraph title(title_, {(column_width - 32) / 1.08, 9.4}, 5);  // Bold is wider.
    title.draw(svg, corner + Vec2{2, 5.5 - title.height() / 2}, bold);
    svg.label(corner + Vec2{column_width, 7}, fmt::format("Sheet {} of {}", texts.size() + 1, sheets_.size()),
              R"(text-anchor="end")");
    Vec2 at = corner + Vec2{0, 11};
    for (std::size_t i = 0; i < facts.size(); ++i) {
      svg.path(outline_of({at, cell}), pen::thin);
      svg.label(at + Vec2{1, 2.6}, facts[i].first, R"(font-size="2.2")");
      Paragraph(facts[i].second, {cell.x - 2, 5.2}, 3.2).draw(svg, at + Vec2{1, 3.6});
      at = i % 3 == 2 ? Vec2{corner.x, at.y + cell.y} : at + Vec2{cell.x, 0};
    }
    Paragraph(
        "Weld sizes follow a shop rule, and are no strength calculation. An engineer must approve them.",
        {column_width - 2, line_height}, small_type)
        .draw(svg, corner + Vec2{2, block_height - 8.4});
    if (!status.empty())
      svg.label(corner + Vec2{2, block_height - 1.4}, status, R"(font-weight="bold" fill="#c00")");
    texts.push_back(std::move(svg).finish());
  }
  return texts;
}

}  // namespace stepweld
