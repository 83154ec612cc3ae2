#include <fmt/core.h>

#include <map>
#include <stepweld/reports.hpp>

#include "formats/reading.hpp"
#include "formats/table.hpp"
#include "formats/writing.hpp"
#include "reports/weld/notes.hpp"
#include "reports/weld/stacks.hpp"
#include "reports/weld/summary.hpp"
#include "support/sorting.hpp"
#include "support/text.hpp"
#include "weld/cost/labour.hpp"

namespace stepweld {
namespace {

class TableWriter {
 public:
  explicit TableWriter(const WeldList& list) : list_(list), welds_(list.welds) {
    const auto nodes = list.model.nodes();
    if (std::count_if(nodes.begin(), nodes.end(), [](const Node& node) { return !node.parent; }) == 1)
      root_ = nodes.front().name + "/";
  }

  std::string write(bool by_connection) && {
    const Totals sum = totals(welds_, list_.rates);
    std::vector<std::string> found;
    if (by_connection) found.push_back(counted(welds_.weldments.size(), "weldment"));
    if (list_.has_spots())
      found.push_back(counted(sum.spots, "spot weld") +
                      (faulty_ > 0 ? fmt::format(" ({} faulty)", faulty_) : ""));
    if (list_.has_seams())
      found.push_back(
          counted(sum.seams, "seam") +
          (sum.seams > 0 ? fmt::format(", {} {}", read_.length(sum.length, 0), read_.length_unit()) : ""));
    append(out_, "{}: ", printable(list_.model.file().name()));
    if (by_connection) out_ += price_line(sum);
    out_ += joined(found, ", ") +
            (by_connection && sum.cost > 0 ? ". The cost is for fitting and welding alone.\n" : "\n");
    if (by_connection) out_ += connection_tables(list_, sum);
    if (by_connection) number_ = sum.seams;
    if (!by_connection && !welds_.seams.empty()) add_seams();
    if (welds_.spots.size() > (list_.has_seams() ? 20 : 0)) add_stacks();
    if (!welds_.spots.empty()) add_spots(by_connection);
    if (!welds_.spots.bare_overlaps.empty()) add_bare_overlaps();
    if (!welds_.seams.rejected.empty()) add_rejected();
    if (!sum.groups.empty()) add_totals(sum);
    add_notes(!by_connection);
    return std::move(out_);
  }

 private:
  static std::string price_line(const Totals& sum) {
    const std::string range =
        fmt::format(" ({} to {})", fixed(sum.cost_range[0], 2), fixed(sum.cost_range[1], 2));
    return fmt::format("cost {}{}, {}\n", fixed(sum.cost, 2), sum.questions.empty() ? "" : range,
                       counted(sum.questions.size(), "question"));
  }

  /// Every path starts with the one root, so the table leaves it out.
  std::string shortened(const std::string& path) const {
    return path.starts_with(root_) ? path.substr(root_.size()) : path;
  }

  std::string parts_of(std::span<const std::string> paths) const {
    std::string text;
    for (const std::string& path : paths) text += (text.empty() ? "" : " + ") + shortened(path);
    return text;
  }

  void add_seams() {
    Table table({">No", "Seam", "Joint", "Contact", ">Length", ">" + read_.size_name(), ">Open", ">Cost",
                 "Middle", "Parts"});
    table.add(number_ = welds_.seams.size(), list_.control, [this](std::size_t i) {
      const Seam& seam = welds_.seams[i];
      return std::vector<std::string>{std::to_string(i + 1),
                                      seam.id,
                                      std::string(to_string(seam.joint)) + stitch_text(seam.stitch, read_),
                                      std::string(to_string(seam.contact)),
                                      read_.length(seam.length, 1),
                                      read_.weld_size(seam.size, seam.drawn_size()),
                                      fixed(seam.open_angle, 0),
                                      fixed(price(seam, list_.rates).cost, 2),
                                      read_.point(seam.at(0.5).point, 0),
                                      parts_of(seam.parts)};
    });
    table.write(out_ += '\n', list_.control);
  }

