// The steps that find and test candidates, each by itself.
#include "kit/checks.hpp"
#include "model/body_order.hpp"
#include "weld/contact/doubles.hpp"
#include "weld/rays/sweep.hpp"
#include "weld/space/order.hpp"
#include "weld/touch/repeats.hpp"
#include "weld/trace/edges.hpp"
#include "weld/trace/near_faces.hpp"
#include "weld/trace/overlaps.hpp"

namespace stepweld::test {
namespace {

constexpr ContactRules usual_contact{.gap = 1, .least_opening = radians(40), .bridges = true};

Model model_of_prisms(const std::vector<Prism>& prisms) {
  Builder builder;
  for (const Prism& prism : prisms) builder.add("part", prism);
  return builder.model();
}

double total_length(std::span<const Candidate> candidates) {
  double sum = 0;
  for (const Candidate& candidate : candidates) sum += length_of(candidate.stations);
  return sum;
}

Candidate fillet_along_x(double from, double to, double y) {
  const Vec3 middle = unit(Vec3{0, 1, 1});
  return {{wedge_station({from, y, 0}, {1, 0, 0}, middle, pi / 2),
           wedge_station({to, y, 0}, {1, 0, 0}, middle, pi / 2)}};
}

}  // namespace

TEST_CASE("only the edges that touch a plate, or face it across a gap, are followed") {
  // How a pipe's rims may find the plate.
  const auto ways_at = [](double gap) {
    const Parts parts(
        model_of_prisms({rod({0, 0, gap}, {0, 0, 200}, 60, 4), box({-90, -90, -9}, {90, 90, 0})}), {});
    const Pair pair(parts, 0, 1, usual_contact);
    const ShapeMesh& mesh = pair.a.solid.mesh;
    NearFaces faces(pair, {.touch = 1, .bridge = 6});
    unsigned ways = 0;
    for (std::uint32_t edge = 0; edge < mesh.edges.size(); ++edge) {
      std::vector<Vec3> points;
      for (const auto& sample : mesh.samples_of(edge))
        points.push_back(pair.to_b.point(mesh.vertices[sample.vertex]));
      if (points.size() <= 2) continue;
      faces.gather(edge, points);
      ways |= faces.ways();
    }
    return ways;
  };
  CHECK(ways_at(0) == NearFaces::touch);
  CHECK(ways_at(3) == NearFaces::bridge);
  CHECK(ways_at(9) == 0);
}

TEST_CASE("a pipe gives candidates by its edges where it stands, and by its walls where it is sunk") {
  for (const double z : {0.0, -3.0}) {
    const Parts parts(model_of_prisms({rod({0, 0, z}, {0, 0, 200}, 60, 4), box({-90, -90, -9}, {90, 90, 0})}),
                      {});
    std::array<std::vector<Candidate>, 2> found;
    add_edge_candidates(Pair(parts, 0, 1, usual_contact), found[0]);
    add_overlap_candidates(Pair(parts, 0, 1, usual_contact), found[1]);
    CHECK(total_length(found[z == 0 ? 0 : 1]) == near(pi * (60 + 52), 0.5));
    CHECK(found[z == 0 ? 1 : 0].empty());
  }
}

TEST_CASE("of two candidates in one place, the shared length counts once") {
  CHECK(total_length(each_once({fillet_along_x(0, 100, 0), fillet_along_x(60, 150, 0.5)}, 1)) == near(150));
  CHECK(total_length(each_once({fillet_along_x(0, 100, 0), fillet_along_x(60, 150, 5)}, 1)) == near(190));
}

TEST_CASE("a pair repeats another only in the same pose") {
  Builder builder;
  const Builder::Product foot = builder.product("foot", {builder.solid(box({-50, -50, -8}, {50, 50, 0}))}),
                         post = builder.product("post", {builder.solid(box({0, 0, 0}, {20, 30, 90}))});
  for (const Vec2 x : {Vec2{0, 0}, {300, 300}, {600, 600.01}}) {
    builder.place(builder.root, foot, {{x.x, 0, 0}});
    builder.place(builder.root, post, {{x.y, 0, 0}});
  }
  const Parts parts(builder.model(), {});
  const std::vector<Touch> touches = {{{0, 1}}, {{2, 3}}, {{4, 5}}};
  CHECK(find_repeats(Assembly(parts, std::vector<bool>(6, true)), touches, std::vector<bool>(3, true)) ==
        std::vector<std::uint32_t>{0, 0, 2});
}

TEST_CASE("a slanting tube of a multibody part gets a frame along itself, and keeps its place") {
  Builder builder;
  builder.place(builder.root,
                builder.product("frame", {builder.solid(tube({900, 20, 30}, {1200, 420, 1230}, 40, 3, 6)),
                                          builder.solid(box({}, {9, 9, 9}))}));
  const Model ordered = in_geometric_order(builder.model(), {}).model;
  const Vec3 size = Parts(ordered, {}).of(0).solid.mesh.bounds.size();
  CHECK(size.x * size.y * size.z == within_percent(40 * 40 * 1300, 0.01));
  CHECK(distance(measure(ordered).bodies[0].centroid, {1050, 220, 630}) < 0.01);
}

TEST_CASE("a sector misses a solid only if no cut is in it, however its sides are tilted") {
  std::mt19937 random(7);
  const Parts parts(model_of_prisms({tube({0, 0, -300}, {0, 0, 300}, 40, 3, 6)}), {});
  const Solid& solid = parts.of(0).solid;
  std::array<int, 2> missed{};
  for (int i = 0; i < 300; ++i) {
    Frame eye = random_pose(random);
    eye.origin = {30, 5, 0};
    const Vec2 edge = polar(0.3 + 0.2 * (i % 9));
    bool is_seen = false;
    solid.slice(eye, all_space, [&](const Cut& cut) { is_seen |= unit(cut.from).x > edge.x; });
    for (std::size_t tilted = 0; tilted < 2; ++tilted) {
      const bool misses =
          Sector(eye, {{edge.x, -edge.y}, edge}, tilted == 1 ? Vec3{0, 0, 1} : eye.z).misses(solid);
      CHECK_FALSE((misses && is_seen));
      missed[tilted] += misses ? 1 : 0;
    }
  }
  CHECK(missed[1] > 2 * missed[0]);
}

TEST_CASE("a plate comes in along its pins, unless they have heads") {
  const auto way_in = [](bool heads) {
    Prism plate = box({-90, -40, 0}, {90, 40, 8});
    plate.holes = {circle({0, 0}, 20.5)};
    std::vector<Prism> prisms = {plate, rod({0, 0, -10}, {0, 0, 30}, 20),
                                 box({-90, -40, -30}, {90, 40, -10})};
    if (heads) prisms.push_back(rod({0, 0, 30}, {0, 0, 40}, 24));
    const Parts parts(model_of_prisms(prisms), {});
    const Assembly assembly(parts, std::vector<bool>(prisms.size(), true));
    const AccessRules rules;
    const Obstacles obstacles(assembly, std::vector<std::uint32_t>(prisms.size()), rules);
    return Order(obstacles).way_in(0);
  };
  CHECK(way_in(false).value_or(Vec3{}).z == near(1));
  CHECK_FALSE(way_in(true));
}

TEST_CASE("property: a sharp gusset slides out from between two cheeks, however they are turned") {
  std::mt19937 random(9);
  for (int i = 0; i < 12; ++i) {
    const Frame pose = random_pose(random);
    std::vector<Prism> prisms = {{{}, {{{0, 0}}, {{300, 0}}, {{0, 25}}}, 8},
                                 box({-50, -50, -10}, {400, 90, 0}),
                                 box({-50, -50, 8}, {400, 90, 18}),
                                 box({-50, -10, 0}, {400, 0, 8}),
                                 box({-10, 0, 0}, {0, 90, 8})};
    for (Prism& prism : prisms) prism.frame = pose * prism.frame;
    const Parts parts(model_of_prisms(prisms), {});
    const Assembly assembly(parts, std::vector<bool>(prisms.size(), true));
    const AccessRules rules;
    const std::optional<Vec3> way =
        Order(Obstacles(assembly, std::vector<std::uint32_t>(prisms.size()), rules)).way_in(0);
    REQUIRE(way);
    const Vec3 own = pose.local_direction(*way);
    CHECK(own.z == near(0));
    CHECK(std::min(own.x, own.y) > -1e-6);
  }
}

}  // namespace stepweld::test
