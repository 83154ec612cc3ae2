// The one recogniser of stock, and the table of parts that holds its results.
#include "kit/checks.hpp"
#include "weld/table/table.hpp"

namespace stepweld::test {
namespace {

Model profile(const std::string& name) {
  return load_bytes(source_file("tests/data/profiles/" + name + ".step"));
}

std::string items_in(const Model& model) {
  std::string text;
  for (const StockItem& item : cut_list(model).items)
    text += fmt::format("{}{} {:.0f}", text.empty() ? "" : "; ", item.description, item.length);
  return text;
}

Stock stock_of(const Prism& prism) {
  Builder b;
  b.add("part", prism);
  return Parts(b.model(), {}).stock(0);
}

}  // namespace

TEST_CASE("bent, rolled, slotted and drilled sections have their length along the axis") {
  CHECK(items_in(profile("bent_square_bar")) == "Square 16×16 588");
  CHECK(items_in(profile("bent_square_length")) == "SHS 40×40×2 2443; SHS 40×40×2 1871");
  CHECK(items_in(profile("closed_rings")) ==
        fmt::format("CHS 33.7×2.6 {:.0f}; Round Ø12 {:.0f}", 2 * pi * 400, 2 * pi * 300));
  CHECK(items_in(profile("open_bar_rings")) == "Round Ø12 1882; Round Ø12 1414");
  CHECK(items_in(profile("drilled_channel")) == "Channel 100×50×6×8.5 1000");
  CHECK(items_in(profile("slotted_tube")) == "SHS 50×50×3 600");
  CHECK(items_in(profile("oval_tubes")) == "Oval tube 60×30×2 900; Oval tube 60×30×2 850");
  CHECK(items_in(profile("gusset_blank")) == "Plate 250×250×10 250; Plate 200×150×10 200");
  CHECK(items_in(profile("hole_near_a_trimmed_end")) == "SHS 60×60×3 600; Flat 40×6 370");
  CHECK(cut_list(profile("nearly_like_holes")).items.size() == 2);
}

TEST_CASE("a bent tube has its straights and bends in their order") {
  const CutList list = cut_list(profile("bent_square_length"));
  const StockItem& u = list.items.at(1);
  REQUIRE(u.bends.size() == 2);
  REQUIRE(u.straights.size() == 3);
  double length = u.straights[0] + u.straights[1] + u.straights[2];
  for (const Bend& bend : u.bends) {
    CHECK(bend.angle == near(90, 0.05));
    length += radians(bend.angle) * bend.radius;
  }
  CHECK(length == near(u.length, 0.1));
  CHECK(u.bends[1].rotation == near(0, 0.05));
  CHECK(cut_list(profile("notched_and_folded")).items.at(0).folded);
}

TEST_CASE("a shell with more metal than its walls hold is no sheet, and one with round corners is pressed") {
  Prism tray = box({0, 0, 0}, {200, 200, 100});
  tray.pockets = {{rectangle({3, 3}, {197, 197}), 97}};
  CHECK(stock_of(tray).form == StockForm::sheet);
  CHECK(!stock_of(tray).pressed);
  tray.pockets[0].islands = {rectangle({70, 70}, {130, 130})};
  CHECK(stock_of(tray).form == StockForm::other);
  tray.outline = rectangle({0, 0}, {200, 200}, 30);
  tray.pockets = {{rectangle({3, 3}, {197, 197}, 27), 97}};
  CHECK(stock_of(tray).pressed);
}

TEST_CASE("two mitres are parallel, opposed or turned") {
  std::vector<double> turns;
  for (const StockItem& item : cut_list(profile("mitre_directions")).items)
    turns.push_back(std::abs(item.turn.value_or(-1)));
  std::ranges::sort(turns);
  CHECK(turns == std::vector<double>{0, 90, 180});
}

TEST_CASE("tees, hexagons and turned parts are named by their bars") {
  Outline hexagon;
  for (int i = 0; i < 6; ++i) hexagon.push_back({24 / std::sqrt(3.0) * polar(i * pi / 3)});
  const Stock bar = stock_of({{}, hexagon, 300});
  CHECK(bar.section == "Hexagon");
  CHECK(bar.section_size.at(0) == near(24, 0.01));
  const Stock tee = stock_of(
      {{}, {{{-25, 0}}, {{25, 0}}, {{25, 6}}, {{3, 6}}, {{3, 50}}, {{-3, 50}}, {{-3, 6}}, {{-25, 6}}}, 500});
  CHECK(tee.section == "Tee");
  CHECK(tee.is_section());
}

TEST_CASE("a name gives the grade, and the balls and rings of a bearing are no stock") {
  Builder b;
  b.add("web-Q345-2", box({100, 0, 0}, {300, 100, 8}));
  for (const double outside : {30, 50}) b.add("a", rod({0, 0, -5}, {0, 0, 5}, outside, 4));
  for (int i = 0; i < 6; ++i) {
    const Vec2 center = 18 * polar(i * pi / 3);
    b.place(b.root, b.product("b", {b.sphere({center.x, center.y, 0}, 6)}));
  }
  const CutList list = cut_list(b.model());
  REQUIRE(list.items.size() == 1);
  CHECK(list.items[0].material == "Q345");
}

TEST_CASE("a metal in a name is the material, and has its own stock and price") {
  Builder b;
  b.add("Stainless shelf", box({0, 0, 0}, {300, 200, 4}));
  b.add("shelf", box({0, 0, 100}, {300, 200, 104}));
  const Model model = b.model();
  const Quote priced = quote(model, find_welds(model));
  REQUIRE(priced.materials.size() == 2);
  const std::size_t named = priced.cuts.totals[0].material == "stainless" ? 0 : 1;
  CHECK(priced.materials[named].cost / priced.materials[named].mass == near(4.5, 1e-6));
  CHECK(priced.materials[1 - named].cost / priced.materials[1 - named].mass == near(1.2, 1e-6));
}

TEST_CASE("the table has a row for each piece, which knows its solid") {
  const Model model = load_bytes(source_file("tests/data/merged/post_on_plate.step"));
  const PartTable table(model, WeldOptions{}, TableRules{}, {});
  REQUIRE(table.rows.size() == 5 + 1);
  double volume = 0;
  for (std::size_t row = 0; row < 5; ++row) {
    CHECK(table.rows[row].whole == 5);
    CHECK(table.roles.weldable[row]);
    volume += table.parts.of(row).form().volume;
  }
  CHECK_FALSE(table.roles.material[5]);
  CHECK(volume == within_percent(table.parts.of(table.rows[5].drawn).form().volume));
}

}  // namespace stepweld::test
