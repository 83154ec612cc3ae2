// Writes the example models, and the shapes that the benchmark uses to look for quadratic growth.
// usage: make_models KIND [COUNT] > OUT.step
#include <cstdio>
#include <map>

#include "geometry/numeric.hpp"
#include "kit/builder.hpp"

namespace stepweld::test {
namespace {

Prism bolt() {
  Outline head;
  for (int i = 0; i < 6; ++i) head.push_back({11 * polar(i * pi / 3)});
  return {{}, head, 8};
}

void add_guard(Builder& frame) {
  const Builder::Product guard = frame.product("guard", {});
  frame.place(frame.root, guard, {{0, 226, 0}});
  frame.place(guard, frame.product("sheet", {frame.solid(box({130, 0, 0}, {370, 1.5, 150}))}));
  const Outline hat = {{{0, 40}},      {{0, 66}, 90},      {{-4, 70}},    {{-18.5, 70}},
                       {{-18.5, 100}}, {{-4, 100}, 90},    {{0, 104}},    {{0, 130}},
                       {{-1.5, 130}},  {{-1.5, 104}, -90}, {{-4, 101.5}}, {{-20, 101.5}},
                       {{-20, 68.5}},  {{-4, 68.5}, -90},  {{-1.5, 66}},  {{-1.5, 40}}};
  frame.place(guard, frame.product("hat", {frame.solid(along_x(hat, 145, 355))}));
  std::vector<std::string> discs;
  for (const double x : {175, 250, 325})
    for (const double z : {52, 118}) discs.push_back(frame.disc({x, 0, z}, {0, -1, 0}, 6));
  frame.place(guard, frame.product("spot welds", discs));
}

/// Two posts and a rail on a plate, with a bolted stop and a wooden top. The channel's inner seams cannot be
/// reached.
Builder frame(int /*count*/) {
  Builder frame("frame");
  frame.add("base", {{{0, 0, -10}},
                     rectangle({0, 0}, {500, 260}, 20),
                     10,
                     {circle({30, 30}, 13), circle({470, 30}, 13), circle({30, 230}, 13),
                      circle({470, 230}, 13), circle({230, 15}, 9), circle({270, 15}, 9)}});
  const Builder::Product post = frame.product("post", {frame.solid(tube({}, {0, 0, 380}, 50, 3, 6))});
  const Builder::Product gusset = frame.product(
      "gusset", {frame.solid(along_x({{{0, 0}}, {{0, 110}}, {{-15, 110}}, {{-90, 15}}, {{-90, 0}}}, -3, 3))});
  const Builder::Product screw = frame.product("bolt ISO 4017 M12", {frame.solid(bolt())});
  for (const double x : {80, 420}) {
    frame.place(frame.root, post, {{x, 150, 0}});
    frame.place(frame.root, gusset, {{x, 125, 0}});
    frame.place(frame.root, screw, {{x < 100 ? 30.0 : 470.0, 30, 0}});
  }
  frame.add("rail", tube({105, 150, 335}, {395, 150, 335}, 50, 3, 6, {0, 1, 0}));
  frame.add("socket", rod({250, 150, 360}, {250, 150, 415}, 33.7, 3.2));
  frame.add(
      "channel",
      along_x({{{40, 0}}, {{44, 0}}, {{44, 26}}, {{96, 26}}, {{96, 0}}, {{100, 0}}, {{100, 30}}, {{40, 30}}},
              160, 340));
  add_guard(frame);
  frame.add("stop", {{}, rectangle({215, 4}, {285, 26}), 12, {circle({230, 15}, 9), circle({270, 15}, 9)}});
  frame.add("plywood top",
            {{{0, 0, 380}}, rectangle({40, 110}, {460, 190}, 10), 15, {circle({250, 150}, 40)}});
  return frame;
}

Builder jig(int /*count*/) {
  Builder jig("jig");
  Prism base{{{0, 0, -25}}, rectangle({0, 0}, {600, 400}), 25, {rectangle({380, 240}, {540, 340}, 15)}};
  base.pockets = {{rectangle({60, 250}, {220, 340}, 8), 10},
                  {{{{100, 50}}, {{500, 50}, 180}, {{500, 70}}, {{100, 70}, 180}}, 6}};
  for (const Vec2 p : {Vec2{30, 30}, Vec2{570, 30}, Vec2{30, 370}, Vec2{570, 370}})
    base.drillings.push_back({p, {{10, 0}, {10, 8}, {6, 8}, {6, 25}}});
  for (const double x : {270, 330})
    for (const double y : {260, 320}) base.drillings.push_back({{x, y}, {{3.4, 0}, {3.4, 16}, {0, 18}}});
  jig.add("base", base);
  Prism foot{{}, rectangle({-50, -35}, {50, 35}), 15, {circle({-35, 0}, 8), circle({35, 0}, 8)}};
  for (const double x : {-15, 15})
    for (const double y : {-20, 20}) foot.holes.push_back(circle({x, y}, 11));
  const Builder::Product bracket = jig.product("bracket", {jig.solid(foot)});
  for (const double x : {140, 460}) jig.place(jig.root, bracket, {{x, 160, 0}});
  return jig;
}

int side_of(int count) { return static_cast<int>(std::ceil(std::sqrt(count))); }

/// The i-th place of a square grid.
Vec3 in_grid(int i, int count, double pitch) {
  const std::div_t cell = std::div(i, side_of(count));
  return {pitch * (cell.rem + 1), pitch * (cell.quot + 1), 0};
}

Prism deck(int count, double pitch, double low, double high) {
  return box({0, 0, low}, {pitch * (side_of(count) + 1), pitch * (side_of(count) + 1), high});
}

Builder holes(int count) {
  Builder model;
  Prism perforated = deck(count, 30, 0, 5);
  for (int i = 0; i < count; ++i)
    perforated.drillings.push_back({xy(in_grid(i, count, 30)), {{8, 0}, {8, 5}}});
  model.add("perforated", perforated);
  model.add("base", deck(count, 30, -5, 0));
  return model;
}

Builder neighbours(int count) {
  Builder model;
  model.add("base", box({0, -100, -10}, {100.0 * count, 200, 0}));
  model.add("web", box({0, -10, 0}, {100.0 * count, 0, 150}));
  const Builder::Product rib = model.product("rib", {model.solid(box({45, 0, 0}, {55, 150, 100}))});
  for (int i = 0; i < count; ++i) model.place(model.root, rib, {{100.0 * i, 0, 0}});
  return model;
}

Builder spots(int count) {
  Builder model;
  model.add("lower", deck(count, 40, -1, 0));
  model.add("upper", deck(count, 40, 0, 1));
  std::vector<std::string> discs;
  discs.reserve(static_cast<std::size_t>(count));
  for (int i = 0; i < count; ++i) discs.push_back(model.disc(in_grid(i, count, 40), {0, 0, 1}, 5));
  model.place(model.root, model.product("spots", discs));
  return model;
}

/// A skin with windows, each framed by a ring of sheet that takes 20 proposed spots.
Builder body_side(int count) {
  Builder model;
  const int windows = count / 20;
  Prism skin = deck(windows, 400, -1, 0);
  for (int i = 0; i < windows; ++i) {
    const Vec2 middle = xy(in_grid(i, windows, 400));
    skin.holes.push_back(rectangle(middle - Vec2{140, 110}, middle + Vec2{140, 110}, 60));
    model.add("frame",
              {{}, rectangle(middle - Vec2{160, 130}, middle + Vec2{160, 130}, 80), 1, {skin.holes.back()}});
  }
  model.add("skin", skin);
  return model;
}

/// Strips as surfaces, each lapped on the last, and 700 mm long for 17 spots. tests/bench lists those.
Builder shingles(int count) {
  Builder model;
  for (int i = 0; i < count; ++i) {
    const double y = 80.0 * i, z = 1.2 * (i % 2);
    model.place(
        model.root,
        model.product(fmt::format("sheet {}", i),
                      {model.surface({{0, y, z}, {7000, y, z}, {7000, y + 100, z}, {0, y + 100, z}})}));
  }
  return model;
}

Builder bolts(int count) {
  Builder model;
  model.add("base", deck(count, 40, -10, 0));
  model.add("web", box({0, 0, 0}, {40.0 * side_of(count), 10, 100}));
  const Builder::Product one = model.product("bolt M12", {model.solid(bolt())});
  for (int i = 0; i < count; ++i) model.place(model.root, one, {in_grid(i, count, 40)});
  return model;
}

/// A bolt in each hole of one plate.
Builder bolted(int count) {
  Builder model;
  Prism plate = deck(count, 40, -10, 0);
  const Builder::Product one = model.product("bolt M12", {model.solid(rod({0, 0, -20}, {0, 0, 10}, 12))});
  for (int i = 0; i < count; ++i) {
    plate.drillings.push_back({xy(in_grid(i, count, 40)), {{6.5, 0}, {6.5, 10}}});
    model.place(model.root, one, {in_grid(i, count, 40)});
  }
  model.add("base", plate);
  return model;
}

/// Round tubes from node to node, not cut to fit, each with geometry of its own.
Builder space_frame(int count) {
  Builder model;
  std::vector<std::string> tubes;
  for (int i = 0; i < count / 3; ++i) {
    const Vec3 node = in_grid(i, count / 3, 500);
    for (const Vec3& step : {Vec3{500, 0, 0}, {0, 500, 0}, {0, 0, 400}})
      tubes.push_back(model.solid(rod(node, node + step, 40, 3)));
  }
  model.place(model.root, model.product("frame", tubes));
  return model;
}

/// A loader's arm: a closed box of two cheeks and two bent plates, with a baffle and a pin in each bay.
Builder box_arm(int count) {
  Builder model;
  const double leg = 200.0 * count, bend = 30;
  const Vec2 up = polar(radians(90 - bend)), on = -left_of(up);
  const auto bent = [&](double inner, double outer, double length) {
    return Outline{{{-length, inner}},         {{0, inner}, -bend}, {inner * up}, {inner * up + length * on},
                   {outer * up + length * on}, {outer * up, bend},  {{0, outer}}, {{-length, outer}}};
  };
  Prism cheek = along_x(bent(285, 515, leg + 15), -10, 0);
  for (int bay = 0; bay < count; ++bay) {
    const double from_bend = leg - 400 * std::floor(bay / 2.0), bore = 40 + 5 * (bay % 4);
    const Vec2 way = bay % 2 == 0 ? Vec2{-1, 0} : on, out = bay % 2 == 0 ? Vec2{0, 1} : up,
               pin = 400 * out + (from_bend - 120) * way;
    cheek.holes.push_back(circle(pin, bore + 30));
    model.add("boss", rod({-25, pin.x, pin.y}, {165, pin.x, pin.y}, bore + 30, 15));
    model.add("pin", rod({-45, pin.x, pin.y}, {185, pin.x, pin.y}, bore));
    Outline baffle;
    for (const Vec2 p : {Vec2{0, 308}, {0, 492}, {-8, 492}, {-8, 308}})
      baffle.push_back({(from_bend + p.x) * way + p.y * out});
    if (bay % 2 == 0) std::ranges::reverse(baffle);
    model.add("baffle", along_x(baffle, 0, 140));
  }
  const Builder::Product side = model.product("cheek", {model.solid(cheek)});
  for (const double x : {0, 150}) model.place(model.root, side, {{x, 0, 0}});
  model.add("bottom plate", along_x(bent(300, 308, leg + 10), 0, 140));
  model.add("top plate", along_x(bent(492, 500, leg + 10), 0, 140));
  return model;
}

/// Different parts that were all exported at the origin.
Builder pile(int count) {
  Builder model;
  for (int i = 0; i < count; ++i)
    model.add("part",
              i % 2 == 0 ? box({}, {100.0 + 3 * i, 80.0 + i, 6}) : tube({}, {0, 0, 200.0 + 7 * i}, 40, 3, 0));
  return model;
}

}  // namespace
}  // namespace stepweld::test

int main(int argc, char** argv) {
  using namespace stepweld::test;
  const std::map<std::string, Builder (*)(int)> models = {{"frame", frame},       {"jig", jig},
                                                          {"holes", holes},       {"neighbours", neighbours},
                                                          {"spots", spots},       {"bolts", bolts},
                                                          {"bolted", bolted},     {"side", body_side},
                                                          {"shingles", shingles}, {"spaceframe", space_frame},
                                                          {"arm", box_arm},       {"pile", pile}};
  if (argc < 2 || !models.contains(argv[1])) {
    std::fputs("usage: make_models KIND [COUNT] > OUT.step\nKIND:", stderr);
    for (const auto& [kind, make] : models) std::fputs((" " + kind).c_str(), stderr);
    std::fputs("\n", stderr);
    return 2;
  }
  return std::fputs(models.at(argv[1])(argc > 2 ? std::stoi(argv[2]) : 100).text().c_str(), stdout) < 0 ? 1
                                                                                                        : 0;
}
