#include "weld/shadows.hpp"

namespace stepweld {
namespace {

/// A triangle as it is cut down by planes.
class Polygon {
 public:
  explicit Polygon(const Corners& c) : points_{c[0], c[1], c[2]} {}

  /// Keeps the part where `dot(normal, p) >= level`; false if nothing is left.
  bool clip(const Vec3& normal, double level) {
    std::array<double, most> height;
    std::size_t inside = 0;
    for (std::size_t i = 0; i < size_; ++i)
      inside += (height[i] = dot(normal, points_[i]) - level) >= 0 ? 1 : 0;
    if (inside == 0 || inside == size_) return inside > 0;
    const std::array<Vec3, most> old = points_;
    const std::size_t count = std::exchange(size_, 0);
    for (std::size_t i = 0, k = count - 1; i < count && size_ + 2 <= most; k = i++) {
      if ((height[k] >= 0) != (height[i] >= 0))
        points_[size_++] = mix(old[k], old[i], height[k] / (height[k] - height[i]));
      if (height[i] >= 0) points_[size_++] = old[i];
    }
    return true;
  }

  std::span<const Vec3> points() const { return std::span(points_).first(size_); }

 private:
  static constexpr std::size_t most = 12;
  std::array<Vec3, most> points_;
  std::size_t size_ = 3;
};

class ShadowCaster {
 public:
  ShadowCaster(const Lookout& lookout, const Station& from, const Station& to)
      : lookout_(lookout),
        length_(distance(from.point, to.point)),
        reach_(lookout.around.options.reach),
        edge_(polar(std::max(from.half, to.half))) {
    const Vec3 eye = from.point + from.lift * from.middle;
    frame_ = make_frame(eye, to.point + to.lift * to.middle - eye, from.middle + to.middle);
  }

  std::vector<Shadow> cast() && {
    add(lookout_.pair[0]);
    if (lookout_.pair[1] != lookout_.pair[0]) add(lookout_.pair[1]);
    const Sector sector(frame_, edge_);
    lookout_.around.for_each_third(
        lookout_.pair, lookout_.scope,
        [&](const Box& box) { return in_range(frame_, box) && sector.may_hold(box); },
        [this](std::uint32_t body) { add(body); });
    std::sort(shadows_.begin(), shadows_.end(),
              [](const Shadow& a, const Shadow& b) { return a.along.low < b.along.low; });
    return std::move(shadows_);
  }

 private:
  bool in_range(const Frame& frame, const Box& box) const {
    const auto overlaps = [&](const Vec3& axis, double low, double high) {
      const Interval range = extent(box, axis);
      return range.high > dot(frame.origin, axis) + low && range.low < dot(frame.origin, axis) + high;
    };
    return overlaps(frame.z, 1e-3, length_ - 1e-3) && overlaps(frame.x, -reach_, reach_) &&
           overlaps(frame.y, -reach_, reach_);
  }

  void add(std::uint32_t body) {
    const Obstacle& obstacle = lookout_.around[body];
    const Frame local = obstacle.to_local * frame_;
    const Sector sector(local, edge_);
    by_face_.clear();
    obstacle.solid->triangles().search(
        [&](const Box& box) { return in_range(local, box) && sector.may_hold(box); },
        [&](std::uint32_t triangle) {
          Corners c = obstacle.solid->mesh.corners(triangle);
          for (Vec3& p : c) p = local.local_point(p);
          // Whatever a face that looks away hides, a face in front of it hides too.
          const Vec3 normal = (local.mirrors() ? -1 : 1) * area_vector(c);
          if (obstacle.solid->mesh.closed && dot(normal, c[0]) > std::max(0.0, normal.z * length_)) return;
          const Shadow shadow = shadow_of(c);
          if (!shadow.along.empty())
            by_face_.emplace_back(obstacle.solid->mesh.triangle_faces[triangle], shadow);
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

  Shadow shadow_of(const Corners& c) const {
    Shadow shadow;
    Polygon whole(c);
    if (!whole.clip({0, 0, 1}, 0) || !whole.clip({0, 0, -1}, -length_) || !whole.clip({-1, 0, 0}, -reach_))
      return shadow;
    // Each half of the sector is convex, which the whole may not be.
    for (const double hand : {1.0, -1.0}) {
      Polygon half = whole;
      if (!half.clip({edge_.y, -hand * edge_.x, 0}, 0) || !half.clip({0, hand, 0}, 0) ||
          !half.clip({0, -hand, 0}, -reach_))
        continue;
      for (const Vec3& p : half.points()) {
        shadow.along.add(p.z);
        shadow.bearings.add(hand * bearing({p.x, std::abs(p.y)}));
        if (dot(xy(p), xy(p)) < 1e-8) shadow.bearings = {-2, 2};  // It passes through the eye.
      }
    }
    return shadow;
  }

  const Lookout& lookout_;
  double length_, reach_;
  Vec2 edge_;
  Frame frame_;  ///< At the first eye, with z along the stretch and x in the middle of the wedge.
  std::vector<std::pair<std::uint32_t, Shadow>> by_face_;
  std::vector<Shadow> shadows_;
};

}  // namespace

std::vector<Shadow> cast_shadows(const Lookout& lookout, const Station& from, const Station& to) {
  return ShadowCaster(lookout, from, to).cast();
}

}  // namespace stepweld
