// The flags about time and cost.
#pragma once

#include <stepweld/cost.hpp>

#include "cli/core/command.hpp"

namespace stepweld::cli {

FlagGroup price_flags();
Rates rates_from(const Settings& settings);

}  // namespace stepweld::cli
