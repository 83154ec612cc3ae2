// Expected areas and volumes are those of the textbook solids.
#include "geometry/sampling.hpp"
#include "geometry/triangulation.hpp"
#include "kit/checks.hpp"
#include "tessellation/tessellator.hpp"

namespace stepweld::test {
namespace {

/// #1 to #3 are the origin, z and x; #4 is their placement; #10 to #13 lie 10 out along +x, +y, -x and -y.
constexpr std::string_view prelude = R"(
#1=CARTESIAN_POINT('',(0.,0.,0.));#2=DIRECTION('',(0.,0.,1.));#3=DIRECTION('',(1.,0.,0.));#4=AXIS2_PLACEMENT_3D('',#1,#2,#3);
#5=AXIS1_PLACEMENT('',#1,#2);#6=CARTESIAN_POINT('',(0.,0.,10.));#7=VECTOR('',#2,1.);#8=PLANE('',#4);#9=CIRCLE('',#4,10.);
#10=CARTESIAN_POINT('',(10.,0.,0.));#11=CARTESIAN_POINT('',(0.,10.,0.));#12=CARTESIAN_POINT('',(-10.,0.,0.));#13=CARTESIAN_POINT('',(0.,-10.,0.));
#14=VERTEX_POINT('',#11);#15=EDGE_CURVE('',#14,#14,#9,.T.);#16=ORIENTED_EDGE('',*,*,#15,.T.);#17=EDGE_LOOP('',(#16));
#18=FACE_BOUND('',#17,.T.);#19=FACE_BOUND('',#17,.F.);#20=ADVANCED_FACE('',(#19),#8,.F.);
#21=(LENGTH_UNIT()NAMED_UNIT(*)SI_UNIT(.MILLI.,.METRE.));#22=(NAMED_UNIT(*)PLANE_ANGLE_UNIT()SI_UNIT($,.RADIAN.));
#23=PLANE_ANGLE_MEASURE_WITH_UNIT(PLANE_ANGLE_MEASURE(0.0174532925),#22);#24=(CONVERSION_BASED_UNIT('DEGREE',#23)NAMED_UNIT(*)PLANE_ANGLE_UNIT());
#25=(GEOMETRIC_REPRESENTATION_CONTEXT(3)GLOBAL_UNIT_ASSIGNED_CONTEXT((#21,#24))REPRESENTATION_CONTEXT('',''));
#26=SHAPE_REPRESENTATION('',(#100),#25);#27=DIRECTION('',(0.,-1.,0.));#28=AXIS2_PLACEMENT_3D('',#1,#27,#3);
)";

/// The body is #100. Angles are in degrees. #18 goes once round a circle of radius 10, and #20 is its disc.
Model body_of(std::string_view records) {
  return load_bytes(step_file(std::string(prelude) + std::string(records)));
}

std::string solid_of(std::string_view faces) {
  return fmt::format("#100=MANIFOLD_SOLID_BREP('',#101);#101=CLOSED_SHELL('',({}));", faces);
}

void check_solid(const std::string& records, double volume, double area) {
  const Measurements measured = measure(body_of(records));
  CHECK(joined(measured.warnings).empty());
  CHECK(measured.bodies.at(0).open_edges == 0);
  CHECK(measured.bodies[0].volume == within_percent(volume));
  CHECK(measured.bodies[0].area == within_percent(area));
}

double area_of_surface(const std::string& records) {
  const Measurements measured = measure(body_of("#100=GEOMETRIC_SET('',(#101));" + records));
  CHECK(joined(measured.warnings).empty());
  return measured.bodies.at(0).area;
}

/// A flat face between a curve #50 and the line from #12 to #10.
double area_under(const std::string& curve) {
  return measure(body_of("#100=ADVANCED_FACE('',(#40),#8,.T.);#40=FACE_BOUND('',#41,.T.);#41=EDGE_LOOP('',(#"
                         "42,#43));#42=ORIENTED_EDGE('',*,*,#44,.T.);#43=ORIENTED_EDGE('',*,*,#45,.T.);"
                         "#44=EDGE_CURVE('',#46,#47,#50,.T.);#45=EDGE_CURVE('',#47,#46,#48,.T.);#46=VERTEX_"
                         "POINT('',#10);#47=VERTEX_POINT('',#12);#48=LINE('',#12,#49);#49=VECTOR('',#3,1.);" +
                         curve))
      .bodies.at(0)
      .area;
}

constexpr double hemisphere = 2000 * pi / 3;

}  // namespace

