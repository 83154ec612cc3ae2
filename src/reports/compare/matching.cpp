// Welds are paired in three rounds, the nearest first in each: those in the same place, then seams along the
// same line, and then those that have moved.
#include <set>
#include <stepweld/compare.hpp>

#include "formats/writing.hpp"
#include "geometry/bvh.hpp"
#include "geometry/paths.hpp"
#include "reports/compare/motion.hpp"
#include "support/sorting.hpp"
#include "support/text.hpp"

namespace stepweld {
namespace {

/// The root's name changes with the file's, and a body without a name is numbered in the file's order.
std::string lasting_name(std::string_view path) {
  const std::size_t numbered = path.rfind("/body ");
  if (numbered != std::string_view::npos &&
      path.find_first_not_of("0123456789", numbered + 6) == std::string_view::npos)
    path = path.substr(0, numbered);
  return lower_case(path.substr(path.rfind('/') + 1));
}

/// A weld with what matching needs of it.
struct Trace {
  explicit Trace(const Revision::Weld& of)
      : weld(&of), center(path_middle(of.points)), middle(of.points[0]), length(of.span) {
    double to_middle = path_length(of.points) / 2;
    for (std::size_t i = 1; i < of.points.size() && to_middle > 0; ++i) {
      const double chord = distance(of.points[i - 1], of.points[i]);
      if (to_middle <= chord) middle = mix(of.points[i - 1], of.points[i], to_middle / chord);
      to_middle -= chord;
    }
    for (const Vec3& p : of.points) box.add(p);
    for (const std::string& part : of.parts) names.insert(lasting_name(part));
  }

  bool is_spot() const { return weld->is_spot(); }
  bool has_line() const { return weld->points.size() > 1; }

  /// The way to the other. A CSV gives a seam only by the point halfway along it.
  Vec3 step_to(const Trace& other) const {
    return has_line() && other.has_line() ? other.center - center : other.middle - middle;
  }

  /// The farthest that it is from the other, when it is shifted.
  double strays_from(const Trace& other, const Vec3& shift) const {
    const std::vector<Vec3>&own = weld->points, &line = other.weld->points;
    double farthest = 0;
    for (std::size_t step = 0; step <= 6; ++step) {
      const Vec3 p = own[step * (own.size() - 1) / 6] + shift;
      double nearest = distance(p, line[0]);
      for (std::size_t i = 1; i < line.size(); ++i)
        nearest = std::min(nearest, distance_to_segment(p, line[i - 1], line[i]));
      farthest = std::max(farthest, nearest);
    }
    return farthest;
  }

  const Revision::Weld* weld;
  Vec3 center, middle;
  double length;
  Box box;
  std::multiset<std::string> names;
};

class Matcher {
 public:
  Matcher(const Revision& before, const Revision& after, const CompareOptions& options) : options_(options) {
    for (const std::size_t side : {0U, 1U}) {
      for (const Revision::Weld& weld : (side == 0 ? before : after).welds) {
        if (weld.points.empty() || (!weld.is_spot() && !(before.has_seams && after.has_seams))) continue;
        const Trace& trace = traces[side].emplace_back(weld);
        names_[side].insert(trace.names.begin(), trace.names.end());
      }
      partners[side].assign(traces[side].size(), none);
    }
    tree_ = Bvh(traces[1].size(), [this](std::size_t i) { return traces[1][i].box; });
    const double near = options.tolerance;
    pair_up(near,
            [&](const Trace& a, const Trace& b) { return norm(a.step_to(b)) <= near && is_like(a, b); });
    pair_up(near, [&](const Trace& a, const Trace& b) {
      // One point does not show a line's way, and may lie where another seam crosses.
      return !a.is_spot() && ((a.has_line() && b.has_line()) || !joins_others(a, b)) &&
             std::min(a.strays_from(b, {}), b.strays_from(a, {})) <= near &&
             std::min(a.length, b.length) > 2 * near;
    });
    pair_up(options.move_limit, [&](const Trace& a, const Trace& b) {
      return norm(a.step_to(b)) <= options.move_limit && is_like(a, b) && !joins_others(a, b);
    });
  }

