#include "weld/spot/list_reader.hpp"

#include <stepweld/files.hpp>
#include <stepweld/formats.hpp>

#include "formats/writing.hpp"
#include "support/text.hpp"
#include "support/words.hpp"
#include "weld/spot/layouts.hpp"

namespace stepweld {
namespace {

/// "part_1", "Sheet B", "Connected Part 2" or "comp3", but not "part_count" or "sheet_1_thickness".
bool names_part_column(std::string heading) {
  std::erase_if(heading, [](char c) { return c == '_' || (c >= '0' && c <= '9'); });
  if (heading.starts_with("connected")) heading.erase(0, 9);
  for (const std::string_view word :
       split("part sheet panel component comp link pid teil bauteil blech", ' '))
    if (heading.starts_with(word) &&
        (heading.size() < word.size() + 2 || is_in("name id", heading.substr(word.size()))))
      return true;
  return false;
}

ListLayout headed_layout(const CsvTable& table) {
  ListLayout layout{.diameter = table.column({"diameter", "size", "nugget", "nugget_diameter", "nugget_size",
                                              "weld_diameter", "dia", "d", "durchmesser"}),
                    .weld = table.column({"weld"}),
                    .center = {table.column({"x"}), table.column({"y"}), table.column({"z"})},
                    .normal = {table.column({"i", "nx", "normal_x"}), table.column({"j", "ny", "normal_y"}),
                               table.column({"k", "nz", "normal_z"})}};
  for (const std::string_view heading :
       {"id", "weld_id", "weldid", "spot_id", "point_id", "pointid", "connector_id", "name", "weld_name",
        "label", "spot", "point", "index", "no", "no.", "nr", "nr.", "number"})
    if (!layout.id) layout.id = table.column({heading});
  if (!layout.id) layout.id = std::exchange(layout.weld, std::nullopt);
  const std::vector<std::string> headings = table.headings();
  std::vector<std::string> read;
  for (std::size_t i = 0; i < headings.size(); ++i) {
    const bool is_part = names_part_column(headings[i]);
    if (is_part) layout.parts.push_back(i);
    if (is_in("kind type weld_type joint_type description process method typ art verfahren", headings[i]))
      layout.kinds.push_back(i);
    if (is_part || layout.id == i || layout.diameter == i || std::ranges::count(layout.center, i) > 0 ||
        std::ranges::count(layout.normal, i) > 0)
      read.push_back(table.header().cells[i]);
  }
  layout.name = "a table with the columns " + joined(read, ", ");
  return layout;
}

/// The last word names the thing: "structural adhesive" and "MIG weld" are no spot welds.
bool names_other_joint(std::string_view cell) {
  constexpr std::string_view others =
      "mastic glue adhesive bond bonding sealer sealant gumdrop kleber rivet spr niet clinch bolt screw fds "
      "stud nut clip hem hemming arc mig mag tig plug seam";
  std::vector<std::string> words = fields_of(lower_case(cell), " _-");
  std::erase_if(words, [](std::string_view word) { return is_in("weld line point spot bead", word); });
  return !words.empty() && is_in(others, words.back());
}

class RowReader {
 public:
  RowReader(const CsvTable& table, ListLayout layout) : table_(table), layout_(std::move(layout)) {
    for (const std::size_t column : layout_.kinds)
      if (std::ranges::any_of(table.rows(),
                              [column](const CsvRow& row) { return is_wspot(row.cell(column)); }))
        vip_kind_ = column;
  }

  ListedWelds read() && {
    welds_.layout = layout_.name;
    for (const CsvRow& row : table_.rows()) add(row);
    return std::move(welds_);
  }

 private:
  static bool is_wspot(std::string_view cell) { return lower_case(cell) == "wspot"; }

  double size(const CsvRow& row, ListColumn column) const {
    return table_.number(row, column, CsvTable::Comma::decimal).value_or(0);
  }
  Vec3 vector(const CsvRow& row, const std::array<ListColumn, 3>& three) const {
    return {table_.number(row, three[0]).value_or(0), table_.number(row, three[1]).value_or(0),
            table_.number(row, three[2]).value_or(0)};
  }

  std::vector<std::string> parts_in(const CsvRow& row, bool is_seam) const {
    std::vector<std::string> parts;
    for (const std::size_t column : layout_.parts) {
      // Where columns are too few, the last has the other sheets too.
      const bool has_several = !is_seam && layout_.parts.size() < 3 && column == layout_.parts.back();
      for (std::string_view rest = row.text(column); !rest.empty() && rest != "-" && rest != "0";) {
        const std::size_t end = has_several ? std::min(rest.find(" + "), rest.size()) : rest.size();
        parts.emplace_back(rest.substr(0, end));
        rest.remove_prefix(std::min(end + 3, rest.size()));
      }
    }
    return parts;
  }

  /// What the row is, if it is no spot weld. Where some rows say WSPOT, no others are.
  std::string_view other_kind(const CsvRow& row) const {
    for (const std::size_t column : layout_.kinds)
      if (column == vip_kind_ ? !is_wspot(row.cell(column)) : names_other_joint(row.cell(column)))
        return row.cell(column).empty() ? "unmarked" : row.cell(column);
    return {};
  }

