#include "weld/rays/shadows.hpp"

namespace stepweld {
namespace {

/// A triangle as it is cut down by planes.
class ClippedPolygon {
 public:
  /// Not a `Vec3`, which would be zeroed each time.
  struct Point {
    double x, y, z;
  };

  explicit ClippedPolygon(const Corners& c) {
    for (const Vec3& p : c) points_[size_++] = {p.x, p.y, p.z};
  }
  explicit ClippedPolygon(std::span<const Point> corners) {
    for (const Point& p : corners) points_[size_++] = p;
  }

  /// Keeps the part where `height_of(p) >= 0`; false if nothing is left.
  template <class Height>
  bool clip(const Height& height_of) {
    std::size_t inside = 0;
    for (const Point& p : points()) inside += height_of(p) >= 0 ? 1 : 0;
    if (inside == 0 || inside == size_) return inside > 0;
    const ClippedPolygon old(points());
    Point a = points_[size_ - 1];
    size_ = 0;
    for (const Point& b : old.points()) {
      if (size_ + 2 > points_.size()) break;
      const double from = height_of(a), to = height_of(b);
      if ((from >= 0) != (to >= 0)) {
        const Vec3 p = mix(Vec3{a.x, a.y, a.z}, Vec3{b.x, b.y, b.z}, from / (from - to));
        points_[size_++] = {p.x, p.y, p.z};
      }
      if (to >= 0) points_[size_++] = b;
      a = b;
    }
    return true;
  }

  std::span<const Point> points() const { return {points_.data(), size_}; }

 private:
  std::array<Point, 12> points_;
  std::size_t size_ = 0;
};

/// What only touches a stretch's end casts no shadow on it.
constexpr double end_margin = 1e-3;

/// Where something could shade a stretch.
Zone<5> shading_zone(const Frame& frame, Vec2 edge, double length, double reach) {
  const auto [first, second] = Sector::wedge(frame, edge).sides;
  return {frame * Box{{-reach, -reach, 0}, {reach, reach, length}},
          {first,
           second,
           {frame.origin, frame.z, {end_margin, length - end_margin}},
           {frame.origin, frame.x, {-reach, reach}},
           {frame.origin, frame.y, {-reach, reach}}}};
}

}  // namespace

Shadows::Shadows(const Sweep& sweep, const Station& from, const Station& to)
    : sweep_(sweep),
      length_(distance(from.point, to.point)),
      reach_(sweep.around.rules.reach),
      edge_(polar(std::max(from.half, to.half))) {
  const Vec3 eye = from.point + from.lift * from.middle;
  frame_ = make_frame(eye, to.point + to.lift * to.middle - eye, from.middle + to.middle);
}

std::span<const Shadow> Shadows::of(std::uint32_t body) {
  auto known = std::find_if(casters_.rbegin(), casters_.rend(),
                            [body](const Caster& caster) { return caster.body == body; });
  if (known == casters_.rend()) {
    const std::size_t first = shadows_.size();
    cast(body);
    casters_.push_back({body, first, shadows_.size() - first});
    known = casters_.rbegin();
  }
  return std::span(shadows_).subspan(known->first, known->count);
}

double Shadows::next_change(std::uint32_t body, double at) {
  double next = infinity;
  for (const Shadow& shadow : of(body))
    for (const double end : {shadow.along.low, shadow.along.high})
      if (end > at) next = std::min(next, end);
  return next;
}

std::vector<Shadow> Shadows::all() {
  const auto add = [this](std::uint32_t body) {
    if (std::none_of(casters_.begin(), casters_.end(),
                     [body](const Caster& caster) { return caster.body == body; }))
      cast(body);
  };
  add(sweep_.pair[0]);
  if (sweep_.pair[1] != sweep_.pair[0]) add(sweep_.pair[1]);
  sweep_.around.for_each_third(sweep_.scope, shading_zone(frame_, edge_, length_, reach_), add);
  std::vector<Shadow> sorted = shadows_;
  std::sort(sorted.begin(), sorted.end(),
            [](const Shadow& a, const Shadow& b) { return a.along.low < b.along.low; });
  return sorted;
}

void Shadows::cast(std::uint32_t body) {
  const Placed& obstacle = sweep_.around[body];
  const Frame local = obstacle.to_local * frame_;
  const bool closed = obstacle.solid->mesh.closed;
  const double hand = local.mirrors() ? -1 : 1;
  by_face_.clear();
  if (Sector::wedge(local, edge_).misses(*obstacle.solid)) return;
  const Zone<5> zone = shading_zone(local, edge_, length_, reach_);
  obstacle.solid->triangles().near(zone, [&](std::uint32_t triangle) {
    Corners c = obstacle.solid->mesh.corners(triangle);
    for (Vec3& p : c) p = local.local_point(p);
    const auto all = [&c](const auto& holds) { return holds(c[0]) && holds(c[1]) && holds(c[2]); };
    const bool past_left = all([this](const Vec3& p) { return cross(edge_, xy(p)) > 0; });
    const bool past_right = all([this](const Vec3& p) { return cross(edge_, {p.x, -p.y}) > 0; });
    if (edge_.x < 0 ? past_left && past_right : past_left || past_right) return;
    // Whatever a face that looks away hides, a face in front of it hides too.
    const Vec3 normal = hand * area_vector(c);
    if (closed && dot(normal, c[0]) > std::max(0.0, normal.z * length_)) return;
    const Shadow shadow = shadow_of(c);
    if (!shadow.along.empty()) by_face_.emplace_back(obstacle.solid->mesh.triangle_faces[triangle], shadow);
  });
  std::sort(by_face_.begin(), by_face_.end(), [](const auto& a, const auto& b) {
    return std::pair{a.first, a.second.along.low} < std::pair{b.first, b.second.along.low};
  });
  for (std::size_t i = 0; i < by_face_.size(); ++i) {
    const auto& [face, shadow] = by_face_[i];
    if (i == 0 || face != by_face_[i - 1].first || shadow.along.low > shadows_.back().along.high + 1e-6)
      shadows_.push_back(shadow);
    shadows_.back().along.add(shadow.along.high);
    shadows_.back().bearings.add(shadow.bearings.low);
    shadows_.back().bearings.add(shadow.bearings.high);
  }
}

Shadow Shadows::shadow_of(const Corners& c) const {
  using Point = ClippedPolygon::Point;
  Shadow shadow;
  // Each half of the sector is convex, which the whole may not be.
  for (const double hand : {1.0, -1.0}) {
    if (hand * c[0].y < 0 && hand * c[1].y < 0 && hand * c[2].y < 0) continue;
    ClippedPolygon half(c);
    if (half.clip([](const Point& p) { return p.z; }) &&
        half.clip([&](const Point& p) { return length_ - p.z; }) &&
        half.clip([&](const Point& p) { return reach_ - p.x; }) &&
        half.clip([&](const Point& p) { return edge_.y * p.x - hand * edge_.x * p.y; }) &&
        half.clip([&](const Point& p) { return hand * p.y; }) &&
        half.clip([&](const Point& p) { return reach_ - hand * p.y; }))
      for (const Point& p : half.points()) {
        shadow.along.add(p.z);
        shadow.bearings.add(hand * bearing({p.x, std::abs(p.y)}));
        if (p.x * p.x + p.y * p.y < 1e-8) shadow.bearings = {-2, 2};  // It passes through the eye.
      }
  }
  return shadow;
}

}  // namespace stepweld
