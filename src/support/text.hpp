#pragma once

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "support/encoding.hpp"

namespace stepweld {

/// At most the first `bytes` of UTF-8 text, without half a character.
inline std::string_view leading(std::string_view text, std::size_t bytes) {
  for (int back = 0; back < 3 && bytes > 0 && bytes < text.size() && (text[bytes] & 0xC0) == 0x80; ++back)
    --bytes;
  return text.substr(0, bytes);
}

/// Without white space at either end, no-break spaces included.
std::string_view trimmed(std::string_view text);

/// Lower case for Latin, Greek and Cyrillic letters, whatever the locale.
std::string lower_case(std::string_view utf8);

/// Of its ASCII letters.
std::string upper_case(std::string text);

std::vector<std::string_view> split(std::string_view text, char separator);
/// What stands between any of the `separators`, trimmed, without the empty pieces.
std::vector<std::string> fields_of(std::string_view text, std::string_view separators);

template <class Texts>
std::string joined(const Texts& texts, std::string_view separator) {
  std::string all;
  for (const auto& text : texts) all.append(text).append(separator);
  return all.substr(0, all.size() - std::min(all.size(), separator.size()));
}

/// The finite number that is all of `text`.
std::optional<double> parse_number(std::string_view text);

/// A number as people type it, with a decimal point or comma. Nothing for "1,250", which could be either.
std::optional<double> parse_typed_number(std::string_view text);

/// Why `parse_typed_number` gave nothing.
std::string not_a_number(std::string_view text);

/// Yes or no, as the usual languages and spreadsheets write them.
std::optional<bool> parse_yes_no(std::string_view text);

/// "1,200.5", "1.200,5" and "1 200,5" are "1200.5". What could mean two things, as "1,200" does, is left
/// alone.
std::string ungrouped(std::string_view number);

/// Whether `pattern` occurs in `text`, in any letter case. With `*` or `?` it must match all of it.
bool matches(std::string_view pattern, std::string_view text);

/// How many bytes must be added, dropped or changed to make one the other.
std::size_t edit_distance(std::string_view a, std::string_view b);

/// The choice that `word` is most likely a slip for, or nothing if none is near.
std::string_view nearest_word(std::string_view word, std::span<const std::string_view> choices);

}  // namespace stepweld
