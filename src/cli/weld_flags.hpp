// The flags that the commands about welds share.
#pragma once

#include <stepweld/reports.hpp>

#include "command.hpp"

namespace stepweld::cli {

FlagGroup seam_flags();
FlagGroup spot_flags();
FlagGroup price_flags();

WeldOptions weld_options(const Job& job);
Rates rates_from(const Settings& settings);

}  // namespace stepweld::cli
