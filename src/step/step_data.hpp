#pragma once

#include <map>
#include <string>
#include <vector>

#include <stepweld/step.hpp>

#include "step/scanner.hpp"
#include "support/bytes.hpp"
#include "support/parallel.hpp"

namespace stepweld::detail {

/// What a StepFile and its Records share.
struct StepData {
  std::string name;
  Bytes bytes;
  std::string_view text;
  std::string encoding;
  Limits limits;
  Header header;
  std::vector<Warning> warnings;
  step::Index index;

  mutable std::atomic<std::size_t> guessed_at = 0;  ///< The offset of a record whose code page was guessed.
  mutable std::mutex mutex;
  /// Under `mutex`: each message with the offset and id of the first record that it is about.
  mutable std::map<std::string, std::pair<std::size_t, Id>, std::less<>> record_warnings;
  mutable std::mutex lines_mutex;
  mutable std::vector<std::size_t> lines_before_block = {0};  ///< As far as has been asked for.
  Lazy<std::map<std::string, std::vector<Id>, std::less<>>> complex_parts;
  Lazy<std::vector<std::pair<Id, Id>>> uses;  ///< Each record with one that refers to it, sorted.
  Lazy<std::string> guessed;

  /// `encoding`, or else the one that the strings show. Empty if they show none.
  const std::string& names_encoding() const;
  /// For a string beyond ASCII, in the record at `offset`.
  std::string as_utf8(std::string_view raw, std::size_t offset) const;
  /// Starts to load the text on both sides of a record. A solid's records lie together, but are read in no
  /// order that the processor could guess.
  void prefetch_near(Id id) const;
  Location locate(std::size_t offset, Id id = 0) const;
};

}  // namespace stepweld::detail
