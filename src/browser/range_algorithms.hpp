// The libc++ 13 of Debian's Emscripten has no range algorithms. This stands in for those that the library
// uses.
#pragma once

#include <algorithm>
#include <functional>

#if defined(_LIBCPP_VERSION) && _LIBCPP_VERSION < 15000 && __cplusplus >= 202002L
namespace std::ranges {

// name(range, more...) is std::name(begin, end, more...), where a member's pointer may stand for a function.
template <class T>
decltype(auto) callable(T&& given) {
  if constexpr (is_member_pointer_v<decay_t<T>>) {
    return mem_fn(given);
  } else {
    return std::forward<T>(given);
  }
}

#define STEPWELD_OVER_RANGE(name)                                                                      \
  inline constexpr auto name = [](auto&& all, auto&&... more) {                                        \
    return std::name(std::begin(all), std::end(all), callable(std::forward<decltype(more)>(more))...); \
  };
STEPWELD_OVER_RANGE(adjacent_find)
STEPWELD_OVER_RANGE(all_of)
STEPWELD_OVER_RANGE(any_of)
STEPWELD_OVER_RANGE(binary_search)
STEPWELD_OVER_RANGE(copy)
STEPWELD_OVER_RANGE(copy_if)
STEPWELD_OVER_RANGE(count_if)
STEPWELD_OVER_RANGE(find_if)
STEPWELD_OVER_RANGE(move)
STEPWELD_OVER_RANGE(none_of)
STEPWELD_OVER_RANGE(replace)
STEPWELD_OVER_RANGE(replace_if)
STEPWELD_OVER_RANGE(reverse)
STEPWELD_OVER_RANGE(transform)
#undef STEPWELD_OVER_RANGE

#define STEPWELD_BY_KEY(name)                                                                             \
  template <class Range, class Less = std::less<>, class Key = identity>                                  \
  auto name(Range&& all, Less less = {}, Key key = {}) {                                                  \
    return std::name(std::begin(all), std::end(all),                                                      \
                     [&](const auto& a, const auto& b) { return less(invoke(key, a), invoke(key, b)); }); \
  }
STEPWELD_BY_KEY(is_sorted)
STEPWELD_BY_KEY(max_element)
STEPWELD_BY_KEY(min_element)
STEPWELD_BY_KEY(sort)
#undef STEPWELD_BY_KEY

template <class Range, class Less = std::less<>, class Key = identity>
auto max(const Range& all, Less less = {}, Key key = {}) {
  return *ranges::max_element(all, less, key);
}

template <class Range, class Less = std::less<>, class Key = identity>
auto min(const Range& all, Less less = {}, Key key = {}) {
  return *ranges::min_element(all, less, key);
}

template <class Range, class T, class Key = identity>
auto find(Range&& all, const T& wanted, Key key = {}) {
  return find_if(all, [&](const auto& item) { return invoke(key, item) == wanted; });
}

template <class Range, class T, class Key = identity>
auto count(const Range& all, const T& wanted, Key key = {}) {
  return count_if(all, [&](const auto& item) { return invoke(key, item) == wanted; });
}

template <class Range, class T, class Less = std::less<>, class Key = identity>
auto lower_bound(Range&& all, const T& wanted, Less less = {}, Key key = {}) {
  return std::partition_point(std::begin(all), std::end(all),
                              [&](const auto& item) { return less(invoke(key, item), wanted); });
}

template <class Range, class Other>
auto find_first_of(Range&& all, const Other& wanted) {
  return std::find_first_of(std::begin(all), std::end(all), std::begin(wanted), std::end(wanted));
}

template <class Range, class Other>
bool equal(const Range& all, const Other& other) {
  return std::equal(std::begin(all), std::end(all), std::begin(other), std::end(other));
}

}  // namespace std::ranges
#endif
