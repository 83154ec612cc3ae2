#include <regex>
#include <set>
#include <stepweld/drawing.hpp>

#include <stepweld/cut_list.hpp>
#include "kit/checks.hpp"

namespace stepweld::test {
namespace {

using Standard = DrawingOptions::Standard;

Drawing drawn(const Model& model, Standard standard = Standard::iso, const SeamOptions& options = {}) {
  const Welds welds = find_welds(model, {.seams = options});
  return draw({model, welds}, mesh(model), {.standard = standard});
}

std::vector<Drawing::Callout> callouts_of(const Drawing& drawing) {
  std::vector<Drawing::Callout> all;
  for (const Drawing::Sheet& sheet : drawing.sheets)
    all.insert(all.end(), sheet.callouts.begin(), sheet.callouts.end());
  return all;
}

bool has_symbol(const Drawing& drawing, std::string_view words) {
  return std::ranges::count(callouts_of(drawing), words, &Drawing::Callout::symbol) == 1;
}

Model data(const std::string& name) { return load_bytes(source_file("tests/data/" + name + ".step")); }

/// A web of 8 mm, 650 long, from edge to edge of a plate.
Model long_tee() {
  Builder b;
  b.add("plate", box({0, 0, -10}, {650, 200, 0}));
  b.add("web", box({0, 96, 0}, {650, 104, 100}));
  return b.model();
}

}  // namespace

TEST_CASE("each kind of symbol, in both standards") {
  // ISO gives a fillet's throat, and AWS its leg. A groove with no size goes through.
  for (const auto& [name, iso, aws, glyph] :
       {std::tuple{"joints/pipe_on_plate", "fillet a2, all round", "fillet 2.8, all round", "M-2 0V4L2 0"},
        {"joints/butt", "square, both sides", "square, both sides", "M-1 0V4M1 0V4"},
        {"joints/edge", "square s4, all round", "square (4), all round", "M-1 0V4M1 0V4"},
        {"fitup/spool_root_gap", "V, all round", "V, all round", "M-2.2 4L0 0L2.2 4"},
        {"fitup/double_bevel", "bevel s9, both sides", "bevel 9 (9), both sides", "M-1.5 4V0L2 4"},
        {"joints/round_bar_on_plate", "flare s4, both sides", "flare (4), both sides", "A3.5 4"},
        {"joints/doubler_with_holes", "plug d30, 2 (90)", "plug Ø30, 90 (2)", "M-2.5 0V2.8H2.5V0"},
        {"joints/spots_among_other_surfaces", "spot 6, 8 (35)", "spot 6, 35 (8)", "A2 2"}}) {
    for (const Standard standard : {Standard::iso, Standard::aws}) {
      const Drawing drawing = drawn(data(name), standard);
      CAPTURE(callouts_of(drawing).at(0).symbol);
      CHECK(has_symbol(drawing, standard == Standard::iso ? iso : aws));
      CHECK(has(to_html(drawing), glyph));
    }
  }
}

TEST_CASE("the arrow's side is above the line in ISO and below it in AWS, and only ISO has a dashed line") {
  const std::string iso = drawn(data("joints/pipe_on_plate")).sheets[0].svg,
                    aws = drawn(data("joints/pipe_on_plate"), Standard::aws).sheets[0].svg;
  constexpr std::string_view dashed = R"(stroke-dasharray="1.5 1")";  // A centre line has other dashes.
  CHECK((has(iso, "scale(1 -1)") && has(iso, dashed)));
  CHECK((has(aws, "scale(1 1)") && !has(aws, "scale(1 -1)") && !has(aws, dashed)));
}

TEST_CASE("stitches have their clear gap in ISO, and their pitch in AWS") {
  CHECK(has_symbol(drawn(long_tee(), Standard::iso, {.stitch = {50, 150}}),
                   "fillet a4, both sides, 5×50 (100)"));
  CHECK(has_symbol(drawn(long_tee(), Standard::aws, {.stitch = {50, 150, true}}),
                   "fillet 5.7, both sides, 50-150, staggered"));
  for (const char* text : {"50/150", "50-150", "50(100)", "50 (100) chain"})
    CHECK(parse_stitch(text) == Stitch{50, 150});
  for (const char* text : {"2026-12-24", "50-", "50(100", "150-50"}) CHECK_FALSE(parse_stitch(text));
}

TEST_CASE("sizes are those of a drawing, and one for a joint") {
  const auto sizes = [](const Model& model, const SeamOptions& options) {
    std::set<double> all;
    for (const Seam& seam : find_seams(model, options)) all.insert(std::round(seam.size * 1000) / 1000);
    return all;
  };
  // 0.7 of a wall of 3.2.
  CHECK(sizes(data("fitup/laser_cope"), {}) == std::set{2.0});
  CHECK(sizes(data("fitup/laser_cope"), {.size_rule = SizeRule::limited}) == std::set{2.24});
  CHECK(sizes(long_tee(), {.size_rule = SizeRule::plain, .size_factor = 0.33}) == std::set{2.64});
  // Half of the web is 4 mm, and the largest leg within that is 3/16.
  CHECK(sizes(long_tee(), {.units = UnitSystem::inch}) == std::set{3.368});
  CHECK(has_symbol(drawn(long_tee(), Standard::aws, {.units = UnitSystem::inch}), "fillet 3/16, all round"));
}

TEST_CASE("in inches, no report says mm or kg") {
  const Model model = load_bytes(source_file("examples/frame.step"));
  const Welds welds = find_welds(model, {.seams = {.units = UnitSystem::inch}});
  const Plan plan = plan_welds(model, welds);
  const WeldList list{.model = model, .welds = welds, .plan = &plan};
  for (const std::string& text :
       {to_summary(list), to_table(list), plan_table(list),
        to_table(cut_list(model, welds, {.stock_length = 6096, .units = UnitSystem::inch}))}) {
    CHECK_FALSE(has(text, " mm"));
    CHECK_FALSE(has(text, "kg"));
  }
}

TEST_CASE("property: each weld is under one callout or note, and callouts neither overlap nor cross") {
  for (const char* name :
       {"frame-1", "merged/post_on_plate", "merged/round_ladder", "joints/box_girder", "joints/spots_kiani",
        "assemblies/end_plates_with_bolts", "assemblies/ribs_under_a_bolted_lid"}) {
    CAPTURE(std::string(name));
    const Model model = data(name);
    const Welds welds = find_welds(model);
    const Drawing drawing = drawn(model);
    std::multiset<std::string> listed, called;
    for (const Seam& seam : welds.seams) listed.insert(seam.id);
    for (const Spot& spot : welds.spots) listed.insert(spot.id);
    for (const Drawing::Sheet& sheet : drawing.sheets) {
      for (const Drawing::Note& note : sheet.notes) called.insert(note.welds.begin(), note.welds.end());
      for (const Drawing::Callout& a : sheet.callouts) {
        called.insert(a.welds.begin(), a.welds.end());
        CHECK((a.box[0] > 0 && a.box[0] + a.box[2] < drawing.paper.x && a.box[1] > 0 &&
               a.box[1] + a.box[3] < drawing.paper.y));
        for (const Drawing::Callout& b : std::span(sheet.callouts.data(), &a)) {
          const auto is_before = [](const Drawing::Callout& one, const Drawing::Callout& other) {
            return one.box[0] + one.box[2] < other.box[0] || one.box[1] + one.box[3] < other.box[1];
          };
          CHECK((is_before(a, b) || is_before(b, a)));
          const auto parts = [](const std::array<Vec2, 2>& line, const std::array<Vec2, 2>& ends) {
            return cross(line[1] - line[0], ends[0] - line[0]) * cross(line[1] - line[0], ends[1] - line[0]) <
                   0;
          };
          CHECK_FALSE((parts(a.leader, b.leader) && parts(b.leader, a.leader)));
        }
      }
    }
    CHECK(called == listed);
    CHECK(to_html(drawing) == to_html(drawn(model)));
  }
}

TEST_CASE("like weldments are drawn once, and the commonest weld is a general note") {
  Builder twice;
  for (const double x : {0, 500}) {
    twice.add("foot", box({x, 0, -6}, {x + 100, 100, 0}));
    twice.add("post", rod({x + 50, 50, 0}, {x + 50, 50, 300}, 40, 3));
  }
  const Drawing once = drawn(twice.model());
  REQUIRE(once.sheets.size() == 1);
  CHECK(once.sheets[0].callouts.at(0).welds.size() == 2);
  CHECK(has(once.sheets[0].svg, "2, of 2 parts"));
  Builder b;
  b.add("plate", box({0, 0, -10}, {2000, 1200, 0}));
  for (int i = 0; i < 40; ++i) {
    const Vec3 corner{100.0 + 230 * (i % 8), 100.0 + 220 * std::floor(i / 8.0), 0};
    b.add("lug", box(corner, corner + Vec3{60.0 + i, 8, 40}));
  }
  b.add("pipe", rod({1900, 1100, 0}, {1900, 1100, 200}, 40, 3));
  const Drawing drawing = drawn(b.model());
  CHECK(drawing.sheets[0].notes.at(0).text ==
        "Unless a symbol shows otherwise: fillet a4, all round. These are J1-40.");
  CHECK(drawing.sheets[0].notes[0].welds.size() == 4 * 40);
  CHECK(callouts_of(drawing).size() == 1);
  CHECK(has_symbol(drawing, "fillet a2, all round"));
}

TEST_CASE("a frame of round tubes that lies askew is dimensioned along its tubes") {
  Builder b;
  for (const double x : {0, 500}) b.add("post", rod({x, 0, 0}, {x, 0, 900}, 40, 3));
  b.add("rail", rod({0, 0, 600}, {500, 0, 600}, 30, 2));
  std::mt19937 random(29);
  const std::string svg = to_svg(drawn(load_bytes(rewritten(b.text(), {random_pose(random)}))));
  for (const char* dimension : {">900<", ">540<", ">40<"}) CHECK(has(svg, dimension));
}

TEST_CASE("a sheet has the order of work and the open questions") {
  Builder b;
  b.add("floor", box({0, 0, -6}, {200, 200, 0}));
  b.add("walls", {{}, rectangle({0, 0}, {200, 200}), 150, {rectangle({5, 5}, {195, 195})}});
  b.add("stud", rod({100, 100, 0}, {100, 100, 60}, 20, 3));
  b.add("lid", box({0, 0, 150}, {200, 200, 156}));
  const Model closed = b.model();
  const Welds welds = find_welds(closed);
  const Plan plan = plan_welds(closed, welds);
  const std::string html = to_html(draw({.model = closed, .welds = welds, .plan = &plan}, mesh(closed)));
  CHECK(has(html, "Order of work"));
  CHECK(has(html, "only the parts of these joints"));
  CHECK_FALSE(has(html, "DRAFT"));
  const Drawing draft = drawn(data("verdicts/twin_ribs"));
  for (const Drawing::Sheet& sheet : draft.sheets) {
    CHECK(has(sheet.svg, "DRAFT"));
    CHECK(has(sheet.svg, "Assumed") == (&sheet == &draft.sheets.back()));
  }
  CHECK(has(to_html(drawn(data("merged/bent_tube"))), "No weld was found"));
}

TEST_CASE("a skewed fillet has the leg that gives its throat") {
  const Model model = load_bytes(source_file("tests/data/sizes/skew_60.step"));
  // Throats of 2.5, where the parts open by 60° and by 120°.
  const std::string symbol = drawn(model, Standard::aws).sheets.at(0).callouts.at(0).symbol;
  CHECK_MESSAGE(has(symbol, "fillet 5"), symbol);
  CHECK_MESSAGE(has(symbol, "fillet 2.9"), symbol);
  CHECK(has(drawn(model).sheets.at(0).callouts.at(0).symbol, "a2.5"));
}

TEST_CASE("the parts list has the designer's part numbers and the grades") {
  Builder b;
  b.add("foot S355", box({0, 0, -6}, {100, 100, 0}));
  b.add("post", rod({50, 50, 0}, {50, 50, 300}, 40, 3));
  const std::string svg =
      drawn(load_bytes(replaced(b.text(), "PRODUCT('post'", "PRODUCT('4711-0815'"))).sheets.at(0).svg;
  CHECK(has(svg, ">4711-0815 post<"));
  CHECK(has(svg, ">S355<"));
}

TEST_CASE("twin and mirrored joints have one symbol") {
  // Each flat is flush with a face of the plate: a groove on that side, and a fillet on the other.
  Builder b;
  b.add("plate", box({0, 0, -10}, {300, 200, 0}));
  for (const double y : {0, 192}) b.add("flat", box({50, y, 0}, {250, y + 8, 60}));
  std::mt19937 random(45);
  for (unsigned seed = 1; seed < 5; ++seed) {
    const Drawing drawing =
        drawn(load_bytes(rewritten(b.text(), {.pose = random_pose(random), .shuffle = seed})));
    REQUIRE(callouts_of(drawing).size() == 1);
    CHECK(has(callouts_of(drawing)[0].symbol, "fillet a4 and square"));
  }
  // A brace at 45° is drawn a hair to either side of it.
  for (const double opening : {134.9, 135.1}) CHECK(Seam{.opening_angle = opening}.groove_angle() == opening);
}

TEST_CASE("an AWS plug weld has its count") {
  const Drawing drawing = drawn(joint("doubler_with_holes"), Standard::aws);
  const auto& callouts = drawing.sheets.at(0).callouts;
  const auto plugs =
      std::ranges::find_if(callouts, [](const auto& callout) { return has(callout.symbol, "plug"); });
  REQUIRE(plugs != callouts.end());
  CHECK_MESSAGE(has(plugs->symbol, "(2)"), plugs->symbol);
  CHECK(has(drawing.sheets[0].svg, ">(2)<"));
}

TEST_CASE("the cut list keeps to the unit that is asked for") {
  const Model model = load_bytes(source_file("tests/data/stock/stock.step"));
  const auto table = [](const Model& of, UnitSystem units) {
    const Welds welds = find_welds(of, {.seams = {.units = units}});
    return to_table(cut_list(of, welds, {.stock_length = 6096, .units = units}));
  };
  const std::string inches = table(model, UnitSystem::inch);
  CHECK(std::regex_search(inches, std::regex("° R[-0-9./]+ in")));
  CHECK(has(table(joint("bent_sheet"), UnitSystem::inch), " in when bent"));
  CHECK(has(inches, "Cut into, in"));

  Builder b;
  b.add("pipe 20 mm", rod({}, {0, 0, 254}, 25.4, 1.651));
  b.add("pipe 20 mm", rod({}, {0, 0, 254}, 25.4, 1.651));
  CHECK(has(table(b.model(), UnitSystem::mm), "Tube Ø1×0.065 in   254.0"));
  CHECK(has(table(b.model(), UnitSystem::inch), "pipe 20 mm: in the same place"));
}

}  // namespace stepweld::test
