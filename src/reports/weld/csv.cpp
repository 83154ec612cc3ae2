// The weld list for spreadsheets, and the edits that come back from them.
#include <fmt/core.h>

#include <map>
#include <set>
#include <stepweld/reports.hpp>

#include "formats/csv.hpp"
#include "formats/table.hpp"
#include "formats/writing.hpp"
#include "reports/spot/spot_table.hpp"
#include "support/text.hpp"
#include "weld/cost/labour.hpp"
#include "weld/spot/list_reader.hpp"

namespace stepweld {
namespace {

void add_place_and_cost(std::vector<std::string>& row, const Vec3& place, const Cost& cost, bool welded) {
  for (const double coordinate : {place.x, place.y, place.z}) row.push_back(number(coordinate, 2));
  // A column's sum is the total, so a weld that is off has no cost.
  for (const double amount : {cost.mass, cost.arc_time, cost.total_time, cost.cost})
    row.push_back(welded ? number(amount, 4) : "");
}

/// A size that the user has set must come back as it is.
int decimals_of(const auto& weld) { return weld.edited ? 6 : 2; }

std::vector<std::string> row_of(const Seam& seam, const Rates& rates) {
  const bool welded = seam.reason == Reason::kept;
  std::vector<std::string> row = {seam.id,
                                  welded ? "yes" : "no",
                                  number(seam.size, decimals_of(seam)),
                                  number(seam.leg(), decimals_of(seam)),
                                  "seam",
                                  std::string(to_string(seam.joint)),
                                  std::string(to_string(seam.contact)),
                                  std::string(seam.side ? to_string(*seam.side) : ""),
                                  seam.parts[0],
                                  seam.parts[1],
                                  number(seam.length, 2),
                                  number(seam.gap, 2),
                                  number(seam.opening_angle, 1),
                                  number(seam.open_angle, 1)};
  add_place_and_cost(row, seam.at(0.5).point, price(seam, rates), welded);
  row.insert(row.end(), {std::string(to_string(seam.reason)), seam.blocker});
  return row;
}

std::vector<std::string> row_of(const Spot& spot, const Rates& rates, bool welded) {
  const std::span others = std::span(spot.parts).subspan(spot.parts.empty() ? 0 : 1);
  std::vector<std::string> row = {spot.id,
                                  welded ? "yes" : "no",
                                  number(spot.diameter, decimals_of(spot)),
                                  "",
                                  "spot",
                                  "",
                                  "",
                                  "",
                                  spot.parts.empty() ? "" : spot.parts[0],
                                  joined(others, " + "),
                                  "",
                                  "",
                                  "",
                                  ""};
  add_place_and_cost(row, spot.center, price(spot, rates), welded);
  row.insert(row.end(), {"", ""});
  return row;
}

constexpr std::size_t kind_column = 4, total_time_column = 19, cost_column = 20, weldment_column = 25,
                      found_column = 29;

/// For work that belongs to no single weld. It has no id, so it is no edit.
std::vector<std::string> labour_row(const char* kind, double minutes, const Rates& rates,
                                    const Weldment& weldment) {
  std::vector<std::string> row(weldment_column + 1);
  row[kind_column] = kind;
  row[total_time_column] = number(minutes, 4);
  row[cost_column] = number(labour(minutes, rates).cost, 4);
  row[weldment_column] = weldment.name;
  return row;
}

/// The rows for connections, parts and questions. They settle questions, change neighbours' verdicts and
/// split solids, which no weld's row can.
void add_answers(const Welds& welds, Table& table) {
  std::set<std::string> spots;  // One from a list keeps the user's id, which may start with any letter.
  for (const std::vector<Spot>* list : {&welds.spots.list, &welds.spots.switched_off})
    for (const Spot& spot : *list) spots.insert(lower_case(spot.id));
  for (const Edit& edit : welds.options.edits)
    if (const std::string id = lower_case(edit.id);
        edit.weld && !spots.contains(id) && (id.starts_with('p') || id.starts_with('c')))
      table.add({edit.id, *edit.weld ? "yes" : "no", "", "", "answer"});
  for (const Question& question : welds.questions) {
    std::vector<std::string> row = {question.id, std::string(question.answer), "", "", "answer"};
    row.resize(found_column);
    row.emplace_back(question.answer);
    if (!question.answer.empty()) table.add(row);
  }
}

std::optional<Stitch> read_stitch(const CsvTable& table, const CsvRow& row,
                                  std::optional<std::size_t> column) {
  const std::string_view text = row.text(column);
  const auto stitch = parse_stitch(text);
  if (!stitch && !text.empty())
    table.fail(row, fmt::format("'{}' is no stitch; write its length and a larger pitch in mm, such as "
                                "50/150 or 50/150 staggered, or no",
                                text));
  return stitch;
}

std::optional<double> read_size(const CsvTable& table, const CsvRow& row, std::optional<std::size_t> column) {
  // No weld is a metre thick, so a comma here is a decimal one.
  const auto size = table.number(row, column, CsvTable::Comma::decimal);
  if (size && (*size <= 0 || *size > 500))
    table.fail(row, fmt::format("{} is no size for a weld, in mm; to drop a weld, write no under 'weld'",
                                row.cell(column)));
  return size;
}

/// Reads where a row's weld was. These cells are stepweld's own and only a help, so one that a spreadsheet
/// has spoilt is no error.
class PlaceReader {
 public:
  explicit PlaceReader(const CsvTable& table)
      : table_(table),
        middle_{column("x"), column("y"), column("z")},
        parts_{column("part_1"), column("part_2")},
        length_(column("length")),
        opening_(column("opening_angle")),
        reason_(column("reason")) {}

