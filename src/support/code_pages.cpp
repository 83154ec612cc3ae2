// Each reading of a string costs some bits: few for letters that are common in a language and stand as they
// do in words, and many for anything else. The page whose readings cost least in all is taken.
#include "support/code_pages.hpp"

#include <array>
#include <cstring>
#include <set>
#include <stepweld/error.hpp>

#include "support/text.hpp"

namespace stepweld {
namespace {

// The Chinese, Japanese and Korean signs are those of part names and CAD features.
constexpr std::array<CodePage, 9> code_pages = {{
    {"cp1252", "Western European", 0, "cp850", "äüöß|éèàêçôîâùûëïœ|óíáéñúü|ãçéáíóõêâúôà|àèùòìé|åäöøæ"},
    {"cp1250", "Central European", 3, "cp852",
     "łąęóżśćńź|íáěéřýžčšůúňťď|éáöőóüíűú|čšžćđ|ăîâşţ|áíéýžčšľťúňôä"},
    {"cp1254", "Turkish", 4, "", "ıİşçğüö"},
    {"cp1251", "Cyrillic", 2, "cp866", "оаеитнрсклвпмудяыьзбгчйшжхюцфщэіїєёъґў"},
    {"cp1253", "Greek", 6, "", "αοιετσνηυρπκμλςάίέόήωδγχθφβύώξζψ"},
    {"gbk", "Simplified Chinese", 2, "",
     "未知任何切除拉伸凸台旋转圆角倒阵列镜像扫描放样孔螺钉栓母垫片圈板管钢铝轴承座支架底盖上下左右前后侧内外"
     "中大小长短"
     "零件装配体默认实输入组合分割面线性直径纹头六方形槽筋加强连接固定安轮齿电机箱壳框梁柱脚焊结构型材法兰套"
     "杆销块平门",
     0xB0, 0xD7},
    {"big5", "Traditional Chinese", 4, "",
     "未知任何除料伸長填旋轉圓角導複製排列鏡射掃出孔螺絲釘栓帽母墊片圈板管鋼鋁軸承座支架底蓋上下左右前後側內"
     "外中大小短"
     "零件組合預設實體輸入分割面線性直徑紋頭六方形槽肋加強連接固定安裝輪齒馬達電機箱殼框樑柱腳焊結構型材法蘭"
     "套桿銷塊平門",
     0xA4, 0xC6},
    {"shift-jis", "Japanese", 3, "",
     "標準部品押出回転面取穴板管鋼軸受台座上下左右前後側内外中大小本体組立固定取付金具六角溶接材", 0x88,
     0x98},
    {"euc-kr", "Korean", 4, "",
     "이스트리기부판대지프레임보돌출컷필렛모따회전패턴대칭구멍볼너와셔파브라켓래킷플상하좌우앞뒤측면내외중소"
     "조립품본체고정"
     "용접강철각관축베어링커버받침평사원형선절단가공도일자장치드터로크시미제수동연결바닥다나앵글채널",
     0xB0, 0xC8},
}};

constexpr double ascii_bits = 4.5, odd_bits = 15, dos_page_bits = 6;

bool is_high(char c) { return (c & 0x80) != 0; }

std::u32string letters_of(std::string_view utf8) {
  std::u32string letters;
  while (!utf8.empty()) letters += pop_utf8(utf8);
  return letters;
}

/// Two bytes of GBK are often valid UTF-8 by chance, but then for a sign that nobody types.
bool is_likely_utf8(std::string_view bytes) {
  char32_t before = 0;
  for (const char32_t c : letters_of(bytes)) {
    const auto within = [c](char32_t low, char32_t high) { return c >= low && c <= high; };
    const bool is_accent = within(0x300, 0x36F) && (before < 0x80 || before > 0x36F) && before != 0;
    if (within(0x80, 0x9F) || within(0x1B1, 0x217) || (within(0x220, 0x36F) && !is_accent) ||
        within(0x4F0, 0x5CF) || within(0x700, 0x7FF))
      return false;
    before = c;
  }
  return is_utf8(bytes);
}

double cost_in_alphabet(std::u32string_view text, std::u32string_view lower, std::u32string_view alphabet) {
  const bool is_latin = alphabet[0] < 0x370;
  const auto is_ascii_letter = [&](std::size_t i) {
    return i < text.size() && lower[i] >= 'a' && lower[i] <= 'z';
  };
  const auto rank = [&](std::size_t i) {
    return i < text.size() ? std::min(alphabet.find(lower[i]), alphabet.find(text[i])) : alphabet.npos;
  };
  const auto is_letter = [&](std::size_t i) { return is_ascii_letter(i) || rank(i) != alphabet.npos; };
  const auto is_capital = [&](std::size_t i) { return text[i] != lower[i] || text[i] == U'İ'; };
  double bits = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] < 0x80) {
      bits += ascii_bits;
    } else if (rank(i) == alphabet.npos) {
      const bool is_sign = std::u32string_view(U"°Ø×µ²³±½¼¾–№«»\u00A0").find(text[i]) != alphabet.npos;
      bits += is_sign && !is_letter(i - 1) ? 6 : is_sign && !is_letter(i + 1) ? 9 : odd_bits;
    } else {
      bits += is_latin ? 4 + 0.3 * static_cast<double>(rank(i)) : 3.3 + 0.13 * static_cast<double>(rank(i));
      // Accents seldom stand together, and Cyrillic or Greek seldom beside Latin.
      if (is_latin && i > 0 && text[i - 1] >= 0x80) bits += 3;
      if (is_latin != (is_ascii_letter(i - 1) || is_ascii_letter(i + 1))) bits += is_latin ? 3 : 7;
      if (is_letter(i - 1) && is_capital(i)) bits += is_capital(i - 1) ? 0.5 : 7;
      if (is_letter(i - 1) && is_letter(i - 2) && !is_capital(i) && is_capital(i - 1) && is_capital(i - 2))
        bits += 5;
    }
  }
  return bits;
}

