#pragma once

#include <string>
#include <string_view>

namespace stepweld::step {

/// The text of a string, from what stands between its quotes, in UTF-8 and without line breaks.
std::string unescaped(std::string text);

}  // namespace stepweld::step
