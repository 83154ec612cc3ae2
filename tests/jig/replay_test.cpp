#include "jig/replay.hpp"

#include <map>
#include <set>
#include <sstream>

#include "kit/checks.hpp"
#include "support/text.hpp"

namespace stepweld::test {
namespace {

constexpr double machine_top = 500;

struct Machine {
  void go(Move::Kind kind, const Vec3& to) {
    if (to != at) moves.push_back({kind, std::exchange(at, to), to, tool, turns > 0 ? feed / turns : 0});
  }

  void arc(Vec2 to, Vec2 center, bool counter_clockwise) {
    const Vec2 first = xy(at) - center, last = to - center;
    CHECK(norm(first) == near(norm(last), 0.005));
    const double sense = counter_clockwise ? 1 : -1,
                 sweep = full_turn - wrapped(sense * (angle_of(first) - angle_of(last)), full_turn),
                 steps = std::ceil(sweep / std::sqrt(0.02 / norm(first)));
    for (int i = 1; i <= steps; ++i) {
      const Vec2 p =
          i == steps ? to : center + norm(first) * polar(angle_of(first) + sense * sweep * i / steps);
      go(Move::Kind::feed, {p.x, p.y, at.z});
    }
  }

  void tap(double bottom, double pitch) {
    moves.push_back({Move::Kind::tap, at, {at.x, at.y, bottom}, tool, pitch});
  }

  void note(const std::string& written) {
    const std::string comment = lower_case(written);
    if (comment.starts_with("tool ")) tool = comment.substr(comment.find(" is a ") + 6);
  }

