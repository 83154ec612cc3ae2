// The flags that the commands about welds share.
#pragma once

#include <stepweld/reports.hpp>

#include "cli/flags/spot_flags.hpp"

namespace stepweld::cli {

FlagGroup answer_flags();
FlagGroup seam_flags();
FlagGroup torch_flags();
FlagGroup size_flags();
FlagGroup price_flags();

WeldOptions weld_options(const Job& job);

}  // namespace stepweld::cli
