#include "geometry/bvh.hpp"

namespace stepweld {

// Where two faces are as near, the first that a search visits wins, and a weld's id can follow from that. So
// the order of the items must stay as it is: the splits are found in doubles, and made by `std::partition`.
class Bvh::Builder {
 public:
  Builder(Bvh& tree, std::span<const Box> boxes) : tree_(tree), boxes_(boxes) {
    items_.reserve(boxes.size());
    for (std::uint32_t i = 0; i < boxes.size(); ++i)
      if (!boxes[i].empty()) items_.push_back(i);
  }

  void build() {
    if (items_.empty()) return;
    const Group all = group_of(items_, 0);
    tree_.radius_ = norm(all.box().size()) / 2;
    if (std::isfinite(tree_.radius_)) tree_.center_ = all.box().center();
    tree_.nodes_.reserve(items_.size() / 2 + 1);
    add_node(all);
  }

 private:
  /// Some items, and the boxes of their corners.
  struct Group {
    std::span<std::uint32_t> items;
    Box lows, highs;
    std::size_t splits = 0;

    Box box() const { return {lows.low, highs.high}; }
  };

  Group group_of(std::span<std::uint32_t> items, std::size_t splits) const {
    Box lows, highs;
    for (const std::uint32_t item : items) {
      lows.add(boxes_[item].low);
      highs.add(boxes_[item].high);
    }
    return {items, lows, highs, splits};
  }

  /// A box is a point in six dimensions. Splitting on the widest of those, and not on centres, parts the long
  /// triangles of a tube's walls from the small ones at its ends.
  std::pair<Group, Group> split(const Group& group) const {
    const Vec3 lows = group.lows.size(), highs = group.highs.size();
    const std::array spreads = {lows.x, lows.y, lows.z, highs.x, highs.y, highs.z};
    const auto widest =
        static_cast<std::size_t>(std::max_element(spreads.begin(), spreads.end()) - spreads.begin());
    const auto side = widest < 3 ? &Box::low : &Box::high;
    const auto axis = std::array{&Vec3::x, &Vec3::y, &Vec3::z}[widest % 3];
    const double cut = (widest < 3 ? group.lows : group.highs).center().*axis;
    const auto is_below = [&](std::uint32_t item) { return boxes_[item].*side.*axis < cut; };
    const std::span items = group.items;
    auto below =
        static_cast<std::size_t>(std::partition(items.begin(), items.end(), is_below) - items.begin());
    if (below == 0 || below == items.size() || group.splits > most_free_splits) below = items.size() / 2;
    return {group_of(items.first(below), group.splits + 1), group_of(items.subspan(below), group.splits + 1)};
  }

  Child add_node(const Group& whole) {
    const Child index = count_of(tree_.nodes_);
    tree_.nodes_.emplace_back();
    if (whole.items.size() <= lane_count) {
      for (const std::uint32_t item : whole.items) add_child(index, boxes_[item], is_item + item);
      return index;
    }
    // The largest group is split each time, unless it fits one node.
    std::array<Group, lane_count> groups = {whole};
    Group* end = groups.data() + 1;
    for (; end != groups.data() + lane_count; ++end) {
      Group* const largest = std::max_element(
          groups.data(), end, [](const Group& a, const Group& b) { return a.items.size() < b.items.size(); });
      if (largest->items.size() <= lane_count) break;
      std::copy_backward(largest + 1, end, end + 1);
      std::tie(largest[0], largest[1]) = split(*largest);
    }
    for (const Group& group : std::span(groups.data(), end))
      add_child(index, group.box(), group.items.size() == 1 ? is_item + group.items[0] : add_node(group));
    return index;
  }

  void add_child(Child parent, const Box& box, Child child) {
    Node& node = tree_.nodes_[parent];
    const std::size_t lane = node.count++;
    const auto set = [lane](LaneVec& corners, const Vec3& corner) {
      corners.x[lane] = static_cast<float>(corner.x);
      corners.y[lane] = static_cast<float>(corner.y);
      corners.z[lane] = static_cast<float>(corner.z);
    };
    set(node.boxes.low, box.low - tree_.center_);
    set(node.boxes.high, box.high - tree_.center_);
    node.children[lane] = child;
  }

  Bvh& tree_;
  std::span<const Box> boxes_;
  std::vector<std::uint32_t> items_;
};

Bvh::Bvh(std::span<const Box> boxes) { Builder(*this, boxes).build(); }

}  // namespace stepweld
