#include "formats/table.hpp"

#include <stepweld/formats.hpp>

#include "base/text.hpp"

namespace stepweld {
namespace {

/// In a terminal's columns: East Asian characters take two, and combining accents none.
std::size_t width_of(std::string_view text) {
  std::size_t width = 0;
  while (!text.empty()) {
    const char32_t c = pop_utf8(text);
    const bool wide = (c >= 0x2E80 && c <= 0xD7A3) || (c >= 0xF900 && c <= 0xFAFF) ||
                      (c >= 0xFF01 && c <= 0xFF60) || c >= 0x1F300;
    width += wide ? 2 : c >= 0x300 && c < 0x370 ? 0 : 1;
  }
  return width;
}

}  // namespace

Table::Table(std::vector<std::string> headings) {
  for (std::string& heading : headings) {
    numeric_.push_back(heading.starts_with('>'));
    if (numeric_.back()) heading.erase(0, 1);
  }
  add(std::move(headings));
}

std::string Table::text() const {
  std::string out;
  std::vector<std::size_t> widths(numeric_.size());
  for (const auto& row : rows_)
    for (std::size_t i = 0; i < row.size(); ++i) widths[i] = std::max(widths[i], width_of(row[i]));
  for (const auto& row : rows_) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::size_t padding = widths[i] - width_of(row[i]);
      out.append(numeric_[i] ? padding : 0, ' ')
          .append(printable(row[i]))
          .append(numeric_[i] ? 2 : padding + 2, ' ');
    }
    out.erase(out.find_last_not_of(' ') + 1) += '\n';
  }
  return out;
}

std::string Table::csv() const {
  std::string out = "\xEF\xBB\xBF";
  for (const auto& row : rows_) {
    for (std::size_t i = 0; i < numeric_.size(); ++i) {
      std::string cell = i < row.size() ? printable(row[i]) : "";
      if (!numeric_[i] && trimmed(cell).find_first_of("=+-@") == 0) cell.insert(0, 1, '\'');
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
