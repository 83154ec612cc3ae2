#pragma once

#include "cli/core/command.hpp"

namespace stepweld::cli {

std::string overview();
std::string help(const Command& command, bool all_flags);

/// What gets installed beside the command: "man", "bash", "zsh" or "fish".
std::string generated(std::string_view what);

}  // namespace stepweld::cli
