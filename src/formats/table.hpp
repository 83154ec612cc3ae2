#pragma once

#include <string>
#include <vector>

namespace stepweld {

/// Rows of cells under headings, for a terminal or a spreadsheet.
class Table {
 public:
  /// A heading that starts with ">" marks a column of numbers.
  explicit Table(std::vector<std::string> headings);
  void add(std::vector<std::string> row) { rows_.push_back(std::move(row)); }

  /// In aligned columns, with numbers to the right.
  std::string text() const;
  /// RFC 4180 with a byte-order mark, which is how Excel knows UTF-8. No cell can act as a formula.
  std::string csv() const;

 private:
  std::vector<bool> numeric_;
  std::vector<std::vector<std::string>> rows_;
};

}  // namespace stepweld
