#include <random>
#include <stepweld/console.hpp>

#include "kit/checks.hpp"

namespace stepweld::test {

TEST_CASE("property: the heap's blocks are aligned, and keep their bytes while others come and go") {
  std::mt19937 random(3);
  std::vector<std::span<char>> blocks(200);
  const auto release = [&blocks](std::size_t slot) {
    const std::string_view bytes(blocks[slot].data(), blocks[slot].size());
    CHECK(bytes.find_first_not_of(static_cast<char>(slot)) == std::string_view::npos);
    console::release(blocks[slot].data());
  };
  for (int i = 0; i < 3000; ++i) {
    const std::size_t slot = random() % blocks.size(), power = random() % (i % 50 == 0 ? 20 : 12),
                      size = std::max<std::size_t>((4 + random() % 4) << power, 20) - random() % 21;
    release(slot);
    blocks[slot] = {static_cast<char*>(console::allocate(size)), size};
    CHECK(reinterpret_cast<std::uintptr_t>(blocks[slot].data()) % alignof(std::max_align_t) == 0);
    std::fill_n(blocks[slot].data(), size, static_cast<char>(slot));
  }
  for (std::size_t slot = 0; slot < blocks.size(); ++slot) release(slot);
}

TEST_CASE("the heap refuses what no machine has") {
  for (const std::size_t size : {~std::size_t{0}, ~std::size_t{0} / 2})
    CHECK_THROWS_AS(console::allocate(size), std::bad_alloc);
}

}  // namespace stepweld::test
