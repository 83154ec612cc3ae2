#include "step/lexical.hpp"

#include <algorithm>
#include <cstring>

namespace stepweld::step {
namespace {

const char* skip_line_breaks(const char* p, const char* last) {
  return std::find_if_not(p, last, is_line_break);
}

/// The next character that can end a statement, or hide its end.
const char* next_delimiter(const char* p, const char* last) {
#ifdef __SSE2__
  for (; last - p >= 16; p += 16) {
    const __m128i bytes = _mm_loadu_si128(reinterpret_cast<const __m128i*>(p));
    const auto is = [bytes](char c) { return _mm_cmpeq_epi8(bytes, _mm_set1_epi8(c)); };
    const int found =
        _mm_movemask_epi8(_mm_or_si128(_mm_or_si128(is(';'), is('\'')), _mm_or_si128(is('/'), is('<'))));
    if (found != 0) return p + std::countr_zero(static_cast<unsigned>(found));
  }
#endif
  return std::find_if(p, last, [](char c) { return c == ';' || c == '\'' || c == '/' || c == '<'; });
}

/// Whether a quote is the last character of the escape \S\' and so ends nothing.
bool is_escaped(const char* open, const char* quote, const char* last) {
  if (quote[-1] != '\\' && !is_line_break(quote[-1])) return false;
  std::string tail;
  for (const char* p = quote - 1; p != open && tail.size() < 8; --p)
    if (!is_line_break(*p)) tail.insert(tail.begin(), *p);
  if (!tail.ends_with("\\S\\")) return false;
  if (tail.ends_with("\\\\S\\") && tail.find("\\P") == std::string::npos &&
      tail.find("\\X0\\") == std::string::npos)
    return false;  // The first backslash is the second of a pair.
  const bool windows_path = quote - open > 3 && open[2] == ':' && open[3] == '\\';
  return !(windows_path && quote + 1 != last && (quote[1] == ',' || quote[1] == ')'));
}

}  // namespace

const char* read_id_across_lines(const char* p, const char* last, Id& id) {
  std::string digits;
  for (; p != last && (is_digit(*p) || is_line_break(*p)); ++p)
    if (is_digit(*p)) digits += *p;
  return read_id(digits.data(), digits.data() + digits.size(), id) != nullptr ? p : nullptr;
}

const char* end_of_comment(const char* p, const char* last) {
  const char* star = skip_line_breaks(p + 1, last);
  if (star == last || *star != '*') return p;
  while ((star = std::find(star + 1, last, '*')) != last) {
    const char* slash = skip_line_breaks(star + 1, last);
    if (slash != last && *slash == '/') return slash + 1;
  }
  return p;
}

const char* end_of_filled_string(const char* open, const char* last) {
  for (const char* p = open + 1; (p = std::find(p, last, '\'')) != last; ++p) {
    if (is_escaped(open, p, last)) continue;
    if (p + 1 == last || p[1] != '\'') return p + 1;
    ++p;
  }
  return nullptr;
}

const char* end_of_uri(const char* p, const char* last) {
  const char* const end = std::find_if(p + 1, last, [](char c) { return c == '>' || c == '<' || c <= ' '; });
  return end != last && *end == '>' ? end + 1 : p + 1;
}

const char* find_semicolon(const char* p, const char* last) {
  while (p != nullptr && (p = next_delimiter(p, last)) != last) {
    if (*p == ';') return p;
    if (*p == '\'' || *p == '<') {
      p = next_token_char(p, last);
    } else if (const char* end = end_of_comment(p, last); end != p) {
      p = end;
    } else {
      p = p + 1 != last && p[1] == '*' ? nullptr : p + 1;
    }
  }
  return nullptr;
}

std::string tidied(std::string_view statement) {
  std::string joined(statement);
  std::erase_if(joined, is_line_break);
  std::string text;
  const char* const last = joined.data() + joined.size();
  for (const char* p = joined.data(); p != last;) {
    if (const char* end = *p == '\'' || *p == '<' ? next_token_char(p, last) : nullptr) {
      text.append(p, end);
      p = end;
    } else if (end = *p == '/' ? end_of_comment(p, last) : p; end != p) {
      text += ' ';
      p = end;
    } else if (is_print_directive(p, last)) {
      p += 3;
    } else {
      text += *p >= 'a' && *p <= 'z' ? static_cast<char>(*p - 'a' + 'A') : *p;
      ++p;
    }
  }
  return text;
}

std::string with_commas_mended(std::string_view statement) {
  std::string text;
  const char* const last = statement.data() + statement.size();
  for (const char* p = statement.data(); p != last;) {
    const char* const found = next_token_char(p, last);
    const char *const end = found != nullptr ? found : last, *const after = *p == ',' || *p == '('
                                                                                ? skip_separators(end, last)
                                                                                : last;
    const char next = after != last ? *after : ' ';
    if (*p != ',' || next != ')') text.append(p, end);
    if (next == ',') text += '$';
    p = end;
  }
  return text;
}

}  // namespace stepweld::step
