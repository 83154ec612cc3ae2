#include <map>
#include <set>

#include "kit/checks.hpp"

namespace stepweld::test {
namespace {

/// How many connections each rule decided, as "cut-end 2, holes 1".
std::string rules_of(const Welds& welds) {
  std::map<std::string_view, int> counts;
  for (const Connection& connection : welds.connections) ++counts[connection.rule];
  std::string text;
  for (const auto& [rule, count] : counts)
    text += fmt::format("{}{} {}", text.empty() ? "" : ", ", rule, count);
  return text;
}
std::string rules_of(const Builder& builder) { return rules_of(find_welds(builder.model())); }

std::size_t count_method(const Welds& welds, Method method) {
  return static_cast<std::size_t>(
      std::count_if(welds.connections.begin(), welds.connections.end(),
                    [method](const Connection& c) { return c.method == method; }));
}

std::string assembly_text(const std::string& name) {
  return source_file("tests/data/assemblies/" + name + ".step");
}

Prism drilled(Prism plate, const std::vector<Vec2>& centres, double diameter) {
  for (const Vec2 centre : centres) plate.holes.push_back(circle(centre, diameter));
  return plate;
}

Prism ring(Vec2 centre, double outside, double inside, double from, double to) {
  return {{{0, 0, from}}, circle(centre, outside), to - from, {circle(centre, inside)}};
}

/// Four legs and four rails of 40 × 40 × 2 tube, 800 × 600, with their top at z = 700.
Builder table() {
  Builder b;
  for (const double y : {20, 580}) {
    for (const double x : {20, 780}) b.add("a", tube({x, y, 0}, {x, y, 700}, 40, 2, 4));
    b.add("b", tube({40, y, 680}, {760, y, 680}, 40, 2, 4, {0, 1, 0}));
  }
  for (const double x : {20, 780}) b.add("c", tube({x, 40, 680}, {x, 560, 680}, 40, 2, 4));
  return b;
}

}  // namespace

TEST_CASE("property: generated assemblies are welded as they were designed, however they are written") {
  // The welded and the other pairs, from how each was built.
  const std::map<std::string, std::tuple<std::size_t, Method, std::size_t>> designs = {
      {"block_on_bracket", {3, Method::bolted, 1}},
      {"clevis_and_link", {2, Method::moving, 5}},
      {"end_plates_holes_only", {2, Method::bolted, 1}},
      {"end_plates_with_bolts", {2, Method::bolted, 25}},
      {"lug_with_cheek_plates", {3, Method::bolted, 0}},
      {"pipe_flanges", {3, Method::bolted, 1}},
      {"ribs_under_a_bolted_lid", {3, Method::bolted, 2}},
      {"t_slot_frame", {0, Method::bolted, 4}},
      {"tab_and_slot", {1, Method::bolted, 0}},
      {"telescopic_leg", {2, Method::moving, 1}},
      {"vent_holes", {2, Method::bolted, 0}}};
  std::mt19937 random(13);
  for (const auto& design : designs) {
    CAPTURE(design.first);
    const auto [welded, other, others] = design.second;
    const std::string text = assembly_text(design.first);
    const Welds welds = find_welds(load_bytes(text));
    CHECK(count_method(welds, Method::welded) == welded);
    CHECK(count_method(welds, other) >= others);
    for (const bool splines : {false, true}) {
      const Rewrite how{random_pose(random), false, splines, static_cast<unsigned>(random() | 1)};
      CHECK(rules_of(find_welds(load_bytes(rewritten(text, how)))) == rules_of(welds));
    }
  }
}

TEST_CASE("a bolted splice is two weldments, and its seams are rejected with their reasons") {
  const Model model = load_bytes(assembly_text("end_plates_holes_only"));
  const Welds welds = find_welds(model, {.seams = {.rejected = true}});
  REQUIRE(welds.weldments.size() == 2);
  CHECK(welds.weldments[0].bodies.size() == 2);
  const auto splice = std::find_if(welds.connections.begin(), welds.connections.end(),
                                   [](const Connection& c) { return !c.is_welded(); });
  REQUIRE(splice != welds.connections.end());
  CHECK(splice->why == "4 holes of 18 mm go through both");
  CHECK(splice->offered.size() == 4);
  CHECK(std::count_if(welds.seams.rejected.begin(), welds.seams.rejected.end(),
                      [](const Seam& s) { return s.reason == Reason::opening; }) == 4);

  SUBCASE("switching it on gives the plates' outline, and one weldment") {
    const Welds edited = find_welds(model, {.edits = {{splice->id, true}}});
    CHECK(total_length(edited.seams) - total_length(welds.seams) == near(2 * (230 + 170), 0.1));
    CHECK(edited.weldments.size() == 1);
    CHECK(edited.warnings.empty());
  }
  SUBCASE("a part's row outweighs the rows of a saved list") {
    std::vector<Edit> edits = read_edits(to_csv({model, welds}));
    edits.push_back({welds.members[splice->bodies[0]].id, false});
    const Welds edited = find_welds(model, {.edits = edits});
    CHECK(total_length(edited.seams) == near(total_length(welds.seams) / 2, 0.1));
    CHECK(edited.weldments.size() == 1);
  }
  SUBCASE("the geometric list and --all-parts weld it") {
    CHECK(find_welds(model, {.seams = {.geometric = true}}).weldments.size() == 1);
    CHECK(find_welds(model, {.seams = {.all_parts = true}}).weldments.size() == 1);
  }
}

TEST_CASE("like brackets on one panel get the same verdict") {
  Builder b;
  b.add("", box({0, 0, -3}, {500, 400, 0}));
  for (const double x : {50.0, 350.0}) {
    b.add("", box({x, 50, 0}, {x + 30, 150, 3}));
    b.add("", box({x, 100, 3}, {x + 30, 103, 60}));
  }
  const Welds welds = find_welds(b.model());
  REQUIRE(welds.connections.size() == 4);
  for (const Connection& connection : welds.connections) {
    CHECK(connection.is_welded());
    CHECK(std::ranges::count(connection.clues, "stacked", &Clue::name) == 0);
  }
}

TEST_CASE("a thick slab on thin tubes is taken for wood, as a guess, and does not block") {
  const double bare = total_length(find_seams(table().model()));
  for (const auto& [name, thickness, boards] :
       {std::tuple{"x", 18.0, 1}, {"steel top", 18.0, 0}, {"x", 4.0, 0}}) {
    Builder b = table();
    b.add(name, box({0, 0, 700}, {800, 600, 700 + thickness}));
    const Welds welds = find_welds(b.model());
    CHECK(count_method(welds, Method::non_metal) == 8 * boards);
    if (boards == 0) continue;
    CHECK(total_length(welds.seams) == near(bare, 0.1));
    CHECK(welds.members.back().kind == Member::Kind::non_metal);
    for (const Connection& connection : welds.connections) CHECK(connection.sure == connection.is_welded());
    CHECK(has(to_summary({b.model(), welds}), "looks like wood"));
  }
}

TEST_CASE("a base plate under a thin column is steel, and timber sizes are not") {
  Builder column;
  column.add("a", drilled(box({-250, -250, -20}, {250, 250, 0}),
                          {{200, 200}, {-200, 200}, {200, -200}, {-200, -200}}, 22));
  column.add("b", tube({}, {0, 0, 2000}, 150, 5, 10));
  CHECK(rules_of(column) == "cut-end 1");
  Builder studs;
  studs.add("a", box({0, 0, 0}, {1200, 88.9, 38.1}));
  studs.add("b", box({300, 0, 38.1}, {338.1, 88.9, 2000}));
  CHECK(rules_of(studs) == "timber 1");
}

TEST_CASE("a lid that is bolted to some ribs is not welded to the others") {
  Builder b;
  b.add("a", box({0, 0, -6}, {300, 200, 0}));
  for (const double x : {20, 240}) {
    b.add("b", box({x, 0, 0}, {x + 5, 200, 80}));
    b.add("c", drilled(box({x, 0, 80}, {x + 40, 200, 85}), {{x + 25, 40}, {x + 25, 160}}, 9));
  }
  b.add("d", box({150, 0, 0}, {155, 200, 85}));
  b.add("e", drilled(box({0, 0, 85}, {300, 200, 89}), {{45, 40}, {45, 160}, {265, 40}, {265, 160}}, 9));
  CHECK(rules_of(b) == "bolted-units 1, cut-edge 5, holes 2");
}

TEST_CASE("a ring on one plate is a boss, and between two a spacer") {
  Builder b;
  b.add("a", drilled(box({-50, -50, -8}, {50, 50, 0}), {{}}, 13));
  b.add("b", ring({}, 30, 13, 0, 15));
  CHECK(rules_of(b) == "boss 1");
  b.add("c", drilled(box({-50, -50, 15}, {50, 50, 23}), {{}}, 13));
  CHECK(rules_of(b) == "spacer 2");
}

TEST_CASE("a rod with a nut at each end is a fastener, and with one a stud") {
  Builder b;
  b.add("a", drilled(box({-50, -50, -8}, {50, 50, 0}), {{}}, 10));
  b.add("b", rod({0, 0, -30}, {0, 0, 100}, 10));
  b.add("nut", ring({}, 17, 10, 80, 88));
  CHECK(count_method(find_welds(b.model()), Method::welded) == 1);
  b.add("nut", ring({}, 17, 10, -16, -8));
  CHECK(count_method(find_welds(b.model()), Method::welded) == 0);
}

TEST_CASE("a clamp's loose jaw is not welded, and is asked about") {
  // Two bolts draw a jaw and a back plate onto a bearing. The jaw lies between two cheeks, `play` from each.
  const auto welds_with = [](double play, bool has_bearing) {
    Builder b;
    const std::vector<Vec2> bolts = {{-40, 0}, {40, 0}};
    b.add("back", drilled(box({-80, -30, -6}, {80, 30, 0}), bolts, 8.5));
    for (const double x : {-66, 60}) b.add("cheek", box({x, -30, 0}, {x + 6, 30, 40}));
    b.add("jaw", drilled(box({play - 60, -20, 16}, {60 - play, 20, 22}), bolts, 8.5));
    if (has_bearing) b.add("bearing", ring({}, 52, 25, 0, 16));
    for (const Vec2 at : bolts) b.add("bolt", rod({at.x, at.y, -12}, {at.x, at.y, 28}, 8));
    return find_welds(b.model());
  };
  const Welds clamp = welds_with(0.5, true);
  CHECK(has(rules_of(clamp), "clamp 2"));
  CHECK(count_method(clamp, Method::welded) == 2);
  CHECK(std::ranges::any_of(clamp.questions,
                            [](const Question& question) { return has(question.why, "loose jaw"); }));
  CHECK(count_method(welds_with(0, true), Method::welded) == 4);
  CHECK(count_method(welds_with(0.5, false), Method::welded) == 4);
}

TEST_CASE("the rim in a tube's bore is rejected as an opening, but for what a third part covers") {
  Builder b;
  b.add("plate", box({-100, -100, -8}, {100, 100, 0}));
  b.add("post", tube({0, 0, 0}, {0, 0, 300}, 60, 3, 0));
  b.add("block", box({15, -10, 0}, {27, 10, 20}));  // Against the inside of one wall.
  const Welds welds = find_welds(b.model(), {.seams = {.rejected = true}});
  std::map<Reason, double> lengths;
  for (const Seam& seam : welds.seams.rejected)
    if (seam.bodies[0] + seam.bodies[1] == 1) lengths[seam.reason] += seam.length;
  CHECK(lengths[Reason::covered] == near(20, 0.1));
  CHECK(lengths[Reason::opening] == near(4 * 54 - 20, 0.1));
}

TEST_CASE("nested rings are a bought part") {
  Builder b;
  for (const double outside : {20, 30, 40}) b.add("a", ring({}, outside, outside - 10, 0, 12));
  CHECK(rules_of(b) == "mechanism 2");
}

TEST_CASE("names of bought parts count, but not those of what carries them") {
  for (const auto& [name, rule] : {std::pair{"Stepper motor", "named-bought 1"},
                                   {"Caster assembly 75", "named-bought 1"},
                                   {"motor plate", "cut-edge 1"},
                                   {"wheel arch", "cut-edge 1"}}) {
    Builder b;
    b.add("a", box({0, 0, -8}, {200, 100, 0}));
    b.add(name, box({0, 40, 0}, {200, 46, 80}));
    CHECK(rules_of(b) == rule);
  }
}

TEST_CASE("a plug and a slot are welded, and a bolt hole, a bore and a letter are not") {
  const auto inside = [](const Outline& hole) {
    Builder b;
    b.add("a", box({-150, -100, -8}, {150, 100, 0}));
    b.add("b", {{}, rectangle({-100, -60}, {100, 60}), 6, {hole}});
    return total_length(find_seams(b.model())) - 640;
  };
  CHECK(inside(circle({}, 20)) == near(20 * pi, 0.1));
  CHECK(inside({{{-25, -10}}, {{25, -10}, 180}, {{25, 10}}, {{-25, 10}, 180}}) == near(100 + 20 * pi, 0.1));
  CHECK(inside(circle({}, 9)) == near(0, 0.1));
  CHECK(inside({{{0, -30}}, {{40, -30}}, {{40, -18}}, {{12, -18}}, {{12, 30}}, {{0, 30}}}) ==
        near(0, 0.1));  // An L.

  Builder stub;
  stub.add("a", box({-150, -100, -8}, {150, 100, 0}));
  stub.add("b", ring({}, 70, 60, 0, 15));
  CHECK(total_length(find_seams(stub.model())) == near(70 * pi, 0.1));
}

TEST_CASE("a cap that is set back in a tube is welded in the recess") {
  Builder b;
  b.add("a", {{}, rectangle({0, 0}, {60, 60}), 300, {rectangle({3, 3}, {57, 57})}});
  b.add("b", box({3, 3, 292}, {57, 57, 297}));
  CHECK(total_length(find_seams(b.model())) == near(4 * 54, 0.1));
}

TEST_CASE("a shaft is welded into a plate, but not beside its bearing") {
  Builder b;
  b.add("a", drilled(box({-50, -50, -8}, {50, 50, 0}), {{}}, 20));
  b.add("b", rod({0, 0, -100}, {0, 0, 200}, 20));
  CHECK(count_method(find_welds(b.model()), Method::welded) == 1);
  b.add("bearing 6204", ring({}, 47, 20, 0, 14));
  CHECK(rules_of(b) == "named-fastener 2, stack 1");
}

TEST_CASE("a short run stays if it holds a part, and a part that nothing holds is named") {
  Builder b;
  b.add("a", box({0, 0, -5}, {200, 100, 0}));
  b.add("tab", box({50, 50, 0}, {62, 53, 30}));
  b.add("stray", box({0, 0, 50}, {100, 20, 55}));
  const Model model = b.model();
  const Welds welds = find_welds(model);
  CHECK(total_length(welds.seams) == near(30, 0.1));
  CHECK(find_seams(model, {.keep_holding_runs = false}).empty());
  CHECK(find_seams(model, {.min_length = 35}).size() == find_seams(model).size());
  CHECK(!welds.members[1].loose);
  CHECK(welds.members[2].loose);
  CHECK(has(to_summary({model, welds}), "no weld, bolt or pin holds it"));
}

TEST_CASE("like connections share a row, and their ids do not depend on names or order") {
  const Builder b = table();
  const Model model = b.model();
  const Welds welds = find_welds(model);
  CHECK(rules_of(welds) == "cut-end 12");  // The rails meet each other too, in the inner corners.
  CHECK(has(to_summary({model, welds}), "\n    8  " + welds.connections.front().id));
  const auto ids = [](const Welds& of) {
    std::set<std::string> all = {of.weldments.at(0).id};
    for (const Connection& connection : of.connections) all.insert(connection.id);
    return all;
  };
  CHECK(ids(welds).size() == 13);
  CHECK(ids(find_welds(load_bytes(rewritten(replaced(b.text(), "'b'", "'z'"), {.shuffle = 5})))) ==
        ids(welds));
}

TEST_CASE("a lug is welded to the plate beside it in the tree, and not to the frame that this is bolted to") {
  Builder b;
  const std::vector holes = {circle({20, 20}, 9), circle({80, 20}, 9)};
  const Builder::Product frame = b.product("frame", {}), bracket = b.product("bracket", {});
  b.place(b.root, frame);
  b.place(b.root, bracket);
  b.place(frame, b.product("rail", {b.solid({{{0, 0, -8}}, rectangle({-200, 0}, {300, 40}), 8, holes})}));
  b.place(frame, b.product("leg", {b.solid(tube({-150, 20, -8}, {-150, 20, -400}, 30, 2, 0))}));
  b.place(bracket, b.product("plate", {b.solid({{}, rectangle({0, 0}, {100, 40}), 6, holes})}));
  b.place(bracket, b.product("lugs", {b.solid(box({-6, 0, 0}, {0, 40, 50})),
                                      b.solid(box({100, 0, 0}, {106, 40, 50}))}));
  const Welds welds = find_welds(b.model());
  REQUIRE(welds.weldments.size() == 2);
  CHECK(welds.weldments[0].name == "bracket");
  CHECK(welds.weldments[0].bodies.size() == 3);
}

TEST_CASE("labels are as short as tells parts apart") {
  Builder b;
  for (const char* side : {"left", "right"}) {
    const Builder::Product group = b.product(side, {});
    b.place(b.root, group, {{side[0] == 'l' ? 0.0 : 500.0, 0, 0}});
    b.place(group, b.product("foot", {b.solid(box({0, 0, -5}, {100, 100, 0}))}));
    b.place(group, b.product(side + std::string(" post"), {b.solid(rod({50, 50, 0}, {50, 50, 200}, 30, 2))}));
  }
  const Welds welds = find_welds(b.model());
  CHECK(welds.members[0].label == "left/foot");
  CHECK(welds.members[1].label == "left post");
  CHECK(welds.weldments[0].name == "left");
}

}  // namespace stepweld::test
