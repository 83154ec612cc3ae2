// A rule file as trees.
#pragma once

#include <span>
#include <stepweld/error.hpp>
#include <vector>

namespace stepweld::search {

enum class Op {
  // clang-format off
  nothing, name, number,
  add, subtract, multiply, divide, negate,
  set_union, intersection, difference, where, grouped, parts_of,
  either, both, negation,
  equal, unequal, less, greater, at_most, at_least, between, no, only, direction,
  has, belongs_to, adjacent_to, on_inner_loop, on_outer_loop, parallel_to, perpendicular_to, coaxial_with,
  parameter, definition, find,
  // What checking turns a name into:
  set, measure, flag, own_test,
  // clang-format on
};

struct Tree {
  Op op = Op::nothing;
  std::string_view text;  ///< A name or number; for others, the empty place where they start.
  double number = 0;
  std::size_t index = 0;  ///< Of the set, measure, flag or test that a name stands for.
  std::size_t height = 0;
  std::vector<Tree> operands;
};

/// The text of a rule file, for messages.
struct Source {
  std::string file;
  std::string written;  ///< As UTF-8.
  std::string folded;   ///< In lower case, with each byte where it is in `written`. Trees point here.

  Source(std::string_view bytes, std::string name);
  /// Throws an `Error` with the line and a caret under `at`.
  [[noreturn]] void fail(const char* at, const std::string& message) const;
};

class TreeBuilder {
 public:
  explicit TreeBuilder(const Source& source) : source_(source) {}

  void leaf(Op op, std::string_view text, double number = 0) { trees.push_back({op, text, number}); }
  void make(Op op, std::size_t operands, const char* here);
  void nest(int step, const char* here);

  std::vector<Tree> trees;

 private:
  const Source& source_;
  int depth_ = 0;
};

/// The letters, digits and underscores that start the text, if a letter comes first.
std::string_view word_at(std::string_view text);
bool is_keyword(std::string_view word);

/// One tree for each statement. Throws `Error`.
std::vector<Tree> parse_rules(const Source& source);

}  // namespace stepweld::search
