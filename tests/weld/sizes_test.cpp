#include "kit/checks.hpp"
#include "stock/named.hpp"

namespace stepweld::test {
namespace {

Model size_sample(const std::string& name, const Rewrite& how = {}) {
  return load_bytes(rewritten(source_file("tests/data/sizes/" + name + ".step"), how));
}

/// Without those that only cross the plates' ends, by opening angle.
std::vector<Seam> main_seams(const Model& model, const SeamOptions& options = {}) {
  std::vector<Seam> seams = find_seams(model, options).list;
  std::erase_if(seams, [](const Seam& seam) { return seam.length < 150; });
  std::stable_sort(seams.begin(), seams.end(),
                   [](const Seam& a, const Seam& b) { return a.opening_angle < b.opening_angle; });
  return seams;
}

const SeamOptions unrounded{.size_rule = SizeRule::limited};

std::string xmcf_of(const Model& model, const SeamOptions& options = {}) {
  return to_xmcf({model, find_welds(model, {.seams = options})});
}

std::size_t count_in(std::string_view text, std::string_view piece) {
  std::size_t count = 0;
  for (std::size_t at = 0; (at = text.find(piece, at)) != std::string_view::npos; ++at) ++count;
  return count;
}

Model tee_of(double standing, double lying) {
  Builder b;
  b.add("base", box({0, -100, -lying}, {300, 100, 0}));
  b.add("web", box({0, 0, 0}, {300, standing, 150}));
  return b.model();
}

}  // namespace

TEST_CASE("both sides together are no thicker than the plate") {
  for (const auto& [name, size, rule] : {std::tuple{"butt_10mm", 5.0, SizedBy::both_sides},
                                         {"corner_flush", 2.5, SizedBy::both_sides},
                                         {"skew_44", 2.5, SizedBy::both_sides},
                                         {"tee_20mm", 8.0, SizedBy::max_throat},
                                         {"tee_1mm", 1.4, SizedBy::min_throat}}) {
    const std::vector<Seam> seams = main_seams(size_sample(name), {.one_side_under = 0});
    REQUIRE(seams.size() == 2);
    for (const Seam& seam : seams) {
      CHECK(seam.size == near(size));
      CHECK(seam.sized_by == rule);
    }
  }
  CHECK(main_seams(size_sample("tee_20mm"), {.max_throat = 20})[0].size == near(10));
  CHECK(main_seams(tee_of(20, 5), unrounded)[0].size == near(3.5));
  CHECK(find_seams(joint("pipe_on_plate"), unrounded).at(0).size == near(2.1));  // Its inside is shut.
  for (const Seam& seam : some(find_seams(size_sample("butt_10mm")))) CHECK(seam.size == near(5));
}

TEST_CASE("a stated factor is the share of the thinner part, with no other limit") {
  CHECK(main_seams(size_sample("tee_20mm"), {.size_rule = SizeRule::plain})[0].size == near(14));
  CHECK(main_seams(size_sample("tee_20mm"), {.geometric = true})[0].size == near(14));
  CHECK(main_seams(size_sample("tee_1mm"), {.size_rule = SizeRule::plain, .size_factor = 0.5})[0].size ==
        near(0.5));
  CHECK(main_seams(size_sample("vee_20mm"), {.geometric = true}).size() == 2);
}

TEST_CASE("a lap's leg stays 2 mm below a thick edge") {
  for (const Seam& seam : some(main_seams(size_sample("lap_12mm"), unrounded))) CHECK(seam.leg() == near(10));
}

TEST_CASE("the code's smallest leg goes by the thinner part, and is a floor") {
  const auto leg = [](double standing, double lying) {
    return main_seams(tee_of(standing, lying), {.size_rule = SizeRule::minimum}).at(0).leg();
  };
  CHECK(leg(6, 6) == near(3));
  CHECK(leg(10, 12) == near(5));
  CHECK(leg(10, 25) == near(5));
  CHECK(leg(15, 25) == near(6));
  CHECK(leg(25, 22) == near(8));
  CHECK(leg(25, 4) == near(3));
  CHECK(leg(3, 3) == near(3));
  CHECK(leg(2, 3) == near(2));
}

TEST_CASE("a modelled groove is filled") {
  std::mt19937 random(15);
  for (const Rewrite& how :
       {Rewrite{}, Rewrite{.pose = random_pose(random), .splines = true, .shuffle = 1}}) {
    const Seams vee = find_seams(size_sample("vee_20mm", how));
    REQUIRE(vee.size() == 1);
    CHECK(vee[0].joint == Joint::butt);
    CHECK(vee[0].size == near(20, 0.01));
    CHECK(vee[0].area() == near(231, 0.5));
  }
  const std::vector<Seam> with_root_face = main_seams(joint("butt_v_groove"));
  CHECK(with_root_face.at(0).size == near(13, 0.01));
  CHECK(with_root_face.at(1).size == near(3, 0.01));

  Builder bevel;
  bevel.add("base", box({0, -100, -20}, {300, 100, 0}));
  bevel.add("web", along_x({{{0, 0}}, {{2, 0}}, {{14, 12}}, {{14, 150}}, {{0, 150}}}, 0, 300));
  CHECK(main_seams(bevel.model()).at(0).area() == near(72, 0.2));

  Builder leaning;  // A square edge at 45° is no bevel.
  leaning.add("base", box({0, -100, -3}, {300, 100, 0}));
  leaning.add("rib", along_x({{{0, 0}}, {{70, 70}}, {{66, 74}}, {{-4, 4}}}, 0, 300));
  for (const Seam& seam : some(main_seams(leaning.model()))) CHECK(seam.size <= 2.1 + 1e-6);

  Builder clipped;  // Nor is a gusset's clipped corner, seen across its thickness.
  clipped.add("base", box({-50, -100, -3}, {50, 100, 0}));
  clipped.add("gusset", along_x({{{0, 0}}, {{60, 0}}, {{60, 80}}, {{-20, 20}}}, 0, 3));
  for (const Seam& seam : some(find_seams(clipped.model()))) CHECK(seam.size <= 2.1 + 1e-6);

  Builder u;  // A half circle of radius 6 under a slot of 12 by 10.
  u.add("left",
        along_x({{{-100, 0}}, {{0, 0}}, {{0, 4}, -90}, {{-6, 10}}, {{-6, 20}}, {{-100, 20}}}, 0, 300));
  u.add("right", along_x({{{0, 0}}, {{100, 0}}, {{100, 20}}, {{6, 20}}, {{6, 10}, -90}, {{0, 4}}}, 0, 300));
  const std::vector<Seam> both = main_seams(u.model(), {.min_angle = 30});
  CHECK(std::max(both.at(0).area(), both.at(1).area()) == within_percent(18 * pi + 120));
}

TEST_CASE("the price has no step at any opening angle") {
  CHECK(price(main_seams(size_sample("skew_44"))[1]).cost ==
        within_percent(price(main_seams(size_sample("skew_46"))[1]).cost, 3));
  Seam seam{.length = 1000, .size = 5};
  double before = 0;
  for (int tenths = 400; tenths <= 2700; ++tenths) {
    seam.opening_angle = tenths / 10.0;
    if (before > 0) CHECK(price(seam).cost == within_percent(before, 1));
    before = price(seam).cost;
  }
}

TEST_CASE("a solid bar takes its wall from its name, if the name fits its outside") {
  const auto size_on = [](std::string_view name, const Prism& bar) {
    Builder b;
    b.add("base", box({-100, -100, -20}, {100, 100, 0}));
    b.add(name, bar);
    return find_seams(b.model(), unrounded).at(0).size;
  };
  const Prism square = box({0, 0, 0}, {30, 30, 300});
  CHECK(size_on("Tube 30x30x3", square) == near(2.1));
  CHECK(size_on("SHS 30x2,5 L=300", square) == near(1.75));
  CHECK(size_on("Tubo rectangular 40X80X3MM V2", box({0, 0, 0}, {80, 40, 500})) == near(2.1));
  CHECK(size_on("1 OD x 0.120", rod({}, {0, 0, 300}, 25.4)) == near(0.7 * 0.12 * 25.4));
  CHECK(size_on("Tube 34x26", rod({}, {0, 0, 300}, 34)) == near(2.8));
  CHECK(size_on("Tube 40x40x3", square) == near(8));
  CHECK(size_on("Bar 30x30x300", square) == near(8));
  CHECK(size_on("Tube 30x30x3", tube({}, {0, 0, 300}, 30, 4, 5)) == near(2.8));
  CHECK(profiles_in("HSS 1-1/2 x 1 1/2 x 1/8").at(0).wall == near(25.4 / 8));
  CHECK(profiles_in("1\" OD X .065\"").at(0).wall == near(1.651));
  CHECK(profiles_in("Part 12 x").empty());
  CHECK(profiles_in("Stud M10x1").empty());
}

TEST_CASE("xMCF has one angle for a pair of sheets, and each weld's own shape") {
  const std::string mitre = xmcf_of(size_sample("mitre_135"));
  CHECK(count_in(mitre, "sheet_angle=") == 2);
  CHECK(count_in(mitre, R"(sheet_angle="135")") == 2);
  const std::string skew = xmcf_of(size_sample("skew_60"));
  CHECK(count_in(skew, R"(sheet_angle="60")") == 4);
  CHECK(has(skew, R"(section="Fillet" angle="60")"));
  CHECK(has(skew, R"(section="Fillet" angle="30")"));
  const std::string corner = xmcf_of(size_sample("corner_flush"));
  CHECK(count_in(corner, R"(section="U" penetration="0.)") == 3);  // None of them is welded through.
  CHECK(has(xmcf_of(size_sample("tee_bevel_partial")), R"(section="HY" penetration="0.)"));
  CHECK(has(corner, R"(section="Fillet" angle="45")"));
  CHECK(has(xmcf_of(size_sample("vee_20mm")), R"(section="V")"));
  CHECK(has(xmcf_of(size_sample("butt_10mm")), R"(section="I")"));
  CHECK(has(xmcf_of(tee_of(10, 10), {.stitch = {50, 150}, .stitch_over = 200}),
            R"(num_segments="3" length="50" spacing="75" first_spacing="0" last_spacing="0")"));
}

TEST_CASE("thin sheet is welded at the hand's speed, with a bead that a torch can lay") {
  for (const SeamOptions& options : {SeamOptions{}, SeamOptions{.geometric = true}}) {
    const Seam seam = main_seams(size_sample("tee_1mm"), options).at(0);
    CHECK(price(seam).arc_time == near(2));
    CHECK(price(seam).mass == near(2 * 1000 * 7850e-9));
  }
}

TEST_CASE("a run goes on from one neighbour to the next at a tube node, and takes in short branches") {
  std::mt19937 random(3);
  for (const SeamOptions& options : {SeamOptions{}, SeamOptions{.geometric = true}}) {
    for (const Rewrite& how : {Rewrite{}, Rewrite{.pose = random_pose(random), .shuffle = 2}}) {
      const Seams seams = find_seams(size_sample("tube_node", how), options);
      const std::vector<Run> runs = find_runs(seams);
      double length = 0;
      for (const Run& run : runs) {
        CHECK(run.length >= 5);
        length += run.length;
      }
      CHECK(length == near(total_length(seams)));
      CHECK(runs.size() <= 5);
    }
  }
}

}  // namespace stepweld::test
