#include "jig/files/tool_words.hpp"

#include <fmt/core.h>

#include "support/text.hpp"

namespace stepweld {
namespace {

bool is_among(std::string_view word, std::string_view words) {
  return std::ranges::count(split(words, ' '), word) > 0;
}

constexpr std::string_view kind_words = "spot spotting spotdrill drill tap end mill endmill";
/// These leave the shape that it cuts as it is.
constexpr std::string_view harmless_words =
    "mm in inch d dia diameter ø m x h f fl flute flutes z deg degree degrees l lg for nc bit cutter hss e "
    "co hsse "
    "cobalt carbide solid vhm tin ticn tialn altin coated uncoated flat square twist jobber stub long short "
    "extra rough roughing rougher finish finishing finisher spiral point machine cut cutting metric coarse "
    "fine "
    "rh right hand handed new old";
/// These make it another tool, also in a remark.
constexpr std::string_view other_words =
    "ball ballnose bull bullnose nose radius r cr corner rounding chamfer taper tapered dovetail slot thread "
    "face countersink counterbore step form forming roll pipe npt bsp helicoil sti engraving broken";

/// Runs of letters, numbers, and single signs: "m10x1,5" is m, 10, x and 1.5.
std::vector<std::string> tokens_of(std::string_view text) {
  const auto is_digit_at = [text](std::size_t i) {
    return i < text.size() && text[i] >= '0' && text[i] <= '9';
  };
  const auto is_number_at = [&](std::size_t i) {
    return is_digit_at(i) ||
           (is_digit_at(i + 1) && (text[i] == '.' || (text[i] == ',' && is_digit_at(i - 1))));
  };
  const auto is_letter_at = [text](std::size_t i) {
    return i < text.size() && ((text[i] >= 'a' && text[i] <= 'z') || (text[i] & 0x80) != 0);
  };
  std::vector<std::string> tokens;
  for (std::size_t i = 0, end = 1; i < text.size(); i = end++) {
    while ((is_number_at(i) && is_number_at(end)) || (is_letter_at(i) && is_letter_at(end))) ++end;
    std::string token(text.substr(i, end - i));
    if (is_number_at(i)) std::ranges::replace(token, ',', '.');
    if (token.starts_with('.') && token.size() > 1) token.insert(0, "0");
    if (token == "×" || token == "*") token = "x";
    if (token == "°") token = "deg";
    if (token == "\"") token = "in";
    if (token == "⌀") token = "ø";
    if (!is_among(token, "- _ . \t \u00A0") && token != " ") tokens.push_back(std::move(token));
  }
  return tokens;
}

void read_figures(std::span<const std::string> tokens, ToolWords& words) {
  const auto token = [tokens](std::size_t i) { return i < tokens.size() ? tokens[i] : std::string(); };
  for (std::size_t i = 0; i < tokens.size(); ++i) {
    const double figure = parse_number(tokens[i]).value_or(0), after = parse_number(token(i + 2)).value_or(0);
    if (figure <= 0) continue;
    const std::string before = token(i - 1), unit = token(i + 1);
    if (before == "m" && words.thread.empty()) {
      // A pitch is small beside its thread: in "M8 x 90" it is the length.
      const double next = unit == "x" ? after : parse_number(unit).value_or(0);
      words.thread_size = figure;
      words.pitch = next < figure / 4 ? next : 0;
      words.thread =
          fmt::format("M{:g}", figure) + (words.pitch > 0 ? fmt::format("x{:g}", words.pitch) : "");
      i += unit == "x" ? 2 : 0;
    } else if (unit == "/" && after > 0) {
      words.sizes.push_back({25.4 * figure / after, true});
      i += 2;
    } else if (unit == "in" || unit == "inch") {
      words.sizes.push_back({25.4 * figure, true});
    } else if (!is_among(unit, "f fl flute flutes z deg degree degrees h") &&
               !is_among(token(i + 2), "long lg") &&
               (unit == "mm" || i == 0 || is_among(before, "d dia diameter ø drill mill endmill"))) {
      words.sizes.push_back({figure, false});
    }
  }
}

Tool::Type type_among(std::span<const std::string> tokens) {
  const auto has = [tokens](std::string_view words) {
    return std::ranges::any_of(tokens, [words](const std::string& token) { return is_among(token, words); });
  };
  if (has("mill endmill"))
    return has("end endmill") && !has("drill tap") ? Tool::Type::end_mill : Tool::Type::other;
  if (has("spot spotting spotdrill")) return Tool::Type::spot_drill;
  if (has("drill")) return Tool::Type::drill;  // Also a tap drill.
  return has("tap") ? Tool::Type::tap : Tool::Type::other;
}

std::string doubt_about(std::span<const std::string> tokens, const ToolWords& words) {
  bool in_remark = false;
  for (const std::string& token : tokens) {
    in_remark |= token == "," || token == "(" || token == ";";
    if (token == "lh" || token == "left") return "is left-handed";
    const bool is_word = (token[0] >= 'a' && token[0] <= 'z') || (token[0] & 0x80) != 0;
    const bool cuts_centre = is_among(token, "center centre") && words.type == Tool::Type::end_mill;
    if (is_among(token, other_words) || (is_word && !in_remark && !cuts_centre &&
                                         !is_among(token, kind_words) && !is_among(token, harmless_words)))
      return fmt::format("may be another kind of tool, as it says '{}'", token);
  }
  if (words.type == Tool::Type::other) return "is no spot drill, drill, tap or end mill by its name";
  if (words.type == Tool::Type::tap && words.pitch == 0 && std::ranges::count(tokens, "fine") > 0)
    return "is a fine tap with no pitch";
  return {};
}

}  // namespace

ToolWords read_tool_words(std::string_view description) {
  const std::vector<std::string> tokens = tokens_of(lower_case(description));
  ToolWords words{.type = type_among(tokens)};
  read_figures(tokens, words);
  words.doubt = doubt_about(tokens, words);
  if (!words.doubt.empty()) words.type = Tool::Type::other;
  return words;
}

}  // namespace stepweld
