#pragma once

#include <filesystem>

#include "cli/core/command.hpp"

namespace stepweld::cli {

/// Writes a result's files into a folder. Those of an earlier run that it does not replace get ".old" after
/// their names, and a warning says so. No other file is touched. Throws `Error`.
void write_folder(const std::filesystem::path& folder, Output& output);

}  // namespace stepweld::cli
