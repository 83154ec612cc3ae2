#include "support/parallel.hpp"

#include <algorithm>

#include <stepweld/error.hpp>

#include "support/crew.hpp"
#include "support/memory.hpp"
#include "support/system.hpp"

namespace stepweld {

unsigned thread_count(const Control& control) {
  static const unsigned cores = os::usable_cores(), most = os::most_threads();
  return std::clamp(control.threads != 0 ? control.threads : cores, 1U, most);
}

void throw_if_cancelled(const Control& control) {
  if (control.cancel != nullptr && control.cancel->load(std::memory_order_relaxed))
    throw Error("cancelled", {}, Error::Kind::cancelled);
}

void parallel_for(std::size_t count, const Control& control, std::string_view stage,
                  const std::function<void(std::size_t)>& work, const std::function<void()>& first) {
  const std::size_t tasks = count + (first ? 1 : 0);
  const std::size_t threads = tasks < 2 ? 1 : std::min<std::size_t>(thread_count(control), tasks);
  const std::size_t batch = std::max<std::size_t>(1, count / (threads * 128));
  std::atomic<std::size_t> next = 0;
  std::mutex mutex;
  std::size_t done = 0;
  std::size_t failed_at = count;
  std::exception_ptr failure;

  const auto drain = [&] {
    std::size_t i = 0;
    try {
      while ((i = next.fetch_add(batch)) < count) {
        const std::size_t begin = i;
        for (const std::size_t end = std::min(count, i + batch); i < end; ++i) {
          throw_if_cancelled(control);
          work(i);
        }
        if (!control.progress) continue;
        const std::lock_guard lock(mutex);
        control.progress(stage, done += i - begin, count);
      }
    } catch (...) {
      next = count;
      const std::lock_guard lock(mutex);
      if (!failure || i < failed_at) {
        failed_at = i;
        failure = std::current_exception();
      }
    }
  };

  std::exception_ptr own_failure;
  const auto drain_after_first = [&, caller = std::this_thread::get_id()] {
    try {
      if (first && std::this_thread::get_id() == caller) first();
    } catch (...) {
      next = count;
      own_failure = std::current_exception();
    }
    drain();
  };

  run_with_helpers(threads - 1, std::cref(drain_after_first));
  if (own_failure) std::rethrow_exception(own_failure);
  if (failure) std::rethrow_exception(failure);
}

void parallel_write(std::string& out, std::size_t count, const Control& control,
                    const std::function<void(std::size_t, std::string&)>& write) {
  constexpr std::size_t batch = 500;
  const auto texts =
      parallel_batches(count, batch, control, "write", [&](std::size_t begin, std::size_t end) {
        std::string text;
        for (std::size_t i = begin; i < end; ++i) write(i, text);
        return text;
      });
  std::size_t size = out.size();
  for (const std::string& text : texts) size += text.size();
  reserve_large(out, size + 4096, control);
  for (const std::string& text : texts) out += text;
}

}  // namespace stepweld