TEST_CASE("poles and apexes need no seam edge") {
  SUBCASE("hemisphere") {
    check_solid(solid_of("#20,#30") + "#30=ADVANCED_FACE('',(#18),#31,.T.);#31=SPHERICAL_SURFACE('',#4,10.);",
                hemisphere, 300 * pi);
  }
  SUBCASE("cone in degrees") {
    check_solid(
        solid_of("#20,#30") + "#30=ADVANCED_FACE('',(#18),#31,.T.);#31=CONICAL_SURFACE('',#4,10.,-45.);",
        hemisphere / 2, 100 * pi * (1 + std::sqrt(2)));
  }
  SUBCASE("the cone's other half") {
    check_solid(solid_of("#20,#30") +
                    "#30=ADVANCED_FACE('',(#18),#31,.T.);#31=CONICAL_SURFACE('',#32,0.,45.);#32=AXIS2_"
                    "PLACEMENT_3D('',#6,#2,#3);",
                hemisphere / 2, 100 * pi * (1 + std::sqrt(2)));
  }
  SUBCASE("a seam walked out to the apex and back") {
    check_solid(
        solid_of("#20,#30") +
            "#30=ADVANCED_FACE('',(#32),#31,.T.);#31=CONICAL_SURFACE('',#4,10.,-45.);#32=FACE_BOUND('',#33,."
            "T.);#33=EDGE_LOOP('',(#16,#34,#35));"
            "#34=ORIENTED_EDGE('',*,*,#36,.T.);#35=ORIENTED_EDGE('',*,*,#36,.F.);#36=EDGE_CURVE('',#14,#37,#"
            "38,.T.);#37=VERTEX_POINT('',#6);#38=SEAM_CURVE('',#39,(),.CURVE_3D.);#39=POLYLINE('',(#11,#6));",
        hemisphere / 2, 100 * pi * (1 + std::sqrt(2)));
  }
  SUBCASE("a revolved ellipse") {
    check_solid(solid_of("#20,#30") +
                    "#30=ADVANCED_FACE('',(#18),#31,.T.);#31=SURFACE_OF_REVOLUTION('',#32,#5);#32=TRIMMED_"
                    "CURVE('',#33,(PARAMETER_VALUE(0.)),(#34),.T.,.UNSPECIFIED.);"
                    "#33=ELLIPSE('',#28,10.,5.);#34=CARTESIAN_POINT('',(0.,0.,5.));",
                hemisphere / 2, 100 * pi + 433.59);
  }
  SUBCASE("a revolved parabola, as a Bézier curve") {
    check_solid(solid_of("#20,#30") +
                    "#30=ADVANCED_FACE('',(#18),#31,.T.);#31=SURFACE_OF_REVOLUTION('',#32,#5);#32=BEZIER_"
                    "CURVE('',2,(#10,#33,#6),.UNSPECIFIED.,.F.,.F.);#33=CARTESIAN_POINT('',(5.,0.,10.));",
                500 * pi, 100 * pi + 100 * pi * (std::pow(5, 1.5) - 1) / 6);
  }
}

