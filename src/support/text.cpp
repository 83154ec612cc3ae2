#include "support/text.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "support/portable.hpp"
#include "support/words.hpp"

namespace stepweld {
namespace {

char32_t lower(char32_t c) {
  const auto within = [c](char32_t first, char32_t last) { return c >= first && c <= last; };
  if (within('A', 'Z') || (within(0xC0, 0xDE) && c != 0xD7) || within(0x391, 0x3AB) || within(0x410, 0x42F))
    return c + 0x20;
  if (within(0x400, 0x40F)) return c + 0x50;
  if (within(0x100, 0x137) || within(0x14A, 0x177)) return c | 1;
  if (within(0x139, 0x148) || within(0x179, 0x17E)) return c + (c & 1);
  return c;
}

bool glob(std::string_view pattern, std::string_view text) {
  std::size_t p = 0, t = 0, star = std::string_view::npos, resume = 0;
  while (t < text.size()) {
    if (p < pattern.size() && pattern[p] == '*') {
      star = p++;
      resume = t;
    } else if (p < pattern.size() && (pattern[p] == '?' || pattern[p] == text[t])) {
      ++t;
      while (pattern[p] == '?' && t < text.size() && (text[t] & 0xC0) == 0x80) ++t;
      ++p;
    } else if (star != std::string_view::npos) {
      p = star + 1;
      t = ++resume;
    } else {
      return false;
    }
  }
  return pattern.find_first_not_of('*', p) == std::string_view::npos;
}

bool may_group_thousands(std::string_view text) {
  if (text.starts_with('-')) text.remove_prefix(1);
  const std::size_t comma = text.find(',');
  return comma >= 1 && comma <= 3 && text[0] != '0' && text.size() == comma + 4 &&
         text.find_first_not_of("0123456789,") == std::string_view::npos;
}

}  // namespace

std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char c : a) {
    std::size_t diagonal = row[0]++;
    for (std::size_t k = 1; k < row.size(); ++k) {
      const std::size_t best = std::min({row[k] + 1, row[k - 1] + 1, diagonal + (c == b[k - 1] ? 0 : 1)});
      diagonal = row[k];
      row[k] = best;
    }
  }
  return row.back();
}

std::string_view trimmed(std::string_view text) {
  for (const auto is_blank = [](char c) { return c == ' ' || c == '\t' || c == '\r' || c == '\n'; };
       !text.empty();) {
    const std::size_t front = is_blank(text.front())       ? 1
                              : text.starts_with("\u00A0") ? 2
                                                           : 0,
                      back = is_blank(text.back())      ? 1
                             : text.ends_with("\u00A0") ? 2
                                                        : 0;
    if (front + back == 0) break;
    front > 0 ? text.remove_prefix(front) : text.remove_suffix(back);
  }
  return text;
}

std::string lower_case(std::string_view utf8) {
  std::string text;
  while (!utf8.empty()) append_utf8(text, lower(pop_utf8(utf8)));
  return text;
}

std::string upper_case(std::string text) {
  for (char& c : text) c = c >= 'a' && c <= 'z' ? static_cast<char>(c - 'a' + 'A') : c;
  return text;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  for (std::size_t at = 0; (at = text.find(separator)) != std::string_view::npos; text.remove_prefix(at + 1))
    pieces.push_back(text.substr(0, at));
  pieces.push_back(text);
  return pieces;
}

std::vector<std::string> fields_of(std::string_view text, std::string_view separators) {
  std::vector<std::string> fields;
  for (std::size_t end = 0; end != std::string_view::npos; text.remove_prefix(end + 1))
    if (const std::string_view field = trimmed(text.substr(0, end = text.find_first_of(separators)));
        !field.empty())
      fields.emplace_back(field);
  return fields;
}

std::optional<double> parse_number(std::string_view text) {
  if (text.starts_with('+')) text.remove_prefix(1);
  double value = 0;
  const auto [end, error] = real_from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || end != text.data() + text.size() || !std::isfinite(value)) return std::nullopt;
  return value;
}

std::string ungrouped(std::string_view number) {
  constexpr std::string_view digits = "0123456789";
  const std::size_t sign = number.starts_with('-') ? 1 : 0, lead = number.find_first_not_of(digits, sign);
  if (lead == sign || lead > sign + 3) return std::string(number);
  for (const std::string_view mark : {",", ".", " ", "'", "\u2019", "\u00A0", "\u202F"}) {
    std::string plain(number.substr(0, lead));
    std::string_view rest = number.substr(lead);
    while (rest.starts_with(mark) &&
           std::min(rest.find_first_not_of(digits, mark.size()), rest.size()) == mark.size() + 3) {
      plain += rest.substr(mark.size(), 3);
      rest.remove_prefix(mark.size() + 3);
    }
    if (plain.size() == lead) continue;
    if (rest.empty() && mark != "," && mark != ".") return plain;
    if ((rest.starts_with('.') || rest.starts_with(',')) && !rest.starts_with(mark))
      return plain.append(".").append(rest.substr(1));
  }
  return std::string(number);
}

std::optional<double> parse_typed_number(std::string_view text) {
  std::string plain = ungrouped(trimmed(text));
  if (may_group_thousands(plain)) return std::nullopt;
  if (plain.starts_with("−")) plain.replace(0, std::string_view("−").size(), "-");
  std::ranges::replace(plain, ',', '.');
  return parse_number(plain);
}

std::string not_a_number(std::string_view text) {
  const std::string quoted = "'" + std::string(leading(text, 40)) + "'";
  return quoted +
         (may_group_thousands(trimmed(text))
              ? " could have a decimal comma or a thousands separator; write it with a point, or without"
              : " is not a number");
}

std::optional<bool> parse_yes_no(std::string_view text) {
  const std::string word = lower_case(trimmed(text));
  if (is_in("yes y on true 1 ja j oui si sí sì sim tak да wahr vrai verdadero vero waar истина", word))
    return true;
  if (is_in("no n off false 0 nein non nee não nie нет falsch faux falso onwaar ложь", word)) return false;
  return std::nullopt;
}

bool matches(std::string_view pattern, std::string_view text) {
  if (pattern.find_first_of("*?") != std::string_view::npos)
    return glob(lower_case(pattern), lower_case(text));
  return lower_case(text).find(lower_case(pattern)) != std::string::npos;
}

std::string_view nearest_word(std::string_view word, std::span<const std::string_view> choices) {
  const std::string typed = lower_case(word.substr(0, 100));
  std::string_view best;
  std::size_t least = std::max<std::size_t>(2, typed.size() / 3) + 1;
  for (const std::string_view choice : choices) {
    const std::size_t edits = edit_distance(typed, lower_case(choice));
    if (edits >= least) continue;
    least = edits;
    best = choice;
  }
  return best;
}

}  // namespace stepweld
