// What the scanner and the grammar must agree on: where words, strings, comments and statements end.
#pragma once

#include <algorithm>
#include <bit>
#include <cstring>
#include <string>
#include <string_view>
#include <utility>

#include <stepweld/error.hpp>

#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace stepweld::step {

constexpr auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
constexpr auto is_keyword_char = [](char c) { return (c >= 'A' && c <= 'Z') || c == '_' || is_digit(c); };
constexpr auto is_line_break = [](char c) { return c == '\n' || c == '\r'; };

[[gnu::always_inline]] inline const char* end_of_keyword(const char* p, const char* last) {
#ifdef __SSE2__
  for (; last - p >= 16; p += 16) {
    const __m128i bytes = _mm_loadu_si128(reinterpret_cast<const __m128i*>(p));
    const auto within = [bytes](char low, char high) {
      return _mm_and_si128(_mm_cmpgt_epi8(bytes, _mm_set1_epi8(static_cast<char>(low - 1))),
                           _mm_cmplt_epi8(bytes, _mm_set1_epi8(static_cast<char>(high + 1))));
    };
    const __m128i inside = _mm_or_si128(_mm_or_si128(within('A', 'Z'), within('0', '9')),
                                        _mm_cmpeq_epi8(bytes, _mm_set1_epi8('_')));
    const int run = std::countr_one(static_cast<unsigned>(_mm_movemask_epi8(inside)));
    if (run < 16) return p + run;
  }
#endif
  while (p != last && is_keyword_char(*p)) ++p;
  return p;
}

/// Where a run of digits ends: without its last zeros, and with them.
[[gnu::always_inline]] inline std::pair<const char*, const char*> ends_of_fraction(const char* p,
                                                                                   const char* last) {
  const char* significant = p;
#ifdef __SSE2__
  for (; last - p >= 16; p += 16) {
    const __m128i bytes = _mm_loadu_si128(reinterpret_cast<const __m128i*>(p));
    const auto bits = [](__m128i mask) { return static_cast<unsigned>(_mm_movemask_epi8(mask)); };
    const unsigned from_one =
        bits(_mm_cmpgt_epi8(bytes, _mm_set1_epi8('0'))) & bits(_mm_cmplt_epi8(bytes, _mm_set1_epi8('9' + 1)));
    const int run = std::countr_one(from_one | bits(_mm_cmpeq_epi8(bytes, _mm_set1_epi8('0'))));
    if (const unsigned within = from_one & ((1U << run) - 1); within != 0)
      significant = p + std::bit_width(within);
    if (run < 16) return {significant, p + run};
  }
#endif
  for (; p != last && is_digit(*p); ++p)
    if (*p != '0') significant = p + 1;
  return {significant, p};
}

/// Past the digits at `p`; null if there are none, or too many for 64 bits.
[[gnu::always_inline]] inline const char* read_id(const char* p, const char* last, Id& id) {
  if (std::endian::native == std::endian::little && last - p >= 8) {
    // Up to seven digits at once, with no branch on how many: pairs, then fours, then all.
    std::uint64_t word = 0;
    std::memcpy(&word, p, 8);
    word ^= 0x3030303030303030;
    const int count = std::countr_zero((word | (word + 0x0606060606060606)) & 0xF0F0F0F0F0F0F0F0) / 8;
    if (count == 0) return nullptr;
    if (count < 8) {
      word = ((word << (64 - 8 * count)) * 2561) >> 8;
      word = ((word & 0x00FF00FF00FF00FF) * 6553601) >> 16;
      id = ((word & 0x0000FFFF0000FFFF) * 42949672960001) >> 32;
      return p + count;
    }
  }
  const char* const first = p;
  for (id = 0; p != last && is_digit(*p); ++p) {
    const auto digit = static_cast<Id>(*p - '0');
    if (p - first >= 19 && id > (~Id{0} - digit) / 10) return nullptr;
    id = id * 10 + digit;
  }
  return p == first ? nullptr : p;
}

/// Past digits with line breaks among them.
const char* read_id_across_lines(const char* p, const char* last, Id& id);

/// As `read_id`, for digits that may be broken over lines.
inline const char* read_broken_id(const char* p, const char* last, Id& id) {
  const char* const end = read_id(p, last, id);
  return end != nullptr && (end == last || !is_line_break(*end)) ? end : read_id_across_lines(p, last, id);
}

