#include "weld/weldment/items.hpp"

#include <fmt/core.h>

#include <map>
#include <set>

#include "model/metals.hpp"
#include "parts/names.hpp"
#include "stock/congruence.hpp"
#include "stock/wording.hpp"
#include "support/sorting.hpp"

namespace stepweld {
namespace {

/// A narrower plate that is long and has straight sides is sawn off a flat bar.
constexpr double widest_flat = 160, thinnest_flat = 2.5;

constexpr double same_length = 0.15;

bool is_cut(const Member& member) {
  if (member.kind == Member::Kind::surface) return false;
  return member.is_metal() || member.kind == Member::Kind::profile || member.kind == Member::Kind::non_metal;
}

double to_step(double value, double step) { return std::round(value / step + 1e-3) / (1 / step); }

StockItem item_of(const Parts& parts, std::size_t body, const Member& member, double overlap) {
  const Stock& piece = parts.stock(body);
  const Form& form = parts.of(body).form();
  const Node& node = parts.model().nodes()[parts.body(body).node];
  StockItem item = piece;
  item.length = to_step(piece.length, 0.01);
  item.box = {to_step(form.length, 0.1), to_step(form.width, 0.1), to_step(form.height, 0.1)};
  item.metal = member.kind != Member::Kind::non_metal;
  item.overlap = overlap;
  item.material = item.metal ? material_of(parts.body(body), node) : node.material;
  const Metal* const named = metal_of_material(item.material);
  if (!member.material.empty() &&
      (named == nullptr || named->family != metal_of_material(member.material)->family))
    item.material = member.material;
  if (parts.body(body).placement.mirrors())
    for (Bend& bend : item.bends) bend.rotation = -bend.rotation;
  if (member.wall > 0 && item.form == StockForm::round_bar) {
    item.form = StockForm::round_tube;
    item.size.push_back(member.wall);
  } else if (member.wall > 0 && item.form == StockForm::plate) {
    item.form = StockForm::rect_tube;
    item.size = {piece.size[1], piece.size[0], member.wall};
  }
  for (std::vector<double>* sizes : {&item.size, &item.section_size, &item.straights})
    for (double& size : *sizes) size = to_step(size, 0.01);
  if (item.turn) item.turn = to_step(*item.turn, 0.1);
  for (std::optional<double>& end : item.ends)
    if (end) end = to_step(*end, 0.1);
  if (item.bends.empty() && item.ends[0].value_or(90) > item.ends[1].value_or(90))
    std::swap(item.ends[0], item.ends[1]);
  item.by_length =
      item.form == StockForm::plate && item.bends.empty()
          ? item.metal && item.size[0] >= thinnest_flat && item.size[1] <= widest_flat &&
                item.length >= 3 * item.size[1] && form.volume > 0.8 * piece.section_area * piece.length
          : item.form != StockForm::sheet && (item.form != StockForm::other || !item.section.empty());
  return item;
}

/// A short piece of a flat bar that the job has anyway is sawn off it too.
void share_flats(std::vector<StockItem>& items) {
  std::set<std::vector<double>> flats;
  for (const StockItem& item : items)
    if (item.form == StockForm::plate && item.by_length) flats.insert(item.size);
  for (StockItem& item : items)
    if (item.form == StockForm::plate && item.metal && flats.contains(item.size) && item.ends[0])
      item.by_length = true;
}

/// Each kind of stock together, the heavier and the longer first.
auto place_in_list(const StockItem& item) {
  std::vector<double> sizes = item.section.empty() ? item.size : item.section_size;
  if (item.form == StockForm::plate && !item.by_length) sizes.pop_back();
  sizes.push_back(item.length);
  const auto falling = mapped(sizes, [](double size) { return -cell(size, 0.1); });
  return std::tuple{!item.metal, !item.by_length, item.form, falling, item.bodies.front()};
}

/// The pieces' indexes, in groups that can be sorted apart.
std::vector<std::vector<std::size_t>> by_lengths(std::span<const std::pair<std::size_t, StockItem>> pieces) {
  std::map<double, std::size_t> group_of;
  for (const auto& [body, item] : pieces) group_of[item.length];
  std::vector<std::vector<std::size_t>> groups;
  double before = -infinity;
  for (auto& [length, group] : group_of) {
    if (length > std::exchange(before, length) + 2 * same_length || groups.empty()) groups.emplace_back();
    group = groups.size() - 1;
  }
  for (std::size_t i = 0; i < pieces.size(); ++i) groups[group_of[pieces[i].second.length]].push_back(i);
  return groups;
}

/// Sorts parts of one outline by their holes, so that each is tried on few others.
double key_of(const StockItem& item, std::span<const double> pattern) {
  return item.length + (pattern.empty() ? 0 : pattern.front());
}

class Sorter {
 public:
  explicit Sorter(const Parts& parts) : parts_(parts) {}