/// Half-width katakana take one byte each. Their marks and small forms follow a full one.
double cost_of_half_width(char32_t c, char32_t before) {
  const bool follows = c >= U'ﾞ' || (c >= U'ｧ' && c <= U'ｰ');
  if (c < U'ｧ' || (follows && (before < U'ｧ' || before > U'ﾟ'))) return odd_bits;
  return std::u32string_view(U"ﾞｰﾄｽﾙﾝｯｲﾌｸﾚﾗﾟﾘｼｶﾀﾎﾍｨﾊ").find(c) != std::u32string_view::npos ? 4.3 : 7.5;
}

double cost_in_signs(std::string_view bytes, std::u32string_view text, const CodePage& page) {
  const std::u32string common = letters_of(page.letters);
  double bits = 0;
  for (std::size_t i = 0, at = 0; i < text.size() && at < bytes.size(); ++i, ++at) {
    const char32_t c = text[i];
    if (!is_high(bytes[at])) {
      bits += ascii_bits;
    } else if (c == 0xFFFD) {
      bits += 2 * odd_bits;
    } else if (page.name == "shift-jis" && c >= 0xFF61 && c <= 0xFF9F) {
      bits += cost_of_half_width(c, i > 0 ? text[i - 1] : 0);
    } else {
      const auto lead = static_cast<unsigned char>(bytes[at++]);
      const bool plain_trail = at < bytes.size() && !is_high(bytes[at]);
      const bool is_kana = page.name == "shift-jis" && c >= 0x3041 && c <= 0x30FC;
      const bool is_everyday =
          lead >= page.first_lead && lead <= page.last_lead && !(plain_trail && page.first_lead == 0xB0);
      const bool is_sign =
          (c >= 0xFF01 && c <= 0xFF5E) || std::u32string_view(U"°×Φφ、。\u3000üéè").find(c) != common.npos;
      bits += is_kana || common.find(c) != common.npos ? 7.5 : is_everyday || is_sign ? 13 : 22;
    }
  }
  return bits;
}

struct Reading {
  double bits = 0;
  std::string text;
};

