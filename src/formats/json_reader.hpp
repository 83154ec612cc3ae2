#pragma once

#include <stepweld/error.hpp>
#include <vector>

namespace stepweld {

/// What is missing reads as empty, or as zero.
struct JsonValue {
  std::string key{};  ///< In an object.
  std::string text{};
  double number = 0;
  std::vector<JsonValue> items{};  ///< Of an array or an object.

  const JsonValue* find(std::string_view name) const;
  const JsonValue& operator[](std::string_view name) const;
};

/// One value, which is all of the text. Throws `Error`.
JsonValue parse_json(std::string_view text, const std::string& file);

}  // namespace stepweld
