// The entry points of libFuzzer. STEPWELD_FUZZ_TARGET picks the reader.
#include <cstdint>
#include <cstdlib>
#include <random>
#include <string>

#include "fuzz/targets.hpp"

extern "C" std::size_t LLVMFuzzerMutate(std::uint8_t* data, std::size_t size, std::size_t most);

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const char* const target = std::getenv("STEPWELD_FUZZ_TARGET");  // NOLINT(concurrency-mt-unsafe)
  stepweld::test::run_fuzz_target(target != nullptr ? target : "step",
                                  {reinterpret_cast<const char*>(data), size});
  return 0;
}

// Random bytes nearly always break the syntax. Swapping one number for another gets past the parser.
extern "C" std::size_t LLVMFuzzerCustomMutator(std::uint8_t* data, std::size_t size, std::size_t most,
                                               unsigned seed) {
  std::minstd_rand random(seed);
  std::string text(data, data + size);
  const auto pick = [&]() -> std::pair<std::size_t, std::size_t> {
    const std::size_t inside = text.find_first_of("0123456789", random() % (size + 1));
    const std::size_t begin = text.find_last_not_of("0123456789.-", inside) + 1;
    return {begin, inside == std::string::npos
                       ? 0
                       : std::min(text.find_first_not_of("0123456789.-E", inside), size) - begin};
  };
  const auto [at, length] = pick();
  const auto [other, other_length] = pick();
  if (length == 0 || random() % 3 == 0) return LLVMFuzzerMutate(data, size, most);
  const char* const odd[] = {"0.", "-1.", "1.E-9", "1.E9", "0.5", "-0.01", "3.14159265", "1.E300"};
  text.replace(at, length,
               random() % 4 == 0 ? odd[random() % std::size(odd)] : text.substr(other, other_length));
  return text.copy(reinterpret_cast<char*>(data), most);
}
