#include "geometry/bvh.hpp"

namespace stepweld {
namespace {

constexpr std::uint32_t leaf_size = 4;

/// Below this depth nodes are halved, which bounds the stack for any input.
constexpr int deepest_free_split = 40;

}  // namespace

Bvh::Bvh(std::span<const Box> boxes) {
  items_.reserve(boxes.size());
  for (std::uint32_t i = 0; i < boxes.size(); ++i)
    if (!boxes[i].empty()) items_.push_back(i);
  nodes_.reserve(items_.size() * 3 / 4 + 1);
  if (!items_.empty()) build(boxes, 0, count_of(items_), 0);
}

void Bvh::build(std::span<const Box> boxes, std::uint32_t begin, std::uint32_t end, int depth) {
  const std::size_t index = nodes_.size();
  const auto first = items_.begin() + begin, last = items_.begin() + end;
  Box lows, highs;
  for (auto item = first; item != last; ++item) {
    lows.add(boxes[*item].low);
    highs.add(boxes[*item].high);
  }
  nodes_.push_back({{lows.low, highs.high}, begin, end - begin});
  if (end - begin <= leaf_size) return;

  // A box is a point in six dimensions. Splitting on the widest of those, and not on centres, parts the
  // long triangles of a tube's walls from the small ones at its ends.
  const Vec3 low_spread = lows.size(), high_spread = highs.size();
  const auto spread = [&](std::size_t k) { return k < 3 ? low_spread[k] : high_spread[k - 3]; };
  std::size_t widest = 0;
  for (std::size_t k = 1; k < 6; ++k)
    if (spread(k) > spread(widest)) widest = k;
  const std::size_t axis = widest % 3;
  const auto side = widest < 3 ? &Box::low : &Box::high;
  const auto key = [&](std::uint32_t item) { return (boxes[item].*side)[axis]; };
  const double cut = (widest < 3 ? lows : highs).center()[axis];
  auto middle = std::partition(first, last, [&](std::uint32_t item) { return key(item) < cut; });
  if (middle == first || middle == last || depth > deepest_free_split) middle = first + (last - first) / 2;

  const auto split = static_cast<std::uint32_t>(middle - items_.begin());
  build(boxes, begin, split, depth + 1);
  build(boxes, split, end, depth + 1);
  nodes_[index].next = count_of(nodes_);
  nodes_[index].count = 0;
}

}  // namespace stepweld
