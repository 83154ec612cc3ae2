// A job has some twenty short stages. Starting a thread, or even waking one, takes longer than most of them.
#include "support/crew.hpp"

#include <chrono>
#include <condition_variable>
#include <mutex>
#include <stepweld/options.hpp>
#include <system_error>
#include <utility>
#include <vector>

#include "support/system.hpp"

namespace stepweld {
namespace {

thread_local detail::Helpers* current_helpers = nullptr;
thread_local bool in_task = false;

}  // namespace

class detail::Helpers {
 public:
  Helpers() = default;
  Helpers(const Helpers&) = delete;
  Helpers& operator=(const Helpers&) = delete;
  ~Helpers() {
    announce([this] { dismissed_ = true; });
    for (std::thread& thread : threads_) thread.join();
  }

  void run(std::size_t helpers, const std::function<void()>& task) {
    hire(helpers);
    announce([&] {
      task_ = &task;
      seats_ = helpers;
    });
    in_task = true;
    task();
    in_task = false;
    seats_ = 0;
    wait_until([this] { return working_ == 0; });
  }

 private:
  void hire(std::size_t helpers) {
    try {
      while (threads_.size() < helpers) os::start_elsewhere(threads_.emplace_back([this] { serve(); }));
    } catch (const std::system_error&) {
      // The system has no more threads to give; those that started share the work.
    }
  }

  void serve() {
    in_task = true;
    while (wait_until([this] { return seats_ > 0 || dismissed_; }), !dismissed_) {
      ++working_;  // Before it has a seat, so that the task cannot end in between.
      if (std::size_t seats = seats_; seats > 0 && seats_.compare_exchange_strong(seats, seats - 1)) (*task_)();
      announce([this] { --working_; });
    }
  }

  template <class Change>
  void announce(const Change& change) {
    change();
    { const std::lock_guard lock(mutex_); }  // Whoever missed the change is asleep by now.
    changed_.notify_all();
  }

  /// Stays awake for about as long as the serial work between two stages takes.
  template <class Holds>
  void wait_until(const Holds& holds) {
    const auto bedtime = std::chrono::steady_clock::now() + std::chrono::milliseconds(1);
    while (!holds() && std::chrono::steady_clock::now() < bedtime) std::this_thread::yield();
    if (holds()) return;
    std::unique_lock lock(mutex_);
    changed_.wait(lock, holds);
  }

  std::vector<std::thread> threads_;
  const std::function<void()>* task_ = nullptr;  ///< Read only by those who have a seat.
  std::atomic<std::size_t> seats_ = 0, working_ = 0;
  std::atomic<bool> dismissed_ = false;
  std::mutex mutex_;
  std::condition_variable changed_;
};

Crew::Crew() : helpers_(current_helpers == nullptr ? std::make_unique<detail::Helpers>() : nullptr) {
  if (helpers_) current_helpers = helpers_.get();
}

Crew::~Crew() {
  if (helpers_) current_helpers = nullptr;
}

void run_with_helpers(std::size_t helpers, const std::function<void()>& task) {
  if (helpers == 0 || in_task) return task();
  const Crew crew;
  current_helpers->run(helpers, task);
}

}  // namespace stepweld