  /// A part that has only been renamed is not another one.
  bool joins_others(const Trace& a, const Trace& b) const {
    const auto lacks = [](const Trace& own, const Trace& other, const std::set<std::string>& there) {
      return std::ranges::any_of(own.names, [&](const std::string& name) {
        return !other.names.contains(name) && there.contains(name);
      });
    };
    return !a.names.empty() && !b.names.empty() &&
           (a.names.size() != b.names.size() || lacks(a, b, names_[1]) || lacks(b, a, names_[0]));
  }

  std::array<std::vector<Trace>, 2> traces;
  std::array<std::vector<std::uint32_t>, 2> partners;

 private:
  bool is_like(const Trace& a, const Trace& b) const {
    return std::abs(a.length - b.length) <= 2 * options_.tolerance &&
           (!a.has_line() || !b.has_line() || a.strays_from(b, a.step_to(b)) <= options_.tolerance);
  }

  template <class Fits>
  void pair_up(double range, const Fits& fits) {
    std::vector<std::tuple<double, std::uint32_t, std::uint32_t>> pairs;
    for (std::uint32_t i = 0; i < traces[0].size(); ++i) {
      if (partners[0][i] != none) continue;
      const Trace& a = traces[0][i];
      tree_.near(a.box.grown(range), [&](std::uint32_t k) {
        const Trace& b = traces[1][k];
        if (partners[1][k] != none || a.is_spot() != b.is_spot() || !fits(a, b)) return;
        // The two sides of a thin sheet are nearer to each other than the tolerance.
        pairs.emplace_back(norm(a.step_to(b)) + distance(unit(a.weld->side), unit(b.weld->side)) +
                               (a.names == b.names ? 0 : 1),
                           i, k);
      });
    }
    std::ranges::sort(pairs);
    for (const auto& [cost, i, k] : pairs) {
      if (partners[0][i] != none || partners[1][k] != none) continue;
      partners[0][i] = k;
      partners[1][k] = i;
    }
  }

