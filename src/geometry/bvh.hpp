#pragma once

#include <bit>
#include <functional>
#include <vector>

#include "geometry/lanes.hpp"
#include "geometry/zone.hpp"

namespace stepweld {

/// A bounding volume hierarchy over items known by their index. A node has up to four children, whose boxes
/// are tested at once, as floats. Those only cull, and with a margin for their rounding: a search visits
/// every item that it should, and perhaps one that it just misses.
class Bvh {
 public:
  Bvh() = default;
  /// Over `box_at(0)` to `box_at(count - 1)`. Items with an empty box are left out.
  Bvh(std::size_t count, const std::function<Box(std::size_t)>& box_at);
  explicit Bvh(std::span<const Box> boxes) : Bvh(boxes.size(), [boxes](std::size_t i) { return boxes[i]; }) {}

  /// Whether `holds(item)` for one whose box may meet the zone. It stops at the first.
  template <std::size_t count, class Holds>
  bool any_in(const Zone<count>& zone, const Holds& holds) const {
    if (nodes_.empty()) return false;
    const Sieve<count> sieve(*this, zone);
    std::array<Child, most_waiting> waiting;
    std::size_t size = 0;
    for (Child next = root_;; next = waiting[--size]) {
      if (next < is_item) {
        const Node& node = nodes_[next];
        const unsigned passed = node.children_where(sieve.passes(node.boxes));
#pragma GCC unroll 4
        for (int k = lane_count - 1; k >= 0; --k) {  // With no branch to guess wrong.
          waiting[size] = node.children[k];
          size += passed >> k & 1;
        }
      } else if (holds(next - is_item)) {
        return true;
      }
      if (size == 0) return false;
    }
  }

  template <std::size_t count, class Visit>
  void near(const Zone<count>& zone, const Visit& visit) const {
    any_in(zone, [&visit](std::uint32_t item) { return visit(item), false; });
  }

  template <class Visit>
  void near(const Box& box, const Visit& visit) const {
    near(Zone<0>{box}, visit);
  }

  /// The same items, rising. The tree's own order depends on the pose, and so must decide nothing.
  std::vector<std::uint32_t> all_near(const Box& box) const {
    std::vector<std::uint32_t> items;
    near(box, [&items](std::uint32_t item) { items.push_back(item); });
    std::sort(items.begin(), items.end());
    return items;
  }

  /// Visits the items in a zone, those nearer to `from` first. It skips those beyond `limit`, which `visit`
  /// lowers as it finds things.
  template <std::size_t count, class Visit>
  void nearest(const Box& from, const Zone<count>& zone, const double& limit, const Visit& visit) const {
    const Sieve<count> sieve(*this, zone);
    const LaneBoxes own = padded(from);
    const auto measure = [&](const LaneBoxes& boxes, Lanes& away) {
      const LaneVec gap = higher(higher(boxes.low - own.high, own.low - boxes.high), LaneVec{});
      away = dot(gap, gap);
      return sieve.passes(boxes);
    };
    in_order(
        measure, [&limit] { return limit * std::abs(limit); }, visit);
  }

  template <class Visit>
  void nearest(const Vec3& p, const double& limit, const Visit& visit) const {
    nearest({p, p}, Zone<0>{}, limit, visit);
  }

  /// Visits the items that `from + t * direction` passes for t in `range`, whose end `visit` may lower.
  template <class Visit>
  void along(const Vec3& from, const Vec3& direction, const Interval& range, const Visit& visit) const {
    const auto per = [](double step) { return 1 / (std::abs(step) < 1e-20 ? 1e-20 : step); };
    const LaneVec inverse = in_each_lane({per(direction.x), per(direction.y), per(direction.z)});
    const LaneBoxes own = padded({from, from});
    const Lanes start = in_each_lane(range.low);
    const auto measure = [&](const LaneBoxes& boxes, Lanes& entry) {
      const LaneVec a = (boxes.low - own.high) * inverse, b = (boxes.high - own.low) * inverse,
                    in = lower(a, b), out = higher(a, b);
      entry = higher(higher(in.x, in.y), higher(in.z, start));
      return entry <= lower(lower(out.x, out.y), out.z);
    };
    in_order(
        measure, [&range] { return range.high; }, visit);
  }