/// It costs a huge amount if this system lacks the encoding.
Reading read_as(std::string_view bytes, std::string_view encoding, const CodePage& page) try {
  const std::string utf8 = to_utf8(bytes, encoding == "cp1252" ? "" : encoding);
  const std::u32string text = letters_of(utf8);
  if (page.first_lead != 0) return {cost_in_signs(bytes, text, page), utf8};
  std::u32string lower = letters_of(lower_case(utf8));
  if (lower.size() != text.size()) lower = text;
  double least = 1e9;
  for (const std::string_view alphabet : split(page.letters, '|'))
    least = std::min(least, cost_in_alphabet(text, lower, letters_of(alphabet)));
  return {least, utf8};
} catch (const Error&) {
  return {1e9, to_utf8(bytes, {})};
}

/// SolidWorks joins a part's name in one page to its configuration's in the other, with an underscore.
Reading best_reading(std::string_view bytes, const CodePage& page) {
  if (page.dos_page.empty()) return read_as(bytes, page.name, page);
  Reading all;
  for (const std::string_view piece : split(bytes, '_')) {
    Reading best = read_as(piece, page.name, page);
    if (std::ranges::any_of(piece, is_high)) {
      Reading other = read_as(piece, page.dos_page, page);
      other.bits += dos_page_bits;
      if (other.bits < best.bits) best = std::move(other);
    }
    all.bits += best.bits + ascii_bits;
    all.text += best.text + '_';
  }
  all.text.pop_back();
  return {all.bits - ascii_bits, all.text};
}

/// The next byte beyond ASCII, or the text's size.
std::size_t next_high(std::string_view text, std::size_t at) {
  for (std::array<std::uint64_t, 4> words{}; at + sizeof words <= text.size(); at += sizeof words) {
    std::memcpy(&words, text.data() + at, sizeof words);
    if (((words[0] | words[1] | words[2] | words[3]) & 0x8080808080808080) != 0) break;
  }
  while (at < text.size() && !is_high(text[at])) ++at;
  return at;
}

/// The first different ones, without the figures that tell "Fillet1" from "Fillet2".
std::set<std::string> odd_strings(std::string_view text) {
  constexpr std::size_t enough = 40, longest = 200;
  std::set<std::string> found;
  for (std::size_t at = 0; found.size() < enough && (at = next_high(text, at)) < text.size();) {
    const std::size_t start = text.rfind('\'', at) + 1;
    at = std::min(text.find('\'', at), text.size());
    std::string one(text.substr(start, at - start));
    std::erase_if(one, [](char c) { return c == '\n' || c == '\r' || (c >= '0' && c <= '9'); });
    if (!is_likely_utf8(one))
      found.emplace(one.substr(std::max(next_high(one, 0), std::size_t{20}) - 20, longest));
  }
  return found;
}

}  // namespace

const CodePage* guess_code_page(std::string_view text) {
  const std::set<std::string> strings = odd_strings(text);
  if (strings.empty()) return nullptr;
  const CodePage* best = nullptr;
  double least = 0;
  for (const CodePage& page : code_pages) {
    double bits = page.rarity;
    for (const std::string& bytes : strings)
      if (best == nullptr || bits < least) bits += best_reading(bytes, page).bits;
    if (best != nullptr && bits >= least) continue;
    best = &page;
    least = bits;
  }
  // An odd sign in valid UTF-8 stays, unless a page makes everyday words of it.
  double usual = 0;
  for (const std::string& bytes : strings)
    usual += is_utf8(bytes) ? 5.5 * static_cast<double>(bytes.size()) : 1e9;
  return least - best->rarity < usual ? best : nullptr;
}

std::optional<std::string> from_code_page(std::string_view bytes, const CodePage& page) {
  constexpr std::ptrdiff_t beyond_chance = 6;
  if (is_likely_utf8(bytes) &&
      (page.first_lead == 0 || std::ranges::count_if(bytes, is_high) >= beyond_chance))
    return std::nullopt;
  return best_reading(bytes, page).text;
}

}  // namespace stepweld
