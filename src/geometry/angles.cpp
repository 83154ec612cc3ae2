// Taylor's series, after a turn that makes the angle small. They are off by a unit or two in the last place,
// where the C library pays several times as much to round well.
#include "geometry/numeric.hpp"

namespace stepweld {
namespace {

/// The terms of 1 - x/d(1) + x²/d(2) - …, from the highest down.
template <std::size_t count, class Divisor>
constexpr std::array<double, count> alternating(const Divisor& divisor) {
  std::array<double, count> terms{};
  for (std::size_t k = 0; k < count; ++k) terms[count - 1 - k] = (k % 2 == 0 ? 1 : -1) / divisor(k);
  return terms;
}

constexpr double factorial(std::size_t n) {
  double product = 1;
  for (; n > 1; --n) product *= static_cast<double>(n);
  return product;
}

template <std::size_t count>
double polynomial(const std::array<double, count>& terms, double x) {
  double sum = terms[0];
#pragma GCC unroll 8
  for (std::size_t k = 1; k < count; ++k) sum = sum * x + terms[k];
  return sum;
}

constexpr auto cosine_terms = alternating<9>([](std::size_t k) { return factorial(2 * k); });
constexpr auto sine_terms = alternating<8>([](std::size_t k) { return factorial(2 * k + 1); });
constexpr auto tangent_terms = alternating<7>([](std::size_t k) { return static_cast<double>(2 * k + 1); });

/// The angles whose tangents are 0, 1/8, … 1.
constexpr std::array eighths = {0.0,
                                0.12435499454676144,
                                0.24497866312686414,
                                0.35877067027057225,
                                0.4636476090008061,
                                0.5585993153435624,
                                0.6435011087932844,
                                0.7188299996216245,
                                0.7853981633974483};

}  // namespace

Vec2 polar(double angle) {
  if (!(std::abs(angle) < 1000)) return {std::cos(angle), std::sin(angle)};
  // A quarter turn in two parts. The first is short, so that its multiples are exact.
  constexpr double quarter = 1.5707963267341256, rest = 6.077100506506192e-11;
  const int quarters = static_cast<int>(angle * (2 / pi) + 1024.5) - 1024;
  const double x = angle - quarters * quarter - quarters * rest;
  const double c = polynomial(cosine_terms, x * x), s = x * polynomial(sine_terms, x * x);
  const std::array round = {c, s, -c, -s};
  return {round[-quarters & 3], round[(1 - quarters) & 3]};
}

double angle_of(Vec2 d) {
  const double low = std::min(std::abs(d.x), std::abs(d.y)), high = std::max(std::abs(d.x), std::abs(d.y));
  if (!(high > 1e-300 && std::abs(d.x) + std::abs(d.y) < 1e300)) return std::atan2(d.y, d.x);
  const int near = (static_cast<int>(16 * (low / high)) + 1) / 2;
  const double known = near / 8.0, x = (low - known * high) / (high + known * low);
  const double least = eighths[near] + x * polynomial(tangent_terms, x * x);
  const double acute = std::abs(d.y) > std::abs(d.x) ? pi / 2 - least : least;
  return std::copysign(std::signbit(d.x) ? pi - acute : acute, d.y);
}

}  // namespace stepweld
