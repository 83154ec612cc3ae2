#include "support/sorting.hpp"

#include "kit/checks.hpp"

namespace stepweld::test {

TEST_CASE("the shared sorts give the order of the standard stable one") {
  using Item = std::pair<unsigned, std::string>;
  std::mt19937 random(5);
  const auto is_greater = [](const Item& a, const Item& b) { return a.first > b.first; };
  for (std::size_t count = 0; count < 70; ++count) {
    std::vector<Item> expected;
    while (expected.size() < count) expected.emplace_back(random() % 9, std::to_string(expected.size()));
    std::vector<Item> compared = expected, keyed = expected;
    std::stable_sort(expected.begin(), expected.end(), is_greater);
    sort_stably(compared, is_greater);
    sort_by(keyed, &Item::first, std::greater());
    CHECK(compared == expected);
    CHECK(keyed == expected);
  }
}

}  // namespace stepweld::test
