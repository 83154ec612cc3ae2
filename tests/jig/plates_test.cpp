// Replays both setups' programs on whole plates, and compares what they cut with rays cast at the model.
// STEPWELD_PLATES sets how many random plates there are of each kind.
#include "jig/feature/profile.hpp"
#include "jig/replay.hpp"
#include "kit/checks.hpp"

namespace stepweld::test {
namespace {

class Inspection {
 public:
  Inspection(const Model& model, const Base& base, const NcOptions& options)
      : base_(base), scene_(model, {.chord = 0.004}), plan_(plan_nc(base, options)), moves_(replay(plan_)) {}

  void check(std::mt19937& random) const {
    CAPTURE(to_table(base_));
    CAPTURE(joined(plan_.warnings));
    CHECK_FALSE(has(joined(plan_.warnings), "would cut"));
    for (std::size_t i = 0; i < moves_.size(); ++i) {
      const Move& move = moves_[i];
      if (std::min(move.from.z, move.to.z) >= 0) continue;
      if (move.kind == Move::Kind::rapid) {
        check_rapid(i);
      } else if (move.is("mill")) {
        check_cut(move);
      } else {
        check_hole(move);
      }
    }
    check_what_is_left(random);
  }

 private:
  /// How deep the model is open from above. The ray starts under any bracket.
  double open_to(Vec2 p) const {
    const Vec3 start = base_.frame.point({p.x, p.y, -1e-3});
    const auto above = scene_.cast(start, base_.frame.z), below = scene_.cast(start, -base_.frame.z);
    if (!below) return infinity;
    const bool in_material =
        above && above->distance < 2e-3 &&
        (!base_.model || above->body == base_.body || below->distance > base_.thickness - 0.01);
    return in_material ? 0 : below->distance + 1e-3;
  }

  /// Below the top, a rapid move is straight up or down in what the same tool has just cut.
  void check_rapid(std::size_t i) const {
    const Move& move = moves_[i];
    REQUIRE(distance(xy(move.from), xy(move.to)) < 1e-6);
    if (move.to.z > move.from.z) return;
    double reached = 0;
    for (; i > 0 && distance(xy(moves_[i - 1].to), xy(move.to)) < 1e-6; --i)
      if (moves_[i - 1].kind == Move::Kind::feed) reached = std::min(reached, moves_[i - 1].to.z);
    CHECK(move.to.z >= reached);
  }

  void check_disc(const Vec3& center, double radius) const {
    for (int k = 0; k < 16; ++k) {
      const Vec2 p = xy(center) + (radius - 0.02) * polar((k + 0.01) * pi / 8);
      if (open_to(p) < -center.z - 0.002) FAIL("a tool cuts the model at ", p.x, ", ", p.y, ", ", center.z);
    }
  }

  void check_cut(const Move& move) const {
    const double steps = std::ceil(distance(xy(move.from), xy(move.to)) / move.radius() + 1e-9);
    for (int i = 1; i <= steps; ++i) check_disc(mix(move.from, move.to, i / steps), move.radius());
  }

  void check_hole(const Move& move) const {
    const auto hole = std::find_if(base_.features.begin(), base_.features.end(), [&move](const Feature& f) {
      return f.is_location_hole() && !f.far_side && distance(f.position, xy(move.to)) < 0.002;
    });
    REQUIRE(hole != base_.features.end());
    const double tip = -move.to.z, full_width = tip - 0.6 * move.radius();
    if (!hole->through) CHECK(tip < base_.thickness);
    if (move.is("tap")) {
      CHECK(move.feed == near(hole->pitch, 1e-3));
      CHECK((hole->through || tip <= hole->depth - hole->pitch));
    } else if (move.is("spot")) {
      CHECK(tip / 0.3 <= hole->diameter + 0.01);
    } else if (hole->source == "model" && full_width > 0) {
      check_disc({move.to.x, move.to.y, -full_width}, move.radius());
    }
  }

  double cut_to(Vec2 p) const {
    double depth = 0;
    for (const Move& move : moves_)
      if (-move.to.z > depth && move.kind == Move::Kind::feed && !move.is("spot") &&
          distance_to_segment(p, xy(move.from), xy(move.to)) < move.radius() + 0.06)
        depth = -move.to.z - (move.is("drill") ? 0.6 * distance(p, xy(move.to)) : 0);
    return depth;
  }

  bool is_reported(Vec2 p) const {
    return std::any_of(base_.features.begin(), base_.features.end(), [&](const Feature& f) {
      if (f.thread_depth > 0 && distance(p, f.position) < f.diameter / 2 + f.pitch)
        return true;  // Its ridges.
      double reach = std::max(f.diameter, f.chamfer);
      for (const Feature::Counterbore& bore : f.counterbores) reach = std::max(reach, bore.diameter);
      return (distance(p, f.position) < reach / 2 + 0.01 || encloses(f.profile, p)) &&
             std::any_of(plan_.left.begin(), plan_.left.end(),
                         [&f](const std::string& item) { return item.starts_with(f.id + " "); });
    });
  }

