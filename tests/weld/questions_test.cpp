#include <numeric>

#include "kit/checks.hpp"
#include "support/text.hpp"

namespace stepweld::test {
namespace {

Model verdict_case(const std::string& name) {
  return load_bytes(source_file("tests/data/verdicts/" + name + ".step"));
}

/// Two tubes lie side by side, and a slab of 25 mm on them. A batten as thick hangs under the slab.
Builder bench() {
  Builder b;
  for (const double y : {20, 580}) b.add("rail", tube({0, y, -20}, {900, y, -20}, 40, 2, 4, {0, 1, 0}));
  b.add("top", box({0, 0, 0}, {900, 600, 25}));
  b.add("batten", box({300, 200, -25}, {600, 260, 0}));
  return b;
}

/// Seven unlike plates whose name is in doubt, each on a base.
Model seats() {
  Builder b;
  for (int i = 0; i < 7; ++i) {
    const double x = 400.0 * i;
    b.add("a", box({x, 0, -10}, {x + 300, 200, 0}));

    b.add("Spring seat", box({x + 150, 20, 0}, {x + 280, 120, 3.0 + i}));
  }
  return b.model();
}

Model doubt(const std::string& name) {
  return load_bytes(source_file("tests/data/doubts/" + name + ".step"));
}

Welds answering(const Model& model, std::vector<Answer> answers) {
  return find_welds(model, {.answers = std::move(answers)});
}

std::size_t body_named(const Welds& welds, std::string_view label) {
  return static_cast<std::size_t>(std::ranges::find(welds.members, label, &Member::label) -
                                  welds.members.begin());
}

}  // namespace

TEST_CASE("no single clue vetoes a plain joint") {
  // The lengths are those of the parts' outlines, and of circles round the pipes.
  for (const auto& [name, length] : {std::pair{"film", 616.0},
                                     {"girder", 8072.0},
                                     {"named_for_a_fastener", 616.0},
                                     {"named_for_a_material", 616.0},
                                     {"slip_on_flange", 2 * pi * 115.2},
                                     {"socket_weld", 2 * pi * 48.6}}) {
    const std::string model = name;  // Clang 14 cannot capture a binding.
    CAPTURE(model);
    CHECK(total_length(find_seams(verdict_case(name))) == near(length, 0.01 * length));
  }
  const Welds spools = find_welds(verdict_case("weld_neck_pair"));
  CHECK(spools.weldments.size() == 2);
}

TEST_CASE("a connection's points add up to its odds") {
  for (const Connection& connection : find_welds(bench().model()).connections) {
    double points = 0;
    for (const Clue& clue : connection.clues) points += clue.points;
    CHECK(connection.is_welded() == (points > 0));
  }
  const Connection tee = find_welds(verdict_case("named_for_a_fastener")).connections.at(0);
  const double points = std::accumulate(tee.clues.begin(), tee.clues.end(), 0.0,
                                        [](double sum, const Clue& clue) { return sum + clue.points; });
  CHECK(std::log(tee.probability / (1 - tee.probability)) == near(points, 1e-9));
}

TEST_CASE("a shop's own weight changes the verdict, and a wrong name is an error") {
  const Model model = bench().model();
  CHECK(find_seams(model).empty());
  CHECK_FALSE(find_seams(model, {.weights = {{"board", 0}}}).empty());
  CHECK_THROWS_WITH(find_seams(model, {.weights = {{"bord", 0}}}),
                    doctest::Contains("no clue is called 'bord'"));
}

TEST_CASE("a tie is a question on both sides") {
  const Welds welds = find_welds(verdict_case("twin_ribs"));
  CHECK(std::ranges::count(welds.connections, 0.5, &Connection::probability) == 2);
  CHECK(std::ranges::count_if(welds.connections, &Connection::is_welded) == 1);
  CHECK(totals(welds).questions.size() == 2);
}

TEST_CASE("property: each choice costs what its question says, and all stay within the range") {
  for (const Model& model :
       {bench().model(), verdict_case("heavy_bar"), verdict_case("twin_ribs"), doubt("floating_mount"),
        doubt("frame_drawn_solid"), doubt("panel_box"), doubt("stiffeners_on_thin_sheet"),
        load_bytes(source_file("tests/data/merged/tee_of_plates.step"))}) {
    const Totals open = totals(find_welds(model));
    REQUIRE_FALSE(open.questions.empty());
    CHECK(std::ranges::is_sorted(open.questions, std::greater(), &Question::at_stake));
    Interval reached{open.cost, open.cost};
    for (const Question& question : open.questions) {
      for (std::size_t i = 0; i < question.choices.size(); ++i) {
        const std::string choice(question.choices[i]);
        CAPTURE(question.text);
        CAPTURE(choice);
        const Welds answered = answering(model, {{std::to_string(question.number), choice}});
        const Totals sum = totals(answered);
        CHECK(sum.cost == near(question.costs[i]));
        CHECK(std::ranges::count(sum.questions, question.id, &Question::id) == 0);
        const Totals again = totals(find_welds(model, {.edits = read_edits(to_csv({model, answered}))}));
        CHECK(again.cost == near(sum.cost));
        CHECK(again.questions.size() == sum.questions.size());
        for (const double end : sum.cost_range) reached.add(end);
      }
    }
    CHECK(reached.low == near(open.cost_range[0], 0.02 * open.cost_range[1]));
    CHECK(reached.high == near(open.cost_range[1], 0.02 * open.cost_range[1]));
  }
}

TEST_CASE("a box of thick panels is asked about as a whole, and weighs nothing until it is steel") {
  const Model model = doubt("panel_box");
  const Welds welds = find_welds(model);
  const Totals open = totals(welds);
  REQUIRE(open.questions.size() == 1);
  CHECK(open.questions[0].kind == Question::Kind::material);
  CHECK(welds.seams.empty());
  CHECK(cut_list(model, welds).mass == 0);
  CHECK(cut_list(model, welds).questions.size() == 1);

  const Welds steel = answering(model, {{"1", "steel"}}),
              light = answering(model, {{"material", "Aluminum"}});
  CHECK(std::ranges::all_of(steel.connections, &Connection::sure));
  CHECK(has(open.questions[0].text, fmt::format("{:.1f} kg", cut_list(model, steel).mass)));
  CHECK(cut_list(model, light).mass == near(cut_list(model, steel).mass * 2700 / 7850));
  const Welds stated = find_welds(model, {.seams = {.materials = {{"", Material::steel}}}});
  CHECK(totals(stated).questions.empty());
  CHECK(totals(stated).cost == near(totals(steel).cost));
}

TEST_CASE("small brackets and heavy plate work are welded without a question") {
  for (const std::string name : {"small_plate_bracket", "heavy_clevis", "narrow_ledge"}) {
    CAPTURE(name);
    const Welds welds = find_welds(doubt(name));
    CHECK(welds.weldments.size() == 1);
    CHECK(totals(welds).questions.empty());
  }
}

TEST_CASE("a small bracket of five flats stays welded when its bolts and its bearing are drawn") {
  Builder b;
  b.add("base", box({-60, -10, -43}, {60, 10, -40}));
  for (const double x : {-33, 30}) b.add("side", box({x, -10, -40}, {x + 3, 10, 36}));
  b.add("clamp", box({-30, -10, 30}, {30, 10, 33}));
  b.add("back", box({-40, 10, -10}, {40, 13, 10}));
  std::vector<std::string> bearing = {b.solid(rod({0, -8, 0}, {0, 10, 0}, 60, 5)),
                                      b.solid(rod({0, -8, 0}, {0, 10, 0}, 34, 5)),
                                      b.solid(rod({0, 9.3, 0}, {0, 10, 0}, 50, 8))};
  for (int i = 0; i < 8; ++i)
    bearing.push_back(b.sphere({21 * polar(i * pi / 4).x, 0, 21 * polar(i * pi / 4).y}, 8));
  b.place(b.root, b.product("6206", bearing));
  for (const double x : {-50, 50}) b.add("screw", rod({x, 0, -40}, {x, 0, -30}, 10));
  const Model model = b.model();
  const Welds welds = find_welds(model);
  REQUIRE(welds.weldments.size() == 1);
  CHECK(welds.weldments[0].bodies.size() == 5);
  const Quote priced = quote(model, welds);
  REQUIRE(priced.bought.size() == 2);
  CHECK(priced.bought[0].name == "6206");
  CHECK(priced.bought[0].count == 1);
  CHECK(priced.bought[1].count == 2);
}

TEST_CASE("any part's name can say that its group is welded") {
  Builder b;
  b.add("a", box({0, 0, -5}, {90, 60, 0}));
  b.add("web S355", box({0, 5, 0}, {80, 10, 40}));
  b.add("b", box({0, 45, 0}, {60, 50, 30}));
  CHECK(std::ranges::count(find_welds(b.model()).groups.at(0).clues, "named-weldment", &Clue::name) == 1);
}

TEST_CASE("a frame of solid bars is taken for tube, unless the user knows better") {
  Builder b;
  for (const double x : {0, 560}) b.add("leg", box({x, 0, 0}, {x + 40, 40, 800}));
  for (const double z : {100, 700}) b.add("rail", box({40, 0, z}, {560, 40, z + 40}));
  const Model model = b.model();
  const double length = 2 * (800 + 520);
  const auto kilograms = [&model](const Welds& welds) { return cut_list(model, welds).mass / 7850e-9; };
  const Welds assumed = find_welds(model), solid = answering(model, {{"hollow", "solid"}});
  CHECK(kilograms(assumed) == near((40 * 40 - 36 * 36) * length, 1));
  CHECK(assumed.items.at(0).description == "SHS 40×40×2");
  CHECK(kilograms(solid) == near(40 * 40 * length, 1));
  CHECK(assumed.seams.at(0).size <= 2);
  CHECK(solid.seams.at(0).size == 8);

  const Welds stated = find_welds(model, {.seams = {.walls = {{"", 3}, {"shelf", 2}}}});
  CHECK(kilograms(stated) == near((40 * 40 - 34 * 34) * length, 1));
  CHECK(std::ranges::count(stated.questions, Question::Kind::hollow, &Question::kind) == 0);
  CHECK(has(joined(stated.warnings), "matches 'shelf'"));

  // The sizes in a saved list only repeat what was assumed, so they follow a later answer.
  const Welds later =
      find_welds(model, {.edits = read_edits(to_csv({model, assumed})), .answers = {{"hollow", "solid"}}});
  CHECK(totals(later).cost == near(totals(solid).cost));
}

TEST_CASE("stiffeners on thin sheet are stitched, and a list that was saved continuous stays so") {
  const Model model = doubt("stiffeners_on_thin_sheet");
  const double whole = 4 * 1000 + 4 * 14;  // Along two tubes, and across their flat ends.
  CHECK(totals(find_welds(model)).length < 0.15 * whole);
  const Welds continuous = answering(model, {{"extent", "continuous"}});
  CHECK(totals(continuous).length == near(whole, 1));
  std::vector<Edit> rows = read_edits(to_csv({model, continuous}));
  std::erase_if(rows, [](const Edit& edit) { return !edit.answer.empty(); });
  CHECK(totals(find_welds(model, {.edits = rows})).length == near(whole, 1));
}

TEST_CASE("a shaft through a plate may be welded on one side") {
  Builder b;
  Prism plate = box({-100, -100, 0}, {100, 100, 8});
  plate.holes = {circle({}, 40)};
  b.add("plate", plate);
  b.add("pipe", rod({0, 0, -100}, {0, 0, 100}, 40, 3));
  CHECK(totals(find_welds(b.model())).length == near(2 * pi * 40, 0.5));
  CHECK(totals(answering(b.model(), {{"extent", "one side"}})).length == near(pi * 40, 0.5));
}

TEST_CASE("a part that is answered no leaves the cut list, and the other numbers stay") {
  Builder b;
  b.add("rail", tube({0, 0, -50}, {900, 0, -50}, 100, 4, 8, {0, 1, 0}));
  for (const double thickness : {5, 8})
    b.add("Spring perch", box({50 * thickness, 0, 0}, {50 * thickness + 100, thickness, 80}));
  const Model model = b.model();
  const Welds welds = find_welds(model);
  const std::vector<Question> questions = totals(welds).questions;
  const auto found = std::ranges::find(questions, Question::Kind::part, &Question::kind);
  REQUIRE(found != questions.end());
  const Question& first = *found;
  const Welds fewer = answering(model, {{std::to_string(first.number), "no"}});
  CHECK(fewer.items.size() == welds.items.size() - 1);
  CHECK(cut_list(model, fewer).mass ==
        near(cut_list(model, welds).mass - body_mass(welds, first.parts.at(0))));
  for (const Question& left : some(totals(fewer).questions))
    CHECK(questions.at(left.number - 1).id == left.id);
}

TEST_CASE("an answer that fits no question is an error") {
  const Model model = doubt("panel_box");
  CHECK(has(error_of([&] { answering(model, {{"9", "no"}}); }), "there is no question 9"));
  CHECK(has(error_of([&] { answering(model, {{"1", "tube"}}); }), "its choices are steel, aluminium, none"));
  CHECK(has(error_of([&] { answering(model, {{"extent", "stiched"}}); }), "'stiched' is no answer"));
  const std::string id = find_welds(model).questions.at(0).id;
  CHECK(has(error_of([&] { find_welds(model, {.edits = read_edits("id,weld\n" + id + ",oak\n", "a.csv")}); }),
            "a.csv:2"));
}

TEST_CASE("anchor rods are not welded, and a fillet fits its ledge") {
  CHECK(find_welds(doubt("anchor_rods")).weldments.at(0).bodies.size() == 2);
  for (const Seam& seam : some(find_seams(doubt("narrow_ledge")))) CHECK(seam.leg() <= 8.01);
  for (const Seam& seam : some(find_seams(doubt("small_plate_bracket"), {.leg = 4})))
    if (seam.opening_angle < 135) CHECK(seam.leg() == near(4));
}

TEST_CASE("a flat with rounded edges is welded along the inside of a ring") {
  Builder b;
  b.add("ring", rod({0, 0, 0}, {0, 0, 60}, 310, 5));
  // Its corners' arcs of 3 just touch the bore.
  b.add("flat", Prism{{}, rectangle({50, -4}, {std::sqrt(147.0 * 147 - 1) + 3, 4}, 3), 60});
  const Seams seams = find_seams(b.model());
  CHECK(std::ranges::count_if(
            seams, [](const Seam& seam) { return seam.contact == Contact::flare && seam.length > 59; }) == 2);
}

TEST_CASE("an answer about a part reaches its neighbours") {
  const Model model = bench().model();
  const Welds welds = find_welds(model);
  const std::size_t top = body_named(welds, "top"), batten = body_named(welds, "batten");
  CHECK(welds.members[batten].kind == Member::Kind::non_metal);
  const Welds answered = find_welds(model, {.edits = {{welds.members[top].id, true}}});
  CHECK(answered.members[batten].is_metal());
  REQUIRE(answered.weldments.size() == 1);
  CHECK(answered.weldments[0].bodies.size() == 4);
}

TEST_CASE("a part that is switched off no longer blocks the torch") {
  Builder b;
  b.add("base", box({0, 0, -6}, {200, 200, 0}));
  b.add("rib", box({0, 97, 0}, {200, 103, 60}));
  b.add("shield", box({0, 106, 0}, {200, 112, 60}));
  const Model model = b.model();
  const Welds welds = find_welds(model);
  const Welds edited = find_welds(model, {.edits = {{welds.members[body_named(welds, "shield")].id, false}}});
  CHECK(total_length(edited.seams) == near(2 * 200 + 2 * 6, 0.1));
  // The list that is saved now keeps the answer.
  const Welds again = find_welds(model, {.edits = read_edits(to_csv({model, edited}))});
  CHECK(total_length(again.seams) == near(2 * 200 + 2 * 6, 0.1));
  CHECK(totals(again).cost == near(totals(edited).cost, 1e-6));
}

TEST_CASE("a finder gives what a new search would, and searches again only where it must") {
  WeldFinder finder;
  const auto searches = [&finder](const Model& model, WeldOptions options) {
    const Welds fresh = find_welds(model, options);
    bool searched = false;
    options.seams.control.timing = [&](std::string_view stage, double) { searched |= stage == "contacts"; };
    const Welds found = finder.find(model, options);
    CHECK(to_json({model, found}) == to_json({model, fresh}));
    return searched;
  };
  const Model frame = load_bytes(source_file("examples/frame.step"));
  const Welds welds = find_welds(frame);
  const Edit seam_off{welds.seams[0].id, false}, part_off{welds.members[welds.seams[0].bodies[0]].id, false};
  CHECK(searches(frame, {}));
  CHECK_FALSE(searches(frame, {.answers = {{"1", "no"}}, .rates = {.hourly_rate = 90}}));
  CHECK(searches(frame, {.edits = {seam_off}}));  // An edit needs the rejected seams.
  CHECK_FALSE(searches(frame, {.edits = {{welds.connections[0].id, false}, {.id = seam_off.id, .size = 5}}}));
  CHECK(searches(frame, {.edits = {part_off}}));
  CHECK_FALSE(searches(frame, {.edits = {part_off, seam_off}}));
  CHECK(searches(frame, {.seams = {.torch = {.width = 30}}, .edits = {part_off}}));
  CHECK(
      searches(frame, {.seams = {.torch = {.width = 30}}, .spots = {.propose = true}, .edits = {part_off}}));

  const Model tee = load_bytes(source_file("tests/data/merged/tee_of_plates.step"));
  const Edit split{find_welds(tee).connections.at(0).id, true};
  CHECK(searches(tee, {.seams = {.rejected = true}}));
  CHECK_FALSE(searches(tee, {.seams = {.rejected = true}, .answers = {{"split", "yes"}}}));
  CHECK(searches(tee, {.seams = {.rejected = true}, .edits = {split}}));
}

TEST_CASE("the summary asks five questions, and gives the rest one line") {
  const Model model = seats();
  const Welds welds = find_welds(model);
  const std::size_t count = totals(welds).questions.size();
  REQUIRE(count > 5);
  const std::string text = to_summary({model, welds});
  const Totals sum = totals(welds);
  CHECK(has(text.substr(0, text.find('\n')),
            fmt::format("cost {:.2f} ({:.2f} to {:.2f}), {} questions", sum.cost, sum.cost_range[0],
                        sum.cost_range[1], count)));
  for (const std::string_view line : split(text, '\n'))
    CHECK(std::ranges::count_if(line, [](char c) { return (c & 0xC0) != 0x80; }) <= 100);
  CHECK(has(text, "\n5. "));
  CHECK_FALSE(has(text, "\n6. "));
  CHECK(has(text, fmt::format("And {} more", count - 5)));
}

}  // namespace stepweld::test
