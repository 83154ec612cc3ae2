#pragma once

#include <string>
#include <string_view>

namespace stepweld::step {

/// What stands between a string's quotes, as valid UTF-8. `encoding` is the code page of raw bytes.
std::string decode_string(std::string_view raw, std::string_view encoding);

}  // namespace stepweld::step