  void add(const CsvRow& row) {
    const auto is_blank = [&row](ListColumn column) { return row.cell(column).empty(); };
    const bool is_title =
        !table_.has_header() && welds_.spots.empty() && std::ranges::count_if(row.cells, is_figure) < 2;
    const bool is_seam = length_ && matches("seam", row.cell(kind_));
    // Only a search for seams weighs the parts, and so has a row for fitting them.
    welds_.has_seams |= is_seam || matches("fitting", row.cell(kind_));
    if (is_title || names_total(row.cell(layout_.id)) || names_total(row.cells[0]) ||
        (layout_.skips_hashes && row.cells[0].starts_with('#')) ||
        parse_yes_no(row.cell(layout_.weld)) == false)
      return;
    if (kind_ && cost_) welds_.cost = welds_.cost.value_or(0) + size(row, cost_);
    if (!is_seam && !has_figures(row) && std::ranges::all_of(layout_.center, is_blank)) return;
    if (const std::string_view kind = is_seam ? "" : other_kind(row); !kind.empty())
      return welds_.pass_over(std::string(kind), row.line);
    if (std::ranges::any_of(layout_.center, is_blank)) table_.fail(row, "the weld lacks its x, y or z");
    const std::string id(row.text(layout_.id));
    const std::vector<std::string> parts = parts_in(row, is_seam);
    if (is_seam) {
      const double length = table_.number(row, length_).value_or(0);
      const double welded = table_.number(row, welded_length_).value_or(length);
      welds_.seams.push_back(
          {id, {vector(row, layout_.center)}, {}, parts, {}, size(row, layout_.diameter), welded, length});
    } else {
      welds_.spots.list.push_back({id, vector(row, layout_.center), size(row, layout_.diameter),
                                   vector(row, layout_.normal), parts, table_.place(row),
                                   layout_.has_mesh_ids && std::ranges::all_of(parts, is_figure)});
    }
  }

  const CsvTable& table_;
  const ListLayout layout_;
  /// In our own list of seams and spots.
  const ListColumn kind_ = table_.column({"kind"}), length_ = table_.column({"length"}),
                   welded_length_ = table_.column({"welded_length"}), cost_ = table_.column({"cost"});
  ListColumn vip_kind_;
  ListedWelds welds_;
};

/// Between blanks, a heading of two words, a comment's mark or an empty cell shifts all that follows. A row
/// may lack only parts, and only if another shows that the headings before x are one word each.
ListedWelds read_headed(const CsvTable& table, std::string_view text) {
  const ListLayout layout = headed_layout(table);
  const std::vector<std::string>& headings = table.header().cells;
  if (split(text, '\n').at(table.header().line - 1).find_first_of(",;\t|") != std::string_view::npos)
    return RowReader(table, layout).read();
  const auto is_full = [&](const CsvRow& row) { return row.cells.size() >= headings.size(); };
  const bool is_aligned = layout.center[0] < 2U || std::ranges::any_of(table.rows(), is_full);
  if (static_cast<unsigned char>(headings[0][0]) < 'A')
    table.fail(table.header(), "the first heading is no word; start a comment with # or $");
  for (const CsvRow& row : table.rows())
    if (has_figures(row) && !is_full(row) &&
        !(is_aligned && std::ranges::count(layout.parts, row.cells.size()) > 0))
      table.fail(row, "the row has fewer cells than there are headings; put commas between them");
  return RowReader(table, layout).read();
}

/// Headings count first, then a tool's marks, then headings in a comment.
ListedWelds read_rows(const ListText& text, const std::string& file) {
  const CsvTable table(text.rows, file, {"x", "y", "z"});
  if (table.has_header()) return read_headed(table, text.rows);
  if (const auto layout = marked_layout(text, table, file)) return RowReader(table, *layout).read();
  if (matches("x", text.comments))
    if (const CsvTable headed(text.headed, file, {"x", "y", "z"}); headed.has_header())
      return read_headed(headed, text.headed);
  return RowReader(table, bare_layout(table, file)).read();
}

}  // namespace

bool names_total(std::string_view id) {
  return any_in("total totals subtotal sum summe", fields_of(lower_case(id.substr(0, id.find(':'))), " "));
}

ListedWelds read_weld_list(std::string_view bytes, const std::string& file) {
  if (bytes.starts_with("PK\x03\x04") || bytes.starts_with("\xD0\xCF\x11\xE0"))
    throw Error("this is a workbook; save it as CSV", {file});
  // XML names its own encoding.
  const bool is_xml = trimmed(without_bom(bytes.substr(0, 100))).starts_with('<');
  const std::string text = is_xml ? "<" : decode_text(bytes, {}, file);
  ListedWelds welds =
      trimmed(text).starts_with('<') ? read_xmcf(bytes, file) : read_rows(ListText(text), file);
  for (const ListedSpot& spot : welds.spots) {
    if (!(spot.diameter >= 0 && spot.diameter <= 100))
      throw Error(fmt::format("{} mm is no diameter for a spot", number(spot.diameter)), spot.location);
    if (!(norm(spot.center) < 1e9)) throw Error("the spot is farther off than any model", spot.location);
    if (!(norm(spot.normal) < 1e9)) throw Error("the spot's normal is no direction", spot.location);
  }
  welds.spots.notes = {printable(fmt::format("{} was read as {}.", file, welds.layout))};
  for (const auto& [kind, found] : welds.others)
    welds.spots.warnings.push_back(
        {fmt::format("'{}' is no spot weld, and is left out ({})", kind, found[0]), {file, found[1]}});
  return welds;
}

SpotList read_spot_list(std::string_view bytes, const std::string& file) {
  return read_weld_list(bytes, file).spots;
}

}  // namespace stepweld
