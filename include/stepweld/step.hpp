// An ISO 10303-21 file as a graph of records that refer to each other by #id.
#pragma once

#include <array>
#include <filesystem>
#include <iterator>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "error.hpp"
#include "options.hpp"

namespace stepweld {

class Record;

namespace detail {
struct StepData;
class NodeWriter;
}  // namespace detail

/// One parameter of a record. Taken from a named `Record`, it is a view, valid while that lives. Taken from a
/// temporary one, as in `file[id][1]`, it keeps the record alive.
/// Asking for what it is not throws an `Error` with the record's place.
class Value {
 public:
  enum class Kind : std::uint8_t {
    unset,      ///< `$`
    derived,    ///< `*`
    integer,    ///< `12`
    real,       ///< `12.5`
    string,     ///< `'web'`
    symbol,     ///< `.MILLI.`
    binary,     ///< `"0FF"`
    reference,  ///< `#85`
    resource,   ///< `<other.stp#web>`, `@12` or `#PI`, from edition 3
    list,       ///< `(1, 2)`
    typed,      ///< `LENGTH_MEASURE(25.4)`
  };

  /// A record's values lie flat, each list or typed value before its contents.
  struct Node {
    Kind kind;
    std::uint32_t length;  ///< Of the text; for a list, the nodes inside it.
    union {
      double real;
      std::int64_t integer;
      std::uint64_t number;  ///< An id, or a list's size.
      const char* text;
    };
  };

  /// Steps through a list.
  class Iterator;

  Kind kind() const { return node_->kind; }
  bool is_set() const { return kind() != Kind::unset && kind() != Kind::derived; }

  /// A real or an integer, also inside a typed value.
  double real() const { return kind() == Kind::real ? node_->real : converted_real(); }
  std::int64_t integer() const;
  /// True for `.T.`, false for `.F.` and `.U.`.
  bool boolean() const;
  /// A string as valid UTF-8, with its escapes decoded. Empty when unset.
  std::string text() const;
  /// As written, without delimiters: a symbol, a binary, a resource, a string, or a typed value's type.
  std::string_view name() const;
  Id id() const {
    if (kind() != Kind::reference) mismatch("a reference");
    return node_->number;
  }
  /// The record that a reference leads to.
  Record record() const;
  /// The same, and it must be of `type`.
  Record record(std::string_view type) const;

  /// The members of a list, or the parameters of a typed value.
  std::size_t size() const { return members()->number; }
  Value operator[](std::size_t index) const { return {record_, member(index), owner_}; }
  Iterator begin() const;
  Iterator end() const;

 private:
  friend class Record;
  Value() = default;
  Value(const Record* record, const Node* node, std::shared_ptr<const Record> owner = {})
      : record_(record), node_(node), owner_(std::move(owner)) {}
  const Node* members() const {
    if (kind() == Kind::list) return node_;
    if (kind() != Kind::typed) mismatch("a list");
    return node_ + 1;
  }
  const Node* member(std::size_t index) const {
    const Node* const list = members();
    if (index >= list->number) too_few(index);
    const Node* node = list + 1;
    if (list->number == list->length) return node + index;
    while (index-- > 0) node = after(node);
    return node;
  }
  static const Node* after(const Node* node) {
    if (node->kind == Kind::typed) ++node;
    return node + 1 + (node->kind == Kind::list ? node->length : 0);
  }
  double converted_real() const;
  [[noreturn]] void mismatch(std::string_view expected) const;
  [[noreturn]] void too_few(std::size_t index) const;

  const Record* record_ = nullptr;
  const Node* node_ = nullptr;
  std::shared_ptr<const Record> owner_;
};

class Value::Iterator {
 public:
  using value_type = Value;
  using reference = Value;
  using pointer = void;
  using difference_type = std::ptrdiff_t;
  using iterator_category = std::input_iterator_tag;  // It gives values, and no references.
  using iterator_concept = std::forward_iterator_tag;

  Iterator() = default;
  Value operator*() const { return value_; }
  Iterator& operator++() {
    value_.node_ = after(value_.node_);
    return *this;
  }
  Iterator operator++(int) {
    Iterator before = *this;
    ++*this;
    return before;
  }
  bool operator==(const Iterator& other) const { return value_.node_ == other.value_.node_; }

 private:
  friend class Value;
  explicit Iterator(Value value) : value_(std::move(value)) {}
  Value value_;
};

inline Value::Iterator Value::begin() const { return Iterator({record_, members() + 1, owner_}); }
inline Value::Iterator Value::end() const { return Iterator({record_, after(members())}); }

/// One parsed record, such as `#85=CIRCLE('',#84,12.5);`. Valid while its `StepFile` lives.
class Record {
 public:
  Id id() const { return id_; }
  /// The entity type; for a complex record, its first part's.
  std::string_view type() const { return {nodes()[1].text, nodes()[1].length}; }
  /// Whether it is written as several parts: `(LENGTH_UNIT() NAMED_UNIT(*) SI_UNIT(.MILLI.,.METRE.))`.
  bool is_complex() const { return nodes()->number > 1; }
  /// A list of typed values, one for each part. A simple record has one.
  Value parts() const& { return {this, nodes()}; }
  Value parts() const&&;
  /// The part of that type. Supertypes that are not written out do not count.
  std::optional<Value> part(std::string_view type) const&;
  std::optional<Value> part(std::string_view type) const&&;
  bool is(std::string_view name) const { return type() == name || (is_complex() && has_part(name)); }

