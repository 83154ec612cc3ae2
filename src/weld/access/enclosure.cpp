// The rays of a cross-section end at their reach, and so find room inside any box that is large enough. These
// rays do not end. Nearly always the first one gets out. If not, the space is explored from the middle of its
// longest views, for an opening that a nozzle and a hand get through.
#include "weld/access/enclosure.hpp"

#include "shape/distance.hpp"
#include "support/sorting.hpp"
#include "weld/connection/rims.hpp"

namespace stepweld {
namespace {

constexpr double hand_radius = 25;
/// Farther than this from the seam, a head and a shoulder must get through too.
constexpr double arm_length = 600, head_radius = 125;
constexpr std::size_t most_eyes = 12;

class Explorer {
 public:
  Explorer(const Obstacles& obstacles, const Scope& scope)
      : obstacles_(obstacles), scope_(scope), far_(norm(obstacles.assembly.bounds().size())) {}

  std::uint32_t run(const Station& station) {
    const Vec3 start = station.point + (station.lift + tolerance::sunk) * station.middle;
    const auto [depth, wall] = cast(start, station.approach);
    if (wall == none) return none;
    const Frame frame = make_frame({}, station.tangent, station.middle);
    std::vector<Vec3> eyes = {start + depth / 2 * station.approach};
    if (is_in_tunnel(eyes[0], frame)) return wall;
    for (std::size_t next = 0; next < eyes.size(); ++next) {
      const Vec3 eye = eyes[next];
      std::vector<std::pair<std::int64_t, Vec3>> views;
      static const std::vector<Vec3> locals = directions();
      for (const Vec3& local : locals) {
        const Vec3 way = frame.direction(local);
        const auto [length, body] = cast(eye, way);
        if (body == none && is_way_out(eye, way, distance(eye, start))) return none;
        if (body != none) views.emplace_back(cell(length, 1), length * way);
      }
      sort_stably(views, [](const auto& a, const auto& b) { return a.first > b.first; });
      for (std::size_t i = 0;
           i < std::min<std::size_t>(views.size(), next == 0 ? 7 : 1) && eyes.size() < most_eyes; ++i)
        eyes.push_back(eye + 0.55 * views[i].second);
    }
    return wall;
  }

 private:
  /// To the faces, edges and corners of a cube, since designs line up with their seams, and between those.
  static std::vector<Vec3> directions() {
    std::vector<Vec3> all;
    for (const double x : {1.0, 0.0, -1.0, 0.4, -0.4})
      for (const double y : {0.0, 1.0, -1.0, 0.4, -0.4})
        for (const double z : {0.0, 1.0, -1.0, 0.4, -0.4})
          if (std::max({std::abs(x), std::abs(y), std::abs(z)}) == 1)
            all.push_back(unit(Vec3{x + 0.003, y + 0.002, z}));
    return all;
  }

  bool counts(std::uint32_t body) const {
    return body == scope_.pair[0] || body == scope_.pair[1] || obstacles_.is_third(body, scope_);
  }

  std::pair<double, std::uint32_t> cast(const Vec3& from, const Vec3& way) const {
    Interval range{0, far_};
    std::uint32_t first = none;
    obstacles_.tree().along(from, way, range, [&](std::uint32_t body) {
      const Placed& placed = obstacles_[body];
      const auto hit = counts(body) ? placed.solid->cast(placed.to_local.point(from),
                                                         placed.to_local.direction(way), range)
                                    : std::nullopt;
      if (!hit) return;
      range.high = hit->distance;
      first = body;
    });
    return {range.high, first};
  }

  /// The least width of the space through the eye, in the frame's xy plane. Infinity if it is open there.
  double bore_at(const Vec3& eye, const Frame& frame) const {
    double least = infinity;
    for (int i = 0; i < 12; ++i) {
      const Vec2 flat = polar(0.01 + i * pi / 12);
      const Vec3 way = frame.direction({flat.x, flat.y, 0});
      const auto [ahead, first] = cast(eye, way);
      if (first == none) return infinity;
      const auto [behind, second] = cast(eye, -way);
      if (second == none) return infinity;
      least = std::min(least, ahead + behind);
    }
    return least;
  }

  /// As in a box girder: its ends are open, but too far away.
  bool is_in_tunnel(const Vec3& eye, const Frame& frame) const {
    const double shorter = std::min(cast(eye, frame.z).first, cast(eye, -frame.z).first),
                 widest = std::min(manhole, shorter / deepest_sight);
    if (is_clear(eye, eye, widest / 2)) return false;  // Sooner told than the width.
    const double width = bore_at(eye, frame);
    const auto goes_on = [&](const Vec3& way) {
      return bore_at(eye + deepest_sight * width * way, frame) < manhole;
    };
    return width < widest && goes_on(frame.z) && goes_on(-frame.z);
  }

  bool is_way_out(const Vec3& eye, const Vec3& way, double from_seam) const {
    const double arm_left = std::max(arm_length - from_seam, 0.0) + head_radius;
    const Vec3 hand = eye + 2 * hand_radius * way, head = eye + arm_left * way;
    return is_clear(hand, hand + far_ * way, hand_radius) && is_clear(head, head + far_ * way, head_radius);
  }

  bool is_clear(const Vec3& from, const Vec3& to, double radius) const {
    return !obstacles_.tree().any_in(around_segment(from, to, radius), [&](std::uint32_t body) {
      const Placed& placed = obstacles_[body];
      const Vec3 start = placed.to_local.point(from);
      return counts(body) &&
             (from == to ? placed.solid->is_within(start, radius)
                         : triangle_within(*placed.solid, start, placed.to_local.point(to), radius) != none);
    });
  }

  const Obstacles& obstacles_;
  const Scope& scope_;
  double far_;
};

}  // namespace

std::uint32_t enclosed_by(const Station& station, const Obstacles& obstacles, const Scope& scope) {
  return Explorer(obstacles, scope).run(station);
}

}  // namespace stepweld
