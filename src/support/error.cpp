#include <stepweld/error.hpp>

#include <algorithm>

namespace stepweld {
namespace {

std::string placed(const Location& at, const std::string& message) {
  std::string place = at.file;
  if (at.line != 0) place += (place.empty() ? "line " : ":") + std::to_string(at.line);
  if (at.line != 0 && at.column != 0) place += ":" + std::to_string(at.column);
  if (at.id != 0) place += (place.empty() ? "#" : ": #") + std::to_string(at.id);
  return place.empty() ? message : place + ": " + message;
}

}  // namespace

Error::Error(std::string message, Location location, Kind kind)
    : std::runtime_error(placed(location, message)),
      message_(std::move(message)),
      location_(std::move(location)),
      kind_(kind) {}

std::string to_string(const Warning& warning) { return placed(warning.location, warning.message); }

bool incomplete(std::span<const Warning> warnings) {
  return std::ranges::any_of(warnings, [](const Warning& w) { return w.incomplete; });
}

}  // namespace stepweld