  /// Whether it is of that type or of a subtype: a `CIRCLE` is a `CURVE`.
  bool is_a(std::string_view type) const;

  /// An attribute by its name in the schema, as in `circle["radius"]`. It may be in any part.
  Value operator[](std::string_view attribute) const&;
  Value operator[](std::string_view attribute) const&& { return kept((*this)[attribute]); }
  bool has(std::string_view attribute) const { return find(attribute).has_value(); }

  /// The parameters of a simple record.
  std::size_t size() const { return first().size(); }
  Value operator[](std::size_t index) const& { return {this, first().member(index)}; }
  Value operator[](std::size_t index) const&& { return kept(first()[index]); }
  /// An OPTIONAL parameter, if it is set. One that is missing from the end counts as unset, with a warning.
  std::optional<Value> optional(std::size_t index) const&;
  std::optional<Value> optional(std::size_t index) const&&;

  /// Every id that it refers to, in the order written.
  std::vector<Id> references() const;
  /// The text between `=` and `;`.
  std::string_view source() const;
  Location location() const;
  /// Throws an `Error` at this record.
  [[noreturn]] void fail(std::string message, Error::Kind kind = Error::Kind::input) const;
  /// Adds to `StepFile::record_warnings`.
  void warn(std::string_view message) const;

 private:
  friend class StepFile;
  friend class Value;
  friend class detail::NodeWriter;
  Record(const detail::StepData& data, Id id, std::size_t offset);
  const Value::Node* nodes() const { return many_.empty() ? few_.data() : many_.data(); }
  [[gnu::always_inline]] Value first() const { return {this, nodes() + 1}; }
  bool has_part(std::string_view type) const;
  std::optional<Value> find(std::string_view attribute) const;
  /// The same value in a copy of this record, which it owns.
  Value kept(const Value& value) const;
  void spell_out_types();

  const detail::StepData* data_;
  Id id_;
  std::size_t offset_;
  std::array<Value::Node, 20> few_;  // Most records fit here, and allocate nothing.
  std::vector<Value::Node> many_;
  std::shared_ptr<const std::string> tidied_;
};

/// What the HEADER section says.
struct Header {
  std::string name, time_stamp, description, preprocessor, system;
  std::vector<std::string> schemas;
};

/// An indexed STEP file. Records are parsed when asked for. Cheap to copy, and safe to share between threads.
class StepFile {
 public:
  /// Opens plain, gzip or zip input, whatever its extension. Throws `Error`.
  static StepFile open(const std::filesystem::path& path, const LoadOptions& options = {});
  /// The same from memory. `name` stands for the file in messages.
  static StepFile from_bytes(std::string bytes, std::string name = "<memory>",
                             const LoadOptions& options = {});

  const std::string& name() const;
  const Header& header() const;
  const Limits& limits() const;
  /// What was odd about the text.
  const std::vector<Warning>& warnings() const;
  /// What was worked round in the records read so far: each kind once, at its first place.
  std::vector<Warning> record_warnings() const;
  /// The first record, of those read so far, with a string whose code page had to be guessed.
  std::optional<Location> first_guessed_string() const;
  /// That of its strings, as iconv calls it: the one given, or else the one found. Empty if none can be told.
  const std::string& encoding() const;
  /// The number of records, and of bytes once unpacked.
  std::size_t size() const;
  std::size_t bytes() const;

  bool contains(Id id) const;
  /// Parses that record. Throws `Error` if it is missing or malformed.
  Record operator[](Id id) const;
  /// Appends the ids that a record refers to, if it is there. This only skims it, and finds no faults.
  void skim_references(Id id, std::vector<Id>& references) const;
  /// Where that record starts; only the file if it is missing.
  Location location(Id id) const;
  /// Every id, in file order.
  std::vector<Id> ids() const;
  /// The records of a type, and the complex ones with such a part, in file order.
  std::vector<Id> ids_of(std::string_view type) const;
  /// The same with the records of its subtypes: `instances_of("GEOMETRIC_TOLERANCE")`.
  std::vector<Id> instances_of(std::string_view type) const;
  /// The records that refer to this one, rising. The first call skims the whole file.
  std::vector<Id> used_by(Id id) const;
  /// Each type with the size of its `ids_of`, the commonest first.
  std::vector<std::pair<std::string, std::size_t>> type_counts() const;

  /// What `check` found.
  struct Check {
    std::size_t references = 0;
    std::size_t fault_count = 0;
    std::vector<Warning> faults;  ///< The first 100, in file order.
    /// Types that stepweld does not know, and that are no slip for one that it does. Each is named once.
    std::vector<Warning> unknown_types{};
  };
  /// Parses every record, resolves every reference, and checks each type's name and count of attributes.
  Check check(const Control& control = {}) const;

  /// For the library's own use.
  const detail::StepData& data() const { return *data_; }

 private:
  StepFile(const std::shared_ptr<detail::StepData>& data, const LoadOptions& options);
  std::shared_ptr<const detail::StepData> data_;
};

/// A new value for one attribute of one record.
struct Replacement {
  Id id = 0;
  std::string attribute;
  std::string value;  ///< As STEP writes it: `.T.`, `#85`, `(0.,0.,1.)`, or from the two functions below.
};

std::string step_string(std::string_view utf8);
std::string step_real(double value);

/// The file's text with those values in place, and every other byte as it was. Throws `Error` if an attribute
/// is unknown, or if a value is malformed or refers to no record.
std::string rewrite(const StepFile& file, std::span<const Replacement> replacements);

}  // namespace stepweld
