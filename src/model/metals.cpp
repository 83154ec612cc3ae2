#include "model/metals.hpp"

#include "support/text.hpp"

namespace stepweld {
namespace {

using Family = Metal::Family;

/// Round densities from handbooks. The first that fits counts, so "aluminium bronze" is a bronze.
constexpr std::array<Metal, 8> metal_table = {{
    {Family::steel, 7950, "stainless|inox|edelstahl|rostfrei*|rvs|нерж*|aisi 3*|x2cr*|x5cr*|x6cr*",
     "1.43*|1.44*|1.45*|304*|316*"},
    {Family::steel, 7850, "steel|iron|*stahl|staal|acier|acero|acciaio|aço|сталь|s235*|s275*|s355*|aisi",
     "a36|stahl*|steel*"},
    {Family::copper, 8800, "bronz*|бронз*", ""},
    {Family::copper, 8500, "brass|messing|laiton|latón|ottone|латун*", ""},
    {Family::aluminium, 2700, "alu|alumin*|alumín*|allumin*|алюмин*|almg*|alsi*|en aw",
     "1060|1100|3003|5052|5083|5754|6060|6061|6063|6082|7075"},
    {Family::titanium, 4500, "titanium|ti-6al*|ti6al*", "titan*|титан*"},
    {Family::copper, 8940, "copper|kupfer|koper|cuivre|cobre|медь", ""},
    {Family::magnesium, 1780, "magnesium", ""},
}};

/// Letters and digits are words apart, so "steel2" holds "steel", and "60610" does not hold "6061".
bool joins_on(char a, char b) {
  const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
  const auto is_letter = [](char c) { return (c >= 'a' && c <= 'z') || (c & 0x80) != 0; };
  return (is_digit(a) && is_digit(b)) || (is_letter(a) && is_letter(b));
}

bool holds_word(std::string_view text, std::string_view word) {
  const bool open_start = word.starts_with('*'), open_end = word.ends_with('*');
  word = word.substr(open_start ? 1 : 0, word.size() - (open_start || open_end ? 1 : 0));
  for (std::size_t at = 0; !word.empty() && (at = text.find(word, at)) != std::string_view::npos; ++at) {
    const std::size_t end = at + word.size();
    if ((open_start || at == 0 || !joins_on(text[at - 1], text[at])) &&
        (open_end || end == text.size() || !joins_on(text[end - 1], text[end])))
      return true;
  }
  return false;
}

bool holds_any(std::string_view text, std::string_view words) {
  const std::vector<std::string_view> list = split(words, '|');
  return std::any_of(list.begin(), list.end(),
                     [text](std::string_view word) { return holds_word(text, word); });
}

/// In lower case, with "SteelPlate" as two words.
std::string spaced_out(std::string_view name) {
  std::string spaced;
  for (std::size_t i = 0; i < name.size(); ++i) {
    const bool starts_word =
        i > 2 && name[i] >= 'A' && name[i] <= 'Z' && joins_on(name[i - 1], 'a') && joins_on(name[i - 2], 'a');
    spaced.append(starts_word ? 1 : 0, ' ').push_back(name[i]);
  }
  return lower_case(spaced);
}

const Metal* first_metal(std::string_view name, bool by_grade) {
  if (name.empty()) return nullptr;
  const std::string text = spaced_out(name);
  for (const Metal& metal : metal_table)
    if (holds_any(text, metal.words) || (by_grade && holds_any(text, metal.grades))) return &metal;
  return nullptr;
}

}  // namespace

const Metal* metal_in_name(std::string_view name) { return first_metal(name, false); }
const Metal* metal_of_material(std::string_view material) { return first_metal(material, true); }

}  // namespace stepweld
