#pragma once

#include <algorithm>
#include <chrono>
#include <functional>
#include <iterator>
#include <mutex>
#include <optional>
#include <vector>

#include <stepweld/options.hpp>

namespace stepweld {

void throw_if_cancelled(const Control& control);

/// For work within a stage: it has the same threads and can be cancelled, but tells no progress or timing.
inline Control quiet(const Control& control) {
  return {.threads = control.threads, .cancel = control.cancel};
}

/// Calls `work(i)` for each i below `count`. If some throw, the lowest one's exception comes out,
/// so that an error does not depend on the thread count either.
/// The caller's thread does `first` before it joins in, and that one's exception comes before all others.
void parallel_for(std::size_t count, const Control& control, std::string_view stage,
                  const std::function<void(std::size_t)>& work, const std::function<void()>& first = {});

/// The vectors that `work(i)` returns, joined in order.
template <class Work>
auto parallel_collect(std::size_t count, const Control& control, std::string_view stage, const Work& work) {
  using List = decltype(work(std::size_t{}));
  std::vector<List> lists(count);
  parallel_for(count, control, stage, [&](std::size_t i) { lists[i] = work(i); });
  std::size_t total = 0;
  for (const List& list : lists) total += list.size();
  List all;
  all.reserve(total);
  for (List& list : lists) std::move(list.begin(), list.end(), std::back_inserter(all));
  return all;
}

/// What `work(begin, end)` returns for each batch of `size` indexes below `count`, in order.
template <class Work>
auto parallel_batches(std::size_t count, std::size_t size, const Control& control, std::string_view stage,
                      const Work& work) {
  std::vector<decltype(work(count, count))> results((count + size - 1) / size);
  parallel_for(results.size(), control, stage,
               [&](std::size_t i) { results[i] = work(i * size, std::min(count, (i + 1) * size)); });
  return results;
}

/// Appends what `write(i, text)` appends for each i, in order.
void parallel_write(std::string& out, std::size_t count, const Control& control,
                    const std::function<void(std::size_t, std::string&)>& write);

/// Reports its lifetime to `Control::timing`.
class StageTimer {
 public:
  StageTimer(const Control& control, std::string_view stage) : control_(control), stage_(stage) {}
  StageTimer(const StageTimer&) = delete;
  StageTimer& operator=(const StageTimer&) = delete;
  ~StageTimer() {
    if (control_.timing)
      control_.timing(stage_, std::chrono::duration<double>(Clock::now() - start_).count());
  }

 private:
  using Clock = std::chrono::steady_clock;
  const Control& control_;
  std::string_view stage_;
  Clock::time_point start_ = Clock::now();
};

/// A value that the first thread to need it makes. If making it throws, the next one tries again.
template <class T>
class Lazy {
 public:
  template <class Make>
  const T& get(const Make& make) const {
    if (!ready_.load(std::memory_order_acquire)) fill(make);
    return *value_;
  }

  /// The value, if it has been made.
  const T* peek() const { return ready_.load(std::memory_order_acquire) ? &*value_ : nullptr; }

 private:
  /// Kept out of line, so that `get` is inlined.
  template <class Make>
  [[gnu::noinline]] void fill(const Make& make) const {
    const std::lock_guard lock(mutex_);
    if (!value_) value_.emplace(make());
    ready_.store(true, std::memory_order_release);
  }

  mutable std::atomic<bool> ready_ = false;
  mutable std::mutex mutex_;
  mutable std::optional<T> value_;
};

}  // namespace stepweld