  /// At random places, and just inside each feature's border, where corners stay.
  void check_what_is_left(std::mt19937& random) const {
    const Footprint outline(base_.outline);
    std::uniform_real_distribution<double> share;
    std::vector<Vec2> places;
    places.reserve(300);
    for (int i = 0; i < 300; ++i)
      places.push_back({share(random) * outline.box.high.x, share(random) * outline.box.high.y});
    for (const Feature& feature : base_.features)
      for (const Vec2 p : flattened(feature.profile, 0.5))
        places.push_back(p + 0.3 * polar(full_turn * share(random)));
    for (const Vec2 p : places) {
      const double open = open_to(p);
      // What is open right through was the first setup's.
      if (!outline.contains(p) || open < 0.01 || (base_.flipped && open == infinity)) continue;
      if (cut_to(p) < std::min(open, base_.thickness) - 0.02 && !is_reported(p))
        FAIL("material stays unreported at ", p.x, ", ", p.y, ", from ", cut_to(p), " to ", open);
    }
  }

  const Base& base_;
  Scene scene_;
  NcPlan plan_;
  std::vector<Move> moves_;
};

class RandomPlates {
 public:
  explicit RandomPlates(unsigned seed) : random(seed) {}

  double between(double low, double high) { return std::uniform_real_distribution(low, high)(random); }
  std::size_t below(std::size_t count) { return random() % count; }

  NcOptions options() {
    return {.cutter = std::array{6, 8, 10, 12}[below(4)] * 1.0,
            .step_down = 8,
            .step_over = between(0.4, 1),
            .controller = below(4) == 0 ? static_cast<Controller>(below(3)) : Controller::linuxcnc};
  }

  /// Pockets and holes, one in each cell of a grid.
  Prism drilled_and_pocketed() {
    Prism prism = box({0, 0, -std::round(between(20, 40))}, {270, 180, 0});
    for (const double x : {45, 135, 225}) {
      for (const double y : {45, 135}) {
        below(2) == 0 ? prism.pockets.push_back(pocket({x, y}))
                      : prism.drillings.push_back({{x, y}, hole(prism.height)});
      }
    }
    return prism;
  }

  /// Plain slots, T-slots and dovetails along both sides.
  Prism slotted() {
    Outline section;
    for (const double up : {-1, 1}) {
      section.push_back({{up * 100, up * 25}});
      for (const double middle : {50, 0, -50}) {
        const double neck = between(3, 10), wide = neck + between(1, 8), depth = between(8, 20);
        const std::array<std::vector<Vec2>, 3> halves = {{{{neck, 0}, {neck, depth}},
                                                          {{neck, 0}, {neck, 5}, {wide, 5}, {wide, depth}},
                                                          {{neck, 0}, {wide, depth}}}};
        const std::vector<Vec2>&near_half = halves[below(3)], &far_half = halves[below(3)];
        for (const Vec2 p : near_half) section.push_back({up * Vec2{middle + p.x, 25 - p.y}});
        for (const Vec2 p : std::vector(far_half.rbegin(), far_half.rend()))
          section.push_back({up * Vec2{middle - p.x, 25 - p.y}});
      }
      section.push_back({{-up * 100, up * 25}});
    }
    return along_x(section, 0, 150);
  }

  /// Features on both sides that cut into each other and run out of the plate, as feature XML can have them.
  Base overlapping() {
    Base base{.part = "plate", .thickness = 30, .outline = strip_profile({1, 0}, {0, 160}, {0, 120})};
    for (int i = 0; i < 7; ++i) {
      const Vec2 middle{between(20, 140), between(20, 100)}, way = polar(below(2) == 0 ? 0 : between(0, pi));
      const double half_length = between(15, 70), half_width = between(3, 15),
                   radius = std::array{0.0, half_width, between(0, half_width)}[below(3)];
      Feature feature{
          .id = fmt::format("F{}", i + 1),
          .type = i == 0 ? FeatureType::through_hole : FeatureType::pocket,
          .profile = strip_profile(way, Interval{dot(middle, way), dot(middle, way)}.grown(half_length),
                                   Interval{cross(way, middle), cross(way, middle)}.grown(half_width),
                                   {radius, radius}),
          .depth = i == 0 ? 30 : 4.0 * static_cast<double>(1 + below(3)),
          .through = i == 0,
          .far_side = i > 0 && below(4) == 0};
      if (below(5) == 0) feature.profile = circle_profile(middle, 2 * half_width + 6);
      measure(feature);
      base.features.push_back(std::move(feature));
    }
    return read_base_xml(to_xml(base));
  }

