#include "split/billet.hpp"

namespace stepweld {

Billet::Billet(StockForm of, const Frame& along, std::vector<Profile> outline,
               const std::array<Frame, 2>& cuts)
    : form(of), frame(along), rings(std::move(outline)), ends(cuts) {
  constexpr double sag = 0.03;
  std::size_t side = 0;
  for (const Profile& ring : rings) {
    polygons_.emplace_back();
    for (const Segment& segment : ring) {
      const double steps = 1 + std::floor(radians(std::abs(segment.sweep)) *
                                          std::sqrt(distance(segment.from, segment.center) / (8 * sag)));
      for (int i = 0; i < steps; ++i) polygons_.back().push_back({point_on(segment, i / steps), side});
      ++side;
    }
  }
  measure();
}

void Billet::set_end(std::size_t end, const Frame& cut) {
  ends[end] = cut;
  measure();
}

void Billet::measure() {
  own_ = {};
  for (const Corner& corner : polygons_.front())
    for (const std::size_t end : {0U, 1U}) own_.add(frame.local_point(on_end(corner.point, end)));
  length = own_.size().z;
  width = std::max(own_.size().x, own_.size().y);
}

Vec3 Billet::on_end(Vec2 p, std::size_t end) const {
  const Vec3 from = frame.point(in_space(p));
  return from + dot(ends[end].origin - from, ends[end].z) / dot(frame.z, ends[end].z) * frame.z;
}

double Billet::depth_in(const Vec3& p, std::size_t ring_count) const {
  const Vec2 q = xy(frame.local_point(p));
  double nearest = infinity;
  bool is_inside = false;
  for (const std::vector<Corner>& polygon : std::span(polygons_).first(ring_count)) {
    Vec2 from = polygon.back().point;
    for (const auto& [to, side] : polygon) {
      const Vec2 away = q - mix(from, to, nearest_share(q, from, to));
      nearest = std::min(nearest, dot(away, away));
      is_inside ^= (from.y > q.y) != (to.y > q.y) && (cross(to - from, q - from) > 0) == (to.y > from.y);
      from = to;
    }
  }
  return std::min(
      {(is_inside ? 1 : -1) * std::sqrt(nearest), -ends[0].local_point(p).z, -ends[1].local_point(p).z});
}

double Billet::entry(const Vec3& from, const Vec3& way) const {
  if (clip_to_box(frame.local_point(from), frame.local_direction(way), {0, infinity}, own_.grown(0.1))
          .empty())
    return infinity;
  std::vector<double> crossings = {0};
  for (const Frame& end : ends) crossings.push_back(dot(end.origin - from, end.z) / dot(way, end.z));
  const Vec2 p = xy(frame.local_point(from)), step = xy(frame.local_direction(way));
  Vec2 a = polygons_.front().back().point;
  for (const auto& [b, side] : polygons_.front()) {
    if (cross(step, a - p) * cross(step, b - p) <= 0 && norm(step) > 1e-6)
      crossings.push_back(cross(a - p, b - a) / cross(step, b - a));
    a = b;
  }
  double first = infinity;
  for (const double t : crossings)
    if (t >= 0 && t < first && holds(from + (t + 0.01) * way, -1e-4)) first = t;
  return first;
}

std::size_t Billet::face_at(const Vec3& p) const {
  std::pair<double, std::size_t> nearest{infinity, 0};
  for (const std::size_t end : {0U, 1U})
    nearest = std::min(nearest, {std::abs(ends[end].local_point(p).z), end});
  for (const std::vector<Corner>& polygon : polygons_)
    for (std::size_t i = 0; i < polygon.size(); ++i)
      nearest = std::min(nearest, {distance_to_segment(xy(frame.local_point(p)), polygon[i].point,
                                                       polygon[(i + 1) % polygon.size()].point),
                                   2 + polygon[i].side});
  return nearest.second;
}

// Corner i has the vertices 2i and 2i + 1, on the two ends. Side i has the edges 3i and 3i + 1 there, and
// 3i + 2 along the piece at its start.
Brep Billet::brep() const {
  Brep made;
  for (const Frame& end : ends) made.faces.push_back({make_plane(end)});
  for (const Profile& ring : rings) {
    const std::uint32_t first = count_of(made.vertices) / 2;
    std::array<Loop, 2> rims;
    for (const Segment& segment : ring)
      for (const std::size_t end : {0U, 1U}) made.vertices.push_back({on_end(segment.from, end)});
    for (std::uint32_t k = 0; k < ring.size(); ++k) {
      const Segment& segment = ring[k];
      const std::uint32_t i = first + k, next = first + (k + 1) % count_of(ring);
      const auto point = [&made](std::uint32_t vertex) { return made.vertices[vertex].point; };
      const Vec3 middle = frame.point(in_space(segment.center));
      const double radius = distance(segment.from, segment.center);
      for (const std::uint32_t end : {0U, 1U}) {
        const Vec3 center = on_end(segment.center, end), start = point(2 * i + end);
        CurveSpan span = line_between(start, point(2 * next + end));
        if (segment.sweep != 0) {
          // A slanted end cuts an ellipse from the circle, with its long axis up the slope.
          const double squareness = dot(ends[end].z, frame.z);
          const Frame plane = make_frame(center, (squareness < 0 ? -1 : 1) * ends[end].z,
                                         std::abs(squareness) > 1 - 1e-9 ? frame.x : frame.z);
          const double longer = radius / std::abs(squareness);
          const Vec3 local = plane.local_point(start);
          const double from = std::atan2(local.y / radius, local.x / longer);
          span = {longer < radius + 1e-6 ? make_circle(plane, radius) : make_ellipse(plane, longer, radius),
                  from, from + radians(segment.sweep)};
        }
        made.edges.push_back({2 * i + end, 2 * next + end, span});
        rims[end].push_back({3 * i + end, true});
      }
      made.edges.push_back({2 * i, 2 * i + 1, line_between(point(2 * i), point(2 * i + 1))});
      const SurfacePtr surface =
          segment.sweep != 0
              ? make_cylinder({middle, frame.x, frame.y, frame.z}, radius)
              : make_plane(
                    make_frame(point(2 * i), unit(cross(point(2 * next) - point(2 * i), frame.z)), frame.z));
      made.faces.push_back({surface,
                            segment.sweep >= 0,
                            {{{3 * i, true}, {3 * next + 2, true}, {3 * i + 1, false}, {3 * i + 2, false}}}});
    }
    reverse(rims[0]);
    for (const std::size_t end : {0U, 1U}) made.faces[end].loops.push_back(rims[end]);
  }
  for (const std::uint32_t end : {0U, 1U})
    if (const std::optional<Cutter>& cope = copes[end])
      made = recut(made, {&end, 1}, (end == 0 ? -1 : 1) * frame.z, *cope).value_or(made);
  return made;
}

double depth_in_any(std::span<const Billet> billets, const Vec3& p) {
  double deepest = -infinity;
  for (const Billet& billet : billets)
    if (billet.is_near(p)) deepest = std::max(deepest, billet.depth(p));
  return deepest;
}

double first_entry(std::span<const Billet> billets, const Vec3& from, const Vec3& way) {
  double first = infinity;
  for (const Billet& billet : billets) first = std::min(first, billet.entry(from, way));
  return first;
}

}  // namespace stepweld