TEST_CASE("closed surfaces are bodies by themselves") {
  const auto whole = [](const std::string& surface) {
    return solid_of("#30") + "#30=ADVANCED_FACE('',(),#31,.T.);#31=" + surface + ";";
  };
  SUBCASE("torus") { check_solid(whole("TOROIDAL_SURFACE('',#4,10.,2.)"), 80 * pi * pi, 80 * pi * pi); }
  SUBCASE("horn torus") { check_solid(whole("TOROIDAL_SURFACE('',#4,5.,5.)"), 250 * pi * pi, 100 * pi * pi); }
  // With r = 2R the circle crosses the axis 60° from its middle. Pappus's theorems give the rest.
  SUBCASE("apple") {
    check_solid(whole("DEGENERATE_TOROIDAL_SURFACE('',#4,5.,10.,.T.)"),
                pi * (750 * std::sqrt(3) + 2000 * pi / 3), 200 * pi * (std::sqrt(3) + 2 * pi / 3));
  }
  SUBCASE("lemon") {
    check_solid(whole("DEGENERATE_TOROIDAL_SURFACE('',#4,5.,10.,.F.)"),
                pi * (750 * std::sqrt(3) - 1000 * pi / 3), 200 * pi * (std::sqrt(3) - pi / 3));
  }
  SUBCASE("offset torus") {
    check_solid(whole("OFFSET_SURFACE('',#32,1.,.F.);#32=TOROIDAL_SURFACE('',#4,10.,2.)"), 180 * pi * pi,
                120 * pi * pi);
  }
  SUBCASE("a vertex loop bounds a sphere") {
    Builder b;
    b.product("ball", {b.sphere({1, 2, 3}, 20)});
    CHECK(measure(b.model()).bodies[0].volume == within_percent(2 * hemisphere));
  }
}

TEST_CASE("flags on faces and shells combine, and wrong ones are put right") {
  const std::string dome = "#30=ADVANCED_FACE('',(#18),#31,.T.);#31=SPHERICAL_SURFACE('',#4,10.);";
  SUBCASE("oriented face") {
    check_solid(
        solid_of("#32,#30") + dome + "#32=ORIENTED_FACE('',*,#33,.F.);#33=ADVANCED_FACE('',(#18),#8,.T.);",
        hemisphere, 300 * pi);
  }
  SUBCASE("a face that points inward") {
    check_solid(solid_of("#32,#30") + dome + "#32=ADVANCED_FACE('',(#19),#8,.T.);", hemisphere, 300 * pi);
  }
  SUBCASE("a void") {
    check_solid(
        "#100=BREP_WITH_VOIDS('',#40,(#41));#40=CLOSED_SHELL('',(#43));#41=ORIENTED_CLOSED_SHELL('',*,#42,.F."
        ");#42=CLOSED_SHELL('',(#20,#30));#43=ADVANCED_FACE('',(),#44,.T.);#44=SPHERICAL_SURFACE('',#4,20.)"
        ";" +
            dome,
        15 * hemisphere, 1900 * pi);
  }
  SUBCASE("faces with their own copies of an edge, off by a little") {
    check_solid(solid_of("#32,#30") + dome +
                    "#32=ADVANCED_FACE('',(#33),#8,.F.);#33=FACE_BOUND('',#34,.T.);#34=EDGE_LOOP('',(#35));#"
                    "35=ORIENTED_EDGE('',*,*,#36,.T.);"
                    "#36=EDGE_CURVE('',#37,#37,#9,.F.);#37=VERTEX_POINT('',#38);#38=CARTESIAN_POINT('',(0.,"
                    "10.001,0.));",
                hemisphere, 300 * pi);
  }
}

