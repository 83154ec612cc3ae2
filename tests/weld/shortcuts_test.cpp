// What saves work must not change the answer.
#include "kit/checks.hpp"
#include "model/body_order.hpp"
#include "model/model_data.hpp"
#include "parts/parts.hpp"

namespace stepweld::test {
namespace {

/// A bracket with no symmetry, standing on z = 0: a hole and a pocket in an outline of unlike sides.
Prism bracket(const Vec3& at, double turn, double hole_at = 30, bool mirrored = false) {
  const Vec3 along{std::cos(turn), std::sin(turn), 0};
  const double hand = mirrored ? -1 : 1;
  Outline outline{{{0, 0}}, {{hand * 120, 0}}, {{hand * 120, 30}}, {{0, 80}}};
  if (mirrored) std::ranges::reverse(outline);
  return {.frame = make_frame(at, cross(along, {0, 0, 1}), along),
          .outline = outline,
          .height = 8,
          .holes = {circle({hand * hole_at, 30}, 11)},
          .pockets = {{circle({hand * 90, 20}, 9), 2}}};
}

Model multibody(const std::vector<Prism>& prisms) {
  Builder builder;
  std::vector<std::string> solids;
  solids.reserve(prisms.size());
  for (const Prism& prism : prisms) solids.push_back(builder.solid(prism));
  builder.place(builder.root, builder.product("frame", solids));
  return builder.model();
}

/// A pipe of 100 on a round plate, and what else is given.
double length_round_pipe(const std::vector<Prism>& others) {
  Builder builder;
  builder.add("plate", rod({0, 0, -10}, {0, 0, 0}, 400));
  builder.add("pipe", rod({0, 0, 0}, {0, 0, 200}, 100, 4));
  for (const Prism& other : others) builder.add("other", other);
  double length = 0;
  for (const Seam& seam : find_seams(builder.model(), {.geometric = true}))
    if (std::abs(norm(seam.points[0]) - 50) < 0.1 && seam.bodies[0] + seam.bodies[1] == 1)
      length += seam.length;
  return length;
}

}  // namespace

TEST_CASE("like bodies of one part share their geometry, also mirrored, and unlike ones do not") {
  const Model model = multibody({bracket({0, 0, 0}, 0), bracket({300, 0, 0}, 0.7),
                                 bracket({0, 300, 0}, 2, 30, true), bracket({300, 300, 0}, 0, 30.1)});
  const OrderedModel ordered = in_geometric_order(model, {});
  const std::vector<std::size_t> places = inverted(ordered.in_file);
  const auto body = [&](std::size_t i) { return ordered.model.bodies()[places[i]]; };
  const auto original = [&](std::size_t i) { return ordered.model.data().original(body(i).shape); };
  CHECK(original(1) == original(0));
  CHECK(original(2) == original(0));
  CHECK(original(3) != original(0));
  CHECK(body(2).placement.mirrors() != body(0).placement.mirrors());

  const Measurements own = measure(model), shared = measure(ordered.model);
  for (std::size_t i = 0; i < 4; ++i)
    CHECK(distance(own.bodies[i].centroid, shared.bodies[places[i]].centroid) < 0.01);
}

TEST_CASE("copies get their own seams, and a mirrored one its own item") {
  const Welds welds = find_welds(multibody({box({-200, -200, -10}, {600, 600, 0}), bracket({0, 0, 0}, 0),
                                            bracket({300, 0, 0}, 0.7), bracket({0, 300, 0}, 2, 30, true)}));
  for (std::size_t body = 1; body <= 3; ++body) {
    double length = 0;
    for (const Seam& seam : welds.seams)
      if (seam.bodies[0] + seam.bodies[1] == body) length += seam.length;
    CHECK(length == near(2 * (120 + 8), 0.01));
  }
  CHECK(welds.members[1].item == welds.members[2].item);
  CHECK(welds.members[1].item != welds.members[3].item);
}

TEST_CASE("one section stands for a round seam only while all its neighbours are turned about its axis") {
  CHECK(length_round_pipe({}) == near(100 * pi, 0.2));
  CHECK(length_round_pipe({rod({0, 0, 0}, {0, 0, 200}, 130, 5)}) == 0);
  // A round post beside the pipe shades a part of it.
  const double shaded = length_round_pipe({rod({105, 0, 0}, {105, 0, 200}, 100)});
  CHECK(shaded > 50 * pi);
  CHECK(shaded < 95 * pi);
}

TEST_CASE("a thin fin between two sections of a round seam still takes its share") {
  for (int i = 0; i < 12; ++i) {
    const Vec3 out = in_space(polar(0.02 * i));
    const Prism fin{make_frame({}, {0, 0, 1}, out), rectangle({49.99, -1}, {120, 1}), 60};
    CHECK(length_round_pipe({fin}) == near(100 * pi - 2, 0.3));
  }
}

TEST_CASE("curves inside a tube's bore are traced where nothing else shows that two parts meet") {
  // A plug of 55 is drawn deep in a bore of 52, and so has no edge on a face of the tube.
  Builder builder;
  builder.add("tube", rod({0, 0, 0}, {0, 0, 400}, 60, 4));
  builder.add("plug", rod({0, 0, 150}, {0, 0, 250}, 55));
  CHECK(find_welds(builder.model()).connections.size() == 1);
}

TEST_CASE("one probe stands for a pipe's rim only while the plate is the same all round") {
  std::mt19937 random(3);
  // The pipe is 100 across, and the plate ends `edge` from its axis.
  const auto fillet = [&random](double edge, double gap) {
    Builder builder;
    builder.add("plate", box({-200, -200, -10}, {edge, 200, 0}));
    builder.add("pipe", rod({0, 0, gap}, {0, 0, 200}, 100, 4));
    const Frame pose = random_pose(random);
    double length = 0;
    for (const Seam& seam : find_seams(load_bytes(rewritten(builder.text(), {.pose = pose}))))
      if (std::ranges::all_of(seam.points,
                              [&](const Vec3& p) { return norm(xy(pose.local_point(p))) > 49.9; }))
        length += seam.length;
    return length;
  };
  for (const double gap : {0.0, 2.0}) {
    CAPTURE(gap);
    CHECK(fillet(200, gap) == near(100 * pi, 0.2));
    CHECK(fillet(55, gap) == near(100 * pi, 0.2));
    CHECK(fillet(25, gap) == near(100 * pi * 2 / 3, 1));
    CHECK(fillet(0, gap) == near(50 * pi, 1));
  }
}

TEST_CASE("one section stands for a straight seam only while all that is near runs along it") {
  std::mt19937 random(5);
  // The fillet at y = 0 of a web that is 400 long, on a plate with a hole or under a roof.
  const auto fillet = [&random](const std::vector<Outline>& holes, const std::vector<Prism>& others) {
    Builder builder;
    Prism plate = box({-50, -200, -10}, {450, 200, 0});
    plate.holes = holes;
    builder.add("plate", plate);
    builder.add("web", box({0, 0, 0}, {400, 60, 100}));
    for (const Prism& other : others) builder.add("other", other);
    const Frame pose = random_pose(random);
    double length = 0;
    for (const Seam& seam : find_seams(load_bytes(rewritten(builder.text(), {.pose = pose})),
                                       {.geometric = true, .min_length = 0}))
      if (std::ranges::all_of(seam.points, [&](const Vec3& p) {
            return std::abs(pose.local_point(p).y) + std::abs(pose.local_point(p).z) < 0.1;
          }))
        length += seam.length;
    return length;
  };
  CHECK(fillet({}, {}) == near(400, 0.05));
  CHECK(fillet({rectangle({310, -30}, {330, 30})}, {}) == near(380, 0.1));
  CHECK(fillet({}, {box({-50, -200, 10}, {450, -2, 20})}) == 0);
  CHECK(fillet({}, {box({310, -200, 10}, {315, -2, 20})}) == near(395, 0.1));
  CHECK(fillet({}, {box({-50, -200, 10}, {300, -2, 20})}) == near(100, 0.1));
}

TEST_CASE("a plate's corner is found also where many triangles fan out from it") {
  // The hole's chords are tied to the plate's corners. The wall stands 0.4 in from the edge, which is flush.
  Builder builder;
  Prism plate = box({0, 0, -10}, {200, 200, 0});
  plate.holes = {circle({100, 100}, 160)};
  builder.add("plate", plate);
  builder.add("wall", box({-50, 0.4, 0}, {250, 10, 100}));
  std::vector<Seam> outside = find_seams(builder.model(), {.geometric = true, .min_length = 0}).list;
  std::erase_if(outside, [](const Seam& seam) { return seam.at(0.5).point.y > 1; });
  REQUIRE(outside.size() == 1);
  CHECK(outside[0].contact == Contact::butt);
  CHECK(outside[0].length == near(200, 0.05));
}

TEST_CASE("a solid is said to be behind a plane only if it is, and then nearly always") {
  std::mt19937 random(11);
  Builder builder;
  builder.add("tube", tube({900, 20, 30}, {1500, 700, -400}, 40, 3, 6));
  const Parts parts(builder.model(), {});
  const Solid& solid = parts.of(0).solid;
  for (int i = 0; i < 200; ++i) {
    const Vec3 way = random_pose(random).z;
    Interval heights;
    for (const Vec3& vertex : solid.mesh.vertices) heights.add(dot(vertex, way));
    CHECK(solid.is_surely_behind((heights.high + 0.01) * way, way));
    CHECK_FALSE(solid.is_surely_behind((heights.high - 1e-6) * way, way));
  }
}

TEST_CASE("names that differ in a grade are each read for themselves, in either order") {
  const auto role = [](const std::vector<std::string>& in_order, std::size_t which) {
    Builder builder;
    for (std::size_t i = 0; i < in_order.size(); ++i) {
      const auto z = static_cast<double>(i);
      builder.add(in_order[i], box({0, 0, 5 * z}, {200 - 50 * z, 100, 5 * z + 5}));
    }
    return find_welds(builder.model()).members.at(which).kind;
  };
  // S355 is a steel.
  CHECK(role({"rubber S123", "rubber S355"}, 1) == Member::Kind::plate);
  CHECK(role({"rubber S355", "rubber S123"}, 1) == Member::Kind::non_metal);
}

TEST_CASE("a part that would melt away is not welded") {
  const auto rule = [](double size) {
    Builder builder;
    builder.add("plate", box({-50, -50, -2}, {50, 50, 0}));
    builder.add("sliver", box({0, 0, 0}, {size, size / 2, size / 4}));
    return find_welds(builder.model()).connections.at(0).rule;
  };
  CHECK(rule(2.5) == "too-fine");
  CHECK(rule(50) != "too-fine");
}

}  // namespace stepweld::test
