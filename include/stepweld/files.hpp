// Reading what people save, and writing without losing anything.
#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace stepweld {

/// The bytes of a file; "-" reads standard input. Throws `Error`.
std::string read_file(const std::filesystem::path& path);

/// Text as UTF-8 with "\n" line ends, from UTF-8, UTF-16 or UTF-32, with or without a byte-order mark.
/// Anything else is taken to be in `code_page`, or else in Windows-1252.
std::string decode_text(std::string_view bytes, std::string_view code_page = {});

/// Writes a temporary file and renames it, so `path` holds either what it held or all of `content`.
/// Throws `Error`.
void write_file(const std::filesystem::path& path, std::string_view content);

}  // namespace stepweld
