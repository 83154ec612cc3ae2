#include "weld/quote/cut_list.hpp"

#include <map>

#include "blank/blank.hpp"
#include "model/body_order.hpp"
#include "support/lists.hpp"
#include "weld/joints.hpp"
#include "weld/quote/bars.hpp"

namespace stepweld {
namespace {

void add_flat_patterns(const Part& part, bool mirrored, const CutOptions& options, CutList::Row& row) {
  if (row.form == StockForm::plate || row.form == StockForm::sheet) {
    Unrolled found = find_blank(part, options.k_factor, mirrored);
    row.blank = std::move(found.blank);
    row.no_blank = found.fault;
  } else if (part.stock().form == StockForm::round_tube && row.bends.empty() &&
             !(row.ends[0] && row.ends[1])) {
    row.templates = unroll_ends(part, mirrored);
  }
}

/// Of the rectangle round a blank.
double plate_area(const CutList::Row& row, const Member& member) {
  if (row.blank) return row.blank->size[0] * row.blank->size[1];
  return row.form == StockForm::plate ? row.length * row.size[1] : member.volume / row.size[0];
}

double stock_volume(const CutList::Row& row, const Member& member, const Stock& stock) {
  if (!row.by_length) return plate_area(row, member) * row.size[0];
  if (row.turned) return pi / 4 * squared(row.size[0]) * row.length;
  return member.wall > 0 || stock.section_area == 0 ? member.volume : stock.section_area * row.length;
}

void add_totals(std::span<const Member> members, std::size_t quantity, CutList& list) {
  std::map<std::pair<std::string, std::string>, std::size_t> places;
  std::vector<std::vector<Demand>> sawn;
  const double bar = list.options.stock_length;
  for (const CutList::Row& row : list.items) {
    const std::size_t pieces = quantity * row.bodies.size();
    const auto count = static_cast<double>(pieces);
    list.mass += count * row.mass;
    if (row.stock.empty() || !row.metal) continue;
    const auto [place, is_new] = places.try_emplace({row.stock, row.material}, list.totals.size());
    if (is_new) list.totals.push_back({row.stock, row.material});
    sawn.resize(list.totals.size());
    CutList::Total& total = list.totals[place->second];
    total.items.push_back(row.number);
    total.pieces += pieces;
    total.mass += count * row.mass;
    if (!row.by_length) {
      total.area += count * plate_area(row, members[row.bodies.front()]);
      continue;
    }
    total.length += count * row.length;
    if (bar > 0 && row.length > bar + tolerance::same_size) {
      total.too_long.push_back(row.number);
    } else if (bar > 0) {
      sawn[place->second].push_back({row.number, row.length, pieces});
    }
  }
  for (std::size_t i = 0; i < sawn.size(); ++i) {
    std::sort(sawn[i].begin(), sawn[i].end());
    list.totals[i].bars = plan_bars(sawn[i], bar, list.options.kerf);
  }
}

}  // namespace

CutList list_cuts(const Parts& parts, std::span<const std::size_t> rows, std::span<const Member> members,
                  std::span<const StockItem> items, const CutOptions& options, std::size_t quantity) {
  CutList list{.items = std::vector<CutList::Row>(items.size()), .options = options};
  parallel_for(items.size(), parts.control, "blanks", [&](std::size_t i) {
    const std::size_t body = items[i].bodies.front();
    const double density = items[i].metal ? 1e-9 * options.rates.density_of(members[body].density) : 0;
    CutList::Row& row = list.items[i] = {items[i], density * members[body].volume, {}};
    if (options.blanks)
      add_flat_patterns(parts.of(rows[body]), parts.body(rows[body]).placement.mirrors(), options, row);
    if (!row.stock.empty())
      row.stock_mass = density * stock_volume(row, members[body], parts.stock(rows[body]));
  });
  add_totals(members, quantity, list);
  return list;
}

CutList order_list(const Model& model, const Welds& welds, const CutOptions& options, std::size_t quantity) {
  if (!(options.stock_length >= 0 && options.kerf >= 0))
    throw Error("the stock length and the kerf must not be negative", {}, Error::Kind::argument);
  if (!Interval{0, 1}.contains(options.k_factor.value_or(0)))
    throw Error("the K-factor must be from 0 to 1", {}, Error::Kind::argument);
  CutList list = welds.job ? list_cuts(welds.job->table.parts, inverted(welds.job->table.numbers()),
                                       welds.members, welds.items, options, quantity)
                           : CutList();
  std::tie(list.warnings, list.members, list.options) = std::tie(welds.warnings, welds.members, options);
  list.file = model.file().name();
  for (const Weldment& weldment : welds.weldments) {
    for (const std::size_t body : weldment.bodies) {
      if (welds.members[body].item == 0) continue;
      std::vector<std::string>& names = list.items[welds.members[body].item - 1].weldments;
      if (names.empty() || names.back() != weldment.name) names.push_back(weldment.name);
    }
  }
  for (const Member& member : welds.members)
    if (member.kind == Member::Kind::fastener || member.kind == Member::Kind::bought) ++list.bought;
  return list;
}

CutList cut_list(const Model& model, const Welds& welds, const CutOptions& options) {
  CutList list = order_list(model, welds, options, 1);
  for (CutList::Total& total : list.totals)
    for (const CutList::Bar& bar : std::exchange(total.bars, {}))
      total.bars.insert(total.bars.end(), bar.count, {bar.items, bar.left});
  // Those on joints change no piece.
  const auto is_on_parts = [](const Question& question) { return question.kind <= Question::Kind::split; };
  if (std::ranges::any_of(welds.questions, is_on_parts))
    list.questions = filtered(totals(welds, options.rates).questions, is_on_parts);
  return list;
}

}  // namespace stepweld
