#include "support/sorting.hpp"

#include <algorithm>

namespace stepweld {

std::vector<std::size_t> stable_order(std::size_t count,
                                      const std::function<bool(std::size_t, std::size_t)>& less) {
  std::vector<std::size_t> order = all_below(count);
  std::stable_sort(order.begin(), order.end(), [&less](std::size_t a, std::size_t b) { return less(a, b); });
  return order;
}

}  // namespace stepweld
