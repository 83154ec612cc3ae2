#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <stepweld/files.hpp>
#include <stepweld/settings.hpp>

#include "support/text.hpp"

namespace stepweld {
namespace {

/// The text before a comment, without the quotes that may keep a "#" in it.
std::string_view plain_value(std::string_view text) {
  text = trimmed(text);
  if (text.starts_with('"') || text.starts_with('\''))
    if (const std::size_t close = text.find(text[0], 1); close != std::string_view::npos)
      return text.substr(1, close - 1);
  return trimmed(text.substr(0, std::min({text.find(" #"), text.find("\t#"), text.find("\u00A0#")})));
}

}  // namespace

std::string suggestion(std::string_view word, std::span<const std::string_view> choices) {
  const std::string_view nearest = nearest_word(word, choices);
  return nearest.empty() ? "" : fmt::format("; did you mean '{}'?", nearest);
}

void Settings::read(std::string_view bytes, const std::string& file) {
  const std::string text = decode_text(bytes, {}, file);
  std::size_t number = 0;
  for (const std::string_view raw : split(text, '\n')) {
    const Location where{file, ++number};
    const std::string_view line = trimmed(raw);
    if (line.empty() || line[0] == '#' || line[0] == ';' || (line[0] == '[' && line.back() == ']')) continue;
    const std::size_t equals = line.find_first_of("=:#");
    if (equals == std::string_view::npos || line[equals] == '#') {
      const std::string_view name = trimmed(line.substr(0, equals));
      if (name.find_first_of(" \t") != std::string_view::npos) throw Error("expected `name = value`", where);
      set(name, "yes", where);
    } else {
      set(trimmed(line.substr(0, equals)), std::string(plain_value(line.substr(equals + 1))), where);
    }
  }
}

void Settings::set(std::string_view name, std::string value, Location where) {
  std::string key = lower_case(name.starts_with("--") ? name.substr(2) : name);
  std::ranges::replace(key, '_', '-');
  entries_.push_back({std::move(key), std::move(value), std::move(where)});
}

void Settings::append(const Settings& later) {
  entries_.insert(entries_.end(), later.entries_.begin(), later.entries_.end());
}

void Settings::erase(std::string_view name) {
  std::erase_if(entries_, [name](const Entry& entry) { return entry.name == name; });
}

void Settings::check_names(std::span<const std::string_view> known) const {
  for (const Entry& entry : entries_)
    if (std::ranges::find(known, entry.name) == known.end())
      fail(entry.name, "there is no such setting" + suggestion(entry.name, known));
}

const Settings::Entry* Settings::last(std::string_view name) const {
  const auto found = std::find_if(entries_.rbegin(), entries_.rend(),
                                  [name](const Entry& entry) { return entry.name == name; });
  return found != entries_.rend() ? &*found : nullptr;
}

void Settings::fail(std::string_view name, const std::string& message) const {
  const Entry* const entry = last(name);
  if (entry != nullptr && !entry->where.file.empty())
    throw Error(fmt::format("{}: {}", name, message), entry->where);
  throw Error(fmt::format("--{}: {}", name, message), {}, Error::Kind::argument);
}

std::string Settings::text(std::string_view name, std::string_view otherwise) const {
  const Entry* const entry = last(name);
  return entry != nullptr ? entry->value : std::string(otherwise);
}

std::vector<std::string> Settings::all(std::string_view name) const {
  std::vector<std::string> values;
  for (const Entry& entry : entries_)
    if (entry.name == name) values.push_back(entry.value);
  return values;
}

std::vector<std::string> Settings::list(std::string_view name) const { return fields_of(text(name), ","); }

bool Settings::enabled(std::string_view name) const {
  const auto answer = parse_yes_no(text(name, "no"));
  if (!answer) fail(name, fmt::format("'{}' is neither yes nor no", text(name)));
  return *answer;
}

double Settings::number(std::string_view name, double otherwise, double low, double high) const {
  if (!has(name)) return otherwise;
  const std::string written = text(name);
  const auto value = parse_typed_number(written);
  if (!value) fail(name, not_a_number(written));
  if (*value < low || *value > high)
    fail(name, fmt::format("{} is not from {:g} to {:g}", written, low, high));
  return *value;
}

std::size_t Settings::count(std::string_view name, std::size_t otherwise, std::size_t low,
                            std::size_t high) const {
  const double value =
      number(name, static_cast<double>(otherwise), static_cast<double>(low), static_cast<double>(high));
  if (value != std::floor(value)) fail(name, fmt::format("{} is not a whole number", text(name)));
  return static_cast<std::size_t>(value);
}

std::vector<double> Settings::numbers(std::string_view name, std::size_t size) const {
  std::vector<double> values;
  for (const std::string& word : fields_of(text(name), ", ")) {
    const auto value = parse_number(word);
    if (!value || std::abs(*value) > 1e9) fail(name, not_a_number(word));
    values.push_back(*value);
  }
  if (size != 0 && values.size() != size)
    fail(name, fmt::format("it takes {} numbers, and has {}", size, values.size()));
  return values;
}

std::size_t Settings::choice(std::string_view name, std::string_view word,
                             std::span<const std::string_view> choices) const {
  const auto found = std::ranges::find(choices, lower_case(word));
  if (found == choices.end()) fail(name, fmt::format("'{}' is not one of {}", word, joined(choices, ", ")));
  return static_cast<std::size_t>(found - choices.begin());
}

}  // namespace stepweld
