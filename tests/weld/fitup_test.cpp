// Joints as designers draw them. Expected lengths follow from each model's dimensions.
#include "kit/checks.hpp"
#include "parts/parts.hpp"
#include "shape/distance.hpp"

namespace stepweld::test {
namespace {

Model web_above_plate(double thickness, double gap) {
  Builder b;
  b.add("base", box({-50, -100, -10}, {350, 100, 0}));
  b.add("web", box({0, 0, gap}, {300, thickness, 100}));
  return b.model();
}

}  // namespace

TEST_CASE("property: each way to draw a joint gets the shop's length, however the file is written") {
  struct Case {
    std::string name;
    double length, percent;
  };
  const double round_post = 4 * 28 + 4 * pi * 3;  // 40 × 40, with corners of radius 6.
  std::mt19937 random(26);
  for (const auto& [name, length, percent] : std::vector<Case>{{"weld_gap_post", 2 * round_post, 1},
                                                               {"weld_gap_mitre", 80 + 80 * std::sqrt(2), 4},
                                                               {"laser_cope", 138.7, 2},
                                                               {"skewed_square_edge", 608, 1.5},
                                                               {"spool_root_gap", 2 * pi * 108.3, 6.5},
                                                               {"untrimmed_tee_sharp", 160, 2},
                                                               {"untrimmed_round_tee", 162, 8},
                                                               {"duplicate_post", round_post, 1},
                                                               {"long_box", 4 * (500 + 420), 1},
                                                               {"thin_corner", 400, 2}}) {
    const std::string model = name;  // Clang 14 cannot capture a binding.
    CAPTURE(model);
    CHECK(total_length(fitup(name).seams) == within_percent(length, percent));
    for (const bool splines : {false, true}) {
      CAPTURE(splines);
      const Rewrite how{random_pose(random), !splines, splines, static_cast<unsigned>(random() | 1)};
      CHECK(total_length(find_seams(load_bytes(rewritten(fitup_text(name), how)))) ==
            within_percent(length, percent));
    }
  }
}

TEST_CASE("the gap that is bridged grows with the wall, and its metal is priced") {
  const Seams tight = find_seams(web_above_plate(8, 0)), open = find_seams(web_above_plate(8, 3));
  CHECK(total_length(open) == near(616, 0.1));
  CHECK(open.at(1).gap == near(3));
  CHECK(totals(find_welds(web_above_plate(8, 3))).mass >
        1.3 * totals(find_welds(web_above_plate(8, 0))).mass);
  CHECK(tight.size() == open.size());
  CHECK_FALSE(find_seams(web_above_plate(8, 3), {.gap = 1.5}).empty());
  CHECK(find_seams(web_above_plate(8, 3), {.gap = 1.5, .bridge_gaps = false}).empty());
  CHECK(find_seams(web_above_plate(8, 3), {.geometric = true}).empty());

  const Welds thin = find_welds(web_above_plate(2, 5));
  CHECK(thin.seams.empty());
  CHECK(thin.connections.at(0).rule == "floating");
  CHECK(totals(thin).questions.size() == 1);
  CHECK(thin.connections[0].gap == near(5));
  CHECK(thin.members[1].nearest.value_or(Member::Neighbour{}).gap == near(5, 0.05));
}

TEST_CASE("play and room for a gasket stay open") {
  for (const Seam& seam : fitup("link_with_play").seams)
    CHECK_FALSE(has(seam.parts[0] + seam.parts[1], "/link"));
  const Welds welds = fitup("gasket_gap");
  CHECK(std::count_if(welds.connections.begin(), welds.connections.end(),
                      [](const Connection& c) { return c.is_welded(); }) == 1);
}

TEST_CASE("an open root is one ring, and a groove on a backing bar swallows the corners in it") {
  const Seams rings = fitup("spool_root_gap").seams;
  REQUIRE(rings.size() == 2);
  CHECK(rings[0].area() == within_percent(squared(6.02 - 1.6) * std::tan(radians(37.5)) + 3.2 * 6.02, 15));
  const Seams backed = fitup("backing_bar").seams;
  const auto groove = std::find_if(backed.begin(), backed.end(), [](const Seam& s) { return s.gap > 5; });
  REQUIRE(groove != backed.end());
  CHECK(groove->area() == within_percent(6 * 16 + 16 * 16 / 2.0, 5));
  CHECK(groove->joint == Joint::tee);
}

TEST_CASE("an untrimmed member is cut to fit, and a body that is there twice counts once") {
  const Welds tee = fitup("untrimmed_tee_sharp");
  CHECK(std::max(tee.members[0].trimmed, tee.members[1].trimmed) == near(20));
  const Welds twice = fitup("duplicate_post");
  CHECK(std::count_if(twice.members.begin(), twice.members.end(),
                      [](const Member& m) { return m.kind == Member::Kind::duplicate; }) == 1);
}

TEST_CASE("a part that lies wholly in another is cut, but not welded, and a plug in its hole is") {
  Builder pile;
  for (const double size : {100, 120, 140}) pile.add("plate", box({}, {size, size, 6}));
  const Welds welds = find_welds(pile.model());
  CHECK(welds.seams.empty());
  CHECK(welds.connections.empty());
  CHECK(welds.items.size() == 3);
  CHECK(has(welds.seams.notes.back(), "2 parts, such as"));

  Builder plugged;
  Prism plate = box({-200, -200, 0}, {200, 200, 6});
  plate.holes = {rectangle({-50, -50}, {50, 50})};
  plugged.add("plate", plate);
  plugged.add("plug", box({-50, -50, 0}, {50, 50, 6}));
  CHECK(total_length(find_seams(plugged.model())) == near(2 * 400, 0.1));
}

TEST_CASE("a part's own seams") {
  const auto own_length = [](const Welds& welds) {
    double length = 0;
    for (const Seam& seam : welds.seams) length += seam.bodies[0] == seam.bodies[1] ? seam.length : 0;
    return length;
  };
  CHECK(own_length(fitup("rolled_shell")) >= 0.97 * 400);
  CHECK(own_length(fitup("tray_corners")) == within_percent(4 * 56, 3));
  CHECK(fitup("tray_corners", {.seams = {.exclude = {"rib"}}}).seams.empty());
}

TEST_CASE("thin sheet is welded from one side, unless a setting or an edit asks for the other") {
  CHECK(total_length(fitup("thin_corner", {.seams = {.one_side_under = 0}}).seams) > 790);
  const Seams rejected = fitup("thin_corner", {.seams = {.rejected = true}}).seams;
  const auto other = std::find_if(rejected.rejected.begin(), rejected.rejected.end(),
                                  [](const Seam& seam) { return seam.reason == Reason::other_side; });
  REQUIRE(other != rejected.rejected.end());
  CHECK(total_length(fitup("thin_corner", {.edits = {{other->id, true}}}).seams) == within_percent(800, 2));
}

TEST_CASE("bevelled plates in one plane are a butt joint") {
  for (const std::string name : {"single_bevel", "double_bevel", "double_v"}) {
    const Seams seams = fitup(name, {.seams = {.min_segment = 50}}).seams;
    for (const Seam& seam : some(seams)) CHECK(seam.joint == Joint::butt);
  }
}

TEST_CASE("the gap between two parts is their least, wherever that is") {
  // A comb has 200 teeth, which end 8 mm above a plate. Any one of them may be 5 mm longer.
  for (const int longer : {3, 58, 131}) {
    Outline comb = {{{2000, 60}}, {{0, 60}}};
    for (int i = 0; i < 200; ++i) {
      comb.push_back({{10.0 * i, 40}});
      comb.push_back({{10.0 * i + 5, i == longer ? 3.0 : 8.0}});
    }
    comb.push_back({{2000, 40}});
    Builder b;
    b.add("comb", along_x(comb, 0, 2));
    b.add("plate", box({-100, -50, -2}, {100, 2050, 0}));
    const Parts parts(b.model(), {});
    CHECK(distance_between(parts.of(0).solid, parts.of(1).solid,
                           parts.body(1).placement.inverse() * parts.body(0).placement, 25) == near(3, 0.08));
  }
}

}  // namespace stepweld::test
