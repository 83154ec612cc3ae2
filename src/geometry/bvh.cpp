#include "geometry/bvh.hpp"

#include "support/lists.hpp"
#include "support/memory.hpp"

namespace stepweld {

class Bvh::Builder {
 public:
  explicit Builder(Bvh& tree) : tree_(tree) {}

  void build(std::size_t count, const std::function<Box(std::size_t)>& box_at) {
    const auto rounded = [this](const Vec3& p) {
      const Vec3 own = p - tree_.center_;
      return Lanes{static_cast<float>(own.x), static_cast<float>(own.y), static_cast<float>(own.z), 0};
    };
    reserve_huge(corners_, count);
    children_.reserve(count);
    reserve_huge(tree_.nodes_, count / 2 + 1);
    constexpr std::size_t many = 5000;  // With fewer, a better tree is worth the sorting.
    Box all;
    std::size_t loose = 0;
    for (std::uint32_t item = 0; item < count; ++item) {
      const Box box = box_at(item);
      if (box.empty()) continue;
      if (all.empty() && std::isfinite(norm(box.size()))) tree_.center_ = box.center();
      all.add(box);
      corners_.push_back({rounded(box.low), rounded(box.high)});
      children_.push_back(is_item + item);
      if (++loose >= lane_count && count > many && join_last()) loose = 0;
    }
    if (all.empty()) return;
    tree_.radius_ = distance(all.center(), tree_.center_) + norm(all.size()) / 2;
    std::vector<std::uint32_t> items = all_below<std::uint32_t>(corners_.size());
    tree_.root_ = add_node(group_of(items, 0));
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

  /// Items that follow each other are often neighbours, as a grid's triangles are. If the last four are, and
  /// their sizes are alike, they become one node, which saves sorting them.
  bool join_last() {
    const std::size_t first = corners_.size() - lane_count;
    const auto area = [](const Ends& box) {
      const Lanes size = box.high - box.low;
      return size[0] * size[1] + size[1] * size[2] + size[2] * size[0];
    };
    Ends all = corners_[first];
    float least = area(all);
    for (const Ends& own : std::span(corners_).subspan(first + 1)) {
      all = {lower(all.low, own.low), higher(all.high, own.high)};
      least = std::min(least, area(own));
    }
    if (!(area(all) < 4 * least)) return false;
    std::array<std::uint32_t, lane_count> last{};
    std::iota(last.begin(), last.end(), static_cast<std::uint32_t>(first));
    const Child index = add_leaf(last);
    corners_.resize(first + 1);
    children_.resize(first + 1);
    corners_.back() = all;
    children_.back() = index;
    return true;
  }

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

  Child add_leaf(std::span<const std::uint32_t> items) {
    const Child index = count_of(tree_.nodes_);
    tree_.nodes_.emplace_back();
    for (const std::uint32_t item : items) add_child(index, corners_[item], children_[item]);
    return index;
  }

  Child add_node(const Group& whole) {
    if (whole.items.size() <= lane_count) return add_leaf(whole.items);
    const Child index = count_of(tree_.nodes_);
    tree_.nodes_.emplace_back();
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
                group.items.size() == 1 ? children_[group.items[0]] : add_node(group));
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
  std::vector<Child> children_;  ///< What each of those boxes holds.
};

Bvh::Bvh(std::size_t count, const std::function<Box(std::size_t)>& box_at) {
  Builder(*this).build(count, box_at);
}

}  // namespace stepweld
