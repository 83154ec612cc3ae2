// A faceted body gives the welds of the exact one that it stands for.
#include <set>

#include "kit/checks.hpp"
#include "mesh/solids.hpp"

namespace stepweld::test {
namespace {

/// Each body as one tessellated face, with coordinates rounded to `step`, and moved by `pose`.
Model faceted(const Model& exact, double chord, double step, const Frame& pose = {}) {
  const Meshes meshes = mesh(exact, {.chord = chord});
  Builder b;
  const auto rounded = [step](double x) { return StepWriter::real(std::round(x / step) * step); };
  for (const Body& body : exact.bodies()) {
    std::vector<std::string> points, triangles;
    for (const Vec3& vertex : meshes.shapes[body.shape].vertices) {
      const Vec3 p = (pose * body.placement).point(vertex);
      points.push_back(fmt::format("({},{},{})", rounded(p.x), rounded(p.y), rounded(p.z)));
    }
    for (const auto& t : meshes.shapes[body.shape].triangles)
      triangles.push_back(fmt::format("({},{},{})", t[0] + 1, t[1] + 1, t[2] + 1));
    const std::string list =
        b.step.add("COORDINATES_LIST('',{},{})", points.size(), StepWriter::list(points));
    const std::string face = b.step.add("TRIANGULATED_FACE('',{},{},(),$,(),{})", list, points.size(),
                                        StepWriter::list(triangles));
    b.place(b.root, b.product(body.path, {b.step.add("TESSELLATED_{}('',({}),$)",
                                                     body.solid ? "SOLID" : "SHELL", face)}));
  }

  return b.model();
}

Seams geometric_seams(const Model& model) {
  SeamOptions options;
  options.geometric = true;
  return find_seams(model, options);
}

Seams sample_seams(const std::string& name) {
  return geometric_seams(load_bytes(source_file("tests/data/reading/" + name + ".step")));
}

/// The number of planes, cylinders, cones, spheres, tori and extrusions that the first shape comes to.
std::array<int, 6> face_kinds(const Model& model) {
  const Solids solids(model, {}, {});
  std::array<int, 6> counts{};
  for (const Face& face : solids.shape(0).brep.faces)
    ++counts.at(static_cast<std::size_t>(face.surface->kind));
  CHECK(solids.shape(0).mesh.closed);
  return counts;
}

/// The web on a spline is 6 mm thick along y. Its other faces lie along the axes, so its points alone size
/// it.
Model stretched_web(const StepFile& file, const Vec3& scale, double thickness) {
  const auto place = [&file](Id id) {
    return Vec3{file[id][1][0].real(), file[id][1][1].real(), file[id][1][2].real()};
  };
  const auto points = file.ids_of("CARTESIAN_POINT");
  std::string records;
  for (const Id id : file.ids()) {
    if (!file[id].is("CARTESIAN_POINT")) {
      records += fmt::format("#{}={};\n", id, file[id].source());
      continue;
    }
    const Vec3 p = place(id);
    const bool behind = std::ranges::any_of(points, [&](Id other) {
      return distance(place(other) + Vec3{0, 6, 0}, p) < 1e-6;
    });
    records += fmt::format("#{}=CARTESIAN_POINT('',({:.9f},{:.9f},{:.9f}));\n", id, scale.x * p.x,
                           behind ? scale.y * (p.y - 6) + thickness : scale.y * p.y, scale.z * p.z);
  }
  return load_bytes(step_file(records));
}

Outline polygon(int corners, double radius) {
  Outline outline;
  for (int i = 0; i < corners; ++i) outline.push_back({radius * polar(full_turn * i / corners)});
  return outline;
}

Model prism_model(const Prism& prism) {
  Builder b;
  b.add("part", prism);
  return b.model();
}

}  // namespace

TEST_CASE("property: each joint, meshed at 0.15 mm in any pose, is welded like its exact twin") {
  std::mt19937 random(18);
  std::set<std::filesystem::path> files;
  for (const auto& entry : std::filesystem::directory_iterator(STEPWELD_SOURCE_DIR "/tests/data/joints"))
    files.insert(entry.path());
  for (const std::filesystem::path& file : files) {
    CAPTURE(file);
    const Model exact = load(file), twin = faceted(exact, 0.15, 1e-5, random_pose(random));
    const Seams wanted = geometric_seams(exact), found = geometric_seams(twin);
    CHECK(found.size() == wanted.size());
    CHECK(total_length(found) == within_percent(total_length(wanted), 0.5));
    CHECK(joined(found.warnings).empty());
    CHECK(find_spots(twin).size() == find_spots(exact).size());
  }
}

TEST_CASE("property: a web on a spline, in any size, is welded like its exact twin") {
  const StepFile file = StepFile::from_bytes(source_file("tests/data/joints/spline_web.step"));
  std::mt19937 random(32);
  const auto between = [&random](double low, double high) {
    return low * std::pow(high / low, std::uniform_real_distribution<double>(0, 1)(random));
  };
  for (int i = 0; i < 12; ++i) {
    const double length = between(0.6, 4), thickness = between(1.5, 10);
    const Vec3 scale{length, length * between(0.1, 1), between(0.4, 3)};
    CAPTURE(fmt::format("{} {} {} {}", scale.x, scale.y, scale.z, thickness));
    const Model exact = stretched_web(file, scale, thickness);
    const Seams wanted = geometric_seams(exact),
                found = geometric_seams(faceted(exact, 0.15, 1e-5, random_pose(random)));
    REQUIRE(wanted.size() >= 1);
    CHECK(found.size() == wanted.size());
    CHECK(total_length(found) == within_percent(total_length(wanted), 0.5));
    CHECK(found.at(0).size == within_percent(wanted.at(0).size, 10));
  }
}

TEST_CASE("faceted exports have their flares, rings and walls") {
  const Seams tee = sample_seams("faceted_tube_tee"), ring = sample_seams("faceted_pipe_ring"),
              cope = sample_seams("tessellated_coped_pipe"), web = sample_seams("tessellated_curved_web");
  CHECK(total_length(tee) == within_percent(190));
  CHECK(ring.size() == 1);
  CHECK(total_length(ring) == within_percent(60 * pi));
  CHECK(cope.size() == 1);
  CHECK(total_length(cope) == within_percent(154));
  CHECK(web.at(0).size == within_percent(0.7 * 5.3, 3));
}

TEST_CASE("cylinders, cones and spheres come back, also from two decimals") {
  Prism plate{{}, rectangle({}, {100, 60}, 8), 20};
  plate.holes = {circle({20, 30}, 16)};
  plate.drillings = {{{60, 30}, {{12, 0}, {6, 6}, {6, 20}}}};
  Builder ball;
  ball.place(ball.root, ball.product("ball", {ball.sphere({1, 2, 3}, 40)}));
  for (const double step : {1e-6, 0.01}) {
    CAPTURE(step);
    CHECK(face_kinds(faceted(prism_model(plate), 0.1, step)) == std::array{6, 6, 1, 0, 0, 0});
    CHECK(face_kinds(faceted(ball.model(), 0.1, step)) == std::array{0, 0, 0, 1, 0, 0});
  }
}

TEST_CASE("a polygon is round only if it has many sides, and an exact one says that this is a guess") {
  for (const int corners : {6, 8})
    CHECK(face_kinds(faceted(prism_model({{}, polygon(corners, 10), 50}), 0.1, 1e-6))[1] == 0);
  CHECK(face_kinds(prism_model({{}, polygon(12, 200), 50}))[1] == 0);  // A pressed mast.
  const Model bar = prism_model({{}, polygon(24, 20), 50});
  const Solids solids(bar, {}, {});
  CHECK(solids.shape(0).brep.faces.size() == 3);
  CHECK(has(joined(solids.warnings()), "taken for the facets of a curved face"));
}

TEST_CASE("a cut through the middle of facets leaves them a cylinder") {
  Outline outline = polygon(24, 30);
  outline[0].point = mix(outline[0].point, outline[1].point, 0.5);
  outline[12].point = mix(outline[11].point, outline[12].point, 0.5);
  outline.resize(13);
  CHECK(face_kinds(faceted(prism_model({{}, outline, 50}), 0.1, 1e-6)) == std::array{3, 1, 0, 0, 0, 0});
}

TEST_CASE("a faceted body is measured as it is written") {
  const Model bar = faceted(prism_model({{}, polygon(12, 10), 50}), 0.1, 1e-9);
  CHECK(measure(bar).bodies[0].volume == near(3 * 10 * 10 * 50, 1e-3));
}

TEST_CASE("the two sides of a thin ring do not cross, however coarse the mesh") {
  const Meshes meshes =
      mesh(prism_model({{}, circle({}, 60), 5, {circle({0.01, 0}, 59.8)}}), {.chord = 0.95});
  CHECK(joined(meshes.warnings).empty());
}

}  // namespace stepweld::test
