// A job of a few milliseconds spends a fifth of them in page faults and in malloc. This heap asks the system
// seldom and takes no lock for a small block. In return it never joins free blocks, or gives small ones back.
#include <array>
#include <bit>
#include <cstring>
#include <mutex>
#include <new>
#include <stepweld/console.hpp>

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

/// Memory that nobody has had yet.
struct Stretch {
  char* next = nullptr;
  std::size_t left = 0;

  char* take(std::size_t bytes) {
    left -= bytes;
    return (next += bytes) - bytes;
  }
};

char* take_shared(std::size_t bytes) {
  static std::mutex mutex;
  static Stretch slab;
  const std::lock_guard lock(mutex);
  if (slab.left < bytes) slab = {os::take_pages(slab_bytes) + alignment - header, slab_bytes - alignment};
  return slab.take(bytes);
}

struct OwnMemory {
  Stretch chunk;
  std::array<void*, class_of(largest_kept).number + 1> released{};  ///< Each block holds the next one's address.
};
constinit thread_local OwnMemory own;

void* marked(char* start, std::size_t room) {
  std::memcpy(start, &room, header);
  return start + header;
}

[[gnu::noinline]] void* new_block(std::size_t room) {
  if (room > chunk_bytes / 8) return marked(take_shared(room), room);
  if (own.chunk.left < room) own.chunk = {take_shared(chunk_bytes), chunk_bytes};
  return marked(own.chunk.take(room), room);
}

[[gnu::noinline]] void* large_block(std::size_t bytes) {
  if (bytes > ~std::size_t{0} / 2) throw std::bad_alloc();
  const std::size_t room = (bytes + alignment + os::huge_page - 1) / os::huge_page * os::huge_page;
  return marked(os::take_pages(room) + alignment - header, room);
}

}  // namespace

void* allocate(std::size_t bytes) {
  if (bytes > largest_kept - header) return large_block(bytes);
  const auto [number, room] = class_of(bytes + header);
  void* const block = own.released[number];
  if (block == nullptr) return new_block(room);
  std::memcpy(&own.released[number], block, sizeof(void*));
  return block;
}

void release(void* block) noexcept {
  if (block == nullptr) return;
  std::size_t room = 0;
  std::memcpy(&room, static_cast<char*>(block) - header, header);
  if (room > largest_kept) return os::return_pages(static_cast<char*>(block) - alignment, room);
  void*& first = own.released[class_of(room).number];
  std::memcpy(block, &first, sizeof(void*));
  first = block;
}

}  // namespace stepweld::console
