#include <map>
#include <set>
#include <stepweld/drawing.hpp>

#include "kit/checks.hpp"

namespace stepweld::test {
namespace {

/// What a fitter has: the sheet with the dimensions, and the parts, with their true boxes to check against.
struct Bench {
  Bench(const Model& model, const SeamOptions& options = {.all_parts = true})
      : welds(find_welds(model, {.seams = options})) {
    const Meshes meshes = mesh(model, {.chord = 0.01});
    for (const Drawing::Sheet& one : draw({model, welds}, meshes).sheets)
      if (!one.dimensions.empty()) sheet = one;
    for (std::size_t i = 0; i < model.bodies().size(); ++i)
      for (const Body& body = model.bodies()[i]; const Vec3& vertex : meshes.shapes[body.shape].vertices)
        boxes[welds.members[i].id].add(sheet.datum.local_point(body.placement.point(vertex)));
  }

  /// The low side of each square part: from the datum and the dimensions, and then from the parts that it is
  /// flush with or rests against, which the views show.
  std::map<std::string, double> placed_along(std::size_t axis) const {
    std::map<std::string, double> lows;
    const auto size = [&](const std::string& id) { return boxes.at(id).size()[axis]; };
    for (const auto& [id, box] : boxes)
      if (box.low[axis] < 0.05) lows[id] = 0;
    for (const Drawing::Dimension& one : sheet.dimensions)
      for (std::size_t i = 0; i < one.parts.size() && one.axis == axis; ++i)
        for (const std::string& id : one.parts[i])
          lows[id] = one.from + static_cast<double>(i + 1) * one.value - (one.to_centre ? size(id) / 2 : 0);
    for (std::size_t known = 0; std::exchange(known, lows.size()) < lows.size();)
      for (const auto& [host, low] : std::map(lows))
        for (const auto& [id, box] : boxes)
          for (const double own : {0.0, size(id)})
            for (const double other : {0.0, size(host)})
              if (box.grown(0.05).overlaps(boxes.at(host)) &&
                  std::abs(box.low[axis] + own - boxes.at(host).low[axis] - other) < 0.05)
                lows.emplace(id, low + other - own);
    return lows;
  }

  Vec3 node(const std::string& name) const {
    return std::ranges::find(sheet.nodes, name, &Drawing::Node::name)->point;
  }
  std::multiset<double> values_along(std::size_t axis) const {
    std::multiset<double> values;
    for (const Drawing::Dimension& one : sheet.dimensions)
      if (one.axis == axis) values.insert(std::round(one.value * 100) / 100);
    return values;
  }