TEST_CASE("every kind of curve bounds a face") {
  const std::string top =
      "#51=CARTESIAN_POINT('',(0.,20.,0.));#52=DIRECTION('',(0.,-1.,0.));#53=AXIS2_PLACEMENT_3D('',#11,#2,#"
      "52);";
  CHECK(area_under("#50=ELLIPSE('',#4,10.,4.);") == within_percent(20 * pi));
  CHECK(area_under("#50=POLYLINE('',(#10,#11,#12));") == near(100));
  CHECK(area_under(top + "#50=PARABOLA('',#53,2.5);") == within_percent(400.0 / 3));
  CHECK(area_under(top + "#50=BEZIER_CURVE('',2,(#10,#51,#12),.UNSPECIFIED.,.F.,.F.);") ==
        within_percent(400.0 / 3));
  CHECK(area_under(top + "#50=QUASI_UNIFORM_CURVE('',2,(#10,#51,#12),.UNSPECIFIED.,.F.,.F.);") ==
        within_percent(400.0 / 3));
  CHECK(area_under("#50=UNIFORM_CURVE('',1,(#10,#11,#12),.UNSPECIFIED.,.F.,.F.);") == near(100));
  // a = b = 7.5, so the ends are at cosh t = 5/3.
  CHECK(area_under(top + "#50=HYPERBOLA('',#54,7.5,7.5);#54=AXIS2_PLACEMENT_3D('',#55,#2,#52);#55=CARTESIAN_"
                         "POINT('',(0.,12.5,0.));") == within_percent(125 - 56.25 * std::log(3)));
  CHECK(area_under("#50=COMPOSITE_CURVE('',(#51,#52),.F.);#51=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,#53);#"
                   "52=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.F.,#54);"
                   "#53=TRIMMED_CURVE('',#9,(PARAMETER_VALUE(0.)),(PARAMETER_VALUE(90.)),.T.,.PARAMETER.);#"
                   "54=POLYLINE('',(#12,#11));") == within_percent(25 * pi + 50));
}

TEST_CASE("bounded surfaces need no edges") {
  CHECK(area_of_surface("#101=RECTANGULAR_TRIMMED_SURFACE('',#30,0.,90.,0.,7.,.T.,.T.);#30=CYLINDRICAL_"
                        "SURFACE('',#4,10.);") == within_percent(35 * pi));
  // A closed spline that is a square, extruded.
  CHECK(area_of_surface("#101=RECTANGULAR_TRIMMED_SURFACE('',#30,0.,4.,0.,3.,.T.,.T.);#30=SURFACE_OF_LINEAR_"
                        "EXTRUSION('',#31,#7);#31=POLYLINE('',(#10,#11,#12,#13,#10));") ==
        within_percent(120 * std::sqrt(2)));
  // A patch with one side drawn together is a triangle.
  CHECK(
      area_of_surface("#101=QUASI_UNIFORM_SURFACE('',1,1,((#10,#6),(#12,#6)),.UNSPECIFIED.,.F.,.F.,.F.);") ==
      within_percent(100));
  // The saddle z = xy over the unit square, ten times as large.
  CHECK(area_of_surface("#101=BEZIER_SURFACE('',1,1,((#1,#11),(#10,#30)),.UNSPECIFIED.,.F.,.F.,.F.);#30="
                        "CARTESIAN_POINT('',(10.,10.,10.));") == within_percent(128.08));
  CHECK(area_of_surface("#101=CURVE_BOUNDED_SURFACE('',#8,(#30),.F.);#30=OUTER_BOUNDARY_CURVE('',(#31),.F.);#"
                        "31=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,#32);"
                        "#32=PCURVE('',#8,#33);#33=DEFINITIONAL_REPRESENTATION('',(#9),#25);") ==
        within_percent(100 * pi));
}

