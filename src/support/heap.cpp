// A job of a few milliseconds spends a fifth of them in page faults and in malloc. This heap asks the system
// seldom and takes a lock only once for many small blocks. In return it never joins free blocks, or gives
// small ones back.
#include <array>
#include <bit>
#include <cstring>
#include <mutex>
#include <new>
#include <stepweld/console.hpp>
#include <utility>

#include "support/system.hpp"

namespace stepweld::console {
namespace {

constexpr std::size_t alignment = 16;
/// Before each block stands the room that it takes, with this header.
constexpr std::size_t header = sizeof(std::size_t);
/// A larger block has pages of its own, which go back to the system with it.
constexpr std::size_t largest_kept = 1 << 20;
constexpr std::size_t slab_bytes = 4 * os::huge_page, chunk_bytes = 1 << 16;

struct SizeClass {
  std::size_t number, room;
};

/// In steps of the alignment at first, and then four to each doubling.
constexpr SizeClass class_of(std::size_t bytes) {
  const auto shift = static_cast<std::size_t>(std::bit_width((bytes - 1) | 4 * alignment)) - 3;
  const std::size_t steps = (bytes - 1) >> shift;
  return {4 * (shift - 4) + steps, (steps + 1) << shift};
}

constexpr std::size_t class_count = class_of(largest_kept).number + 1;

template <class T>
T word_at(const char* place) {
  T word;
  std::memcpy(&word, place, sizeof word);
  return word;
}

template <class T>
void set_word(char* place, T word) {
  std::memcpy(place, &word, sizeof word);
}

char* marked(char* start, std::size_t room) {
  set_word(start, room);
  return start + header;
}

/// Memory that nobody has had yet.
struct Stretch {
  char* next = nullptr;
  std::size_t left = 0;

  char* take(std::size_t bytes) {
    left -= bytes;
    return (next += bytes) - bytes;
  }
};

/// Released blocks of one size, each with the next one's address. It is full from `chunk_bytes` on.
struct Chain {
  char* first = nullptr;
  std::size_t bytes = 0;
};

/// What the threads share. Without it, one that releases what another allocates would gather ever more.
class Store {
 public:
  char* take_new(std::size_t bytes) {
    const std::lock_guard lock(mutex_);
    if (slab_.left < bytes) slab_ = {os::take_pages(slab_bytes) + alignment - header, slab_bytes - alignment};
    return slab_.take(bytes);
  }

  /// The full chains of a size are linked through their first blocks' headers.
  void put_chain(std::size_t number, char* first) {
    const std::lock_guard lock(mutex_);
    set_word(first - header, std::exchange(chains_[number], first));
  }

  char* take_chain(SizeClass size) {
    const std::lock_guard lock(mutex_);
    char* const first = chains_[size.number];
    if (first == nullptr) return nullptr;
    chains_[size.number] = word_at<char*>(first - header);
    return marked(first - header, size.room);
  }

 private:
  std::mutex mutex_;
  Stretch slab_;
  std::array<char*, class_count> chains_{};
};

struct OwnMemory {
  Stretch chunk;
  std::array<Chain, class_count> chains{};
  std::array<char*, class_count>
      spares{};  ///< A full chain each, so that the store is not asked back and forth.
};

/// Made on first use, which may come before any other global is.
Store& store() {
  static Store the_one;
  return the_one;
}

constinit thread_local OwnMemory own;

/// Gives this thread's empty chain at least one block.
[[gnu::noinline]] void refill(SizeClass size) {
  Chain& chain = own.chains[size.number];
  char* const spare = std::exchange(own.spares[size.number], nullptr);
  chain = {spare != nullptr ? spare : store().take_chain(size),
           (chunk_bytes + size.room - 1) / size.room * size.room};
  if (chain.first != nullptr) return;
  const auto add = [&](char* start) {
    char* const block = marked(start, size.room);
    set_word(block, std::exchange(chain.first, block));
    chain.bytes += size.room;
  };
  chain = {};
  if (size.room > chunk_bytes / 8) return add(store().take_new(size.room));
  if (own.chunk.left < size.room) own.chunk = {store().take_new(chunk_bytes), chunk_bytes};
  while (chain.bytes < chunk_bytes / 32 && own.chunk.left >= size.room) add(own.chunk.take(size.room));
}

[[gnu::noinline]] void put_aside(std::size_t number) {
  char* const old = std::exchange(own.spares[number], std::exchange(own.chains[number], {}).first);
  if (old != nullptr) store().put_chain(number, old);
}

[[gnu::noinline]] void* large_block(std::size_t bytes) {
  if (bytes > ~std::size_t{0} / 2) throw std::bad_alloc();
  const std::size_t room = (bytes + alignment + os::huge_page - 1) / os::huge_page * os::huge_page;
  return marked(os::take_pages(room) + alignment - header, room);
}

}  // namespace

void* allocate(std::size_t bytes) {
  if (bytes > largest_kept - header) return large_block(bytes);
  const SizeClass size = class_of(bytes + header);
  Chain& chain = own.chains[size.number];
  if (chain.first == nullptr) refill(size);
  chain.bytes -= size.room;
  return std::exchange(chain.first, word_at<char*>(chain.first));
}

void release(void* block) noexcept {
  if (block == nullptr) return;
  char* const start = static_cast<char*>(block);
  const auto room = word_at<std::size_t>(start - header);
  if (room > largest_kept) return os::return_pages(start - alignment, room);
  const std::size_t number = class_of(room).number;
  Chain& chain = own.chains[number];
  set_word(start, std::exchange(chain.first, start));
  if ((chain.bytes += room) >= chunk_bytes) put_aside(number);
}

}  // namespace stepweld::console
