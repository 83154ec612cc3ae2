#include "reports/drawing/nodes.hpp"

#include <map>

#include "support/sorting.hpp"
#include "weld/plan/axes.hpp"

namespace stepweld {
namespace {

bool is_round(const Stock& stock) {
  return stock.form == StockForm::round_tube || stock.form == StockForm::round_bar;
}
bool is_straight_member(const Stock& stock) {
  return (stock.is_section() || is_round(stock)) && stock.bends.empty();
}

/// Whether a fitter can see how it is turned about a line: it is upright or level, or has such a side.
bool has_square_side(const FitUpPart& part) {
  const Frame own = part.placement * part.part->stock().frame;
  const auto lies_in_datum_plane = [](const Vec3& normal) { return axis_along(normal).has_value(); };
  return part.part->stock().is_cut() &&
         std::ranges::any_of(std::array{own.x, own.y, own.z}, lies_in_datum_plane);
}

/// A straight member's, or those of a bent tube's straights: a point and a direction.
std::vector<std::array<Vec3, 2>> centre_lines(const FitUpPart& part) {
  const Stock& stock = part.part->stock();
  std::vector<std::array<Vec3, 2>> lines;
  if (is_straight_member(stock))
    return {{part.placement.point(stock.frame.origin), part.placement.direction(stock.frame.z)}};
  for (const FitUpPart::Round& round : part.rounds)
    if (round.convex && is_round(stock)) lines.push_back({round.point, round.direction});
  return lines;
}

/// How far along its centre line each end's node is: where the line meets that of a part which the end is
/// on, and else at the tip.
///
///      ───────────o───────────   The node is inside the chord, and the tip is set back from it.
///      ──────────┬─┬──────────
///               / /
std::array<double, 2> working_points(const FitUp& work, std::size_t index, const Frame& own, Interval tips) {
  const FitUpPart& part = work.parts[index];
  std::array ends{tips.low, tips.high};
  std::array<std::pair<double, double>, 2> best{};  // The host's width, and how near to the tip it is.
  for (const std::size_t k : work.neighbours[index]) {
    const std::vector<double>& size = work.parts[k].part->stock().size;
    for (const auto& [point, direction] : centre_lines(work.parts[k])) {
      const Vec3 normal = cross(own.z, direction);
      if (size.empty() || norm(normal) < std::sin(tolerance::smooth_edge) ||
          std::abs(dot(point - own.origin, unit(normal))) > flush_within)
        continue;
      const double along = dot(cross(point - own.origin, direction), normal) / dot(normal, normal);
      const std::size_t end = along > tips.middle() ? 1 : 0;
      const double away = std::abs(along - (end == 0 ? tips.low : tips.high)), width = std::ranges::max(size);
      // A cut at an angle reaches that much farther along the member.
      if (away * norm(normal) > width + std::ranges::max(part.part->stock().size) ||
          std::pair{width, -away} <= best[end])
        continue;
      best[end] = {width, -away};
      ends[end] = along;
    }
  }
  return ends;
}

/// What a tape can be held to: corners, or for want of those the centres of round edges.
std::vector<Vec3> landmarks_of(const FitUpPart& part) {
  const Solid& solid = part.part->solid;
  std::vector<int> straight_edges(solid.brep.vertices.size());
  std::vector<Vec3> corners, centres;
  for (const Edge& edge : solid.brep.edges) {
    const Curve* curve = edge.span.curve.get();
    if (curve != nullptr && curve->kind == CurveKind::circle) centres.push_back(curve->frame.origin);
    for (const std::uint32_t end : {edge.from, edge.to})
      if (curve != nullptr && curve->kind == CurveKind::line && edge.left != edge.right &&
          ++straight_edges[end] == 2)
        corners.push_back(solid.brep.vertices[end].point);
  }
  std::vector<Vec3> all = !corners.empty() && !is_round(part.part->stock()) ? corners
                          : !centres.empty()                                ? centres
                                                                            : solid.mesh.vertices;
  for (Vec3& p : all) p = part.placement.point(p);
  sort_by(all, [](const Vec3& p) { return cells({p.z, p.y, p.x}, flush_within); });
  return all;
}

/// Whether it is a plate that is flush with the end of a part that it touches, and so needs no nodes.
bool is_end_cap(const FitUp& work, std::size_t index) {
  const FitUpPart& cap = work.parts[index];
  if (!cap.part->stock().is_plate() && !is_round(cap.part->stock())) return false;
  const std::vector<Vec3> own = landmarks_of(cap);
  return std::ranges::any_of(work.neighbours[index], [&](std::size_t k) {
    const Stock& host = work.parts[k].part->stock();
    if (!host.is_tube() || cap.part->stock().is_tube() ||
        norm(cap.box.size()) > 2 * std::ranges::max(host.size))
      return false;
    const std::vector<Vec3> others = landmarks_of(work.parts[k]);
    const auto is_shared = [&others](const Vec3& p) {
      return std::ranges::any_of(others, [&p](const Vec3& q) { return distance(p, q) < flush_within; });
    };
    return std::ranges::count_if(own, is_shared) >= (is_round(host) ? 1 : 3);
  });
}

/// Two landmarks that are far apart, and a third off their line if the part could turn about it.
std::vector<Vec3> far_landmarks(const FitUpPart& part) {
  const std::vector<Vec3> all = landmarks_of(part);
  if (all.empty()) return {};
  const auto farthest = [&all](const auto& away) {
    return std::ranges::max(all, {}, [&away](const Vec3& p) { return cell(away(p), 1); });
  };
  const Vec3 second = farthest([&](const Vec3&p) { return distance(p, all[0]); }),
             first = farthest([&](const Vec3&p) { return distance(p, second); });
  const auto off_line = [&](const Vec3& p) { return norm(across(p - first, unit(second - first))); };
  const Vec3 third = farthest(off_line);
  if (has_square_side(part) || off_line(third) < 1) return {first, second};
  return {first, second, third};
}

}  // namespace

std::string Nodes::name(std::size_t node) {
  constexpr std::string_view letters = "ABCDEFGHJKLMNPQRSTUVWXYZ";
  return (node < letters.size() ? "" : name(node / letters.size() - 1)) + letters[node % letters.size()];
}

Nodes find_nodes(const FitUp& work, const std::vector<bool>& placed) {
  Nodes found;
  using Key = std::array<double, 3>;
  std::map<Key, std::size_t> numbers;
  std::vector<std::vector<Key>> keys;
  for (std::size_t i = 0; i < work.parts.size(); ++i) {
    const FitUpPart& part = work.parts[i];
    if (part.is_square || placed[i] || part.box.empty() || is_end_cap(work, i)) continue;
    const Stock& stock = part.part->stock();
    Nodes::SkewPart& skew = found.parts.emplace_back(Nodes::SkewPart{&part});
    std::vector<Vec3> points;
    const Frame own = part.placement * stock.frame;
    // A square tube may be turned about its centre line, unless one side is upright or level.
    const auto is_upright = [&own](std::size_t axis) {
      return std::min(std::abs(own.x[axis]), std::abs(own.y[axis])) < tolerance::same_direction &&
             axis_along(own.z) != axis;
    };
    if (is_straight_member(stock) && (is_round(stock) || is_upright(0) || is_upright(1) || is_upright(2))) {
      const Box extent = box_in(part.part->solid, stock.frame);
      const auto [first, last] = working_points(work, i, own, {extent.low.z, extent.high.z});
      points = {own.point({0, 0, first}), own.point({0, 0, last})};
      skew.set_backs = {to_half_mm(extent.low.z - first), to_half_mm(last - extent.high.z)};
    } else {
      points = far_landmarks(part);
    }
    keys.emplace_back();
    for (const Vec3& p : points)
      numbers[keys.back().emplace_back(Key{to_half_mm(p.z), to_half_mm(p.y), to_half_mm(p.x)})];
  }
  for (auto& [key, number] : numbers) {
    number = found.points.size();
    found.points.push_back({key[2], key[1], key[0]});
  }
  for (std::size_t i = 0; i < keys.size(); ++i) {
    auto& [part, nodes, set_backs] = found.parts[i];
    for (const Key& key : keys[i]) nodes.push_back(numbers[key]);
    if (!set_backs.empty() && nodes[1] < nodes[0]) std::swap(set_backs[0], set_backs[1]);
    std::ranges::sort(nodes);
  }
  sort_by(found.parts, [&work](const Nodes::SkewPart& skew) {
    return std::pair{work.item(*skew.part), skew.nodes};
  });
  return found;
}

}  // namespace stepweld
