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
    Offer offer{task, helpers};
    announce([&] {
      hire(helpers);
      offers_.push_back(&offer);
    });
    const bool is_inner = std::exchange(in_task, true);
    task();
    announce([&] { std::erase(offers_, &offer); });
    // Inside a task it may hold a lock that another task needs, so there it only waits.
    const auto is_done = [&offer] { return offer.working == 0; };
    is_inner ? wait_until(is_done) : help_until(is_done);
    in_task = is_inner;
  }

 private:
  struct Offer {
    const std::function<void()>& task;
    std::size_t seats;
    std::atomic<std::size_t> working = 0;
  };

  void hire(std::size_t helpers) {
    const auto serve = [this] {
      current_helpers = this;
      in_task = true;
      help_until([this] { return dismissed_.load(); });
    };
    threads_.reserve(helpers);
    try {
      while (threads_.size() < helpers) threads_.push_back(os::start_helper(serve));
    } catch (const std::system_error&) {
      // The system has no more threads to give; those that started share the work.
    }
  }

  template <class Holds>
  void help_until(const Holds& holds) {
    while (wait_until([&] { return has_offers_ || holds(); }), !holds()) {
      Offer* const offer = take_seat();
      if (offer == nullptr) continue;
      offer->task();
      announce([&] {
        std::erase(offers_, offer);  // Its work is all taken.
        --offer->working;
      });
    }
  }

  Offer* take_seat() {
    const std::lock_guard lock(mutex_);
    if (offers_.empty()) return nullptr;
    Offer* const offer = offers_.front();
    ++offer->working;
    if (--offer->seats == 0) offers_.erase(offers_.begin());
    has_offers_ = !offers_.empty();
    return offer;
  }

  template <class Change>
  void announce(const Change& change) {
    {
      const std::lock_guard lock(mutex_);
      change();
      has_offers_ = !offers_.empty();
    }
    changed_.notify_all();
  }

  /// Stays awake for about as long as the serial work between two stages takes.
  template <class Holds>
  void wait_until(const Holds& holds) {
    if (holds()) return;
    const auto bedtime = std::chrono::steady_clock::now() + std::chrono::milliseconds(1);
    while (std::chrono::steady_clock::now() < bedtime) {
      if (holds()) return;
      std::this_thread::yield();
    }
    std::unique_lock lock(mutex_);
    changed_.wait(lock, holds);
  }

  std::mutex mutex_;  ///< All changes are made under it.
  std::condition_variable changed_;
  std::vector<std::thread> threads_;
  std::vector<Offer*> offers_;  ///< Those with free seats, the outermost first.
  std::atomic<bool> has_offers_ = false, dismissed_ = false;
};

Crew::Crew() : helpers_(current_helpers == nullptr ? std::make_unique<detail::Helpers>() : nullptr) {
  if (helpers_) current_helpers = helpers_.get();
}

Crew::~Crew() {
  if (helpers_) current_helpers = nullptr;
}

void run_with_helpers(std::size_t helpers, const std::function<void()>& task) {
  if (helpers == 0) return task();
  const Crew crew;
  current_helpers->run(helpers, task);
}

}  // namespace stepweld
