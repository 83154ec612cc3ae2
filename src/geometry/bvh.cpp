#include "geometry/bvh.hpp"

namespace stepweld {

class Bvh::Builder {
 public:
  explicit Builder(Bvh& tree) : tree_(tree) {}

  void build(std::span<const Box> boxes) {
    Box all;
    for (const Box& box : boxes) all.add(box);
    if (all.empty()) return;
    tree_.radius_ = norm(all.size()) / 2;
    if (std::isfinite(tree_.radius_)) tree_.center_ = all.center();
    const auto rounded = [this](const Vec3& p) {
      const Vec3 own = p - tree_.center_;
      return Lanes{static_cast<float>(own.x), static_cast<float>(own.y), static_cast<float>(own.z), 0};
    };
    std::vector<std::uint32_t> items;
    items.reserve(boxes.size());
    corners_.reserve(boxes.size());
    for (const Box& box : boxes) {
      if (!box.empty()) items.push_back(count_of(corners_));
      corners_.push_back({rounded(box.low), rounded(box.high)});
    }
    tree_.nodes_.reserve(items.size() / 2 + 1);
    add_node(group_of(items, 0));
  }

 private:
  /// A box's low and high corner, each with x, y and z in its lanes.
  struct Ends {
    Lanes low, high;
  };

  /// Some items, and the boxes of their low and of their high corners.
  struct Group {
    std::span<std::uint32_t> items;
    Ends lows, highs;
    std::size_t splits;
  };

  Group group_of(std::span<std::uint32_t> items, std::size_t splits) const {
    const Ends& first = corners_[items[0]];
    Ends lows{first.low, first.low}, highs{first.high, first.high};
    for (const std::uint32_t item : items.subspan(1)) {
      const Ends& own = corners_[item];
      lows = {lower(lows.low, own.low), higher(lows.high, own.low)};
      highs = {lower(highs.low, own.high), higher(highs.high, own.high)};
    }
    return {items, lows, highs, splits};
  }

  /// A box is a point in six dimensions. Splitting on the widest of those, and not on centres, parts the long
  /// triangles of a tube's walls from the small ones at its ends.
  std::pair<Group, Group> split(const Group& group) const {
    const Lanes lows = group.lows.high - group.lows.low, highs = group.highs.high - group.highs.low;
    const std::array spreads = {lows[0], lows[1], lows[2], highs[0], highs[1], highs[2]};
    const auto widest = std::max_element(spreads.begin(), spreads.end()) - spreads.begin(), axis = widest % 3;
    const auto side = widest < 3 ? &Ends::low : &Ends::high;
    const Ends& range = widest < 3 ? group.lows : group.highs;
    const float cut = (range.low[axis] + range.high[axis]) / 2;
    const std::span items = group.items;
    std::size_t below = 0;
    for (std::uint32_t& item : items) {  // A partition with no branch to guess wrong.
      const bool is_below = (corners_[item].*side)[axis] < cut;
      std::swap(item, items[below]);
      below += is_below ? 1 : 0;
    }
    if (below == 0 || below == items.size() || group.splits > most_free_splits) below = items.size() / 2;
    return {group_of(items.first(below), group.splits + 1), group_of(items.subspan(below), group.splits + 1)};
  }

  Child add_node(const Group& whole) {
    const Child index = count_of(tree_.nodes_);
    tree_.nodes_.emplace_back();
    if (whole.items.size() <= lane_count) {
      for (const std::uint32_t item : whole.items) add_child(index, corners_[item], is_item + item);
      return index;
    }
    // The largest group is split each time, unless it fits one node.
    std::array<Group, lane_count> groups;
    groups[0] = whole;
    Group* end = groups.data() + 1;
    for (; end != groups.data() + lane_count; ++end) {
      Group* const largest = std::max_element(
          groups.data(), end, [](const Group& a, const Group& b) { return a.items.size() < b.items.size(); });
      if (largest->items.size() <= lane_count) break;
      std::tie(*largest, *end) = split(*largest);
    }
    for (const Group& group : std::span(groups.data(), end))
      add_child(index, {group.lows.low, group.highs.high},
                group.items.size() == 1 ? is_item + group.items[0] : add_node(group));
    return index;
  }

  void add_child(Child parent, const Ends& box, Child child) {
    Node& node = tree_.nodes_[parent];
    const std::size_t lane = node.count++;
    const auto set = [lane](LaneVec& corners, Lanes corner) {
      corners.x[lane] = corner[0];
      corners.y[lane] = corner[1];
      corners.z[lane] = corner[2];
    };
    set(node.boxes.low, box.low);
    set(node.boxes.high, box.high);
    node.children[lane] = child;
  }

  Bvh& tree_;
  std::vector<Ends> corners_;
};

Bvh::Bvh(std::span<const Box> boxes) { Builder(*this).build(boxes); }

}  // namespace stepweld