  void add_stacks() {
    Table table({">Spots", ">Faulty", "Thicknesses", "Stack"});
    for (const StackCount& stack : count_stacks(welds_.spots)) {
      std::vector<std::string> sheets;
      for (const double thickness : stack.thicknesses) sheets.push_back(read_.length(thickness, 2));
      table.add({std::to_string(stack.spots), std::to_string(stack.faulty), joined(sheets, " + "),
                 stack.parts.empty() ? "no sheet" : parts_of(stack.parts)});
    }
    out_ += "\n" + table.text();
  }

  /// The faulty ones first, and of a long list only those. Each keeps the number that the pictures show.
  /// The summary has no room for what only a reader of STEP needs.
  void add_spots(bool is_brief) {
    constexpr std::size_t most_rows = 200;
    const Spots& spots = welds_.spots;
    const auto rank = [&spots](std::size_t i) {
      return spots[i].misplaced ? 0 : spots[i].faults.empty() ? 2 : 1;
    };
    std::vector<std::size_t> order =
        stable_order(spots.size(), [&rank](std::size_t a, std::size_t b) { return rank(a) < rank(b); });
    if (spots.size() > most_rows) order.resize(std::min(faulty_, most_rows));
    const auto kept = [is_brief](std::vector<std::string> cells) {
      if (is_brief) cells.erase(cells.begin() + 4, cells.begin() + 7);
      return cells;
    };
    Table table(kept({">No", "Spot", ">Diameter", "Centre", "Normal", "Reference", "Records", "Parts",
                      faulty_ > 0 ? "Faults" : ""}));
    for (const std::size_t index : order) {
      const Spot& spot = spots[index];
      std::string ids;
      for (const Spot::Link& link : spot.chain)
        if (ids.empty() || link.type.ends_with("SHELL") || link.type.ends_with("FACE") ||
            link.type == "CIRCLE")
          append(ids, "{}#{}", ids.empty() ? "" : " ", link.id);
      if (spot.chain.empty()) ids = to_string(spot.source);
      table.add(kept({std::to_string(number_ + index + 1), spot.id, read_.length(spot.diameter, 2),
                      read_.point(spot.center, 2), numbers(spot.normal, " "), numbers(spot.reference, " "),
                      ids, parts_of(spot.parts), joined(spot.faults, "; ")}));
    }
    if (!order.empty()) out_ += "\n" + table.text();
    if (order.size() < spots.size()) out_ += "\nFor a row for each spot, use -o spots.csv.\n";
  }

  /// Those of the same parts, with the same reason, are one row. So are all that are too thick.
  void add_bare_overlaps() {
    constexpr std::array reasons = {"too thick",
                                    "too thin",
                                    "too unlike in thickness",
                                    "bolted",
                                    "too narrow",
                                    "no room for the gun",
                                    "out of the gun's reach",
                                    "too near to other spots"};
    std::map<std::pair<BareOverlap::Reason, std::string>, std::pair<std::size_t, Vec3>> rows;
    for (const BareOverlap& overlap : welds_.spots.bare_overlaps)
      ++rows.try_emplace({overlap.reason,
                          overlap.reason == BareOverlap::Reason::too_thick ? "" : parts_of(overlap.parts)},
                         0, overlap.middle)
            .first->second.first;
    Table table({">Count", "Why", "Near", "Parts"});
    for (const auto& [key, row] : rows)
      table.add({std::to_string(row.first), reasons[static_cast<std::size_t>(key.first)],
                 read_.point(row.second, 0), key.second});
    out_ += "\nOverlaps without spots\n" + table.text();
  }

