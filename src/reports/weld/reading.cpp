#include "reports/weld/reading.hpp"

#include <numbers>

#include "formats/writing.hpp"
#include "stock/wording.hpp"
#include "support/text.hpp"

namespace stepweld {

std::string Reading::length(double mm, int decimals) const {
  return in_inches() ? fixed(mm / 25.4, decimals + 1) : fixed(mm, decimals);
}

std::string Reading::mass(double kg, int decimals) const {
  return fixed(in_inches() ? kg / 0.45359237 : kg, decimals);
}

std::string Reading::point(const Vec3& p, int decimals) const {
  return in_inches() ? numbers(p / 25.4, " ", decimals + 1) : numbers(p, " ", decimals);
}

std::string Reading::size(double throat) const {
  return in_inches() ? stepweld::in_inches(throat * std::numbers::sqrt2) : fixed(throat, 2);
}

std::string Reading::sentence(std::string_view text) const {
  std::string out;
  for (std::size_t end = 0; in_inches() && (end = text.find(" mm")) != std::string_view::npos;
       text.remove_prefix(end + 3)) {
    const std::size_t start = text.find_last_not_of("0123456789.", end - 1) + 1;
    const std::optional<double> mm = parse_number(text.substr(start, end - start));
    out += mm ? fmt::format("{}{} in", text.substr(0, start), stepweld::in_inches(*mm))
              : std::string(text.substr(0, end + 3));
  }
  return out.append(text);
}

}  // namespace stepweld
