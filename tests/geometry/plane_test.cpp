#include <numeric>
#include <random>

#include "geometry/triangulation.hpp"
#include "kit/checks.hpp"

namespace stepweld::test {

TEST_CASE("property: angles agree with the C library to the last places") {
  std::mt19937 random(5);
  std::uniform_real_distribution<double> any(-1, 1);
  double worst = 0;
  for (int i = 0; i < 20000; ++i) {
    const double angle = i % 4 == 0 ? (i - 10000) * pi / 64 : any(random) * (i % 3 == 0 ? 2000 : 7);
    const Vec2 d{any(random) * std::pow(10, i % 7), any(random) * std::pow(10, i % 5)};
    worst =
        std::max({worst, std::abs(polar(angle).x - std::cos(angle)),
                  std::abs(polar(angle).y - std::sin(angle)), std::abs(angle_of(d) - std::atan2(d.y, d.x))});
  }
  CHECK(worst < 1e-15);
  for (const double x : {0.0, -0.0, 1.0, -1.0, infinity})
    for (const double y : {0.0, -0.0, 1.0, -1.0}) CHECK(angle_of({x, y}) == near(std::atan2(y, x), 1e-15));
}

TEST_CASE("property: the strip between two jagged rims is covered once") {
  std::mt19937 random(8);
  for (int round = 0; round < 300; ++round) {
    // Whole numbers, so that many points are in line. The rims of later rounds reach far into each other.
    std::vector<Vec2> points;
    const auto jag = [&] { return static_cast<double>(random() % (1 + round / 30)); };
    std::vector<double> middle(21);
    for (double& y : middle) y = jag();
    for (int x = 0; x <= 20; ++x) points.push_back({1.0 * x, middle[x] - 1 - jag()});
    for (int x = 20; x >= 0; --x) points.push_back({1.0 * x, middle[x] + 1 + jag()});
    std::rotate(points.begin(), points.begin() + round % 42, points.end());
    double area = 0;
    std::vector<std::uint32_t> labels;
    for (std::uint32_t i = 0; i < points.size(); ++i) {
      area += cross(points[i], points[(i + 1) % points.size()]) / 2;
      labels.push_back(i);
    }

    const Triangulation mesh(points, labels, std::array{count_of(points)}, {1, 1});
    std::size_t count = 0;
    for (std::uint32_t slot = 0; slot < mesh.slots(); ++slot) {
      if (!mesh.is_inside(slot)) continue;
      const auto [a, b, c] = mesh.triangle(slot);
      area -= std::abs(cross(points[b] - points[a], points[c] - points[a])) / 2;
      ++count;
    }
    CHECK(count == points.size() - 2);
    CHECK(area == near(0));
  }
}

TEST_CASE("property: holes that touch at a corner, each with its own vertex, stay open") {
  std::mt19937 random(32);
  std::uniform_real_distribution<double> size(1, 20), turn(0, full_turn);
  for (int round = 0; round < 200; ++round) {
    std::vector<Vec2> points = {{-50, -50}, {50, -50}, {50, 50}, {-50, 50}};
    double area = 100 * 100;
    const Vec2 corner{size(random), size(random)}, way = polar(turn(random));
    for (const double sign : {1, -1}) {
      const Vec2 along = sign * size(random) * way, aside = sign * size(random) * left_of(way);
      points.insert(points.end(), {corner, corner + aside, corner + along + aside, corner + along});
      area -= cross(along, aside);
    }
    std::vector<std::uint32_t> labels(points.size());
    std::iota(labels.begin(), labels.end(), 0U);

    const Triangulation mesh(points, labels, std::array{4U, 8U, 12U}, {1, 1});
    for (std::uint32_t slot = 0; slot < mesh.slots(); ++slot) {
      const auto [a, b, c] = mesh.triangle(slot);
      if (mesh.is_inside(slot)) area -= std::abs(cross(points[b] - points[a], points[c] - points[a])) / 2;
    }
    CHECK(area == near(0));
  }
}

}  // namespace stepweld::test
