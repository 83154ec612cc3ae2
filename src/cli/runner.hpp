#pragma once

#include "cli/core/arguments.hpp"
#include "cli/terminal.hpp"

namespace stepweld::cli {

enum Exit : int { done = 0, failed = 1, usage = 2, incomplete = 3 };

/// Runs the command on each file, and writes the results in the order of the files.
Exit run(const Arguments& arguments, Terminal& terminal);

}  // namespace stepweld::cli