  void add(std::size_t body, StockItem own) {
    const Body& placed = parts_.body(body);
    const double overlap = own.overlap;
    const auto [known, is_new] = by_shape_.try_emplace(
        {parts_.original(body), placed.placement.mirrors(), own.metal, own.material}, items.size());
    if (is_new) known->second = like(body, own, false).value_or(items.size());
    if (known->second == items.size()) {
      patterns_.push_back(hole_pattern(parts_.of(body)));
      by_length_.emplace(key_of(own, patterns_.back()), items.size());
      items.push_back(std::move(own));
    }
    items[known->second].bodies.push_back(body);
    items[known->second].overlap = std::max(items[known->second].overlap, overlap);
  }

  /// The first other item whose pieces are this body, or its mirror image.
  std::optional<std::size_t> like(std::size_t body, const StockItem& own, bool mirrored) const {
    std::optional<std::size_t> found;
    const std::vector<double> pattern = hole_pattern(parts_.of(body));
    const double key = key_of(own, pattern), slack = same_length + (pattern.empty() ? 0 : same_shape);
    for (auto next = by_length_.lower_bound(key - slack);
         next != by_length_.end() && next->first < key + slack; ++next) {
      const std::vector<double>& known = patterns_[next->second];
      if (!std::equal(pattern.begin(), pattern.end(), known.begin(), known.end(),
                      [](double a, double b) { return std::abs(a - b) < same_shape; }))
        continue;
      const StockItem& item = items[next->second];
      const std::size_t other = item.bodies.front();
      const bool flips = parts_.body(body).placement.mirrors() != parts_.body(other).placement.mirrors();
      if (next->second < found.value_or(none) && &item != &own && item.form == own.form &&
          item.metal == own.metal && item.material == own.material &&
          are_congruent(parts_.of(body), parts_.stock(body), parts_.of(other), parts_.stock(other),
                        flips != mirrored))
        found = next->second;
    }
    return found;
  }

  std::vector<StockItem> items;

 private:
  const Parts& parts_;
  std::map<std::tuple<std::size_t, bool, bool, std::string>, std::size_t> by_shape_;
  std::multimap<double, std::size_t> by_length_;  ///< By `key_of`.
  std::vector<std::vector<double>> patterns_;     ///< For each item.
};

}  // namespace

std::string_view stock_name(const Welds& welds, std::size_t body) {
  const Member& member = welds.members[body];
  const StockItem* const item = member.item > 0 ? &welds.items[member.item - 1] : nullptr;
  return item == nullptr ? member.label : item->stock.empty() ? item->description : item->stock;
}

std::vector<StockItem> list_items(const Parts& parts, std::span<const double> overlaps, bool in_inches,
                                  std::vector<Member>& members) {
  const Control& control = parts.control;
  const StageTimer timer(control, "items");
  std::vector<std::pair<std::size_t, StockItem>> all;
  for (std::size_t body = 0; body < members.size(); ++body)
    if (is_cut(members[body])) all.emplace_back().first = body;
  parallel_for(all.size(), control, "items", [&](std::size_t i) {
    auto& [body, item] = all[i];
    item = item_of(parts, body, members[body], overlaps[body]);
  });
  const std::vector<std::vector<std::size_t>> groups = by_lengths(all);
  // Until the items have numbers, bodies stand for them.
  std::vector<std::size_t> images(members.size(), none);
  std::vector<StockItem> items = parallel_collect(groups.size(), control, "items", [&](std::size_t group) {
    Sorter sorter(parts);
    for (const std::size_t i : groups[group]) sorter.add(all[i].first, std::move(all[i].second));
    for (const StockItem& item : sorter.items)
      if (const auto image = sorter.like(item.bodies.front(), item, true))
        images[item.bodies.front()] = sorter.items[*image].bodies.front();
    return std::move(sorter.items);
  });
  share_flats(items);
  sort_by(items, place_in_list);
  for (StockItem& item : items) {
    item.number = static_cast<std::size_t>(&item - items.data()) + 1;
    describe(item, in_inches);
    for (const std::size_t body : item.bodies) {
      Member& member = members[body];
      member.item = item.number;
      member.title = fmt::format("[{}] {}{}", item.number, item.description,
                                 says_something(member.label) ? " " + member.label : "");
    }
    item.names = distinct(mapped(item.bodies, [&](std::size_t body) { return members[body].label; }));
  }
  for (StockItem& item : items)
    if (const std::size_t image = images[item.bodies.front()]; image != none)
      item.mirror_of = members[image].item;
  return items;
}

}  // namespace stepweld