  std::optional<Edit::Place> read(const CsvRow& row) const {
    const auto x = figure(row, middle_[0]), y = figure(row, middle_[1]), z = figure(row, middle_[2]);
    if (!x || !y || !z) return std::nullopt;
    const std::string_view reason = row.cell(reason_);
    return Edit::Place{{*x, *y, *z},
                       std::max(0.0, figure(row, length_).value_or(0)),
                       figure(row, opening_),
                       {std::string(row.cell(parts_[0])), std::string(row.cell(parts_[1]))},
                       !reason.empty() && lower_case(reason) != to_string(Reason::switched_off)};
  }

 private:
  using Column = std::optional<std::size_t>;

  Column column(std::string_view heading) const {
    try {
      return table_.column({heading});
    } catch (const Error&) {
      return std::nullopt;
    }
  }

  std::optional<double> figure(const CsvRow& row, Column place) const {
    try {
      return table_.number(row, place, CsvTable::Comma::unsure);
    } catch (const Error&) {
      return std::nullopt;
    }
  }

  const CsvTable& table_;
  std::array<Column, 3> middle_;
  std::array<Column, 2> parts_;
  Column length_, opening_, reason_;
};

}  // namespace

std::string to_csv(const WeldList& list) {
  if (!list.has_seams()) return spot_csv(list);
  Table table({"id",       "weld",    ">size",          ">leg",           "kind",
               "joint",    "contact", "side",           "part_1",         "part_2",
               ">length",  ">gap",    ">opening_angle", ">open_angle",    ">x",
               ">y",       ">z",      ">mass",          ">arc_time",      ">total_time",
               ">cost",    "reason",  "blocked_by",     "connection",     "sure",
               "weldment", "source",  "stitch",         ">welded_length", "found",
               "faults"});
  std::map<std::string_view, const Connection*> connection_of;
  for (const Connection& connection : list.welds.connections)
    for (const std::vector<std::string>* ids : {&connection.welds, &connection.offered})
      for (const std::string& id : *ids) connection_of.emplace(id, &connection);
  std::vector<std::string> weldment_of(list.welds.members.size());
  for (const Weldment& weldment : list.welds.weldments)
    for (const std::size_t body : weldment.bodies) weldment_of[body] = weldment.name;
  const auto add = [&](std::vector<std::string> row, const std::vector<std::string>& last) {
    if (const auto found = connection_of.find(row.front()); found != connection_of.end()) {
      const Connection& connection = *found->second;
      row.insert(row.end(), {connection.id, connection.sure ? "yes" : "no",
                             connection.is_welded() ? weldment_of[connection.bodies[0]] : ""});
    }
    row.resize(weldment_column + 1);
    row.insert(row.end(), last.begin(), last.end());
    table.add(row);
  };
  const auto add_seam = [&](const Seam& seam) {
    const bool welded = seam.reason == Reason::kept;
    const bool says_stitch =
        seam.stitch.length > 0 || (seam.edited && list.welds.options.seams.stitch.length > 0);
    add(row_of(seam, list.rates),
        {std::string(to_string(seam.source)), says_stitch ? to_string(seam.stitch) : "",
         welded ? number(seam.welded_length(), 2) : "", welded != seam.switched ? "yes" : "no"});
  };
  const auto add_spot = [&](const Spot& spot, bool welded) {
    add(row_of(spot, list.rates, welded),
        {std::string(to_string(spot.source)), "", "", "", joined(spot.faults, "; ")});
  };
  for (const Seam& seam : list.welds.seams) add_seam(seam);
  for (const Spot& spot : list.welds.spots) add_spot(spot, true);
  for (const Seam& seam : list.welds.seams.rejected) add_seam(seam);
  for (const Spot& spot : list.welds.spots.switched_off) add_spot(spot, false);
  add_answers(list.welds, table);
  const Totals sum = totals(list.welds, list.rates);
  for (std::size_t i = 0; i < sum.weldments.size(); ++i)
    for (const auto& [kind, minutes] :
         {std::pair{"starts", sum.weldments[i].start_time}, {"fitting", sum.weldments[i].fitting_time}})
      if (minutes > 0) table.add(labour_row(kind, minutes, list.rates, list.welds.weldments[i]));
  return table.csv();
}

std::vector<Edit> read_edits(std::string_view bytes, const std::string& file) {
  const CsvTable table(bytes, file, {"id"});
  if (!table.has_header())
    throw Error("no row has a column 'id'; start from the list that -o welds.csv writes", {file, 1});
  const auto id = table.column({"id"}), weld = table.column({"weld"}),
             throat = table.column({"size", "throat"}), size = throat ? throat : table.column({"diameter"}),
             leg = table.column({"leg"}), stitch = table.column({"stitch", "stitches"}),
             kind = table.column({"kind"}), found = table.column({"found"});
  if (!weld && !size && !leg && !stitch)
    table.fail(table.header(),
               "there is no column 'weld', 'size', 'leg' or 'stitch', so there is nothing to edit");

  const PlaceReader places(table);
  std::vector<Edit> edits;
  std::map<std::string, std::size_t> seen;
  for (const CsvRow& row : table.rows()) {
    Edit edit{std::string(row.text(id)), parse_yes_no(row.cell(weld)), {}, {}, {file, row.line}};
    const bool is_labour =
        edit.id.empty() && (matches("starts", row.cell(kind)) || matches("fitting", row.cell(kind)));
    if (edit.id.size() == 8 && lower_case(edit.id).starts_with('q') && !matches("spot", row.cell(kind))) {
      edit.answer = lower_case(row.cell(weld));
      edit.saved_answer = row.cell(found);
    }
    if (names_total(edit.id) || is_labour ||
        (row.cell(weld).empty() && edit.saved_answer.empty() &&
         (edit.id.empty() || (row.cell(size).empty() && row.cell(leg).empty() && row.cell(stitch).empty()))))
      continue;
    if (edit.id.empty()) table.fail(row, "the row has no id");
    edit.listed = matches("seam", row.cell(kind));
    if (!edit.weld && edit.answer.empty() && !row.cell(weld).empty())
      table.fail(row, fmt::format("'{}' under 'weld' is neither yes nor no", row.cell(weld)));
    edit.size = read_size(table, row, size);
    edit.leg = read_size(table, row, leg);
    edit.stitch = read_stitch(table, row, stitch);
    edit.place = places.read(row);
    edit.found = parse_yes_no(row.cell(found));
    const auto [earlier, is_new] = seen.try_emplace(lower_case(edit.id), edits.size());
    if (is_new) {
      edits.push_back(std::move(edit));
    } else if (const Edit& first = edits[earlier->second];
               std::tie(first.answer, first.weld, first.size, first.leg, first.stitch) !=
               std::tie(edit.answer, edit.weld, edit.size, edit.leg, edit.stitch)) {
      table.fail(row, fmt::format("{} is also on line {}, with other values", edit.id, first.location.line));
    }
  }
  return edits;
}

}  // namespace stepweld
