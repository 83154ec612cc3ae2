#include "stock/named.hpp"

#include "support/text.hpp"
#include "support/words.hpp"

namespace stepweld {
namespace {

/// Reads figures off the front of a name in lower case.
class FigureReader {
 public:
  explicit FigureReader(std::string_view text) : rest_(text) {}

  /// The next figures that stand with an x between each two. None at the end.
  std::vector<double> next_group() {
    const std::string_view before = rest_.substr(0, rest_.find_first_of(digits));
    rest_.remove_prefix(before.size());
    std::vector<double> figures;
    while (const auto figure = fraction()) {
      figures.push_back(*figure);
      while (take(" ") || take("_") || take("mm") || take("od") || take("o.d.") || take("\"") || take("in"))
        continue;
      if (!take("x") && !take("×") && !take("*") && !take("х")) break;
      while (take(" ") || take("_")) continue;
    }
    // "M10x1" is a thread.
    return !figures.empty() && before.ends_with('m') && words_of(before).back() == "m" ? next_group()
                                                                                       : figures;
  }

 private:
  static constexpr std::string_view digits = "0123456789";

  bool take(std::string_view word) {
    const bool there = rest_.starts_with(word);
    if (there) rest_.remove_prefix(word.size());
    return there;
  }

  std::size_t digits_from(std::size_t at) const {
    return std::min(rest_.size(), rest_.find_first_not_of(digits, at));
  }

  /// "2", "2.5", "2,5" or ".065".
  std::optional<double> decimal() {
    std::size_t end = digits_from(0);
    if (end < rest_.size() && (rest_[end] == '.' || rest_[end] == ',') && digits_from(end + 1) > end + 1)
      end = digits_from(end + 1);
    if (end == 0) return std::nullopt;
    std::string text = "0" + std::string(rest_.substr(0, end));
    std::ranges::replace(text, ',', '.');
    rest_.remove_prefix(end);
    return parse_number(text).value_or(0);
  }

  /// Also "1/8", "1-1/2" and "1 1/2".
  std::optional<double> fraction() {
    const auto first = decimal();
    if (!first) return std::nullopt;
    const std::string_view after = rest_;
    const bool mixed = take("-") || take(" ");
    const auto above = mixed ? decimal() : first;
    if (const auto below = above && take("/") ? decimal() : std::nullopt; below && *below > *above)
      return (mixed ? *first : 0) + *above / *below;
    rest_ = after;
    return first;
  }

  std::string_view rest_;
};

bool has_outside(const Stock& bar, const NamedProfile& profile) {
  const auto [smaller, larger] = std::minmax(profile.width, profile.height);
  const auto is = [](double own, double size) { return std::abs(own - size) < 0.2 + 0.01 * size; };
  return is(bar.size.front(), smaller) && is(bar.size.back(), larger);
}

}  // namespace

std::vector<NamedProfile> profiles_in(std::string_view name) {
  const std::string lower = lower_case(name);
  const bool is_tube = matches("tub", lower) || matches("pipe", lower) || matches("rohr", lower);
  std::vector<NamedProfile> profiles;
  FigureReader reader(lower);
  for (std::vector<double> f; !(f = reader.next_group()).empty();) {
    for (const double unit : {1.0, 25.4}) {
      // A wall of more than a quarter leaves hardly a hole, so that figure is a length or another side.
      const auto add = [&](double width, double height, double wall) {
        if (unit * wall >= 0.3 && 4 * wall <= std::min(width, height))
          profiles.push_back({unit * width, unit * height, unit * wall});
      };
      if (f.size() >= 3) add(f[0], f[1], f[2]);
      if (f.size() >= 2) add(f[0], f[0], f[1]);
      if (f.size() == 2 && is_tube) add(f[0], f[0], (f[0] - f[1]) / 2);  // Outside and inside.
    }
  }
  return profiles;
}

std::optional<NamedProfile> profile_of(const Stock& bar, const Body& body, const Node& node) {
  if (bar.form != StockForm::plate && (bar.form != StockForm::round_bar || bar.turned)) return std::nullopt;
  std::vector<std::string_view> names = {body.name, node.name};
  names.insert(names.end(), node.other_names.begin(), node.other_names.end());
  for (const std::string_view name : names)
    for (const NamedProfile& profile : profiles_in(name))
      if (has_outside(bar, profile)) return profile;
  return std::nullopt;
}

}  // namespace stepweld
