// From the manuals of HyperMesh 2020 and PRIMER 22.1, which describes VIP too.
#include "weld/spot/layouts.hpp"

#include <cmath>

#include "support/text.hpp"

namespace stepweld {
namespace {

/// PRIMER's fields are ten characters wide, and may touch. Nothing for a line of another layout.
std::vector<std::string> primer_fields(std::string_view line) {
  if (lower_case(trimmed(line).substr(0, 9)) != "spotweld ") return {};
  std::vector<std::string> fields = fields_of(line, " ");
  if (fields.size() > 6 && matches("point", fields[2]) && matches("part*", fields[6])) return fields;
  fields.clear();
  for (std::size_t at = 0; at < line.size(); at += 10) fields.emplace_back(trimmed(line.substr(at, 10)));
  return fields.size() > 2 && lower_case(fields[2]) == "point" ? fields : std::vector<std::string>();
}

/// A doubled colon is one separator. Four are two, with an empty cell between them.
std::string colons_as_tabs(std::string_view line) {
  std::string text;
  for (std::size_t i = 0; i < line.size(); ++i) {
    text += line[i] == ':' ? '\t' : line[i];
    if (line.substr(i).starts_with("::")) ++i;
  }
  return text;
}

/// "2" or "2T". Zero for what is no count of sheets.
std::size_t layers_in(std::string_view cell) {
  if (cell.ends_with('T') || cell.ends_with('t')) cell.remove_suffix(1);
  return cell.size() == 1 && cell[0] >= '1' && cell[0] <= '4' ? static_cast<std::size_t>(cell[0] - '0') : 0;
}

bool is_whole(std::optional<double> value) { return value && *value >= 0 && *value == std::floor(*value); }

/// The columns from `first` on, as far as a stack can have sheets.
std::vector<std::size_t> part_columns(std::size_t first) { return {first, first + 1, first + 2, first + 3}; }

/// A small second number alone could be an x, so there must be a second sign.
std::optional<ListLayout> hypermesh_layout(const ListText& text, const CsvTable& table,
                                           std::string_view file) {
  const auto is_part = [](const std::string& cell) {
    return !is_figure(cell) || (is_whole(parse_number(cell)) && cell != "0");
  };
  bool is_marked = text.has_colons || matches("*.mwf", file), has_rows = false, has_parts = false,
       has_more = false;
  const CsvRow* short_row = nullptr;
  for (const CsvRow& row : table.rows()) {
    if (!has_figures(row) || row.cells[0].starts_with('#')) continue;
    const std::size_t layers = layers_in(row.cells[1]);
    if (layers == 0 || row.cells.size() < 5) return std::nullopt;
    const auto parts =
        static_cast<std::size_t>(std::count_if(row.cells.begin() + 5, row.cells.end(), is_part));
    is_marked |= row.cells[1].size() == 2 || (layers > 1 && parts >= layers);
    has_rows = true;
    has_parts |= parts > 0;
    has_more |= parts > layers;
    if (parts < layers && short_row == nullptr) short_row = &row;
  }
  if (!has_rows || !is_marked) return std::nullopt;
  // Between blanks, a missing number lets a part's id slip into z.
  if (has_parts && short_row != nullptr && !text.has_colons)
    table.fail(*short_row, "the row has fewer parts than layers, so a number is missing");
  ListLayout layout{.name = "HyperMesh's id, layers, x, y and z",
                    .id = 0,
                    .center = {2, 3, 4},
                    .has_mesh_ids = true,
                    .skips_hashes = true};
  // A file of connectors has the elements' settings where a file of welds has parts.
  if (!has_parts || has_more || matches("feconfig", text.comments)) return layout;
  layout.name = "HyperMesh's id, layers, x, y, z and parts";
  layout.parts = part_columns(5);
  return layout;
}

/// Whether the first column numbers the rows.
bool counts_up(std::span<const CsvRow* const> rows) {
  const auto skips = [](const CsvRow* a, const CsvRow* b) {
    const std::optional<double> id = parse_number(a->cells[0]);
    return !is_whole(id) || *id + 1 != parse_number(b->cells[0]);
  };
  return rows.size() > 1 && std::ranges::adjacent_find(rows, skips) == rows.end();
}

/// Four numbers are an id and a place, unless the first is no id or the last may be a diameter.
bool starts_with_ids(std::span<const CsvRow* const> rows) {
  const auto may_be_diameter = [](const CsvRow* row) {
    const double last = parse_typed_number(row->cells[3]).value_or(0);
    return last >= 2 && last <= 16;
  };
  if (std::ranges::any_of(rows, [](const CsvRow* row) { return !is_figure(row->cells[0]); })) return true;
  return std::ranges::all_of(rows, [](const CsvRow* row) { return is_whole(parse_number(row->cells[0])); }) &&
         (!std::ranges::all_of(rows, may_be_diameter) || counts_up(rows));
}

}  // namespace

bool is_figure(std::string cell) {
  std::ranges::replace(cell, ',', '.');
  return parse_typed_number(cell).has_value();
}

bool has_figures(const CsvRow& row) { return std::ranges::count_if(row.cells, is_figure) >= 3; }

ListText::ListText(std::string_view text) {
  const std::vector<std::string_view> lines = split(text, '\n');
  has_colons = std::ranges::any_of(lines, [](std::string_view line) {
    if (std::ranges::count(line, ':') < 3 || line.find_first_of("#$") == 0) return false;
    const CsvRow row{0, fields_of(line, ":")};
    return row.cells.size() > 3 && has_figures(row);
  });
  bool is_top = true;
  for (const std::string_view line : lines) {
    const std::string_view bare = trimmed(line);
    const std::vector<std::string> fields = primer_fields(line);
    is_primer |= !fields.empty();
    std::string row = !fields.empty() ? joined(fields, "\t")
                      : has_colons    ? colons_as_tabs(line)
                                      : std::string(line);
    // "#1" is a label, and "#N/A" below the headings a spreadsheet's error.
    const bool is_comment =
        bare.starts_with('$') || (is_top && bare.starts_with('#') && bare.find_first_of("0123456789") != 1);
    is_top &= is_comment || bare.empty();
    if (is_comment && is_top) comments += bare;
    if (is_comment) row = is_top ? row.substr(row.find_first_of("#$") + 1) : "";
    rows.append(is_comment ? "" : row) += '\n';
    headed.append(row) += '\n';
  }
}

std::optional<ListLayout> marked_layout(const ListText& text, const CsvTable& table, std::string_view file) {
  if (text.is_primer)
    return ListLayout{.name = "PRIMER's id, x, y, z and parts",
                      .id = 1,
                      .center = {3, 4, 5},
                      .parts = part_columns(7),
                      .has_mesh_ids = true};
  if (std::ranges::any_of(table.rows(),
                          [](const CsvRow& row) { return lower_case(row.cells[0]) == "wspot"; }))
    return ListLayout{.name = "VIP's WSPOT, id, diameter, x, y, z and parts",
                      .id = 1,
                      .diameter = 2,
                      .center = {3, 4, 5},
                      .parts = part_columns(6),
                      .kinds = {0},
                      .has_mesh_ids = true};
  return hypermesh_layout(text, table, file);
}

ListLayout bare_layout(const CsvTable& table, const std::string& file) {
  const auto end_of_figures = [](const CsvRow* row) {
    return std::find_if_not(row->cells.begin() + 1, row->cells.end(), is_figure) - row->cells.begin();
  };
  std::vector<const CsvRow*> rows;
  for (const CsvRow& row : table.rows()) {
    if (has_figures(row)) rows.push_back(&row);
    if (rows.empty() && row.cells.size() > 2 && std::ranges::none_of(row.cells, is_figure))
      table.fail(row, "the headings have no x, y and z in millimetres; name those columns so");
  }
  if (rows.empty()) throw Error("there is no spot in it; a list has the columns id, x, y and z", {file, 1});
  const auto end = end_of_figures(rows[0]);
  for (const CsvRow* row : rows)
    if (end_of_figures(row) != end) table.fail(*row, "the row has more or fewer numbers than the first");
  if (end == 3 && is_figure(rows[0]->cells[0]) && !counts_up(rows))
    return {.name = "x, y and z", .center = {0, 1, 2}};
  if (end == 4 && starts_with_ids(rows)) return {.name = "id, x, y and z", .id = 0, .center = {1, 2, 3}};
  table.fail(*rows[0],
             "nothing says which of these numbers are x, y and z; put a row of headings above them, "
             "such as id,x,y,z or x,y,z,diameter");
}

}  // namespace stepweld
