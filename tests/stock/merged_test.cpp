#include <stepweld/cut_list.hpp>

#include "kit/checks.hpp"

namespace stepweld::test {
namespace {

std::string merged_text(const std::string& name) {
  return source_file("tests/data/merged/" + name + ".step");
}
Model merged(const std::string& name) { return load_bytes(merged_text(name)); }

std::string items_of(const Welds& welds) {
  std::string text;
  for (const StockItem& item : welds.items)
    text += fmt::format("{}{} × {}", text.empty() ? "" : ", ", item.bodies.size(), item.description);
  return text;
}

}  // namespace

TEST_CASE("a merged frame has the stock and the welds of its members") {
  for (const auto& [name, items, length] :
       {std::tuple{"angle_rack", "2 × Angle 40×40×4, 2 × Angle 40×40×4", 4 * 160.0},
        {"flange_spool", "1 × CHS 60×3, 1 × Plate 160×160×14", 60 * pi},
        {"frame_with_nut", "1 × SHS 40×40×2, 2 × SHS 40×40×2, 1 × Other 22×19.1×12", 2 * 160.0 + 6 * 11},
        {"shared_cavity", "1 × SHS 40×40×2, 1 × SHS 40×40×2", 160.0}}) {
    const std::string model = name;  // Clang 14 cannot capture a binding.
    CAPTURE(model);
    const Welds welds = find_welds(merged(name));
    CHECK(items_of(welds) == items);
    CHECK(total_length(welds.seams) == near(length, 1));
    CHECK(welds.warnings.empty());
  }
}

TEST_CASE("round tubes are split at their copes and mitres, and a bent one stays whole") {
  for (const std::string name :
       {"round_ladder", "round_equal", "round_mitre", "centre_lines", "hoop_with_braces"}) {
    CAPTURE(name);
    const Welds whole = find_welds(merged(name)), apart = find_welds(merged(name + "_apart"));
    CHECK(items_of(whole) == items_of(apart));
    CHECK(total_length(whole.seams) == near(total_length(apart.seams), 3));
  }
  const Welds bent = find_welds(merged("bent_tube"));
  CHECK(bent.members.size() == 1);
  CHECK(bent.connections.empty());
}

TEST_CASE("mitred angles keep their mitres where a leg is flush with the corner") {
  const Welds whole = find_welds(merged("angle_table")), apart = find_welds(merged("angle_table_apart"));
  CHECK(items_of(whole) == items_of(apart));
  CHECK(total_length(whole.seams) == within_percent(total_length(apart.seams)));
}

TEST_CASE(
    "a joint in the middle of a member does not hide it, nor does a stiffener pass for part of a beam") {
  CHECK(items_of(find_welds(merged("flat_into_tube"))) == "1 × SHS 50×50×3, 1 × Flat 30×5");
  CHECK(find_welds(merged("stiffened_beam")).items.at(0).form != StockForm::beam);
  CHECK(items_of(find_welds(merged("stiffened_beam"), {.seams = {.fused = true}})) ==
        "1 × Beam 200×200×9×15, 2 × Plate 170×90.5×10");
}

TEST_CASE("a frame that was drawn as one solid from the start has the members that a shop would cut") {
  // A mitre's seam runs across two faces, and slants over the other two.
  const auto mitre = [](double width, double height) { return 2 * height + 2 * std::sqrt(2) * width; };
  for (const auto& [name, items, length] : {
           std::tuple{"drawn_through", "1 × SHS 40×40×3, 2 × SHS 40×40×3, 1 × SHS 40×40×3", 3 * 160.0},
           {"rounded_corners", "2 × RHS 50×30×2.5, 2 × RHS 50×30×2.5", 4 * mitre(50, 30)},
           {"hollowed_gate", "2 × SHS 40×40×2, 2 × SHS 40×40×2, 2 × SHS 40×40×2", 4 * (mitre(40, 40) + 160)},
           {"flat_lattice", "2 × Square 12×12, 4 × Square 12×12", 8 * 48.0},
           // At each corner two bars butt on a post, and share its inner edge.
           {"cube_of_bars", "4 × Square 10×10, 8 × Square 10×10", 8 * 70.0},
       }) {
    const std::string model = name;
    CAPTURE(model);
    const Welds welds = find_welds(merged(name));
    CHECK(items_of(welds) == items);
    CHECK(total_length(welds.seams) == near(length, 1));
  }
}

TEST_CASE("the rounding of a frame's edges is neither a piece nor a bead") {
  const Welds welds = find_welds(merged("rounded_all_over"));
  CHECK(items_of(welds) == "2 × RHS 50×30×2.5, 2 × RHS 50×30×2.5");
  // Each of the section's four corners, of radius 5, takes about 2.5 mm off the sharp mitre's seam.
  CHECK(total_length(welds.seams) == near(4 * (60 + 100 * std::sqrt(2) - 4 * 2.5), 4));
}

TEST_CASE("a tab with an edge in line with a tube's does not run along that tube") {
  CHECK(items_of(find_welds(merged("tab_in_line"))) == "1 × SHS 40×40×3, 1 × SHS 40×40×3, 1 × Plate 70×30×3");
}

TEST_CASE("a round post goes on past a rail that is drawn into its bore") {
  const Welds welds = find_welds(merged("rail_into_posts"));
  REQUIRE(items_of(welds) == "2 × CHS 40×3, 1 × CHS 40×3");
  CHECK(welds.items[0].length == near(600, 0.1));
}

TEST_CASE("a hoop on two feet is a bent tube with square ends") {
  const Welds welds = find_welds(merged("hoop_on_feet"));
  REQUIRE(items_of(welds) == "1 × CHS 33.7×2.6, 2 × Plate 100×100×8");
  CHECK(welds.items[0].length == near(900 + 700 + 900 - 4 * 120 + pi * 120, 0.5));
  CHECK(welds.items[0].ends[0].value_or(90) == near(0, 0.1));
  CHECK(total_length(welds.seams) == near(2 * pi * 33.7, 0.5));
}

TEST_CASE("a bush that passes through a tube is one piece") {
  CHECK(items_of(find_welds(merged("bushed_tube"))) == "1 × SHS 60×60×4, 2 × CHS 30×5");
}

TEST_CASE("pieces keep their holes, and know the file's body") {
  const Model model = merged("post_on_plate");
  const Welds welds = find_welds(model);
  REQUIRE(welds.members.size() == 1 + 5);
  const double volume = 200 * 200 * 10 - 4 * pi * 7 * 7 * 10 + (60 * 60 - 54 * 54) * 600 -
                        2 * pi * 5.5 * 5.5 * 3 + 60 * 60 * 4 + 65 * 110 * 6;
  const double mass = totals(welds).weldments.at(0).weight;
  CHECK(mass == near(volume * 7850e-9, 0.004));
  double of_pieces = 0;
  for (const Measures& piece : measure(WeldList{model, welds}.parts()).bodies) of_pieces += piece.volume;
  CHECK(of_pieces == within_percent(volume));
  for (const Seam& seam : some(welds.seams)) CHECK(welds.members.at(seam.bodies[0]).body == 0);
  for (const Seam& seam : some(find_seams(model))) CHECK(seam.bodies == std::array<std::size_t, 2>{0, 0});
  CHECK(welds.weldments.at(0).bodies == std::vector<std::size_t>{1, 2, 3, 4, 5});
  CHECK(totals(welds).fitting_time == near(2 * std::sqrt(5 * mass), 1e-6));
  CHECK(has(to_summary({model, welds}), "frame is one solid, and was split into 5 pieces."));
  CHECK(cut_list(model, welds).mass == near(mass, 1e-3));
  const Plan plan = plan_welds(model, welds);
  CHECK(plan.seams.size() == welds.seams.size());
  CHECK(plan.steps.at(0).add.size() == 5);

  Welds fewer = welds;
  fewer.seams.list.pop_back();
  CHECK(totals(fewer).seams == welds.seams.size() - 1);
  CHECK(find_welds(model, {.seams = {.geometric = true}}).seams.empty());
}

TEST_CASE("an angle that no mill rolls is two plates, and posts under a bent rail are asked about") {
  for (const auto& [name, pieces, length] :
       {std::tuple{"angle_of_plates", 3U, 2 * (606.0 + 306)}, {"posts_under_rail", 4U, 3 * 20 * pi}}) {
    CHECK(totals(find_welds(merged(name))).questions.size() == 1);
    const Welds split = find_welds(merged(name), {.seams = {.fused = true}});
    CHECK(split.members.size() == 1 + pieces);
    CHECK(total_length(split.seams) == near(length, 5));
  }
}

TEST_CASE("a tee of plates is asked about, and a yes or --fused splits it") {
  const Model model = merged("tee_of_plates");
  const Welds welds = find_welds(model);
  const Totals sum = totals(welds);
  CHECK(welds.seams.empty());
  REQUIRE(sum.questions.size() == 1);
  CHECK(sum.length_range[1] == near(2 * (260 + 8), 0.1));
  for (const WeldOptions& options :
       {WeldOptions{.seams = {.fused = true}}, {.edits = {{welds.connections.at(0).id, true}}}}) {
    const Welds split = find_welds(model, options);
    CHECK(total_length(split.seams) == near(2 * (260 + 8), 0.1));
    CHECK(split.warnings.empty());
    if (options.edits.empty()) continue;
    const Welds again = find_welds(model, {.edits = read_edits(to_csv({model, split}))});
    CHECK(total_length(again.seams) == near(2 * (260 + 8), 0.1));
    CHECK(again.warnings.empty());
  }
  CHECK(totals(find_welds(model, {.edits = {{welds.connections[0].id, false}}})).questions.empty());
}

TEST_CASE("a stored row that switches a merged part off still does") {
  const Model model = merged("shared_cavity");
  const std::string id = find_welds(model, {.seams = {.geometric = true}}).members.at(0).id;
  const Welds welds = find_welds(model, {.edits = {{id, false}}});
  CHECK(welds.seams.empty());
  CHECK(welds.warnings.empty());
}

TEST_CASE("property: a solid is split alike in any pose and order, and as splines") {
  std::mt19937 random(28);
  for (const std::string name : {"post_on_plate", "angle_rack", "round_ladder", "round_mitre",
                                 "drawn_through", "rounded_corners", "hollowed_gate", "cube_of_bars"}) {
    CAPTURE(name);
    const Welds welds = find_welds(merged(name));
    for (const bool splines : {false, true}) {
      const Rewrite how{random_pose(random), false, splines, static_cast<unsigned>(random() | 1)};
      const Welds again = find_welds(load_bytes(rewritten(merged_text(name), how)));
      CHECK(items_of(again) == items_of(welds));
      CHECK(total_length(again.seams) == near(total_length(welds.seams), 1));
    }
  }
}

}  // namespace stepweld::test
