#pragma once

#include "cli/core/command.hpp"

namespace stepweld::cli {

/// A command line, understood.
struct Arguments {
  const Command* command = nullptr;
  bool command_named = false;
  std::vector<std::string> operands;
  Settings settings;  ///< The settings files', then the flags'.
};

/// A settings file. Throws `Error` at a name that no command has.
Settings read_settings(const std::string& path, const std::string& encoding = {});

/// Throws an `Error` of kind `argument` for wrong usage.
Arguments parse_arguments(std::span<const std::string> words);

/// From --format, or else the extension of -o, or else the command's default. With a folder to write,
/// it is the format of what goes to standard output.
std::string_view chosen_format(const Arguments& arguments);

/// What follows the file, for a command that takes more. Throws if there are too few operands or too many.
std::string second_operand(const Arguments& arguments);

/// In lower case, with its dot.
std::string extension_of(const std::filesystem::path& path);

/// Whether -o names a folder for the command's files.
bool output_is_folder(const Arguments& arguments);

[[noreturn]] void wrong_usage(const std::string& message);

}  // namespace stepweld::cli