  const CompareOptions& options_;
  std::array<std::set<std::string>, 2> names_;
  Bvh tree_;
};

std::string differences(const Matcher& matcher, const Trace& a, const Trace& b, double tolerance) {
  std::vector<std::string> words;
  const Revision::Weld &old = *a.weld, &now = *b.weld;
  if (std::abs(old.length - now.length) > 2 * tolerance)
    words.push_back(fmt::format("length {} mm to {} mm", number(old.length, 0), number(now.length, 0)));
  if (old.size > 0 && now.size > 0 && std::abs(old.size - now.size) > 0.02)
    words.push_back(fmt::format("size {} mm to {} mm", number(old.size, 2), number(now.size, 2)));
  const auto stack = [](std::vector<double> sheets) {
    std::ranges::sort(sheets);
    return joined(mapped(sheets, [](double sheet) { return number(sheet + 0.001, 1) + " mm"; }), " + ");
  };
  if (matcher.joins_others(a, b)) {
    words.push_back(fmt::format("joined {}", joined(a.names, " + ")));
  } else if (!old.thicknesses.empty() && !now.thicknesses.empty() &&
             stack(old.thicknesses) != stack(now.thicknesses)) {
    words.push_back(fmt::format("sheets {} to {}", stack(old.thicknesses), stack(now.thicknesses)));
  }
  return joined(words, "; ");
}

std::optional<WholeMotion> motion_between(const Matcher& matcher, double tolerance) {
  const auto has_lines = [](const std::vector<Trace>& traces) {
    return std::ranges::all_of(traces,
                               [](const Trace& trace) { return trace.is_spot() || trace.has_line(); });
  };
  const bool by_center = std::ranges::all_of(matcher.traces, has_lines);
  std::array<std::vector<WeldPlace>, 2> places;
  for (const std::size_t side : {0U, 1U})
    for (const Trace& trace : matcher.traces[side])
      places[side].push_back({by_center ? trace.center : trace.middle, trace.length});
  return find_motion(places[0], places[1], tolerance, [&](std::size_t i, std::size_t k) {
    return !matcher.joins_others(matcher.traces[0][i], matcher.traces[1][k]);
  });
}

}  // namespace

Comparison compare(const Revision& before, const Revision& after, const CompareOptions& options) {
  using enum Comparison::Change::Kind;
  if (!(options.tolerance > 0 && options.move_limit >= 0))
    throw Error("the tolerance must be positive, and the move limit not negative", {}, Error::Kind::argument);
  Comparison made{{before.file, after.file}, {}};
  std::optional<Matcher> matched(std::in_place, before, after, options);
  Revision placed;
  if (const auto motion = motion_between(*matched, options.tolerance)) {
    made.motion = motion->told;
    placed = before;
    for (Revision::Weld& weld : placed.welds) {
      for (Vec3& p : weld.points) {
        made.motion->taken_out |= distance(p, motion->frame.point(p)) > options.move_limit;
        p = motion->frame.point(p);
      }
      weld.side = motion->frame.direction(weld.side);
    }
    if (made.motion->taken_out) matched.emplace(placed, after, options);
  }
  const Matcher& matcher = *matched;
  made.cost = {before.cost.value_or(0), after.cost.value_or(0)};
  made.has_cost = (before.cost && after.cost) || !before.has_seams || !after.has_seams;
  for (const auto& [own, other] : {std::pair{&before, &after}, {&after, &before}}) {
    std::ranges::copy(own->notes, std::back_inserter(made.notes));
    std::ranges::copy(own->warnings, std::back_inserter(made.warnings));
    if (other->has_seams || std::ranges::all_of(own->welds, &Revision::Weld::is_spot)) continue;
    made.only_spots = true;
    made.warnings.push_back({"it lists no seams, so only the spots are compared", {other->file}});
  }
  for (const std::size_t side : {0U, 1U}) {
    for (const Trace& trace : matcher.traces[side]) {
      ++(trace.is_spot() ? made.spots : made.seams)[side];
      made.length[side] += trace.weld->length;
    }
    if (!before.has_seams || !after.has_seams)
      made.cost[side] = static_cast<double>(made.spots[side]) * price(Spot{}, options.rates).cost;
  }
  for (std::size_t k = 0; k < matcher.traces[1].size(); ++k)
    if (matcher.partners[1][k] == none)
      made.changes.push_back({added, std::nullopt, *matcher.traces[1][k].weld});
  for (std::size_t i = 0; i < matcher.traces[0].size(); ++i) {
    const Trace& a = matcher.traces[0][i];
    if (matcher.partners[0][i] == none) {
      made.changes.push_back({removed, *a.weld, std::nullopt});
      continue;
    }
    const Trace& b = matcher.traces[1][matcher.partners[0][i]];
    const double apart = norm(a.step_to(b));
    const bool has_moved =
        apart > options.tolerance && std::abs(a.length - b.length) <= 2 * options.tolerance;
    std::string what = differences(matcher, a, b, options.tolerance);
    if (has_moved || !what.empty()) {
      made.changes.push_back(
          {has_moved ? moved : changed, *a.weld, *b.weld, has_moved ? apart : 0, std::move(what)});
    } else {
      ++made.same;
    }
  }
  sort_by(made.changes, &Comparison::Change::kind);
  return made;
}

std::string_view to_string(Comparison::Change::Kind kind) {
  return std::array{"added", "removed", "moved", "changed"}[static_cast<std::size_t>(kind)];
}

}  // namespace stepweld
