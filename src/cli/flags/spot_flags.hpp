// The flags about spot welds.
#pragma once

#include <stepweld/spots.hpp>

#include "cli/core/command.hpp"

namespace stepweld::cli {

FlagGroup spot_flags();
FlagGroup proposal_flags();
SpotOptions spot_options(const Settings& settings);

}  // namespace stepweld::cli
