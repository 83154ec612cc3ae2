#include "support/words.hpp"

#include "support/text.hpp"

namespace stepweld {
namespace {

bool fits(std::string_view entry, std::string_view word) {
  return entry.starts_with('*') ? word.ends_with(entry.substr(1))
         : entry.ends_with('*') ? word.starts_with(entry.substr(0, entry.size() - 1))
                                : word == entry;
}

/// Takes what stands before the next separator off the text.
std::string_view take(std::string_view& text, char separator) {
  const std::string_view first = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(text.size(), first.size() + 1));
  return first;
}

/// Whether `holds(entry)` for one of those that start as the word does, or with a "*".
template <class Holds>
bool any_entry_for(std::string_view list, std::string_view word, const Holds& holds) {
  for (const char start : {word.empty() ? '*' : word[0], '*'})
    for (std::size_t at = list.find(start); at != std::string_view::npos; at = list.find(start, at + 1))
      if ((at == 0 || list[at - 1] == ' ') && holds(list.substr(at, list.find(' ', at) - at))) return true;
  return false;
}

}  // namespace

std::vector<std::string> words_of(std::string_view name) {
  enum Kind { other, figure, small, capital };
  std::vector<std::string> words;
  Kind before = other;
  for (const char c : name) {
    const Kind kind = c >= '0' && c <= '9'                        ? figure
                      : c >= 'A' && c <= 'Z'                      ? capital
                      : (c >= 'a' && c <= 'z') || (c & 0x80) != 0 ? small
                                                                  : other;
    const bool accented = !words.empty() && !words.back().empty() && (words.back().back() & 0x80) != 0;
    if (kind != other && (before == other || (kind == figure) != (before == figure) ||
                          (kind == capital && before == small && !accented)))
      words.emplace_back();
    if (kind != other) words.back() += c;
    before = kind;
  }
  for (std::string& word : words) word = lower_case(word);
  return words;
}

bool is_in(std::string_view list, std::string_view word) {
  return any_entry_for(list, word, [word](std::string_view entry) { return fits(entry, word); });
}

std::span<const std::string> found_in(std::string_view list, std::span<const std::string> words) {
  for (std::size_t first = 0, next = 0; first < words.size(); ++first) {
    const auto follows = [&](std::string_view entry) {
      for (next = first; next < words.size() && fits(take(entry, '+'), words[next++]);)
        if (entry.empty()) return true;
      return false;
    };
    if (any_entry_for(list, words[first], follows)) return words.subspan(first, next - first);
  }
  return {};
}

}  // namespace stepweld