  std::mt19937 random;

 private:
  Prism::Pocket pocket(Vec2 middle) {
    const Vec2 half{between(12, 30), between(4, 28)};
    const double least = std::min(half.x, half.y);
    Prism::Pocket made{{}, between(2, 15)};
    switch (below(6)) {
      case 0: made.outline = rectangle(-half, half); break;
      case 1: made.outline = rectangle(-half, half, between(1, least - 0.5)); break;
      case 2: made.outline = circle({}, between(31, 70)); break;
      case 3:
        made.outline = {{{-12, -half.y}}, {{12, -half.y}, 180}, {{12, half.y}}, {{-12, half.y}, 180}};
        break;
      case 4:
        made.outline = rectangle({-30, -28}, {30, 28}, 7);
        made.islands = {below(2) == 0 ? circle({between(-9, 9), 0}, between(8, 30))
                                      : rectangle({-9, -6}, {3, 12})};
        break;
      default:
        for (int i = 0; i < 7; ++i) made.outline.push_back({between(14, 40) * polar(i * full_turn / 7)});
    }
    const Vec2 turn = polar(between(0, pi));
    made.islands.push_back(made.outline);
    for (Outline& outline : made.islands)
      for (Corner& corner : outline)
        corner.point = middle + corner.point.x * turn + corner.point.y * left_of(turn);
    made.outline = made.islands.back();
    made.islands.pop_back();
    return made;
  }

  std::vector<Vec2> hole(double thickness) {
    const double r = std::array{2.0, 3.3, 5.0, 6.8, 8.0, 8.5, 10.2, 12.0, 14.0}[below(9)] / 2,
                 depth = between(8, thickness - 0.5), bore = r + between(2, 7), step = between(2, 6);
    switch (below(7)) {
      case 0: return {{r, 0}, {r, thickness}};
      case 1: return {{r, 0}, {r, depth}, {0, depth}};
      case 2: return {{r, 0}, {r, depth / 2 + 2}, {0, depth / 2 + 2 + 0.6 * r}};
      case 3: return {{bore, 0}, {bore, step}, {r, step}, {r, thickness}};
      case 4: return {{r, 0}, {r, thickness - step}, {bore, thickness - step}, {bore, thickness}};
      case 5: return {{r + 1, 0}, {r, 1}, {r, depth}, {0, depth}};
      default: return {{17, 0}, {17, step}, {24, step}, {24, depth}, {0, depth}};  // An undercut pocket.
    }
  }
};

unsigned plate_count() {
  const char* const wanted = std::getenv("STEPWELD_PLATES");  // NOLINT(concurrency-mt-unsafe)
  return wanted != nullptr ? static_cast<unsigned>(std::stoul(wanted)) : 4;
}

void inspect_both_setups(const Prism& prism, RandomPlates& plates) {
  Builder b;
  b.add("base", prism);
  const Model model = load_bytes(
      rewritten(b.text(), {random_pose(plates.random), plates.below(2) == 0, plates.below(4) == 0}));
  const NcOptions options = plates.options();
  for (const bool flip : {false, true}) {
    CAPTURE(flip);
    const Base base = find_features(model, {.flip = flip});
    Inspection(model, base, options).check(plates.random);
    // The XML alone must be as safe as the model.
    if (!flip) Inspection(model, read_base_xml(to_xml(base)), options).check(plates.random);
  }
}

}  // namespace

TEST_CASE("the sample plates are cut whole, and nothing that their models keep") {
  std::mt19937 random(1);
  for (const std::string path : {"tests/data/bases/crossing_slots.step", "tests/data/bases/holes.step",
                                 "tests/data/bases/holes_from_brackets.step",
                                 "tests/data/bases/slot_pocket_window.step", "examples/jig.step"}) {
    CAPTURE(path);
    const Base base = find_features(load_bytes(source_file(path)));
    CHECK_FALSE(incomplete(plan_nc(base).warnings));
    Inspection(*base.model, base, {.step_down = 8}).check(random);
  }
}

TEST_CASE("property: random plates lose nothing that they keep, and what stays is reported") {
  for (unsigned seed = 0; seed < plate_count(); ++seed) {
    CAPTURE(seed);
    RandomPlates plates(seed);
    inspect_both_setups(plates.drilled_and_pocketed(), plates);
    inspect_both_setups(plates.slotted(), plates);
    const Base base = plates.overlapping();
    const Model model = to_model(base, 0.004);
    Inspection(model, base, plates.options()).check(plates.random);
    Inspection(model, turned_over(base), plates.options()).check(plates.random);
  }
}

}  // namespace stepweld::test