/// Whether a request for a new line or page on paper starts at `p`. It means nothing else.
inline bool is_print_directive(const char* p, const char* last) {
  return *p == '\\' && last - p >= 3 && (p[1] == 'N' || p[1] == 'F') && p[2] == '\\';
}

/// Past the comment that opens at `p`; `p` if none does, or if it never closes.
[[gnu::noinline]] const char* end_of_comment(const char* p, const char* last);

/// Past white space, comments and print directives.
inline const char* skip_separators(const char* p, const char* last) {
  while (p != last) {
    if (static_cast<unsigned char>(*p) <= ' ') {
      ++p;
    } else if (const char* end = *p == '/' ? end_of_comment(p, last) : p; end != p) {
      p = end;
    } else if (is_print_directive(p, last)) {
      p += 3;
    } else {
      break;
    }
  }
  return p;
}

[[gnu::noinline]] const char* end_of_filled_string(const char* open, const char* last);

/// Past the string whose opening quote is at `open`; null if it never closes.
inline const char* end_of_string(const char* open, const char* last) {
  return last - open > 2 && open[1] == '\'' && open[2] != '\'' ? open + 2 : end_of_filled_string(open, last);
}

/// Past the `<uri>` that opens at `p`, or one on if none does. It may hold an apostrophe.
const char* end_of_uri(const char* p, const char* last);

/// One character on, or past the string, URI or comment that opens at `p`; null if a string never closes.
inline const char* next_token_char(const char* p, const char* last) {
  if (*p == '<') return end_of_uri(p, last);
  return *p == '\'' ? end_of_string(p, last) : *p == '/' ? std::max(p + 1, end_of_comment(p, last)) : p + 1;
}

/// The next character that opens or closes something: a list, a string, a comment, a URI or the statement.
inline const char* next_mark(const char* p, const char* last) {
  constexpr std::string_view marks = "();'/<";
#ifdef __SSE2__
  for (; last - p >= 16; p += 16) {
    const __m128i bytes = _mm_loadu_si128(reinterpret_cast<const __m128i*>(p));
    __m128i found = _mm_setzero_si128();
#pragma GCC unroll 6
    for (const char mark : marks) found = _mm_or_si128(found, _mm_cmpeq_epi8(bytes, _mm_set1_epi8(mark)));
    if (const auto bits = static_cast<unsigned>(_mm_movemask_epi8(found))) return p + std::countr_zero(bits);
  }
#endif
  return std::find_first_of(p, last, marks.begin(), marks.end());
}

/// The next semicolon outside strings and comments; null if there is none.
const char* find_semicolon(const char* p, const char* last);

/// The same, sooner. With no comment, URI or escape before it, a semicolon counts if the quotes before it are
/// even.
inline const char* find_semicolon_fast(const char* p, const char* last) {
#ifdef __SSE2__
  std::uint64_t quotes = 0;  // Only their parity is kept.
  for (const char* at = p; last - at >= 48; at += 48) {
    std::uint64_t ends = 0, found = 0;
    for (int i = 0; i < 48; i += 16) {
      const __m128i bytes = _mm_loadu_si128(reinterpret_cast<const __m128i*>(at + i));
      const auto is = [bytes](char c) { return _mm_cmpeq_epi8(bytes, _mm_set1_epi8(c)); };
      const auto bits = [i](__m128i mask) {
        return static_cast<std::uint64_t>(_mm_movemask_epi8(mask)) << i;
      };
      ends |= bits(_mm_or_si128(_mm_or_si128(is(';'), is('<')), _mm_or_si128(is('/'), is('\\'))));
      found |= bits(is('\''));
    }
    quotes ^= found & (ends - 1) & ~ends;
    if (ends == 0) continue;
    at += std::countr_zero(ends);
    if (*at == ';' && __builtin_parityll(quotes) == 0) return at;
    break;
  }
#endif
  return find_semicolon(p, last);
}

/// A statement as the standard spells it: no line breaks or comments, and upper case outside strings.
std::string tidied(std::string_view statement);

/// Mends a tidied statement's lists: drops a comma before `)`, and puts `$` in any other empty place.
std::string with_commas_mended(std::string_view statement);

}  // namespace stepweld::step
