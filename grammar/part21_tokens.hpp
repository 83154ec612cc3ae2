// The tokens of ISO 10303-21 (table 2), as Spirit X3 primitives that write what they read.
#pragma once

#include <boost/spirit/home/x3/core/parser.hpp>
#include <charconv>

#include "step/lexical.hpp"
#include "step/node_writer.hpp"
#include "support/portable.hpp"

namespace stepweld::grammar::part21 {

namespace x3 = boost::spirit::x3;
using Kind = Value::Kind;
using Writer = detail::NodeWriter;
using Text = const char*;

/// Out of line, or each token would have a copy.
[[gnu::noinline]] inline Text past_separators(Text p, Text last) { return step::skip_separators(p, last); }

/// A primitive made from a function that returns the token's end, or null where there is no such token.
/// It skips the white space and comments after itself, and fails at the end of the text. So the next token
/// can look at its first character at once, which is faster than a skipper.
template <class Read>
struct Token : x3::parser<Token<Read>> {
  using attribute_type = x3::unused_type;
  static constexpr bool has_attribute = false;

  constexpr explicit Token(Read /*read*/) {}

  template <class Context, class RuleContext, class Attribute>
  [[gnu::always_inline]] bool parse(Text& first, Text last, const Context& context, RuleContext& /*rule*/,
                                    Attribute& /*attribute*/) const {
    Writer& writer = x3::get<Writer>(context);
    Text end = Read{}(first, last, writer);
    if (end == nullptr) return false;
    writer.reached(end);
    if (end == last || *end <= ' ' || *end == '/') [[unlikely]] {
      if (*first == ';') return true;
      if ((end = past_separators(end, last)) == last) return false;
    }
    first = end;
    return true;
  }
};

/// Compiles its subject as one function. A call for each value would take longer than reading it.
template <class Subject>
struct Inlined : x3::unary_parser<Subject, Inlined<Subject>> {
  constexpr explicit Inlined(const Subject& whole) : x3::unary_parser<Subject, Inlined>(whole) {}

  template <class Context, class RuleContext, class Attribute>
  [[gnu::flatten, gnu::noinline]] bool parse(Text& first, Text last, const Context& context,
                                             RuleContext& /*rule*/, Attribute& /*attribute*/) const {
    Text own = first;  // It can stay in a register.
    const bool parsed = this->subject.parse(own, last, context, x3::unused, x3::unused);
    first = own;
    return parsed;
  }
};

template <char mark>
constexpr Token punctuation([](Text p, Text /*last*/, Writer& /*out*/) -> Text {
  return *p == mark ? p + 1 : nullptr;
});

template <class Accept>
Text end_of_run(Text p, Text last, Accept accept) {
  while (p != last && accept(*p)) ++p;
  return p;
}

/// Text between two delimiters.
template <class Accept>
Text enclosed(Text p, Text last, char open, char close, Accept accept, Kind kind, Writer& out) {
  if (*p != open) return nullptr;
  const Text end = end_of_run(p + 1, last, accept);
  if (end == last || *end != close) return nullptr;
  out.text(kind, p + 1, end);
  return end + 1;
}

constexpr Token entity_name([](Text p, Text last, Writer& out) -> Text {
  Id id = 0;
  const Text end = *p == '#' ? step::read_id(p + 1, last, id) : nullptr;
  if (end != nullptr) out.add(Kind::reference).number = id;
  return end;
});

/// Most reals have no exponent and at most 15 digits before their last zeros. Those digits and their power of
/// ten are exact as doubles, so one division rounds rightly (Clinger, 1990). Null for any other number.
[[gnu::always_inline]] inline Text short_real(Text p, Text last, Writer& out) {
  static constexpr std::array<double, 16> powers = {1e0, 1e1, 1e2,  1e3,  1e4,  1e5,  1e6,  1e7,
                                                    1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15};
  const Text first = *p == '-' ? p + 1 : p, point = end_of_run(first, last, step::is_digit);
  if (point == first || point == last || *point != '.') return nullptr;
  const auto [significant, end] = step::ends_of_fraction(point + 1, last);
  if (significant - first > 16 || end == last || *end == 'E' || *end == 'e') return nullptr;
  std::int64_t digits = 0;
  for (Text at = first; at != point; ++at) digits = 10 * digits + (*at - '0');
  for (Text at = point + 1; at != significant; ++at) digits = 10 * digits + (*at - '0');
  const double size = static_cast<double>(digits) / powers[static_cast<std::size_t>(significant - point - 1)];
  out.add(Kind::real).real = *p == '-' ? -size : size;
  return end;
}

[[gnu::noinline]] inline Text any_number(Text p, Text last, Writer& out) {
  const Text digits = *p == '-' || *p == '+' ? p + 1 : p;
  const Text point = end_of_run(digits, last, step::is_digit);
  if (point == digits && (last - point < 2 || *point != '.' || !step::is_digit(point[1]))) return nullptr;
  if (*p == '+') ++p;
  if (std::int64_t whole = 0; point != last && *point != '.' && *point != 'E' && *point != 'e' &&
                              std::from_chars(p, point, whole).ec == std::errc{}) {
    out.add(Kind::integer).integer = whole;
    return point;
  }
  double real = 0;
  const auto [end, error] = real_from_chars(p, last, real);
  // Too small to hold is zero; too large is a fault.
  if (error != std::errc{} && std::find(point, end, '-') == end) out.fail("a number is too large");
  out.add(Kind::real).real = real;
  return end;
}

constexpr Token number([](Text p, Text last, Writer& out) -> Text {
  if (*p < '+' || *p > '9') return nullptr;
  const Text end = short_real(p, last, out);
  return end != nullptr ? end : any_number(p, last, out);
});

constexpr Token string([](Text p, Text last, Writer& out) -> Text {
  const Text end = *p == '\'' ? step::end_of_string(p, last) : nullptr;
  if (end != nullptr) out.text(Kind::string, p + 1, end - 1);
  return end;
});

constexpr Token enumeration([](Text p, Text last, Writer& out) {
  return enclosed(p, last, '.', '.', step::is_keyword_char, Kind::symbol, out);
});

constexpr Token binary([](Text p, Text last, Writer& out) {
  return enclosed(p, last, '"', '"', step::is_keyword_char, Kind::binary, out);
});

constexpr Token resource([](Text p, Text last, Writer& out) -> Text {
  if (*p != '@' && *p != '#')
    return enclosed(
        p, last, '<', '>', [](char c) { return c != '>' && c > ' '; }, Kind::resource, out);
  const Text end = end_of_run(p + 1, last, step::is_keyword_char);
  if (end == p + 1 || (*p == '#' && step::is_digit(p[1]))) return nullptr;
  out.text(Kind::resource, p, end);
  return end;
});

constexpr Token omitted([](Text p, Text /*last*/, Writer& out) -> Text {
  if (*p != '$' && *p != '*') return nullptr;
  out.add(*p == '$' ? Kind::unset : Kind::derived);
  return p + 1;
});

constexpr Token keyword([](Text p, Text last, Writer& out) -> Text {
  if (*p != '!' && (!step::is_keyword_char(*p) || step::is_digit(*p))) return nullptr;
  const Text end = step::end_of_keyword(p + 1, last);
  out.type(p, end);
  return end;
});

constexpr Token open_list([](Text p, Text /*last*/, Writer& out) -> Text {
  if (*p != '(') return nullptr;
  out.open();
  return p + 1;
});

constexpr Token close_list([](Text p, Text /*last*/, Writer& out) -> Text {
  if (*p != ')') return nullptr;
  out.close();
  return p + 1;
});

}  // namespace stepweld::grammar::part21
