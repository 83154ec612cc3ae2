// The closed forms, beside many samples of the same things.
#include "geometry/analytic.hpp"

#include "geometry/surface.hpp"
#include "kit/checks.hpp"

namespace stepweld::test {
namespace {

/// A plane, a round bar of radius 4 and its bore, in turn and in any pose.
Analytic some_surface(int number, std::mt19937& random) {
  const Frame frame = make_frame(random_pose(random).y, random_pose(random).x);
  return {(number % 3 == 0 ? make_plane(frame) : make_cylinder(frame, 4)).get(), number % 3 != 2};
}

}  // namespace

TEST_CASE("heights are distances from the surface, and positive outside the material") {
  const SurfacePtr cylinder = make_cylinder({}, 5);
  CHECK(Analytic(cylinder.get(), true).height({6, 8, 99}) == near(5));
  CHECK(Analytic(cylinder.get(), false).height({0, 2, 0}) == near(3));
  CHECK(Analytic(make_plane({{0, 0, 1}}).get(), false).height({7, 7, 3}) == near(-2));
  CHECK_FALSE(Analytic(make_sphere({}, 5).get(), true).heights({}, {1, 1, 1}).bounded());
}

TEST_CASE("property: the heights of a triangle and of its side are those of their points") {
  std::mt19937 random(5);
  for (int i = 0; i < 99; ++i) {
    const Analytic surface = some_surface(i, random);
    const Corners c = {9 * random_pose(random).z, 7 * random_pose(random).z, 5 * random_pose(random).z};
    Interval side, all;
    for (int u = 0; u <= 60; ++u) {
      side.add(surface.height(mix(c[0], c[1], u / 60.0)));
      for (int v = 0; v <= 60; ++v) all.add(surface.height(mix(mix(c[0], c[1], u / 60.0), c[2], v / 60.0)));
    }
    for (const auto& [exact, sampled] :
         {std::pair{surface.heights(c), all}, {surface.heights(c[0], c[1]), side}}) {
      CHECK(Interval{-1e-9, 0.25}.contains(sampled.low - exact.low));
      CHECK(Interval{-1e-9, 0.25}.contains(exact.high - sampled.high));
    }
  }
}

TEST_CASE("property: a ray enters a surface where it goes down through it") {
  std::mt19937 random(6);
  int entering = 0;
  for (int i = 0; i < 99; ++i) {
    const Analytic surface = some_surface(i, random);
    const Vec3 from = 6 * random_pose(random).z, step = random_pose(random).z;
    const Interval entry = surface.entry(from, step, {0, 20}, 0.5);
    entering += entry.empty() ? 0 : 1;
    for (int k = 0; k < 200; ++k) {
      const Vec3 p = from + (0.05 + k / 10.0) * step;
      CHECK(entry.contains(0.05 + k / 10.0) ==
            (std::abs(surface.height(p)) <= 0.5 && dot(surface.normal(p), step) < 0));
    }
  }
  CHECK(entering > 10);
}

TEST_CASE("the extent of an ellipse and of an arc") {
  // An ellipse reaches sqrt(a² cos² + b² sin²) along a direction in its plane.
  const Interval whole = extent({make_ellipse({{1, 0, 0}}, 30, 10), 0.3, 0.3 + full_turn}, {0.6, 0.8, 0});
  CHECK(whole.low == near(0.6 - std::hypot(18, 8), 1e-5));
  CHECK(whole.high == near(0.6 + std::hypot(18, 8), 1e-5));
  const Interval arc = extent({make_circle({}, 10), radians(120), radians(30)}, {0, 1, 0});
  CHECK(arc.low == near(5));
  CHECK(arc.high == near(10, 1e-5));
}

}  // namespace stepweld::test