TEST_CASE("faceted and tessellated solids are closed") {
  const double area = 150 + 50 * std::sqrt(3);
  std::string facets = "#100=FACETED_BREP('',#101);#101=CLOSED_SHELL('',(#30,#33,#36,#39));";
  int id = 30;
  for (const char* corners : {"#1,#11,#10", "#1,#10,#6", "#1,#6,#11", "#10,#11,#6"}) {
    append(facets, "#{}=FACE('',(#{}));#{}=FACE_BOUND('',#{},.T.);#{}=POLY_LOOP('',({}));", id, id + 1,
           id + 1, id + 2, id + 2, corners);
    id += 3;
  }
  check_solid(facets, 1000.0 / 6, area);
  check_solid(
      "#100=TESSELLATED_SOLID('',(#31,#32,#33),$);#30=COORDINATES_LIST('',5,((0.,0.,0.),(10.,0.,0.),(0.,10.,"
      "0.),(0.,0.,10.),(0.,0.,0.)));"
      "#31=COMPLEX_TRIANGULATED_FACE('',#30,4,(),$,(),((1,3,2,4)),());#32=COMPLEX_TRIANGULATED_FACE('',#30,4,"
      "(),$,(5,2,4,3),(),((1,2,3,4)));#33=TRIANGULATED_FACE('',#30,0,(),$,(),());",
      1000.0 / 6, area);
}

TEST_CASE("a mesh keeps to the chord, without needless triangles") {
  const Model dome =
      body_of(solid_of("#20,#30") + "#30=ADVANCED_FACE('',(#18),#31,.T.);#31=SPHERICAL_SURFACE('',#4,10.);");
  for (const double chord : {0.1, 0.01}) {
    const Mesh shape = mesh(dome, {.chord = chord}).shapes[0];
    double worst = 0;
    for (std::size_t i = 0; i < shape.triangles.size(); ++i) {
      const auto [a, b, c] = shape.triangles[i];
      if (shape.faces[i] == 30)
        worst = std::max(worst, 10 - norm(nearest_on_triangle(
                                         {}, {shape.vertices[a], shape.vertices[b], shape.vertices[c]})));
    }
    CHECK(worst <= 1.05 * chord);
    CHECK(worst > chord / 2);
  }
  Builder b;
  b.add("block", box({}, {1, 2, 3}));
  b.add("rod", rod({}, {0, 0, 5000}, 20));
  const Meshes meshes = mesh(b.model());
  CHECK(meshes.shapes[0].triangles.size() == 12);
  CHECK(meshes.shapes[1].triangles.size() == 4 * 24 - 4);  // 12 chords for each half circle.
}

TEST_CASE("a fine mesh of a ball or a ring is closed and within the chord, also round a hole") {
  // The circle of radius 10 lies on a sphere of radius 26 whose centre is 24 above it.
  const Model ball = body_of(solid_of("#20,#30") +
                             "#30=ADVANCED_FACE('',(#18),#31,.T.);#31=SPHERICAL_SURFACE('',#32,26.);"
                             "#32=AXIS2_PLACEMENT_3D('',#33,#27,#3);#33=CARTESIAN_POINT('',(0.,0.,24.));");
  const Model ring =
      body_of(solid_of("#30") + "#30=ADVANCED_FACE('',(),#31,.T.);#31=TOROIDAL_SURFACE('',#4,30.,12.);");
  const auto check = [](const Model& model, double area, const auto& height) {
    constexpr double chord = 0.02;
    const Mesh shape = mesh(model, {.chord = chord}).shapes[0];
    CHECK(count_open_edges(shape.triangles) == 0);
    double worst = 0, sum = 0;
    for (std::size_t i = 0; i < shape.triangles.size(); ++i) {
      if (shape.faces[i] != 30) continue;
      const auto [a, b, c] = shape.triangles[i];
      const Corners corners{shape.vertices[a], shape.vertices[b], shape.vertices[c]};
      sum += norm(area_vector(corners)) / 2;
      for (std::size_t k = 0; k < 3; ++k)
        worst = std::max(worst, std::abs(height(mix(corners[k], corners[(k + 1) % 3], 0.5))));
    }
    CHECK(worst <= 1.05 * chord);
    CHECK(sum == within_percent(area, 0.2));
  };
  check(ball, 2 * pi * 26 * 50, [](const Vec3& p) { return distance(p, {0, 0, 24}) - 26; });
  check(ring, 4 * pi * pi * 30 * 12, [](const Vec3& p) { return norm(Vec2{norm(xy(p)) - 30, p.z}) - 12; });
}

