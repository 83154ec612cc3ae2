// All calls of the operating system. system_posix.cpp and system_windows.cpp each define these, and the
// functions of console.hpp. What they throw is an `Error` with no place.
#pragma once

#include <cstdint>
#include <filesystem>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <thread>

namespace stepweld::os {

class InputFile {
 public:
  /// "-" is standard input.
  explicit InputFile(const std::filesystem::path& path);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  /// How much is left of a regular file. Nothing for a pipe or a device.
  std::optional<std::uint64_t> remaining() const;
  /// Up to `most` bytes, and none at the end.
  std::size_t read(char* into, std::size_t most) const;

 private:
  std::intptr_t handle_;
};

/// Whether a path names a device, a pipe or an open descriptor, which is written to and never replaced.
bool is_stream(const std::filesystem::path& path);
void write_stream(const std::filesystem::path& path, std::string_view content);

/// Through any links, by way of a temporary file that is on the disk before it takes the old one's place.
void replace_file(const std::filesystem::path& path, std::string_view content);

/// Whether both are one regular file. An `input` of "-" is standard input.
bool same_file(const std::filesystem::path& input, const std::filesystem::path& output);

/// Absolute, and with no link or ".." in it. Empty if there is no such file.
std::filesystem::path real_path(const std::filesystem::path& path);

/// UTF-8 from an encoding that has that lower-case name in iconv. What is not valid in it gives U+FFFD.
/// Nothing if the system does not know it.
std::optional<std::string> converted(std::string_view bytes, const std::string& encoding);

/// Asks for huge pages where the system has them. It is only a hint, and small blocks are left alone.
void prefer_huge_pages(void* block, std::size_t bytes);

constexpr std::size_t huge_page = 2 << 20;

/// One for each core that this process may use.
unsigned usable_cores();

/// As many as leave most of a limited address space to the work.
unsigned most_threads();

/// A thread that takes none of the signals that end the process, since the caller may be holding them back.
/// Throws `std::system_error`.
std::thread start_helper(std::function<void()> work);

}  // namespace stepweld::os
