// Finds each record's id, type and place without parsing its parameters.
#pragma once

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include <stepweld/step.hpp>

namespace stepweld::step {

/// The records of one stretch of the file, which one thread scanned.
struct Block {
  struct Type {
    std::string name;  ///< Empty for complex records.
    std::size_t count = 0;
  };
  /// Counted from the block's first record, so that it takes eight bytes.
  struct Entry {
    std::int32_t id;
    std::uint32_t offset : 20;  ///< Of the type's keyword, or of a complex record's parenthesis.
    std::uint32_t type : 12;    ///< Into `types`.
  };
  static constexpr std::size_t most_bytes = 1 << 20, most_types = 1 << 12;

  Id first_id = 0;
  std::size_t first_offset = 0;
  std::vector<Entry> entries;
  std::vector<Type> types;
  bool has_short_names = false;

  Id id(Entry entry) const { return first_id + static_cast<Id>(entry.id); }
  std::size_t offset(Entry entry) const { return first_offset + entry.offset; }
};

/// The records in file order, and the way from an id to its record.
struct Index {
  static constexpr std::uint64_t missing = 0;

  std::vector<Block> blocks;
  std::size_t size = 0;
  bool has_short_names = false;
  std::vector<std::size_t> header;  ///< Offsets of the header's records.
  std::vector<Id> external;         ///< Ids that a REFERENCE section places in other files.

  std::vector<std::uint64_t> dense;                  ///< Offset by id, where ids are not too sparse.
  std::vector<std::pair<Id, std::uint64_t>> sparse;  ///< The rest, sorted.

  std::uint64_t offset(Id id) const {
    if (id < dense.size()) return dense[id];
    const auto found = std::lower_bound(sparse.begin(), sparse.end(), std::pair{id, missing});
    return found != sparse.end() && found->first == id ? found->second : missing;
  }
};

/// Indexes `data.text`. Throws `Error` if it is cut short, malformed between records, or repeats an id.
Index scan(const detail::StepData& data, const Control& control);

}  // namespace stepweld::step
