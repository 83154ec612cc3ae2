#include "cli/terminal.hpp"

#include <fmt/core.h>

#include <stepweld/console.hpp>
#include <stepweld/formats.hpp>

namespace stepweld::cli {
namespace {

void say(std::string_view text) {
  try {
    console::write(console::Stream::error, text);
  } catch (const Error&) {
    // There is nowhere left to report it.
  }
}

}  // namespace

using namespace std::chrono_literals;

Terminal::Terminal()
    : interactive_(console::is_terminal(console::Stream::error)),
      next_draw_(std::chrono::steady_clock::now() + 1s) {}

void Terminal::clear() {
  if (std::exchange(drawn_, false)) say("\r\x1B[K");
}

void Terminal::print(std::string_view content) {
  const std::lock_guard lock(mutex_);
  clear();
  console::write(console::Stream::output, content);
}

void Terminal::tell(std::string_view text) {
  std::string lines;
  for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1)) {
    end = text.find('\n');
    lines += printable(text.substr(0, end)) + '\n';
  }
  const std::lock_guard lock(mutex_);
  clear();
  say(lines);
}

void Terminal::progress(std::string_view stage, std::size_t done, std::size_t total) {
  const std::lock_guard lock(mutex_);
  const auto now = std::chrono::steady_clock::now();
  if (!interactive_ || now < next_draw_) return;
  next_draw_ = now + 100ms;
  drawn_ = true;
  say(fmt::format("\r\x1B[K{}: {}% ({} of {})", stage, 100 * done / std::max<std::size_t>(total, 1), done,
                  total));
}

}  // namespace stepweld::cli
