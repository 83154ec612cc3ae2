#include "jig/nc/post.hpp"

#include <fmt/core.h>

#include "geometry/numeric.hpp"
#include "jig/nc/tools.hpp"
#include "support/text.hpp"

namespace stepweld {
namespace {

struct Dialect {
  std::string_view name, extension;
  std::string_view modes;    ///< Beyond those that all share.
  std::string_view retract;  ///< To the top of the machine's travel.
  int digits;                ///< Of a program's number.
  std::size_t last_number;
  std::array<std::size_t, 2> makers_numbers;  ///< The first and last of the machine's own programs.
};

const Dialect& dialect_of(Controller controller) {
  static constexpr std::array<Dialect, 3> dialects = {{
      // Without a tolerance, LinuxCNC rounds corners as much as its speed asks.
      {"linuxcnc", ".ngc", "G91.1 G64 P0.005", "G53 G0 Z0", 0, 0, {}},
      {"fanuc", ".nc", "", "G91 G28 Z0\nG90", 4, 9999, {8000, 9999}},
      {"haas", ".nc", "", "G53 G0 Z0", 5, 99999, {9000, 9999}},
  }};
  return dialects.at(static_cast<std::size_t>(controller));
}

/// Old controls drop lower-case letters and underscores, or stop at them.
std::string in_its_letters(std::string comment, Controller controller) {
  if (controller == Controller::linuxcnc) return comment;
  std::ranges::replace(comment, '_', '-');
  return upper_case(comment);
}

/// An arc shorter than this is written as a line. With its ends rounded, it could be read as a whole circle.
constexpr double shortest_arc = 0.05;

double as_written(double value) { return std::round(value * 1000 + 1e-3) / 1000; }

/// Always with a point, without which Fanuc and Haas count in thousandths.
std::string word(char letter, double value) {
  std::string text = fmt::format("{}{:.3f}", letter, as_written(value) + 0.0);
  return text.erase(std::max(text.find_last_not_of('0'), text.find('.') + 1) + 1);
}

}  // namespace

std::string_view to_string(Controller controller) { return dialect_of(controller).name; }

std::string plain(std::string_view text) {
  std::string out(leading(text, 60));
  std::ranges::replace_if(
      out,
      [](char c) {
        return (c < '0' || c > '9') && (c < 'A' || c > 'Z') && (c < 'a' || c > 'z') && c != '.' && c != '-';
      },
      '_');
  return out;
}

std::string_view file_prefix(std::size_t setup) { return setup == 2 ? "side2-" : ""; }

std::string_view side_in_words(std::size_t setup) {
  return setup == 2 ? "far side up, turned over about X so that left stays left" : "top side up";
}

Post::Post(const Base& base, const NcOptions& options, std::size_t index, Program& program)
    : options_(options), program_(program) {
  const Dialect& dialect = dialect_of(options.controller);
  const std::size_t setup = base.flipped ? 2 : 1;
  const std::string stem = std::string(file_prefix(setup)) + program.name;
  program.file = stem + std::string(dialect.extension);
  line("%");
  if (dialect.digits > 0) {
    program.number = (options.program_number > 0 ? options.program_number : 1000 * setup + 1) + index;
    const auto [first, last] = dialect.makers_numbers;
    if (program.number > dialect.last_number || (program.number >= first && program.number <= last))
      throw Error(
          fmt::format("the program number {} is not free: {} ends at {}, and {} to {} are the machine's own",
                      program.number, dialect.name, dialect.last_number, first, last),
          {}, Error::Kind::argument);
    line(fmt::format("O{:0{}} ({})", program.number, dialect.digits,
                     in_its_letters(stem, options.controller)));
  }
  comment(fmt::format("program {} for {}", stem, plain(base.part.empty() ? "a list" : base.part)));
  comment(fmt::format("setup {}, {}", setup, side_in_words(setup)));
  comment("Z0 is the top of the plate");
  // Fanuc takes a change of units only in a block of its own.
  line(options.controller == Controller::linuxcnc ? "G21 G17 G90 G94 G40 G49 G80"
                                                  : "G21\nG17 G90 G94 G40 G49 G80");
  if (!dialect.modes.empty()) line(dialect.modes);
  line(dialect.retract);
}

void Post::line(std::string_view text) { program_.gcode.append(text).push_back('\n'); }

void Post::comment(std::string_view text) {
  come_up();
  line(fmt::format("({})", in_its_letters(std::string(text), options_.controller)));
}

std::string Post::position(Vec2 at) const {
  return word('X', at.x - options_.origin.x) + ' ' + word('Y', at.y - options_.origin.y);
}

void Post::come_up() {
  if (std::exchange(in_cycle_, false)) line("G80");
  if (std::exchange(down_at_, std::nullopt)) line("G0 " + word('Z', options_.safe_height));
}

void Post::put_away() {
  if (program_.tools.empty()) return;
  come_up();
  line("M9\nM5");
  line(dialect_of(options_.controller).retract);
}

void Post::use(const Tool& tool, double cutting_speed, Vec2 at) {
  if (!program_.tools.empty() && program_.tools.back() == tool.number) return;
  put_away();
  program_.tools.push_back(tool.number);
  turns_ =
      std::max(1.0, std::round(std::min(options_.top_speed, 1000 * cutting_speed / (pi * tool.diameter))));
  Tool named = tool;
  named.thread = plain(tool.thread);
  comment(fmt::format("tool {} is a {}", tool.number, description(named)));
  line(fmt::format("T{} M6", tool.number));
  line(fmt::format("G{} G0 {}", options_.work_offset, position(at)));
  // For rigid tapping, Fanuc and Haas start the spindle themselves.
  if (tool.type != Tool::Type::tap || options_.controller == Controller::linuxcnc) {
    line(fmt::format("S{:.0f} M3", turns_));
  } else if (options_.controller == Controller::haas) {
    line(fmt::format("S{:.0f}", turns_));
  }
  line(fmt::format("G0 G43 H{} {}", tool.offset, word('Z', options_.safe_height)));
  line("M8");
}

void Post::drill(Vec2 at, double depth, double feed, double peck) {
  if (!std::exchange(in_cycle_, true)) line("G98");
  line(fmt::format("{} {} {} {}{} {}", peck > 0 ? "G83" : "G81", position(at), word('Z', -depth),
                   word('R', options_.clearance), peck > 0 ? ' ' + word('Q', peck) : "",
                   word('F', feed * turns_)));
}

void Post::tap(Vec2 at, double depth, double pitch) {
  if (options_.controller == Controller::linuxcnc) {
    // G33.1 would cut along any move in X and Y that it were given.
    line(fmt::format("G0 {}\nG0 {}", position(at), word('Z', options_.clearance)));
    line(fmt::format("G33.1 {} K{:.6g}", word('Z', -depth), pitch));
    line("G0 " + word('Z', options_.safe_height));
    return;
  }
  // Fanuc allows no move between M29 and its G84, and stays rigid until G80.
  const bool first = !std::exchange(in_cycle_, true);
  if (first) line("G98");
  if (first && options_.controller == Controller::fanuc) line(fmt::format("M29 S{:.0f}", turns_));
  line(fmt::format("G84 {} {} {} {}", position(at), word('Z', -depth), word('R', options_.clearance),
                   word('F', pitch * turns_)));
}

void Post::mill(std::span<const Segment> path, double depth) {
  if (!down_at_ || distance(*down_at_, path.front().from) > 0.002) {
    come_up();
    line(fmt::format("G0 {}\nG0 {}", position(path.front().from), word('Z', options_.clearance)));
    down_at_ = path.front().from;
  }
  line(fmt::format("G1 {} {}", word('Z', -depth), word('F', options_.plunge_feed)));
  std::string feed = ' ' + word('F', options_.mill_feed);
  for (const Segment& cut : path) {
    const Vec2 from = *down_at_;
    if (distance(from, cut.to) < 0.002) continue;
    down_at_ = cut.to;
    if (cut.sweep == 0 || distance(from, cut.to) < shortest_arc) {
      line("G1 " + position(cut.to) + std::exchange(feed, ""));
      continue;
    }
    const Vec2 start = from - options_.origin, center = cut.center - options_.origin;
    line(fmt::format("{} {} {} {}{}", cut.sweep > 0 ? "G3" : "G2", position(cut.to),
                     word('I', center.x - as_written(start.x)), word('J', center.y - as_written(start.y)),
                     std::exchange(feed, "")));
  }
}

void Post::finish() {
  put_away();
  line("M30\n%");
}

}  // namespace stepweld
