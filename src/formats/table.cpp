#include "formats/table.hpp"

#include <stepweld/formats.hpp>

#include "support/parallel.hpp"
#include "support/text.hpp"

namespace stepweld {
namespace {

constexpr std::size_t worth_sharing = 1000;  ///< Rows.

/// In a terminal's columns: East Asian characters take two, and combining accents none.
std::size_t width_of(char32_t c) {
  const bool wide = (c >= 0x2E80 && c <= 0xD7A3) || (c >= 0xF900 && c <= 0xFAFF) ||
                    (c >= 0xFF01 && c <= 0xFF60) || c >= 0x1F300;
  return wide ? 2 : c >= 0x300 && c < 0x370 ? 0 : 1;
}

std::size_t width_of(std::string_view text) {
  if (std::none_of(text.begin(), text.end(), [](char c) { return (c & 0x80) != 0; })) return text.size();
  std::size_t width = 0;
  while (!text.empty()) width += width_of(pop_utf8(text));
  return width;
}

/// Whether a spreadsheet would make a formula, a number or a date of a text: "=web", "007", "1E5", "2010/01".
bool needs_text_mark(std::string_view text) {
  if (text.find_first_of("=+-@") == 0) return true;
  if (text.find_first_of("0123456789") == std::string_view::npos) return false;
  const std::string lower = lower_case(text);
  constexpr std::string_view months =
      " january february march april may june july august september october november december ";
  constexpr std::string_view numeric = "0123456789/-+.,:%() ";
  const std::size_t first = lower.find_first_not_of(numeric);
  if (first == std::string::npos) return true;
  const std::string word = lower.substr(first, lower.find_last_not_of(numeric) + 1 - first);
  return (first > 0 && (word == "e" || word == "am" || word == "pm")) ||
         (word.size() >= 3 && word.find(' ') == std::string::npos &&
          months.find(' ' + word) != std::string_view::npos);
}

template <class Visit>
void for_each_cell(std::string_view row, const Visit& visit) {
  for (std::size_t column = 0, end = 0; (end = row.find('\t')) != std::string_view::npos;
       row.remove_prefix(end + 1))
    visit(column++, row.substr(0, end));
}

}  // namespace

std::string Table::packed(const std::vector<std::string>& row) {
  std::string text;
  text.reserve(12 * row.size());
  for (const std::string& cell : row) text.append(printable(cell)) += '\t';
  return text;
}

void Table::add(std::size_t count, const Control& control,
                const std::function<std::vector<std::string>(std::size_t)>& row_at) {
  const std::size_t first = rows_.size();
  rows_.resize(first + count);
  parallel_for(count, count < worth_sharing ? Control{.threads = 1} : control, "write",
               [&](std::size_t i) { rows_[first + i] = packed(row_at(i)); });
}

Table::Table(std::vector<std::string> headings) {
  for (std::string& heading : headings) {
    numeric_.push_back(heading.starts_with('>'));
    if (numeric_.back()) heading.erase(0, 1);
  }
  add(headings);
}

std::string Table::text() const {
  std::string out;
  write(out, {.threads = 1});
  return out;
}

void Table::write(std::string& out, const Control& control) const {
  const auto widths_within = [this](std::size_t begin, std::size_t end) {
    std::vector<std::size_t> widest(numeric_.size());
    for (std::size_t row = begin; row < end; ++row)
      for_each_cell(rows_[row], [&widest](std::size_t i, std::string_view cell) {
        if (cell.size() > widest[i]) widest[i] = std::max(widest[i], width_of(cell));
      });
    return widest;
  };
  std::vector<std::size_t> widths(numeric_.size());
  for (const auto& batch : parallel_batches(rows_.size(), worth_sharing, control, "write", widths_within))
    for (std::size_t i = 0; i < widths.size(); ++i) widths[i] = std::max(widths[i], batch[i]);
  parallel_write(out, rows_.size(), control, [&](std::size_t row, std::string& text) {
    for_each_cell(rows_[row], [&](std::size_t i, std::string_view cell) {
      const std::size_t padding = widths[i] - width_of(cell);
      text.append(numeric_[i] ? padding : 0, ' ').append(cell).append(numeric_[i] ? 2 : padding + 2, ' ');
    });
    text.erase(text.find_last_not_of(' ') + 1) += '\n';
  });
}

std::string fitted(std::string_view text) {
  constexpr std::size_t columns = 100, farthest_indent = 70;
  std::string out;
  if (text.empty()) return out;
  for (std::string_view line : split(text.substr(0, text.size() - 1), '\n')) {
    const std::size_t gap = line.rfind("  "),
                      last_column = gap == std::string_view::npos ? 0 : width_of(line.substr(0, gap + 2));
    const std::size_t indent = last_column > 0 && last_column <= farthest_indent ? last_column : 3;
    for (std::size_t room = columns; width_of(line) > room; room = columns - indent) {
      std::string_view rest = line;
      for (std::size_t width = 0; width < room - 1;) width += width_of(pop_utf8(rest));
      const std::size_t most = line.size() - rest.size(), space = line.rfind(' ', most);
      // Only a word that is too long for a line is cut.
      const std::size_t end =
          space != std::string_view::npos && space > (room == columns ? indent : 0) ? space : most;
      out.append(line.substr(0, line.find_last_not_of(' ', end - 1) + 1)).append("\n").append(indent, ' ');
      line = trimmed(line.substr(end));
    }
    out.append(line) += '\n';
  }
  return out;
}

std::string Table::csv() const {
  std::string out = "\xEF\xBB\xBF";
  for (const std::string& row : rows_) {
    const std::vector<std::string_view> cells = split(row, '\t');
    for (std::size_t i = 0; i < numeric_.size(); ++i) {
      std::string cell(i < cells.size() ? cells[i] : "");
      if (!numeric_[i] && needs_text_mark(trimmed(cell))) cell.insert(0, 1, '\'');
      const bool quoted = cell.find_first_of(",;\"") != std::string::npos;
      out += i > 0 ? "," : "";
      out += quoted ? "\"" : "";
      for (const char c : cell) out.append(c == '"' ? 2 : 1, c);
      out += quoted ? "\"" : "";
    }
    out += "\r\n";
  }
  return out;
}

}  // namespace stepweld
