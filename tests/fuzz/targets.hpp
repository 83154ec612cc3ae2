#pragma once

#include <string_view>

namespace stepweld::test {

/// Runs one reader, and what follows from it, on any bytes: "step", "rules", "csv", "settings" or "xml".
/// Returns false if it refused them with an `Error`. Anything else that goes wrong is a fault.
bool run_fuzz_target(std::string_view target, std::string_view bytes);

}  // namespace stepweld::test