 private:
  /// A node's index, or an item's plus `is_item`.
  using Child = std::uint32_t;
  static constexpr Child is_item = 1U << 31;

  /// After this many splits a group is halved, which bounds a search's stack for any input.
  static constexpr std::size_t most_free_splits = 40, most_waiting = 3 * (most_free_splits + 34);
  /// Of the coordinates' size: many times what a few roundings to float can add up to.
  static constexpr double rounding = 2e-6;

  struct Node {
    LaneBoxes boxes;  ///< Counted from `center_`.
    std::array<Child, lane_count> children;
    std::uint32_t count;

    /// A bit for each child of which it is true.
    unsigned children_where(LaneTruths truths) const { return bits_of(truths) & ((1U << count) - 1); }
  };
  class Builder;

  /// A zone in the nodes' terms.
  template <std::size_t count>
  class Sieve {
   public:
    [[gnu::always_inline]] Sieve(const Bvh& tree, const Zone<count>& zone)
        : box_{in_each_lane(zone.box.low - tree.center_), in_each_lane(zone.box.high - tree.center_)} {
      for (std::size_t i = 0; i < count; ++i) {
        const auto& [origin, direction, range] = zone.slabs[i];
        const Vec3 size = absolute(direction);
        const double level = dot(origin - tree.center_, direction),
                     margin = rounding * tree.radius_ * (size.x + size.y + size.z);
        slabs_[i] = {in_each_lane(direction), in_each_lane(size),
                     in_each_lane(2 * (level + range.low - margin)),
                     in_each_lane(2 * (level + range.high + margin))};
      }
    }

    [[gnu::always_inline]] LaneTruths passes(const LaneBoxes& boxes) const {
      // Rounding keeps the order of two numbers, so the boxes need no margin.
      LaneTruths all = nowhere_above(boxes.low, box_.high) & nowhere_above(box_.low, boxes.high);
#pragma GCC unroll 8
      for (const LaneSlab& slab : slabs_) {
        const Lanes middle = dot(boxes.low + boxes.high, slab.direction),
                    spread = dot(boxes.high - boxes.low, slab.size);
        all &= (middle + spread >= slab.low) & (middle - spread <= slab.high);
      }
      return all;
    }

   private:
    struct LaneSlab {
      LaneVec direction, size;
      Lanes low, high;  ///< Doubled, like the sums that they are compared with.
    };
    LaneBoxes box_;
    std::array<LaneSlab, count> slabs_;
  };

  LaneBoxes padded(const Box& box) const {
    const Box own{box.low - center_, box.high - center_};
    const Vec3 size = absolute(own.low) + absolute(own.high);
    const Box larger = own.grown(1e-7 + rounding * (radius_ + size.x + size.y + size.z));
    return {in_each_lane(larger.low), in_each_lane(larger.high)};
  }

  /// `measure(boxes, ranks)` says which to enter, and ranks them. Those above `limit()` are skipped.
  template <class Measure, class Limit, class Visit>
  void in_order(const Measure& measure, const Limit& limit, const Visit& visit) const {
    struct Ranked {
      float rank;
      Child child;
    };
    std::array<Ranked, most_waiting> waiting;
    waiting[0] = {-std::numeric_limits<float>::infinity(), root_};
    for (std::size_t size = nodes_.empty() ? 0 : 1; size > 0;) {
      const auto [rank, next] = waiting[--size];
      const auto most = static_cast<float>(limit());
      if (rank > most) continue;
      if (next >= is_item) {
        visit(next - is_item);
        continue;
      }
      const Node& node = nodes_[next];
      Lanes ranks;
      const LaneTruths entered = measure(node.boxes, ranks);
      const std::size_t first = size;
      for (unsigned left = node.children_where(entered & (ranks <= most)); left != 0; left &= left - 1) {
        const int k = std::countr_zero(left);
        std::size_t place = size++;
        for (; place > first && waiting[place - 1].rank <= ranks[k]; --place)
          waiting[place] = waiting[place - 1];
        waiting[place] = {ranks[k], node.children[k]};
      }
    }
  }

  std::vector<Node> nodes_;
  Child root_ = 0;
  Vec3 center_;        ///< The middle of the first item's box.
  double radius_ = 0;  ///< No box reaches farther from `center_`.
};

}  // namespace stepweld
