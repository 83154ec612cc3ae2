#include "reports/drawing/paper.hpp"

#include "reports/drawing/pens.hpp"
#include "support/text.hpp"

namespace stepweld {
namespace {

constexpr double border = 10, row_height = 4.8, small_type = 2.7, block_height = 47;

std::string outline_of(const Patch& patch) {
  return fmt::format("M{} {}h{}v{}h-{}z", number(patch.corner.x, 1), number(patch.corner.y, 1),
                     number(patch.size.x, 1), number(patch.size.y, 1), number(patch.size.x, 1));
}

/// Shortened until it fits.
std::string fitted(std::string_view text, double width, double height) {
  if (text_width(text, height) <= width) return std::string(text);
  std::size_t bytes = std::min<std::size_t>(text.size(), 300);
  while (bytes > 0 && text_width(leading(text, bytes), height) > width - height) --bytes;
  return std::string(leading(text, bytes)) + "…";
}

/// A long text gets smaller letters before it is shortened.
double type_for(std::string_view text, double width, double height) {
  return height * std::clamp(width / text_width(text, height), 0.65, 1.0);
}

std::vector<std::string> wrapped_lines(std::string_view text, double width) {
  std::vector<std::string> lines(1);
  for (const std::string_view word : split(text, ' ')) {
    if (!lines.back().empty() && text_width(lines.back(), small_type) + text_width(word, small_type) > width)
      lines.emplace_back();
    lines.back().append(word) += ' ';
  }
  return lines;
}

void draw_row(Svg& svg, const Listing& listing, std::span<const std::string> cells, Vec2 at,
              bool is_heading) {
  std::string boxes;
  for (std::size_t i = 0; i < listing.columns.size(); ++i) {
    const auto& [heading, width] = listing.columns[i];
    const bool is_number = heading.starts_with('>');
    const std::string_view text = is_heading         ? std::string_view(heading).substr(is_number ? 1 : 0)
                                  : i < cells.size() ? cells[i]
                                                     : std::string_view();
    boxes += outline_of({at, {width, row_height}});
    const double type = type_for(text, width - 2, small_type);
    if (!text.empty())
      svg.label(
          at + Vec2{is_number ? width - 1 : 1, 3.4}, fitted(text, width - 1.5, type),
          fmt::format(R"(font-size="{}"{}{})", number(type, 2), is_number ? R"( text-anchor="end")" : "",
                      is_heading ? R"( font-weight="bold")" : ""));
    at.x += width;
  }
  svg.path(boxes, pen::thin);
}

}  // namespace

Patch Sheets::field() const {
  return {{border + 2, border + 2}, size_ - Vec2{2 * border + column_width + 7, 2 * border + 4}};
}

Svg& Sheets::add() { return sheets_.emplace_back(size_, title_, paper_); }

/// Of the last sheet, if it has no views. The one on the right ends at the title block.
Patch Sheets::column(std::size_t index) {
  const bool is_last = index == 2;
  return {{is_last ? size_.x - border - column_width - 2
                   : border + 2 + static_cast<double>(index) * (column_width + 4),
           border + 2},
          {column_width, size_.y - 2 * border - 4 - (is_last ? block_height : 0)}};
}

void Sheets::flow(std::span<const Listing> listings) {
  with_views_ = sheets_.size();
  std::size_t sheet = 0, index = 2;
  Patch room = column(index);
  // Whether it had to go on in the next column.
  const auto make_room = [&](double height) {
    if (room.size.y >= height) return false;
    if (index == 2) ++sheet;
    index = sheet < with_views_ ? 2 : (index + 1) % 3;
    if (sheet == sheets_.size()) add();
    room = column(index);
    return true;
  };
  const auto take = [&room](double height) {
    room = {room.corner + Vec2{0, height}, room.size - Vec2{0, height}};
    return room.corner - Vec2{0, height};
  };
  for (const Listing& listing : listings) {
    const auto add_heading = [&](std::string_view more) {
      sheets_[sheet].label(take(7) + Vec2{0, 5.3}, listing.title + std::string(more),
                           R"(font-weight="bold")");
      if (!listing.columns.empty()) draw_row(sheets_[sheet], listing, {}, take(row_height), true);
    };
    if (listing.rows.empty()) continue;
    make_room(7 + 4 * row_height);
    add_heading("");
    for (const std::vector<std::string>& row : listing.rows) {
      const std::vector<std::string> lines =
          listing.columns.empty() ? wrapped_lines(row[0], column_width - 3) : std::vector<std::string>();
      if (make_room(std::max(row_height, 3.5 * static_cast<double>(lines.size()))))
        add_heading(", continued");
      if (lines.empty()) draw_row(sheets_[sheet], listing, row, take(row_height), false);
      for (const std::string& line : lines)
        sheets_[sheet].label(take(3.5) + Vec2{0, 2.7}, fitted(line, column_width, small_type),
                             fmt::format(R"(font-size="{}")", small_type));
      take(lines.empty() ? 0 : 0.7);
    }
  }
}

std::vector<std::string> Sheets::finish(std::span<const std::pair<std::string, std::string>> facts) && {
  const Vec2 corner = size_ - Vec2{border + column_width + 2, border + block_height},
             cell{(column_width + 2) / 3, 9};
  std::vector<std::string> texts;
  for (Svg& svg : sheets_) {
    svg.path(outline_of({{border, border}, size_ - 2 * Vec2{border, border}}) +
                 outline_of({corner, {column_width + 2, block_height}}),
             pen::thick);
    const double room = (column_width - 28) / 1.12, title_type = type_for(title_, room, 5);  // Bold is wider.
    svg.label(corner + Vec2{2, 7.6}, fitted(title_, room + 0.01, title_type),
              fmt::format(R"(font-size="{}" font-weight="bold")", number(title_type, 2)));
    svg.label(corner + Vec2{column_width, 7.6},
              fmt::format("Sheet {} of {}", texts.size() + 1, sheets_.size()), R"(text-anchor="end")");
    Vec2 at = corner + Vec2{0, 11};
    for (std::size_t i = 0; i < facts.size(); ++i) {
      svg.path(outline_of({at, cell}), pen::thin);
      svg.label(at + Vec2{1, 2.8}, facts[i].first, R"(font-size="2.2")");
      const double type = type_for(facts[i].second, cell.x - 3.5, 3.2);
      svg.label(at + Vec2{1, 7.3}, fitted(facts[i].second, cell.x - 3, type),
                fmt::format(R"(font-size="{}")", number(type, 2)));
      at = i % 3 == 2 ? Vec2{corner.x, at.y + cell.y} : at + Vec2{cell.x, 0};
    }
    svg.label(corner + Vec2{2, block_height - 5.2},
              "Weld sizes follow a shop rule, and are no strength calculation.", R"(font-weight="bold")");
    svg.label(corner + Vec2{2, block_height - 1.5}, "They need an engineer's approval.",
              R"(font-weight="bold")");
    texts.push_back(std::move(svg).finish());
  }
  return texts;
}

}  // namespace stepweld
