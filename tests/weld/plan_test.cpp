#include <set>

#include "kit/checks.hpp"

namespace stepweld::test {
namespace {

double length_on(const Seams& seams, std::string_view part) {
  double length = 0;
  for (const Seam& seam : seams)
    if (seam.parts[0].ends_with(part) || seam.parts[1].ends_with(part)) length += seam.length;
  return length;
}

/// By brute force: from points along the nozzle's axis to every triangle of a body.
double nozzle_clearance(const Model& model, const Meshes& meshes, std::size_t index, const Pose& pose,
                        double stick_out) {
  const Body& body = model.bodies()[index];
  const Mesh& shape = meshes.shapes[body.shape];
  double least = infinity;
  for (double along = stick_out; along <= 150;) {
    const Vec3 p = body.placement.local_point(pose.tip + along * pose.direction);
    double here = infinity;
    for (const auto& [a, b, c] : shape.triangles)
      here = std::min(here, distance(p, nearest_on_triangle(
                                            p, {shape.vertices[a], shape.vertices[b], shape.vertices[c]})));
    least = std::min(least, here);
    along += std::max(1.0, here - 7);
  }
  return least;
}

/// The most that the torch turns with the arc on, in degrees for each millimetre.
double fastest_turn(const Plan& plan) {
  double most = 0;
  Pose last;
  for (const Pass& pass : plan.passes) {
    for (std::size_t i = 0; i < pass.points.size(); ++i) {
      const bool goes_on = i > 0 || (&pass != plan.passes.data() && pass.run == (&pass - 1)->run);
      if (goes_on)
        most = std::max(most, degrees(angle_between(last.direction, pass.approach[i])) /
                                  (distance(last.tip, pass.points[i]) + 1e-5));
      last = {pass.points[i], pass.approach[i]};
    }
  }
  return most;
}

std::multiset<std::string_view> positions_of(const Plan& plan) {
  std::multiset<std::string_view> all;
  for (const SeamPlan& seam : plan.seams) all.insert(to_string(seam.position));
  return all;
}

/// A web on a base, with a wall 10 mm from it over its middle.
Builder tight_tee() {
  Builder b;
  b.add("base", box({-50, -100, -8}, {350, 100, 0}));
  b.add("web", box({0, -6, 0}, {300, 0, 60}));
  b.add("wall", box({140, 10, 0}, {160, 16, 40}));
  return b;
}

}  // namespace

TEST_CASE("the torch comes in from the side between a beam's flanges") {
  const Model model = load_bytes(source_file("tests/data/assemblies/end_plates_holes_only.step"));
  const double outline = 2 * 200 + 4 * 140 - 2 * 7;  // Of a beam 200 × 140, with a web of 7.
  CHECK(total_length(find_seams(model)) == within_percent(2 * outline, 0.5));
  CHECK(total_length(find_seams(model, {.lean = 0})) == near(2 * outline - 532, 1));
}

TEST_CASE("the inside of a tube stays shut, even of one that the torch would fit in") {
  Builder b;
  b.add("foot", box({-150, -150, -10}, {150, 150, 0}));
  b.add("tube", tube({}, {0, 0, 280}, 200, 5, 10));
  b.add("cap", box({-150, -150, 280}, {150, 150, 290}));
  const Seams seams = find_seams(b.model());
  CHECK(seams.size() == 2);
  CHECK(total_length(seams) == near(2 * (4 * 180 + 20 * pi), 1));
}

TEST_CASE("a diaphragm is welded on three sides before its box is closed") {
  const Model model = joint("box_girder");
  const Welds welds = find_welds(model);
  CHECK(length_on(welds.seams, "diaphragm") == near(6 * 120, 1));
  CHECK(total_length(welds.seams) == near(4 * 1600 + 8 * 8 + 6 * 120, 1));  // The long inner seams stay off.
  CHECK(length_on(find_seams(model, {.access = Access::all}), "diaphragm") == 0);

  const Plan plan = plan_welds(model, welds);
  REQUIRE(plan.steps.size() == 2);
  REQUIRE(plan.steps[1].add.size() == 1);
  const std::size_t lid = plan.steps[1].add[0];
  // A flange is laid on. A web would have to slide in between the two.
  CHECK(std::abs(plan.steps[1].from[0].z) == near(1));
  CHECK(welds.members[lid].volume == near(1600 * 200 * 8, 1));
  CHECK(plan.steps[0].welds.size() + plan.steps[1].welds.size() == welds.seams.size());
  for (std::size_t i = 0; i < welds.seams.size(); ++i) {
    const Seam& seam = welds.seams[i];
    CHECK(plan.seams[i].step == (seam.bodies[0] == lid || seam.bodies[1] == lid ? 1 : 0));
    CHECK(plan.seams[i].gaps.empty());
    CHECK(plan.seams[i].setup == plan.seams[i].step);  // It is turned over once, on to its lid.
  }
  CHECK(std::is_sorted(plan.passes.begin(), plan.passes.end(), [&plan](const Pass& a, const Pass& b) {
    return plan.seams[a.seam].step < plan.seams[b.seam].step;
  }));
}

TEST_CASE("the torch keeps to the bisector with a push angle, and leans smoothly out of a corner") {
  Builder b;
  b.add("base", box({-50, -100, -8}, {350, 100, 0}));
  b.add("web", box({0, -6, 0}, {300, 0, 200}));
  b.add("end", box({-6, -100, 0}, {0, 100, 200}));
  const Model model = b.model();
  const Welds welds = find_welds(model);
  const Plan plan = plan_welds(model, welds);
  CHECK(plan.steps.size() == 1);
  const auto seam = std::find_if(welds.seams.begin(), welds.seams.end(), [](const Seam& s) {
    return distance(s.at(0.5).point, {150, 0, 0}) < 0.1;
  });
  REQUIRE(seam != welds.seams.end());
  const std::vector<Pose>& poses = plan.seams[static_cast<std::size_t>(seam - welds.seams.begin())].poses;
  REQUIRE(poses.size() == 61);
  CHECK(poses[30].direction.y == near(poses[30].direction.z));
  CHECK(std::abs(poses[30].direction.x) == near(std::sin(radians(10))));
  CHECK(15 * poses.front().direction.x > 7);  // The nozzle clears the end plate.
  for (std::size_t i = 2; i <= 30; ++i)
    CHECK(degrees(angle_between(poses[i - 1].direction, poses[i].direction)) < 8);
  CHECK(fastest_turn(plan) <= 10);  // At its ends the run goes on round a corner.
}

TEST_CASE("where no nozzle fits is named, with the part in the way, and the arc goes off there") {
  const Model model = tight_tee().model();
  const SeamOptions options{.exclude = {"wall"}, .min_angle = 10, .lean = 5};
  const Welds welds = find_welds(model, {.seams = options});
  const Plan plan = plan_welds(model, welds, options);
  std::vector<SeamPlan::Gap> gaps;
  for (const SeamPlan& seam : plan.seams) gaps.insert(gaps.end(), seam.gaps.begin(), seam.gaps.end());
  REQUIRE(gaps.size() == 1);
  CHECK(model.bodies()[gaps[0].blocker].path == "model/wall");
  CHECK(gaps[0].from < 141);
  CHECK(gaps[0].to > 159);
  const WeldList list{.model = model, .welds = welds, .plan = &plan};
  CHECK(has(plan_table(list), "wall"));
  const auto files = to_run_files(list);
  REQUIRE(files.size() ==
          5);  // The run round the web is cut at the gap, and with so little lean at each corner.
  for (const auto& file : files) {
    CHECK(file.second.find_first_not_of("0123456789.,-\n") == std::string::npos);
    CHECK(!has(file.second, "\n\n"));
    CHECK(std::count(file.second.begin(), file.second.end(), ',') ==
          5 * std::count(file.second.begin(), file.second.end(), '\n'));
  }
}

TEST_CASE("a part that only hinders the nozzle is put off, if that frees enough") {
  Builder b;
  b.add("base", box({-50, -100, -8}, {650, 100, 0}));
  b.add("first", box({0, -6, 0}, {600, 0, 40}));
  b.add("second", box({0, 11, 0}, {600, 17, 40}));
  const Model model = b.model();
  const SeamOptions options{.min_angle = 10};
  const Welds welds = find_welds(model, {.seams = options});
  const Plan plan = plan_welds(model, welds, options);
  REQUIRE(plan.steps.size() == 2);
  CHECK(plan.steps[1].add.size() == 1);
  for (const SeamPlan& seam : plan.seams) CHECK((seam.gaps.empty() || seam.step == 1));
}

TEST_CASE("property: in random scenes, no pose collides with anything that is there at its step") {
  std::mt19937 random(14);
  const auto any = [&random](double low, double high) {
    return std::uniform_real_distribution(low, high)(random);
  };
  std::size_t checked = 0, turned = 0, gaps = 0;
  for (int trial = 0; trial < 10; ++trial) {
    Builder b;
    b.add("base", box({-100, -150, -10}, {300, 150, 0}));
    b.add("web", box({0, -6, 0}, {200, 0, any(20, 120)}));
    for (int i = 0; i < 3; ++i) {
      const Vec3 corner{any(-20, 200), any(8, 60), 0};
      b.add("rib", box(corner, corner + Vec3{any(1, 8), any(20, 80), any(10, 150)}));
      const Vec3 middle{any(0, 200), any(-70, 70), any(30, 90)}, half = any(10, 60) * random_pose(random).z;
      b.add("obstacle",
            {make_frame(middle - half, half), rectangle({}, {any(2, 30), any(2, 30)}), 2 * norm(half)});
    }
    const Model model = load_bytes(rewritten(b.text(), {random_pose(random)}));
    const SeamOptions options{.exclude = {"obstacle"}, .min_angle = 15};
    const Welds welds = find_welds(model, {.seams = options});
    const Plan plan = plan_welds(model, welds, options, 15);
    const Meshes meshes = mesh(model);
    std::vector<std::size_t> step_of(model.bodies().size());
    for (std::size_t step = 0; step < plan.steps.size(); ++step)
      for (const std::size_t body : plan.steps[step].add) step_of[body] = step;
    double least = infinity;
    for (std::size_t i = 0; i < plan.seams.size(); ++i) {
      const SeamPlan& seam = plan.seams[i];
      gaps += seam.gaps.size();
      for (const Pose& pose : seam.poses) {
        const Seam::Place place = welds.seams[i].at(pose.at / welds.seams[i].length);
        CHECK(std::abs(dot(pose.direction, place.tangent)) <= std::sin(radians(45.01)));
        ++checked;
        turned += dot(pose.direction, place.bisector) < 0.99 ? 1 : 0;
        for (std::size_t body = 0; body < step_of.size(); ++body)
          if (step_of[body] <= seam.step)
            least = std::min(least, nozzle_clearance(model, meshes, body, pose, seam.stick_out));
      }
    }
    for (const Pass& pass : plan.passes) {
      std::vector<Pose> poses{{pass.start.value_or(pass.points.front()), pass.approach.front()},
                              {pass.finish.value_or(pass.points.back()), pass.approach.back()}};
      for (std::size_t i = 0; i < pass.points.size(); ++i)
        poses.push_back({pass.points[i], pass.approach[i]});
      for (const Pose& pose : poses)
        for (std::size_t body = 0; body < step_of.size(); ++body)
          if (const SeamPlan& seam = plan.seams[pass.seam]; step_of[body] <= seam.step)
            least = std::min(least, nozzle_clearance(model, meshes, body, pose, seam.stick_out));
    }
    CHECK(least >= 7);
    CHECK(fastest_turn(plan) <= 10);
  }
  CHECK(checked > 500);
  CHECK(turned > 50);
  CHECK(gaps > 0);
}

TEST_CASE("a run round a post starts between corners, is pushed, turns slowly, and has few poses") {
  Builder b;
  b.add("foot", box({-150, -150, -10}, {150, 150, 0}));
  b.add("post", tube({}, {0, 0, 300}, 100, 4, 0));
  const Model model = b.model();
  const Welds welds = find_welds(model);
  const Plan plan = plan_welds(model, welds);
  REQUIRE(plan.setups.size() == 1);
  CHECK(plan.setups[0].up == Vec3{0, 0, 1});
  CHECK(positions_of(plan) == std::multiset<std::string_view>{"PB", "PB", "PB", "PB"});
  CHECK(fastest_turn(plan) <= 10);
  REQUIRE(plan.passes.size() == 5);
  const Pass &first = plan.passes.front(), &last = plan.passes.back();
  CHECK(last.run == 0);
  CHECK(norm(first.points[0]) == near(50, 0.5));  // The middle of a side.
  CHECK(distance(first.points[0], last.points.back()) < 1e-6);
  CHECK(dot(first.approach[0], unit(first.points[1] - first.points[0])) == near(-std::sin(radians(10))));
  CHECK(distance(first.start.value_or(Vec3{}), first.points[0] + 50 * first.approach[0]) < 1e-6);
  CHECK(distance(last.finish.value_or(Vec3{}), last.points.back() + 50 * last.approach.back()) < 1e-6);
  CHECK(plan.passes[2].points.size() <= 6);
  const std::string path = to_path({.model = model, .welds = welds, .plan = &plan});
  CHECK(path.starts_with("# approach: run 1, step 1, set-up 1, pass 1\n"));
  CHECK(has(path, "# retreat\n"));
}

TEST_CASE("work is turned over as seldom as leaves no weld overhead, and steep seams are welded upward") {
  Builder b;
  b.add("plate", box({0, 0, -10}, {400, 300, 0}));
  b.add("upper", rod({100, 100, 0}, {100, 100, 80}, 40, 3));
  b.add("lower", rod({300, 200, -90}, {300, 200, -10}, 40, 3));
  std::mt19937 random(6947);
  const Model both = load_bytes(rewritten(b.text(), {random_pose(random)}));
  const Plan turned = plan_welds(both, find_welds(both, {.seams = {.all_parts = true}}));
  // On its edge the plate would leave the lower half of each ring overhead.
  REQUIRE(turned.setups.size() == 2);
  CHECK(dot(turned.setups[0].up, turned.setups[1].up) == near(-1));
  CHECK(positions_of(turned) == std::multiset<std::string_view>{"PB", "PB"});

  Builder corner;
  corner.add("base", box({-50, -100, -8}, {350, 100, 0}));
  corner.add("web", box({0, -6, 0}, {300, 0, 200}));
  corner.add("end", box({-6, -80, 0}, {0, 80, 220}));
  const Model model = corner.model();
  const Welds welds = find_welds(model);
  const Plan plan = plan_welds(model, welds);
  CHECK(plan.setups.size() == 1);
  for (const Pass& pass : plan.passes) {
    const double rise = dot(unit(pass.points.back() - pass.points.front()), plan.setups[0].up);
    const Position position = plan.seams[pass.seam].position;
    CHECK((rise > 0.9    ? position == Position::pf
           : rise < -0.9 ? position == Position::pg
                         : position <= Position::pc));
  }
  CHECK(positions_of(plan).count("PF") > 0);
}

TEST_CASE("property: no seam of the samples is overhead, and the work goes by step and set-up") {
  for (const char* name :
       {"frame-1", "joints/box_girder", "merged/round_ladder", "fitup/spool_root_gap", "sizes/skew_60"}) {
    CAPTURE(std::string(name));
    const Model model = load_bytes(source_file("tests/data/" + std::string(name) + ".step"));
    const Welds welds = find_welds(model);
    const Plan plan = plan_welds(model, welds);
    for (std::size_t i = 0; i < some(plan.seams).size(); ++i)
      for (const Vec3& face : welds.seams[i].bisector)
        CHECK(degrees(angle_between(face, plan.setups[plan.seams[i].setup].up)) < 100.01);
    CHECK(std::ranges::is_sorted(plan.passes, {}, [&plan](const Pass& pass) {
      return std::pair{plan.seams[pass.seam].step, plan.seams[pass.seam].setup};
    }));
    CHECK(fastest_turn(plan) <= 10);
  }
}

TEST_CASE("a large fillet has a run for each pass, from the root outward") {
  Builder b;
  b.add("base", box({0, 0, -30}, {400, 300, 0}));
  b.add("post", rod({200, 150, 0}, {200, 150, 200}, 150, 25));
  const Model model = b.model();
  const Welds welds = find_welds(model, {.seams = {.leg = 14}});
  REQUIRE(welds.seams.size() == 1);
  REQUIRE(passes(welds.seams[0]) == 3);  // 98 mm², at 40 a pass.
  const Plan plan = plan_welds(model, welds);
  REQUIRE(plan.passes.size() == 3);
  std::vector<Vec2> places;  // Out from the post, and up from the base.
  for (const Pass& pass : plan.passes) {
    CHECK(pass.run == places.size());
    CHECK(pass.number == places.size());
    places.push_back({distance(xy(pass.points[0]), {200, 150}) - 75, pass.points[0].z});
  }
  // The root bead has legs of 14 / √3. The next two are aimed at the middles of its face's halves, the lower
  // first.
  const double leg = 14 / std::sqrt(3.0);
  CHECK(norm(places[0]) < 0.1);
  CHECK(distance(places[1], {0.75 * leg, 0.25 * leg}) < 0.2);
  CHECK(distance(places[2], {0.25 * leg, 0.75 * leg}) < 0.2);
}

TEST_CASE("a torch that cannot be is refused") {
  CHECK(has(error_of([] { find_seams(joint("tee"), {.torch = {.length = 20}}); }), "the nozzle must"));
  CHECK(has(error_of([] { plan_welds(joint("tee"), {}); }), "not this model's"));
}

}  // namespace stepweld::test
