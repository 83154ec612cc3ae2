#include <fmt/core.h>

#include <cmath>

#include "step/lexical.hpp"
#include "step/schema.hpp"
#include "step/step_data.hpp"
#include "step/strings.hpp"
#include "support/portable.hpp"
#include "support/text.hpp"

namespace stepweld {

void Value::mismatch(std::string_view expected) const {
  constexpr std::array names = {
      "$",        "*",           "an integer",           "a real", "a string",     "an enumeration",
      "a binary", "a reference", "an external resource", "a list", "a typed value"};
  record_->fail(fmt::format("{} has {} where {} belongs", record_->type(),
                            names[static_cast<std::size_t>(kind())], expected));
}

double Value::converted_real() const {
  if (kind() == Kind::typed && size() == 1) return (*begin()).real();
  if (kind() != Kind::integer) mismatch("a number");
  return static_cast<double>(node_->integer);
}

std::int64_t Value::integer() const {
  if (kind() == Kind::integer) return node_->integer;
  if (kind() != Kind::real || node_->real != std::trunc(node_->real) || std::abs(node_->real) > 1e15)
    mismatch("an integer");
  return static_cast<std::int64_t>(node_->real);
}

bool Value::boolean() const {
  const char letter = kind() == Kind::symbol && node_->length > 0 ? node_->text[0] : '?';
  if (letter != 'T' && letter != 'F' && letter != 'U') mismatch(".T. or .F.");
  return letter == 'T';
}

std::string Value::text() const {
  if (!is_set()) return {};
  if (kind() == Kind::typed && size() == 1) return (*begin()).text();
  if (kind() != Kind::string) mismatch("a string");
  std::string text(name());
  std::erase_if(text, step::is_line_break);
  // The code page comes first, because the second byte of a character can be a backslash.
  if (std::ranges::any_of(text, [](char c) { return (c & 0x80) != 0; }))
    text = record_->data_->as_utf8(text, record_->id_ != 0 ? record_->offset_ : 0);
  return step::unescaped(std::move(text));
}

std::string_view Value::name() const {
  if (kind() != Kind::typed && kind() != Kind::symbol && kind() != Kind::string && kind() != Kind::binary &&
      kind() != Kind::resource)
    mismatch("a name");
  return {node_->text, node_->length};
}

Record Value::record() const {
  const step::Index& index = record_->data_->index;
  const std::uint64_t offset = index.offset(id());
  if (offset == step::Index::missing) {
    const bool external = std::binary_search(index.external.begin(), index.external.end(), id());
    record_->fail(fmt::format("{} refers to #{}, which is {}", record_->type(), id(),
                              external ? "in another file's section" : "not in the file"));
  }
  return {*record_->data_, id(), static_cast<std::size_t>(offset)};
}

Record Value::record(std::string_view type) const {
  Record found = record();
  if (!found.is(type))
    record_->fail(
        fmt::format("{} refers to #{}, which is {} and not {}", record_->type(), id(), found.type(), type));
  return found;
}

void Value::too_few(std::size_t index) const {
  record_->fail(fmt::format("{} has {} values where at least {} belong",
                            kind() == Kind::typed ? name() : record_->type(), size(), index + 1));
}

Value Record::kept(const Value& value) const {
  const auto copy = std::make_shared<const Record>(*this);
  return {copy.get(), copy->nodes() + (value.node_ - nodes()), copy};
}

Value Record::parts() const&& { return kept(parts()); }

std::optional<Value> Record::part(std::string_view type) const&& {
  const std::optional<Value> found = part(type);
  return found ? std::optional(kept(*found)) : std::nullopt;
}

std::optional<Value> Record::optional(std::size_t index) const&& {
  const std::optional<Value> found = optional(index);
  return found ? std::optional(kept(*found)) : std::nullopt;
}

std::optional<Value> Record::part(std::string_view type) const& {
  for (const Value candidate : parts())
    if (candidate.name() == type) return candidate;
  return std::nullopt;
}

bool Record::has_part(std::string_view type) const { return part(type).has_value(); }

bool Record::is_a(std::string_view type) const {
  const Value all = parts();
  return std::any_of(all.begin(), all.end(),
                     [type](const Value& each) { return step::is_kind_of(each.name(), type); });
}

std::optional<Value> Record::find(std::string_view attribute) const {
  const auto place = step::place_of(*this, attribute);
  return place ? std::optional(parts()[place->first][place->second]) : std::nullopt;
}

Value Record::operator[](std::string_view attribute) const& {
  if (const std::optional<Value> found = find(attribute)) return *found;
  std::vector<std::string_view> names;
  for (const Value each : parts())
    std::ranges::copy(parameter_names(each.name(), is_complex()), std::back_inserter(names));
  fail(fmt::format("{} has no attribute '{}'; {}", type(), attribute,
                   names.empty() ? "its attributes have no known names" : "it has " + joined(names, ", ")));
}

std::optional<Value> Record::optional(std::size_t index) const& {
  if (index >= size()) warn("an optional value is missing from the end of a record, and is taken as $");
  return index < size() && (*this)[index].is_set() ? std::optional((*this)[index]) : std::nullopt;
}

std::vector<Id> Record::references() const {
  std::vector<Id> ids;
  for (const Value::Node& node : std::span(nodes() + 1, nodes()->length))
    if (node.kind == Value::Kind::reference) ids.push_back(node.number);
  return ids;
}

std::string_view Record::source() const {
  const std::string_view rest = data_->text.substr(offset_);
  const char* const end = step::find_semicolon(rest.data(), rest.data() + rest.size());
  return end != nullptr ? text_between(rest.data(), end) : rest;
}

Location Record::location() const { return data_->locate(offset_, id_); }

void Record::warn(std::string_view message) const {
  const std::pair place{offset_, id_};
  const std::lock_guard lock(data_->mutex);
  auto& first = data_->record_warnings.try_emplace(std::string(message), place).first->second;
  first = std::min(first, place);
}

void Record::fail(std::string message, Error::Kind kind) const {
  throw Error(std::move(message), location(), kind);
}

}  // namespace stepweld
