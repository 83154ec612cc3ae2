// Lists of welds, from CAE tools, spreadsheets and stepweld itself.
#pragma once

#include <map>
#include <stepweld/compare.hpp>
#include <stepweld/spots.hpp>

namespace stepweld {

struct ListedWelds {
  SpotList spots{};
  std::vector<Revision::Weld> seams{};
  bool has_seams = false;        ///< Seams were looked for, though none may be listed.
  std::optional<double> cost{};  ///< The total, in our own CSV.
  std::string layout{};
  /// What is no weld, by its kind: how many, and the line of the first.
  std::map<std::string, std::array<std::size_t, 2>> others{};

  void pass_over(const std::string& kind, std::size_t line) {
    ++others.try_emplace(kind, std::array<std::size_t, 2>{0, line}).first->second[0];
  }
};

/// As `read_spot_list`, with the seams. Throws `Error` at what it cannot read.
ListedWelds read_weld_list(std::string_view bytes, const std::string& file);

/// Whether a row's id marks it as a spreadsheet's sum. "Sump-1" is a weld's.
bool names_total(std::string_view id);

/// The spot welds and seam welds of an xMCF file. Throws `Error`.
ListedWelds read_xmcf(std::string_view bytes, const std::string& file);

}  // namespace stepweld