  void add_rejected() {
    Table table({"Rejected", ">Length", "Middle", "Reason", "By", "Parts"});
    for (const Seam& seam : welds_.seams.rejected)
      table.add({seam.id, read_.length(seam.length, 1), read_.point(seam.at(0.5).point, 0),
                 std::string(to_string(seam.reason)), shortened(seam.blocker), parts_of(seam.parts)});
    out_ += "\n" + table.text();
  }

  void add_totals(const Totals& sum) {
    Table table({"Type", ">Size", ">Count", ">Length", ">Mass " + read_.mass_unit(), ">Arc min", ">Total min",
                 ">Cost"});
    const auto add = [&](const std::string& type, const std::string& size, std::size_t count, double length,
                         const Cost& cost) {
      table.add({type, size, std::to_string(count), read_.length(length, 1), read_.mass(cost.mass, 3),
                 fixed(cost.arc_time, 1), fixed(cost.total_time, 1), fixed(cost.cost, 2)});
    };
    std::map<std::pair<bool, double>, Totals::Group> sizes;
    for (const Totals::Group& group : sum.groups) {
      const bool is_spot = group.type == "spot";
      Totals::Group& row = sizes[{is_spot, read_.in_inches() ? std::round(group.leg * 100) : group.size}];
      row = {row += group, is_spot ? "spots" : "seams", group.size,
             group.leg,    row.count + group.count,     row.length + group.length};
    }
    for (const auto& [key, row] : sizes)
      add(row.type, key.first ? read_.length(row.size, 2) : read_.weld_size(row.size, row.leg), row.count,
          row.length, row);
    const auto add_labour = [&](const char* type, std::size_t count, double minutes) {
      if (minutes > 0)
        table.add({type, "", std::to_string(count), "", "", "", fixed(minutes, 1),
                   fixed(labour(minutes, list_.rates).cost, 2)});
    };
    add_labour("starts", sum.runs, sum.start_time);
    add_labour("fitting", sum.weldments.size(), sum.fitting_time);
    add("Total", "", sum.seams + sum.spots, sum.length, sum);
    out_ += "\n" + table.text();
  }

  void add_notes(bool with_fasteners) {
    std::string notes;
    if (!welds_.seams.empty())
      notes += "Lengths are in " + std::string(read_.in_inches() ? "inches" : "mm") +
               ". Sizes follow a shop rule, not a strength calculation.\n";
    notes += weld_notes(list_);
    std::map<std::string_view, std::map<std::string, std::size_t>> left_out;
    for (const LeftOut& part : welds_.seams.left_out)
      if (with_fasteners || (part.kind != LeftOut::Kind::fastener && part.kind != LeftOut::Kind::non_metal &&
                             part.kind != LeftOut::Kind::bead))
        ++left_out[to_string(part.kind)][shortened(part.path)];
    for (const auto& [reason, paths] : left_out) {
      append(notes, "Left out ({}):\n", reason);
      for (const auto& [path, count] : paths)
        append(notes, "  {}{}\n", printable(path), count > 1 ? fmt::format("  ×{}", count) : "");
    }
    for (const Spot& spot : welds_.spots.switched_off)
      append(notes, "Spot {} is switched off.\n", printable(spot.id));
    for (const std::string& note : welds_.seams.notes) notes += note + '\n';
    if (!list_.has_seams() && welds_.spots.empty() && !welds_.spots.passed_over.empty())
      notes += "No open shell is a whole planar disc: --explain says why.\n";
    if (!notes.empty()) out_ += "\n" + notes;
  }

  const WeldList& list_;
  const Welds& welds_;
  const Reading read_{list_.units()};
  std::string root_, out_;
  std::size_t number_ = 0;
  const std::size_t faulty_ = static_cast<std::size_t>(
      std::ranges::count_if(welds_.spots, [](const Spot& spot) { return !spot.faults.empty(); }));
};

}  // namespace

std::string to_table(const WeldList& list) { return TableWriter(list).write(false); }
std::string to_summary(const WeldList& list) { return fitted(TableWriter(list).write(true)); }

}  // namespace stepweld
