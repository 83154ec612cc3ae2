#pragma once

#include <chrono>
#include <mutex>
#include <string>

namespace stepweld::cli {

/// Standard output and standard error, with a progress line that shows only on a terminal, and only
/// once the work has taken a second. Safe between threads.
class Terminal {
 public:
  Terminal();
  Terminal(const Terminal&) = delete;
  Terminal& operator=(const Terminal&) = delete;
  ~Terminal() { clear(); }

  /// Throws `Error` if standard output takes no more.
  void print(std::string_view content);
  /// One line on standard error. Further lines of the text, such as a caret's, keep their place.
  void tell(std::string_view text);
  void progress(std::string_view stage, std::size_t done, std::size_t total);
  bool shows_progress() const { return interactive_; }

 private:
  void clear();

  std::mutex mutex_;
  bool interactive_, drawn_ = false;
  std::chrono::steady_clock::time_point next_draw_;
};

}  // namespace stepweld::cli
