#pragma once

#include <filesystem>
#include <memory>
#include <stepweld/options.hpp>
#include <string>
#include <string_view>

namespace stepweld {

/// Bytes that stay where they are, for as long as their owner lives.
struct Bytes {
  std::shared_ptr<const void> owner;
  std::string_view view;
};

Bytes own_bytes(std::string text);

/// All of a pipe or a device, and up to `most` of a regular file. "-" is standard input. Throws `Error`.
Bytes read_bytes(const std::filesystem::path& path, std::size_t most = std::string::npos,
                 const Control& control = {.threads = 1});

/// A path as valid UTF-8, for messages and results.
std::string display_name(const std::filesystem::path& path);

}  // namespace stepweld
