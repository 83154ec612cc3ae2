#include "terminal.hpp"

#include <fmt/core.h>
#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <stepweld/formats.hpp>
#include <system_error>

namespace stepweld::cli {

using namespace std::chrono_literals;

Terminal::Terminal()
    : interactive_(isatty(STDERR_FILENO) != 0), next_draw_(std::chrono::steady_clock::now() + 1s) {}

void Terminal::clear() {
  if (std::exchange(drawn_, false)) std::fputs("\r\x1B[K", stderr);
}

void Terminal::print(std::string_view content) {
  const std::lock_guard lock(mutex_);
  clear();
  if (std::fwrite(content.data(), 1, content.size(), stdout) != content.size() || std::fflush(stdout) != 0)
    throw Error("cannot write: " + std::generic_category().message(errno), {"<stdout>"});
}

void Terminal::tell(std::string_view text) {
  std::string lines;
  for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
    end = text.find('\n');
    lines += printable(text.substr(0, end)) + '\n';
  }
  const std::lock_guard lock(mutex_);
  clear();
  std::fputs(lines.c_str(), stderr);
}

void Terminal::progress(std::string_view stage, std::size_t done, std::size_t total) {
  const std::lock_guard lock(mutex_);
  const auto now = std::chrono::steady_clock::now();
  if (!interactive_ || now < next_draw_) return;
  next_draw_ = now + 100ms;
  drawn_ = true;
  std::fputs(fmt::format("\r\x1B[K{}: {}% ({} of {})", stage, 100 * done / std::max<std::size_t>(total, 1),
                         done, total)
                 .c_str(),
             stderr);
}

}  // namespace stepweld::cli
