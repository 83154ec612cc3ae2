// What all the text formats need: numbers and names in a form that cannot be mistaken for markup.
#pragma once

#include <fmt/core.h>

#include <stepweld/vector.hpp>
#include <string>
#include <string_view>

namespace stepweld {

template <class... Args>
void append(std::string& out, fmt::format_string<Args...> format, Args&&... args) {
  out += fmt::format(format, std::forward<Args>(args)...);  // `format_to` would need more than fmt/core.h.
}

/// At most `decimals` of them, with no trailing zeros and no "-0".
void append_number(std::string& out, double value, int decimals);
std::string number(double value, int decimals = 3);
std::string numbers(const Vec3& v, std::string_view separator, int decimals = 3);

/// Exactly `decimals` of them, and no "-0".
std::string fixed(double value, int decimals);

/// "1 seam", "2 seams".
std::string counted(std::size_t count, std::string_view noun);

/// Text for XML, SVG and HTML, in elements and attributes.
std::string xml_text(std::string_view text);

/// A quoted label for Graphviz.
std::string dot_text(std::string_view text);

/// Appends a number's bytes, least significant first.
void append_binary(std::string& out, std::uint32_t value);
void append_binary(std::string& out, const Vec3& as_floats);

}  // namespace stepweld
