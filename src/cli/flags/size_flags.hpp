// The flags about how much is welded: sizes, stitches and modelled beads.
#pragma once

#include <stepweld/seams.hpp>

#include "cli/core/command.hpp"

namespace stepweld::cli {

FlagGroup size_flags();
void read_sizes(const Settings& settings, SeamOptions& options);

}  // namespace stepweld::cli