TEST_CASE("a face of a micrometre is no fault") {
  const Measurements measured = measure(body_of(
      "#100=ADVANCED_FACE('',(#40),#8,.T.);#40=FACE_BOUND('',#41,.T.);#41=EDGE_LOOP('',(#42,#43,#44));"
      "#42=ORIENTED_EDGE('',*,*,#45,.T.);#43=ORIENTED_EDGE('',*,*,#46,.T.);#44=ORIENTED_EDGE('',*,*,#47,.T.);"
      "#45=EDGE_CURVE('',#50,#51,#48,.T.);#46=EDGE_CURVE('',#51,#52,#48,.T.);"
      "#47=EDGE_CURVE('',#52,#50,#48,.T.);"
      "#48=LINE('',#1,#7);#50=VERTEX_POINT('',#1);#51=VERTEX_POINT('',#53);#52=VERTEX_POINT('',#54);"
      "#53=CARTESIAN_POINT('',(0.001,0.,0.));#54=CARTESIAN_POINT('',(0.,0.001,0.));"));
  CHECK(joined(measured.warnings).empty());
  CHECK(measured.bodies.at(0).failed_faces == 0);
  CHECK(measured.bodies[0].area < 1e-6);
}

TEST_CASE("an S is sampled within the chord, though its middle is on the line between its ends") {
  const auto point = [](double t) { return Vec3{100 * t, t * (t * t - 1), 0}; };
  const std::vector<Sample> samples = sample(point, std::array{-1.0, 1.0}, {0.04, 0.5});
  for (std::size_t i = 1; i < samples.size(); ++i)
    for (const double share : {0.25, 0.5, 0.75})
      CHECK(distance_to_segment(point(Interval{samples[i - 1].t, samples[i].t}.at(share)),
                                samples[i - 1].point, samples[i].point) <= 0.04);
}

TEST_CASE("a face that fails is named, and its hole is closed from its edges") {
  const Model model = body_of(solid_of("#20,#30") +
                              "\n#30=ADVANCED_FACE('',(#18),#31,.T.);#31=CYLINDRICAL_SURFACE('',#4,10.);");
  const Measurements measured = measure(model);
  CHECK(measured.bodies[0].failed_faces == 1);
  CHECK(measured.bodies[0].area == within_percent(2 * 100 * pi));
  CHECK(has(joined(measured.warnings), ": #30: the face cannot be meshed"));
  CHECK(has(joined(measured.warnings), "its hole is closed from its edges, but only roughly"));
  // So too with a thousand points on its rim.
  CHECK(has(joined(mesh(model, {.chord = 5e-5}).warnings), "its hole is closed from its edges"));
  CHECK(incomplete(find_seams(model).warnings));
}

TEST_CASE("property: every side of every loop is a side of one triangle, even where loops cross") {
  std::mt19937 random(1);
  for (int round = 0; round < 300; ++round) {
    std::vector<Vec2> points;
    std::vector<std::uint32_t> labels, ends;
    std::map<std::pair<std::uint32_t, std::uint32_t>, int> balance;
    const auto count_side = [&balance](std::uint32_t a, std::uint32_t b, int by) {
      balance[std::minmax(a, b)] += a < b ? by : -by;
    };
    for (int loop = 0; loop <= round % 4; ++loop) {
      const std::uint32_t first = count_of(points), size = 3 + random() % 20;
      const Vec2 center = loop == 0 ? Vec2{} : 40 * polar(2 * loop);
      for (std::uint32_t i = 0; i < size; ++i) {
        const double radius =
            (loop == 0 ? 100 : 10) + static_cast<double>(random() % (round % 3 == 0 ? 90 : 5));
        const Vec2 p = center + radius * polar((loop == 0 ? 1 : -1) * full_turn * i / size);
        points.push_back({std::round(p.x), std::round(p.y)});
        labels.push_back(first + i);
        count_side(first + i, first + (i + 1) % size, 1);
      }
      ends.push_back(count_of(points));
    }
    const Triangulation made(points, labels, ends, {1, 1});
    for (std::uint32_t slot = 0; slot < made.slots(); ++slot)
      for (std::size_t i = 0; i < 3 && made.is_inside(slot); ++i)
        count_side(made.triangle(slot)[i], made.triangle(slot)[(i + 1) % 3], -1);
    CAPTURE(round);
    CHECK(std::all_of(balance.begin(), balance.end(), [](const auto& side) { return side.second == 0; }));
  }
}

