#include <map>
#include <set>
#include <stepweld/quote.hpp>

#include "model/metals.hpp"
#include "support/sorting.hpp"
#include "weld/cost/labour.hpp"
#include "weld/cost/totals.hpp"
#include "weld/joints.hpp"
#include "weld/question/draft.hpp"
#include "weld/quote/cut_list.hpp"
#include "weld/weldment/items.hpp"

namespace stepweld {
namespace {

/// By its material's name, or else by its density. Nothing for a metal that has no price.
std::optional<double> price_of_kg(const StockItem& item, const Member& member, const QuoteOptions& options) {
  const Metal* const named = metal_of_material(item.material);
  const double density = named != nullptr ? named->density : member.density;
  if (density == 0 || Interval{7000, 7899}.contains(density)) return options.steel_price;
  if (Interval{7899, 8100}.contains(density)) return options.stainless_price;
  return Interval{2500, 2900}.contains(density) ? std::optional(options.aluminium_price) : std::nullopt;
}

/// Bars are paid whole, but for the longest offcut, which goes back on the rack.
double paid_share(const CutList::Total& total, const Quote& made) {
  if (total.bars.empty()) return total.length > 0 ? 1 : 1 / made.options.plate_yield;
  double waste = -total.bars.back().left;
  for (const CutList::Bar& bar : total.bars) {
    double left = made.options.cutting.stock_length;
    for (const std::size_t item : bar.items) left -= made.cuts.items[item - 1].length;
    waste += static_cast<double>(bar.count) * left;
  }
  return 1 + waste / total.length;
}

/// Adds the lines for all that comes before the welding bench, and returns their sum.
double price_parts(std::span<const Member> members, Quote& made) {
  const QuoteOptions& options = made.options;
  Quote::Line material{"material", 0, "kg"}, sawing{"sawing", 0, "cuts"}, cutting{"cutting", 0, "m"},
      bending{"bending", 0, "bends"}, setup{"setup", 0, "set-ups"};
  for (const CutList::Total& total : made.cuts.totals) {
    Quote::Material& paid = made.materials.emplace_back();
    const double share = paid_share(total, made);
    ++setup.amount;
    for (const std::size_t index : total.items) {
      const CutList::Row& row = made.cuts.items[index - 1];
      const auto count = static_cast<double>(options.quantity * row.bodies.size());
      const double mass = count * share * row.stock_mass;
      paid.mass += mass;
      paid.cost += mass * price_of_kg(row, members[row.bodies[0]], options).value_or(0);
      if (row.by_length) {
        // A square cut also makes the next piece's end.
        const double cuts = row.ends[0].value_or(0) > 0 && row.ends[1].value_or(0) > 0 ? 2 : 1;
        const double copes = (row.ends[0] ? 0 : 1) + (row.ends[1] ? 0 : 1);
        sawing.amount += count * cuts;
        sawing.minutes += count * (cuts * options.saw_time + copes * options.cope_time) / 60;
      } else if (row.blank) {
        cutting.amount += count * row.blank->cut_length / 1000;
        cutting.minutes +=
            count * (row.blank->cut_length * row.size[0] / options.laser_speed +
                     static_cast<double>(row.blank->contours.size()) * options.pierce_time / 60);
      }
      const std::size_t bends = std::max(row.bends.size(), row.blank ? row.blank->bends.size() : 0);
      bending.amount += count * static_cast<double>(bends);
      setup.amount += bends > 0 ? 1 : 0;
    }
    material.amount += paid.mass;
    material.cost += paid.cost;
  }
  bending.minutes = bending.amount * options.bend_time / 60;
  setup.minutes = setup.amount * options.setup_time / 60;
  cutting.cost = cutting.minutes / 60 * options.laser_rate;
  for (Quote::Line* line : {&sawing, &bending, &setup})
    line->cost = labour(line->minutes, options.cutting.rates).cost;
  made.lines = {material, sawing, cutting, bending, setup};
  return material.cost + sawing.cost + cutting.cost + bending.cost + setup.cost;
}

std::string_view unpriced_work(const CutList::Row& row, const Member& member, const QuoteOptions& options) {
  if (!row.metal) return "all, as it is no metal";
  if (row.stock.empty()) return "all, as it is no stock";
  if (!price_of_kg(row, member, options)) return "its metal";
  if (!row.by_length && !row.blank) return "cutting and forming, as it has no blank";
  if (row.turned || (row.blank && row.blank->machined)) return "machining";
  return row.blank && row.blank->slit > 0 ? "the weld that closes it" : "";
}

bool is_bought(const Member& member) {
  return member.kind == Member::Kind::bought || member.kind == Member::Kind::fastener;
}

/// A part or a subassembly whose unlike bodies are all bought is one thing to order, as a caster is. Gives
/// its node for each of those bodies.
std::map<std::size_t, std::size_t> bought_units(const Model& model, std::span<const Member> members) {
  std::vector<std::vector<const Member*>> within(model.nodes().size());
  for (const Member& member : members)
    for (std::optional node = model.bodies()[member.body].node; node && member.kind != Member::Kind::none;
         node = model.nodes()[*node].parent)
      within[*node].push_back(&member);
  std::map<std::size_t, std::size_t> units;
  // Children come after their parents, and the smallest unit counts.
  for (std::size_t node = within.size(); node-- > 0;) {
    const std::vector<const Member*>& own = within[node];
    const auto is_loose = [&](const Member* one) { return is_bought(*one) && !units.contains(one->body); };
    if (std::ranges::all_of(own, is_loose) &&
        std::ranges::any_of(own, [](const Member* one) { return one->kind == Member::Kind::bought; }) &&
        std::ranges::any_of(own, [&](const Member* one) { return one->path != own[0]->path; }) &&
        model.nodes()[node].parent)
      for (const Member* one : own) units[one->body] = node;
  }
  return units;
}

void name_the_rest(const Model& model, Quote& made) {
  const std::size_t quantity = made.options.quantity;
  const std::vector<Member>& members = made.cuts.members;
  for (const CutList::Row& row : made.cuts.items)
    if (const std::string_view what = unpriced_work(row, members[row.bodies[0]], made.options); !what.empty())
      made.unpriced.push_back(
          {members[row.bodies[0]].title, quantity * row.bodies.size(), std::string(what)});
  std::map<std::string, std::size_t> bought, others;
  const std::map<std::size_t, std::size_t> units = bought_units(model, members);
  std::set<std::size_t> nodes;
  for (const auto& [body, node] : units)
    if (nodes.insert(node).second) bought[model.nodes()[node].name] += quantity;
  for (const Member& member : members) {
    if (member.kind == Member::Kind::surface || member.kind == Member::Kind::excluded)
      others[member.label] += quantity;
    if (is_bought(member) && !units.contains(member.body))
      bought[member.label.empty() ? model.bodies()[member.body].path : member.label] += quantity;
  }
  for (const auto& [name, count] : bought) made.bought.push_back({name, count});
  for (const auto& [name, count] : others)
    made.unpriced.push_back({name, count, "all, as it is not in the cut list"});
}

/// What the parts cost with other answers.
double parts_cost(const Welds& welds, const std::map<std::size_t, Choice>& answers,
                  const QuoteOptions& options) {
  const PartTable& table = welds.job->table;
  Draft draft;
  std::tie(draft.doubts, draft.found, draft.shapes, draft.pairs) =
      std::tie(welds.draft->doubts, welds.draft->found, welds.draft->shapes, welds.draft->pairs);
  for (const auto& [doubt, choice] : answers) draft.doubts[doubt].answer = choice;
  std::vector<Member> members;
  for (const Outcome::Part& part : draft.outcome(draft.choices()).parts) part.state(members.emplace_back());
  const std::vector<StockItem> items =
      list_items(table.parts, welds.job->joints->notches, options.cutting.units == UnitSystem::inch, members);
  Quote other{options, list_cuts(table.parts, all_below(members.size()), members, items, options.cutting,
                                 options.quantity)};
  return price_parts(members, other);
}

/// The range joins the welds' ends with the parts', so it may be wider than any answers make it.
void price_doubts(const Welds& welds, Totals sum, double parts, Quote& made) {
  const auto unrounded = [&made](double of_welds, double of_parts) {
    return (1 + made.options.margin) * (static_cast<double>(made.options.quantity) * of_welds + of_parts);
  };
  // The quote's total is the sum of its rounded lines, and the present choices must give just that.
  const auto total = [&, rounding = made.total - unrounded(sum.cost, parts)](double of_welds,
                                                                             double of_parts) {
    return std::max(0.0, unrounded(of_welds, of_parts) + rounding);
  };
  made.questions = price_questions(welds, made.options.cutting.rates, sum);
  Interval range{parts, parts};
  std::map<std::size_t, Choice> cheapest, dearest;
  for (std::size_t i = 0; i < made.questions.size(); ++i) {
    Question& question = made.questions[i];
    Interval own{parts, parts};
    question.at_stake = 0;
    for (std::size_t k = 0; k < question.costs.size(); ++k) {
      const Choice choice = welds.draft->doubts[i].choices[k];
      const double then =
          question.kind <= Question::Kind::split ? parts_cost(welds, {{i, choice}}, made.options) : parts;
      if (then < own.low - 0.005) cheapest[i] = choice;
      if (then > own.high + 0.005) dearest[i] = choice;
      own.add(then);
      question.costs[k] = total(question.costs[k], then);
      question.at_stake = std::max(question.at_stake, std::abs(question.costs[k] - made.total));
    }
    range.add(own);
  }
  for (const auto& answers : {cheapest, dearest})
    if (answers.size() > 1) range.add(parts_cost(welds, answers, made.options));
  made.range = {total(sum.cost_range[0], range.low), total(sum.cost_range[1], range.high)};
  std::erase_if(made.questions, [](const Question& question) { return question.at_stake < 0.005; });
  sort_by(made.questions, [](const Question& question) { return -cell(question.at_stake, 0.01); });
}

}  // namespace

Quote quote(const Model& model, const Welds& welds, const QuoteOptions& options) {
  if (options.quantity == 0 || !(options.plate_yield > 0 && options.laser_speed > 0))
    throw Error("the quantity, the yield and the cutting speed must be above zero", {},
                Error::Kind::argument);
  Quote made{options, order_list(model, welds, options.cutting, options.quantity)};
  const double parts = price_parts(welds.members, made), count = static_cast<double>(options.quantity);
  const Totals sum = sum_welds(welds, options.cutting.rates);
  const double fitting = labour(sum.fitting_time, options.cutting.rates).cost;
  made.lines.push_back({"fitting", count * static_cast<double>(welds.weldments.size()), "weldments",
                        count * sum.fitting_time, count * fitting});
  made.lines.push_back({"welding", count * sum.length / 1000, "m",
                        count * (sum.total_time - sum.fitting_time), count * (sum.cost - fitting)});
  made.lines.push_back({.kind = "margin", .cost = options.margin * (parts + count * sum.cost)});
  for (Quote::Line& line : made.lines) made.total += line.cost = std::round(100 * line.cost) / 100;
  name_the_rest(model, made);
  price_doubts(welds, sum, parts, made);
  return made;
}

}  // namespace stepweld
