// The one translation unit that instantiates the rule grammar.
#include <fmt/core.h>

#include <stepweld/files.hpp>
#include <stepweld/settings.hpp>

#include "rules.hpp"
#include "support/portable.hpp"
#include "support/text.hpp"

namespace stepweld::search {
namespace {

constexpr std::size_t deepest = 100;

constexpr auto keywords = std::to_array<std::string_view>(
    {"where", "grouped", "by",      "of",      "union",   "intersect", "minus",    "and",           "or",
     "not",   "within",  "between", "has",     "belongs", "adjacent",  "parallel", "perpendicular", "coaxial",
     "to",    "with",    "on",      "exactly", "at",      "no",        "only",     "param",         "find"});

[[noreturn]] void fail_to_find(const Source& source, const char* at, std::string expected) {
  const std::string_view rest(at), word = word_at(rest);
  // X3 names a choice by its C++ type. The only ones that can fail follow `at` and `on`.
  std::vector<std::string_view> choices(keywords.begin(), keywords.end());
  if (!expected.starts_with("a ") && !expected.starts_with('\'')) {
    const bool counts = trimmed(text_between(source.folded.data(), at)).ends_with("at");
    expected = counts ? "'least' or 'most'" : "'inner' or 'outer'";
    choices = {counts ? "least" : "inner", counts ? "most" : "outer"};
  } else if (expected.size() > 3 && expected[0] == '\'') {
    choices = {std::string_view(expected).substr(1, expected.size() - 2)};
  }
  if (rest.size() > 1 && rest[0] == ',' && rest[1] >= '0' && rest[1] <= '9')
    source.fail(at, "numbers take a decimal point, not a comma");
  const std::string found = rest.empty()   ? "the end of the file"
                            : word.empty() ? "this"
                                           : fmt::format("'{}'", word);
  if (rest.empty()) at = source.folded.data() + source.folded.find_last_not_of(" \t\n") + 1;
  source.fail(at, fmt::format("expected {}, found {}{}", expected, found,
                              word.empty() || is_keyword(word) ? "" : suggestion(word, choices)));
}

}  // namespace

Source::Source(std::string_view bytes, std::string name) : file(std::move(name)) {
  const std::string text = decode_text(bytes, {}, file);
  for (std::string_view rest = text; !rest.empty();) {
    const char32_t c = pop_utf8(rest);
    // What a word processor makes of a space and a minus.
    append_utf8(written, c == 0xA0 || c == 0 ? U' ' : c == 0x2212 || c == 0x2013 ? U'-' : c);
  }
  folded = lower_case(written);
  folded.resize(written.size(), ' ');
}

void Source::fail(const char* at, const std::string& message) const {
  const std::string_view before =
      std::string_view(written).substr(0, static_cast<std::size_t>(at - folded.data()));
  const std::size_t start = before.rfind('\n') + 1;
  const auto column = static_cast<std::size_t>(
      std::count_if(before.begin() + start, before.end(), [](char c) { return (c & 0xC0) != 0x80; }));
  const std::size_t line = 1 + static_cast<std::size_t>(std::ranges::count(before, '\n'));
  std::string shown = written.substr(start, written.find('\n', start) - start);
  std::ranges::replace(shown, '\t', ' ');
  throw Error(column > 300 ? message : fmt::format("{}\n  {}\n  {:{}}^", message, shown, "", column),
              {file, line, column + 1});
}

void TreeBuilder::make(Op op, std::size_t operands, const char* here) {
  Tree made{op, text_between(here, here)};
  const auto first = trees.end() - static_cast<std::ptrdiff_t>(operands);
  made.operands.assign(std::make_move_iterator(first), std::make_move_iterator(trees.end()));
  trees.erase(first, trees.end());
  for (const Tree& operand : made.operands) {
    made.height = std::max(made.height, operand.height + 1);
    made.text = {std::min(made.text.data(), operand.text.data()), 0};
  }
  if (op == Op::definition) made.text = text_between(made.text.data(), here);
  if (made.height > deepest)
    source_.fail(made.text.data(),
                 fmt::format("the rule has more than {} steps; name some of its sets", deepest));
  trees.push_back(std::move(made));
}

void TreeBuilder::nest(int step, const char* here) {
  if ((depth_ += step) > static_cast<int>(deepest))
    source_.fail(here, fmt::format("the rule nests more than {} deep", deepest));
}

std::string_view word_at(std::string_view text) {
  const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || c == '_' || (c & 0x80) != 0; };
  if (text.empty() || !is_letter(text[0])) return {};
  std::size_t size = 1;
  while (size < text.size() && (is_letter(text[size]) || (text[size] >= '0' && text[size] <= '9'))) ++size;
  return text.substr(0, size);
}

bool is_keyword(std::string_view word) { return std::ranges::find(keywords, word) != keywords.end(); }

std::vector<Tree> parse_rules(const Source& source) {
  namespace rules = grammar::rules;
  const char* first = source.folded.data();
  const char* const last = first + source.folded.size();
  TreeBuilder builder(source);
  std::string expected = "a rule such as `name = faces where …`";
  try {
    rules::x3::phrase_parse(first, last, rules::x3::with<TreeBuilder>(builder)[*rules::statement],
                            rules::separator);
    if (first == last) return std::move(builder.trees);
  } catch (const rules::x3::expectation_failure<const char*>& failure) {
    first = failure.where();
    expected = failure.which();
  }
  rules::x3::parse(first, last, *rules::separator);
  fail_to_find(source, first, expected);
}

}  // namespace stepweld::search
