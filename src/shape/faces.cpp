#include "shape/faces.hpp"

#include <set>

#include "geometry/sampling.hpp"
#include "geometry/tolerances.hpp"

namespace stepweld {

std::vector<Coedge> coedges_of(const Face& face) {
  std::vector<Coedge> all;
  for (const Loop& loop : face.loops) add_all(all, loop);
  return all;
}

std::vector<std::uint32_t> faces_from(
    const Brep& brep, std::vector<std::uint32_t> seeds,
    const std::function<bool(std::uint32_t, std::uint32_t, std::uint32_t)>& joins) {
  std::set<std::uint32_t> reached(seeds.begin(), seeds.end());
  for (std::size_t i = 0; i < seeds.size(); ++i)
    for (const Coedge use : coedges_of(brep.faces[seeds[i]]))
      if (const std::uint32_t next = brep.edges[use.edge].other_face(seeds[i]);
          next != none && !reached.contains(next) && brep.faces[next].surface &&
          joins(use.edge, seeds[i], next))
        reached.insert(seeds.emplace_back(next));
  return seeds;
}

bool coaxial(const Frame& a, const Frame& b, double within) {
  return norm(cross(a.z, b.z)) < tolerance::same_direction &&
         norm(across(b.origin - a.origin, a.z)) <= within;
}

bool same_surface(const Brep& brep, std::size_t a, std::size_t b) {
  const Face &first = brep.faces[a], &second = brep.faces[b];
  if (!first.surface || !is(second, first.surface->kind) || !is_elementary(first.surface->kind) ||
      second.loops.empty())
    return false;
  const bool has_axis = !is(first, SurfaceKind::plane) && !is(first, SurfaceKind::sphere);
  if (has_axis && !coaxial(first.surface->frame, second.surface->frame, tolerance::same_size)) return false;
  const Loop& loop = second.loops.front();
  return std::ranges::all_of(std::array{0.1, 0.45, 0.8}, [&](double share) {
    const Coedge use = loop[static_cast<std::size_t>(share * static_cast<double>(loop.size()))];
    const Vec3 p = brep.edges[use.edge].span.point(share);
    const Surface::Foot here = first.foot(p), there = second.foot(p);
    return distance(here.point, there.point) < tolerance::same_size &&
           dot(here.normal, there.normal) > 0.9999;
  });
}

bool is_turned_about(const Face& face, const Frame& axis, bool exactly) {
  if (!face.surface || !(is_elementary(face.surface->kind) || is(face, SurfaceKind::revolution)))
    return false;
  const Frame& own = face.surface->frame;
  const bool parallel = norm(cross(own.z, axis.z)) < (exactly ? 1e-6 : tolerance::same_direction),
             centred = norm(across(own.origin - axis.origin, axis.z)) <=
                       (exactly ? tolerance::recognition : tolerance::same_size);
  return (parallel || is(face, SurfaceKind::sphere)) && (centred || is(face, SurfaceKind::plane));
}

double turn_across(const Brep& brep, const Edge& edge) {
  const Vec3 p = edge.span.point(0.5), left = brep.faces[edge.left].foot(p).normal,
             right = brep.faces[edge.right].foot(p).normal;
  return angle_of({dot(left, right), dot(cross(left, right), edge.span.tangent(0.5))});
}

std::vector<Vec3> points_along(const Edge& edge) {
  if (edge.span.curve->kind == CurveKind::line) return {edge.span.point(0), edge.span.point(1)};
  return mapped(sample(edge.span, {tolerance::same_size, 0.5}), &Sample::point);
}

std::vector<Vec3> points_at_breaks(const CurveSpan& span) {
  return mapped(span.curve->kind == CurveKind::circle ? even_steps({span.from, span.to}, 3) : span.breaks(),
                [&span](double t) { return span.curve->at(t).point; });
}

Interval extent_of_edges(const Brep& brep, std::span<const std::uint32_t> faces, const Vec3& direction) {
  Interval range;
  for (const std::uint32_t face : faces) {
    for_each_coedge(brep.faces[face],
                    [&](Coedge use) { range.add(extent(brep.edges[use.edge].span, direction)); });
  }
  return range;
}

double sweep_of_edges(const Brep& brep, std::span<const std::uint32_t> faces, const Frame& axis) {
  Coverage covered;
  for (const std::uint32_t face : faces) {
    for (const Coedge use : coedges_of(brep.faces[face])) {
      const CurveSpan& span = brep.edges[use.edge].span;
      if (span.curve->kind == CurveKind::line) continue;
      const std::vector<Vec3> points = points_at_breaks(span);
      for (std::size_t i = 1; i < points.size(); ++i) covered.add(std::span(points).subspan(i - 1, 2), axis);
    }
  }
  return covered.total();
}

void Coverage::add(std::span<const Vec3> points, const Frame& axis) {
  Interval range;
  for (const Vec3& point : points)
    if (const Vec2 p = xy(axis.local_point(point)); norm(p) > tolerance::recognition)
      range.add(nearest_turn(angle_of(p), range.empty() ? 0 : range.low, full_turn));
  for (const double turn : {-full_turn, 0.0, full_turn}) {
    const Interval part{std::max(-pi, range.low + turn), std::min(pi, range.high + turn)};
    if (part.empty()) continue;
    // Those that follow each other mostly lie side by side.
    if (ranges_.empty() || part.low > ranges_.back().high || part.high < ranges_.back().low)
      ranges_.emplace_back();
    ranges_.back().add(part);
  }
}

Interval Coverage::span() {
  if (ranges_.empty() || total() > full_turn - 1e-6) return {0, ranges_.empty() ? 0 : full_turn};
  Interval gap{std::ranges::max(ranges_, {}, &Interval::high).high - full_turn, ranges_.front().low};
  double reached = ranges_.front().high;
  for (const Interval range : ranges_) {
    if (range.low - reached > gap.length()) gap = {reached, range.low};
    reached = std::max(reached, range.high);
  }
  return {gap.high, gap.low + full_turn};
}

double Coverage::total() {
  std::ranges::sort(ranges_, {}, &Interval::low);
  double sum = 0, reached = -pi;
  for (const Interval range : ranges_) {
    sum += std::max(0.0, range.high - std::max(range.low, reached));
    reached = std::max(reached, range.high);
  }
  return sum;
}

}  // namespace stepweld
