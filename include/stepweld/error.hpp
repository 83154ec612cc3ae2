#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <stdexcept>
#include <string>

namespace stepweld {

/// The number after `#` in a STEP file.
using Id = std::uint64_t;

/// A place in an input. Zero or empty means unknown.
struct Location {
  std::string file{};
  std::size_t line = 0;
  std::size_t column = 0;
  Id id = 0;
  bool operator==(const Location&) const = default;
};

/// The one exception that the library throws. `what()` reads "frame.step:12: #85: message".
class Error : public std::runtime_error {
 public:
  enum class Kind {
    input,      ///< A file cannot be read, used or written.
    limit,      ///< The input is past one of the `Limits`.
    argument,   ///< An option has a value that makes no sense.
    cancelled,  ///< `Control::cancel` was set.
  };

  explicit Error(std::string message, Location location = {}, Kind kind = Kind::input);

  /// The cause, without the place.
  const std::string& message() const { return message_; }
  const Location& location() const { return location_; }
  Kind kind() const { return kind_; }

 private:
  std::string message_;
  Location location_;
  Kind kind_;
};

/// Something that the library worked round.
struct Warning {
  std::string message{};
  Location location{};
  bool incomplete = false;  ///< The result lacks something because of it.
  bool operator==(const Warning&) const = default;
};

/// The place and the message, in the form of `Error::what()`.
std::string to_string(const Warning& warning);

/// Whether any of the warnings says that the result lacks something.
bool incomplete(std::span<const Warning> warnings);

}  // namespace stepweld
