// Only a program may choose its heap, so the command does and the library does not.
#ifdef STEPWELD_OWN_HEAP

#include <new>
#include <stepweld/console.hpp>

[[gnu::noinline]] void* operator new(std::size_t bytes) { return stepweld::console::allocate(bytes); }
[[gnu::noinline]] void operator delete(void* block) noexcept { stepweld::console::release(block); }
[[gnu::noinline]] void operator delete(void* block, std::size_t /*bytes*/) noexcept {
  stepweld::console::release(block);
}

#endif