  std::vector<Move> moves;
  Vec3 at{0, 0, machine_top};
  std::string tool;
  double feed = 0, turns = 0;
};

void run_cycle(Machine& machine, const std::set<double>& codes, std::map<char, double>& words) {
  const Vec3 above{words.at('X'), words.at('Y'), machine.at.z};
  const auto at = [&above](double z) { return Vec3{above.x, above.y, z}; };
  machine.go(Move::Kind::rapid, above);
  machine.go(Move::Kind::rapid, at(words.at('R')));
  if (codes.contains(84)) machine.tap(words.at('Z'), machine.feed / machine.turns);
  for (double z = words.at('R'); !codes.contains(84) && z > words.at('Z');) {
    machine.go(Move::Kind::rapid, at(z));
    z = codes.contains(83) ? std::max(words.at('Z'), z - words.at('Q')) : words.at('Z');
    machine.go(Move::Kind::feed, at(z));
    machine.go(Move::Kind::rapid, at(words.at('R')));
  }
  machine.go(Move::Kind::rapid, above);
}

}  // namespace

double Move::radius() const {
  return is("spot") ? 5 : std::stod(tool.substr(tool.find_first_of("0123456789"))) / 2;
}

std::vector<Move> replay(const std::string& gcode) {
  Machine machine;
  std::istringstream lines(gcode);
  for (std::string line; std::getline(lines, line);) {
    if (line[0] == '(') machine.note(line.substr(1, line.size() - 2));
    if (line[0] == '(' || line[0] == '%' || line[0] == 'O') continue;
    std::set<double> codes;
    std::map<char, double> words = {{'X', machine.at.x},
                                    {'Y', machine.at.y},
                                    {'Z', machine.at.z},
                                    {'F', machine.feed},
                                    {'S', machine.turns}};
    std::istringstream stream(line);
    for (std::string word; stream >> word;) {
      words[word[0]] = std::stod(word.substr(1));
      if (word[0] == 'G') codes.insert(words['G']);
    }
    std::tie(machine.feed, machine.turns) = std::tie(words['F'], words['S']);
    const Vec3 to{words['X'], words['Y'],
                  codes.contains(53) || codes.contains(28) ? machine_top : words['Z']};
    if (codes.contains(81) || codes.contains(83) || codes.contains(84)) {
      run_cycle(machine, codes, words);
    } else if (codes.contains(33.1)) {
      machine.tap(to.z, words.at('K'));
    } else if (codes.contains(2) || codes.contains(3)) {
      machine.arc(xy(to), xy(machine.at) + Vec2{words.at('I'), words.at('J')}, codes.contains(3));
    } else {
      machine.go(codes.contains(1) ? Move::Kind::feed : Move::Kind::rapid, to);
    }
  }
  return machine.moves;
}

std::vector<Move> replay_in_rs274(const std::string& gcode) {
  const Folder folder;
  std::string tools;
  for (int i = 1; i < 50; ++i) tools += fmt::format("T{0} P{0} Z0 D1\n", i);
  write_file(folder.path / "tool.tbl", tools);
  write_file(folder.path / "a.ngc", gcode);
  // G54's Z, in the interpreter's inches.
  write_file(folder.path / "a.var", fmt::format("5220 1\n5223 {}\n", -machine_top / 25.4));
  const std::string command = fmt::format(
      "cd '{}' && HOME=. rs274 -t tool.tbl -v a.var -g a.ngc calls >log 2>&1", folder.path.string());
  const int status = std::system(command.c_str());  // NOLINT(concurrency-mt-unsafe)
  REQUIRE_MESSAGE(status == 0, read_file(folder.path / "log"));

  Machine machine;
  double pitch = 0;
  std::istringstream lines(read_file(folder.path / "calls"));
  for (std::string line; std::getline(lines, line);) {
    if (has(line, "COMMENT(\""))
      machine.note(line.substr(line.find('"') + 1, line.rfind('"') - line.find('"') - 1));
    std::replace(line.begin(), line.end(), ',', ' ');
    std::istringstream stream(line.substr(line.find('(') + 1));
    std::vector<double> n;
    for (double value = 0; stream >> value;) n.push_back(value);
    if (has(line, " SET_FEED_RATE(")) machine.feed = n.at(0);
    if (has(line, " SET_SPINDLE_SPEED(")) machine.turns = n.back();
    if (has(line, " START_SPEED_FEED_SYNC(")) pitch = n.at(0);
    if (has(line, " STRAIGHT_TRAVERSE(")) machine.go(Move::Kind::rapid, {n.at(0), n.at(1), n.at(2)});
    if (has(line, " STRAIGHT_FEED(")) machine.go(Move::Kind::feed, {n.at(0), n.at(1), n.at(2)});
    if (has(line, " ARC_FEED(")) machine.arc({n.at(0), n.at(1)}, {n.at(2), n.at(3)}, n.at(4) > 0);
    if (has(line, " RIGID_TAP(")) machine.tap(n.at(2), pitch);
  }
  return machine.moves;
}

std::vector<Move> replay(const NcPlan& plan) {
  // NOLINTNEXTLINE(concurrency-mt-unsafe)
  const bool in_rs274 = std::getenv("STEPWELD_RS274") != nullptr && plan.controller == Controller::linuxcnc;
  std::vector<Move> moves;
  for (const Program& program : plan.programs)
    for (Move& move : in_rs274 ? replay_in_rs274(program.gcode) : replay(program.gcode))
      moves.push_back(std::move(move));
  return moves;
}

TEST_CASE("the tests' own reader spells out pecks and arcs") {
  const std::vector<Move> pecks = replay("S100 M3\nG0 Z20.0\nG83 X1.0 Y2.0 Z-7.0 R2.0 Q4.0 F10.0\n");
  std::vector<double> bottoms;
  for (const Move& move : pecks)
    if (move.kind == Move::Kind::feed) bottoms.push_back(move.to.z);
  CHECK(bottoms == std::vector<double>{-2, -6, -7});
  CHECK(pecks.back().to == Vec3{1, 2, 20});
  double length = 0;
  for (const Move& move : replay("G2 X10.0 Y10.0 I0.0 J10.0\n")) length += distance(move.from, move.to);
  CHECK(length == near(15 * pi, 0.01));
}

}  // namespace stepweld::test