TEST_CASE("a scene casts rays and slices") {
  Builder b;
  b.add("pipe", rod({}, {0, 0, 100}, 40, 5));
  const Scene scene(b.model(), {.chord = 0.01});
  CHECK(scene.cast({-50, 0, 10}, {2, 0, 0}).value().distance == near(30, 0.011));
  CHECK_FALSE(scene.cast({0, 0, -5}, {0, 0, 1}));
  double area = 0;
  for (const Scene::Contour& contour : scene.slice(make_frame({0, 0, 50}, {0, 1, 1})))
    area += signed_area(contour.points);
  CHECK(area == within_percent(175 * pi * std::sqrt(2)));
}

TEST_CASE("a hole lies in the right turn of a thread, and one outside its face is a failure") {
  // On the cylinder of radius 10, a strip 4 high that winds ten times with a pitch of 8.
  const auto strip = [](double hole_height) {
    int id = 200;
    std::string records;
    const auto loop = [&](const std::vector<Vec2>& corners) {
      std::vector<std::string> points;
      for (const Vec2& c : corners) {
        const Vec2 p = 10 * polar(c.x * full_turn);
        records +=
            fmt::format("#{}=CARTESIAN_POINT('',({:.9f},{:.9f},{:.9f}));", ++id, p.x, p.y, 8 * c.x + c.y);
        points.push_back(fmt::format("#{}", id));
      }
      points.push_back(points.front());
      records += fmt::format(
          "#{1}=POLYLINE('',{0});#{2}=COMPOSITE_CURVE_SEGMENT(.CONTINUOUS.,.T.,#{1});#{3}=BOUNDARY_CURVE('',("
          "#{2}),.F.);",
          StepWriter::list(points), id + 1, id + 2, id + 3);
      return id += 3;
    };
    std::vector<Vec2> outer, hole;
    for (int i = 0; i <= 600; ++i) outer.push_back({i / 60.0, 0});
    for (int i = 600; i >= 0; --i) outer.push_back({i / 60.0, 4});
    for (int i = 0; i <= 120; ++i) hole.push_back({0.5 + i / 60.0, hole_height + 2});
    for (int i = 120; i >= 0; --i) hole.push_back({0.5 + i / 60.0, hole_height});
    const int first = loop(outer), second = loop(hole);
    return measure(body_of(
        records +
        fmt::format("#100=CURVE_BOUNDED_SURFACE('',#101,(#{},#{}),.F.);#101=CYLINDRICAL_SURFACE('',#4,10.);",
                    first, second)));
  };
  CHECK(strip(1).bodies[0].area == within_percent(20 * pi * (10 * 4 - 2 * 2)));
  CHECK(strip(5).bodies[0].failed_faces == 1);
  CHECK(has(joined(strip(5).warnings), "a hole lies outside it"));
}

TEST_CASE("a huge dome is meshed more coarsely, and does not end the weld job") {
  Builder b;
  b.place(b.root, b.product("dome", {b.sphere({}, 30'000)}));
  b.add("plate", box({0, 0, 15'000}, {100, 100, 15'010}));
  CHECK(has(joined(find_welds(b.model()).warnings), "so its body is meshed to"));
}

}  // namespace stepweld::test
