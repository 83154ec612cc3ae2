// A copy of {fmt}'s compiled part, for what links without its library. It is all that fmt/core.h needs, so
// the library includes no other header of {fmt}.
#ifdef FMT_HEADER_ONLY

#include <fmt/core.h>

namespace stepweld::cli {

[[gnu::used]] const auto own_format =
    static_cast<std::string (*)(fmt::string_view, fmt::format_args)>(&fmt::vformat);

}  // namespace stepweld::cli

#endif
