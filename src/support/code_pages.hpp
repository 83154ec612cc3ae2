// Tells the code pages of Windows apart, by how likely the letters are that each makes of a text.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace stepweld {

struct CodePage {
  std::string_view name;   ///< As iconv and `--encoding` call it.
  std::string_view title;  ///< For people.
  double rarity = 0;       ///< In bits: how much likelier its text must be than Windows-1252's.
  /// SolidWorks writes some names in the DOS page of the same system, and others in this one.
  std::string_view dos_page{};
  /// For each language, apart by `|`: its letters beyond ASCII, or its commonest signs, the commonest first.
  std::string_view letters{};
  /// In a page with two bytes for a sign: the first bytes of the signs in everyday use. Else zero.
  unsigned char first_lead = 0, last_lead = 0;
};

/// For the strings in a file's text that are no likely UTF-8. Null if there are none.
const CodePage* guess_code_page(std::string_view text);

/// One of the strings of a file for which that page was guessed. Nothing if it is UTF-8 as it stands.
std::optional<std::string> from_code_page(std::string_view bytes, const CodePage& page);

}  // namespace stepweld