  Welds welds;
  Drawing::Sheet sheet;
  std::map<std::string, Box> boxes;
};

/// Four posts of 40 × 40, with rails between them at each height.
Builder rack(Vec3 size, std::span<const double> heights, double radius) {
  Builder b;
  for (const double x : {20.0, size.x - 20})
    for (const double y : {20.0, size.y - 20}) b.add("post", tube({x, y, 0}, {x, y, size.z}, 40, 2, radius));
  for (const double z : heights) {
    for (const double y : {20.0, size.y - 20})
      b.add("rail", tube({40, y, z + 20}, {size.x - 40, y, z + 20}, 40, 2, radius, {0, 1, 0}));
    for (const double x : {20.0, size.x - 20})
      b.add("tie", tube({x, 40, z + 20}, {x, size.y - 40, z + 20}, 40, 2, radius));
  }
  return b;
}

}  // namespace

TEST_CASE("a rack's shelves have one height and one pitch, and nothing that contact fixes") {
  const Bench bench(rack({1000, 500, 1800}, std::array{150.0, 600.0, 1050.0, 1500.0}, 4).model());
  CHECK(bench.values_along(0) == std::multiset{1000.0});
  CHECK(bench.values_along(1) == std::multiset{500.0});
  CHECK(bench.values_along(2) == std::multiset{150.0, 450.0, 1800.0});
  CHECK(bench.sheet.nodes.empty());
  for (const char* figure : {">150 [", ">3×450 (=1350) [", ">1800<", "Front 1:"})
    CHECK(has(bench.sheet.svg, figure));
}

TEST_CASE("property: each part of a square frame is placed from the dimensions, in any pose") {
  std::mt19937 random(45);
  const auto any = [&random](double low, double high) {
    return std::uniform_real_distribution(low, high)(random);
  };
  for (int trial = 0; trial < 8; ++trial) {
    const Vec3 size{any(700, 1500), any(300, 600), any(1300, 1900)};
    std::vector<double> heights;
    heights.reserve(4);
    const double first = any(50, 150), pitch = any(200, 280);
    for (int i = 0; i < 2 + trial % 3; ++i) heights.push_back(first + i * pitch + (trial % 2) * any(0, 60));
    Builder b = rack(size, heights, trial % 2 * 4);
    for (int i = 1; i < 4; ++i) {
      const double x = size.x * i / 4 + (trial % 2) * any(-30, 30), z = heights[0];
      b.add("bearer", rod({x, 40, z + 20}, {x, size.y - 40, z + 20}, 20, 2));
      const double inset = any(5, 12);
      b.add("lug", box({x, inset, heights[1] + 40}, {x + 50, inset + 6, heights[1] + 90}));
    }
    const Bench bench(load_bytes(rewritten(b.text(), {trial < 2 ? Frame{} : random_pose(random)})));
    CHECK(bench.sheet.skew_parts.empty());
    for (std::size_t axis = 0; axis < 3; ++axis) {
      const std::map<std::string, double> lows = bench.placed_along(axis);
      REQUIRE(lows.size() == bench.boxes.size());
      for (const auto& [id, low] : lows) CHECK(low == near(bench.boxes.at(id).low[axis], 0.5));
    }
  }
}

TEST_CASE("property: each skew tube of a truss is placed from its nodes") {
  std::mt19937 random(46);
  const auto any = [&random](double low, double high) {
    return std::uniform_real_distribution(low, high)(random);
  };
  for (int trial = 0; trial < 4; ++trial) {
    // A triangular girder: the diagonals are drawn from centre line to centre line.
    const double width = any(300, 500), height = any(300, 500);
    const std::array<Vec2, 3> chords{{{0, 0}, {width, 0}, {any(100, 200), height}}};
    Builder b;
    for (const auto [y, z] : chords) b.add("chord", rod({0, y, z}, {2400, y, z}, 60, 3));
    std::vector<std::array<Vec3, 2>> diagonals;
    for (std::size_t i = 0; i < 6; ++i) {
      const Vec2 from = chords[i % 3], to = chords[(i + 1) % 3];
      const double x = 100 + 380 * static_cast<double>(i);
      diagonals.push_back({Vec3{x, from.x, from.y}, Vec3{x + any(150, 280), to.x, to.y}});
      b.add("diagonal", rod(diagonals.back()[0], diagonals.back()[1], 30, 2));
    }
    const Bench bench(b.model(), {});
    REQUIRE(bench.sheet.skew_parts.size() == diagonals.size());
    for (const auto& [id, nodes, set_backs] : bench.sheet.skew_parts) {
      const auto member = std::ranges::find(bench.welds.members, id, &Member::id);
      const auto [from, to] = diagonals.at(member->body - 3);
      const Vec3 first = bench.sheet.datum.point(bench.node(nodes.at(0))),
                 last = bench.sheet.datum.point(bench.node(nodes.at(1)));
      CHECK(std::min(std::max(distance(first, from), distance(last, to)),
                     std::max(distance(first, to), distance(last, from))) < 0.5);
      CHECK(distance(from, to) - set_backs.at(0) - set_backs.at(1) ==
            near(bench.welds.items[member->item - 1].length, 0.7));
    }
    for (std::size_t axis = 0; axis < 3; ++axis)
      for (std::size_t chord = 0; chord < 3; ++chord) {
        const std::string& id = bench.welds.members[chord].id;
        CHECK(bench.placed_along(axis).at(id) == near(bench.boxes.at(id).low[axis], 0.5));
      }
  }
}

TEST_CASE("a skew plate has nodes at its corners, and gussets round a column are counted") {
  Builder b;
  b.add("foot", box({-200, -200, -12}, {200, 200, 0}));
  b.add("column", rod({}, {0, 0, 900}, 100, 5));
  for (int i = 0; i < 6; ++i) {
    const Vec2 out = polar(radians(60) * i);
    b.add("gusset", {{{}, {out.x, out.y, 0}, {-out.y, out.x, 0}}, rectangle({50, -4}, {150, 4}), 120});
  }
  const Frame turned = make_frame({120, 110, 0}, {0, 0, 1}, {4, 3, 0});
  b.add("lug", {turned, rectangle({}, {50, 8}), 70});
  const Bench bench(b.model());
  REQUIRE(bench.sheet.rings.size() == 1);
  CHECK(bench.sheet.rings[0].parts.size() == 6);
  REQUIRE(bench.sheet.skew_parts.size() == 1);
  REQUIRE(bench.sheet.nodes.size() == 2);
  for (const Drawing::Node& node : bench.sheet.nodes)
    CHECK(distance(absolute(turned.local_point(bench.sheet.datum.point(node.point)) - Vec3{25, 4, 35}),
                   {25, 4, 35}) < 0.5);
}

}  // namespace stepweld::test
