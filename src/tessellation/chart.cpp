#include "tessellation/chart.hpp"

#include "geometry/tolerances.hpp"
#include "tessellation/band.hpp"

namespace stepweld {
namespace {

/// The pole that a point is at. A horn torus has two in one place, told apart by `near`.
const Pole* pole_at(const Surface& surface, const Vec3& point, std::optional<Vec2> near = {}) {
  const Pole* found = nullptr;
  for (const Pole& pole : surface.poles) {
    if (distance(pole.point, point) > tolerance::recognition) continue;
    if (found == nullptr ||
        (near && std::abs(pole.value - (*near)[pole.axis]) < std::abs(found->value - (*near)[found->axis])))
      found = &pole;
  }
  return found;
}

/// Follows a ring through the parameter plane without jumps.
class Unroller {
 public:
  Unroller(const Surface& surface, const FaceVertices& vertices) : surface_(surface), vertices_(vertices) {}

  Strand unroll(const Ring& ring) && {
    const auto first = std::find_if(ring.begin(), ring.end(), [this](std::uint32_t v) {
      return pole_at(surface_, vertices_[v]) == nullptr;
    });
    if (first == ring.end()) return {};
    const auto start = static_cast<std::size_t>(first - ring.begin());
    corners_.reserve(ring.size() + 3);
    std::vector<std::uint32_t> at_pole;
    for (std::size_t i = 0; i <= ring.size(); ++i) {
      const std::uint32_t vertex = ring[(start + i) % ring.size()];
      if (pole_at(surface_, vertices_[vertex]) != nullptr) {
        at_pole.push_back(vertex);
        continue;
      }
      const auto before = i == 0 ? std::nullopt : std::optional(corners_.back().uv);
      Vec2 uv = i == ring.size()
                    ? corners_.front().uv
                    : surface_.closest(vertices_[vertex], at_pole.empty() ? before : std::nullopt);
      if (!std::isfinite(uv.x + uv.y)) throw FaceFault("its boundary cannot be placed on its surface");
      for (std::size_t axis = 0; axis < 2 && before; ++axis)
        uv[axis] = nearest_turn(uv[axis], (*before)[axis], surface_.period[axis]);
      if (!at_pole.empty()) cross_pole(std::exchange(at_pole, {}), uv);
      corners_.push_back({uv, vertex});
    }
    close_at_pole();
    const Vec2 shift = corners_.back().uv - corners_.front().uv;
    corners_.pop_back();
    return {std::move(corners_), shift};
  }

 private:
  /// Runs along the pole's line to `next`, in the direction that keeps the face on the left.
  void cross_pole(const std::vector<std::uint32_t>& at_pole, Vec2& next) {
    const Vec2 before = corners_.back().uv;
    const Pole* const pole = pole_at(surface_, vertices_[at_pole.front()], before);
    const std::size_t free = 1 - pole->axis;
    if (const double period = surface_.period[free]; period > 0) {
      const double sense = (before[pole->axis] > pole->value) == (pole->axis == 1) ? 1 : -1;
      next[free] = before[free] + sense * wrapped(sense * (next[free] - before[free]), period);
    }
    Vec2 enter = before, leave = next;
    enter[pole->axis] = leave[pole->axis] = pole->value;
    const std::size_t last = std::max<std::size_t>(1, at_pole.size() - 1);
    for (std::size_t i = 0; i <= last; ++i)
      corners_.push_back({mix(enter, leave, static_cast<double>(i) / static_cast<double>(last)),
                          at_pole[std::min(i, at_pole.size() - 1)], pole});
    crossings_.emplace_back(corners_.size() - 1, leave - enter);
  }

  /// A ring that touches a pole does not wind. If it seems to, it went the long way round there.
  void close_at_pole() {
    if (crossings_.empty()) return;
    const std::size_t free = 1 - corners_[crossings_.front().first].pole->axis;
    const double excess = corners_.back().uv[free] - corners_.front().uv[free];
    const auto longest = std::max_element(
        crossings_.begin(), crossings_.end(),
        [&](const auto& a, const auto& b) { return a.second[free] * excess < b.second[free] * excess; });
    for (std::size_t i = longest->first; i < corners_.size(); ++i) corners_[i].uv[free] -= excess;
  }

  const Surface& surface_;
  const FaceVertices& vertices_;
  Outline corners_;
  std::vector<std::pair<std::size_t, Vec2>> crossings_;  ///< Each one's last corner, and its step.
};

/// Turns a ring between two poles so that the nearer one is on its left.
void face_nearer_pole(const Surface& surface, Strand& ring) {
  const std::size_t axis = surface.poles[0].axis;
  const bool nearer_high =
      range_of(ring.corners, axis).middle() > (surface.poles[0].value + surface.poles[1].value) / 2;
  if (nearer_high != (axis == 1 ? ring.shift.x > 0 : ring.shift.y < 0)) ring.reverse();
}

/// Moves a hole by whole periods into the outer outline, which for a thread winds many times.
void move_inside(const Surface& surface, std::span<const Vec2> outer, const std::array<Interval, 2>& window,
                 Outline& hole) {
  constexpr double most_turns = 2000;
  const Vec2 probe = hole[hole.size() / 2].uv;
  const Vec2 nearest = Vec2{nearest_turn(probe.x, window[0].middle(), surface.period[0]),
                            nearest_turn(probe.y, window[1].middle(), surface.period[1])} -
                       probe;
  const auto shift = [&] {
    std::array<int, 2> turns{};
    for (std::size_t axis = 0; axis < 2; ++axis)
      if (surface.period[axis] > 0)
        turns[axis] = static_cast<int>(
            std::min(most_turns / (turns[0] + 1), window[axis].length() / surface.period[axis] / 2 + 1));
    for (int u = -turns[0]; u <= turns[0]; ++u)
      for (int v = -turns[1]; v <= turns[1]; ++v)
        if (const Vec2 tried = nearest + Vec2{u * surface.period[0], v * surface.period[1]};
            polygon_contains(outer, probe + tried))
          return tried;
    return nearest;
  }();
  for (Corner& corner : hole) corner.uv = corner.uv + shift;
}

}  // namespace

std::vector<Outline> chart(const Surface& surface, const Boundary& boundary, const Fineness& fineness,
                           FaceVertices& vertices) {
  std::vector<Strand> winding;
  std::vector<Outline> outlines;
  for (const Ring& ring : boundary.rings) {
    Strand strand = Unroller(surface, vertices).unroll(ring);
    if (std::abs(strand.shift.x) > surface.period[0] / 2 ||
        std::abs(strand.shift.y) > surface.period[1] / 2) {
      winding.push_back(std::move(strand));
    } else if (strand.corners.size() >= 3) {
      outlines.push_back(std::move(strand.corners));
    }
  }
  if (winding.empty() && outlines.empty() && !boundary.rings.empty()) return {};  // It has no area.
  if (boundary.smaller_side && winding.size() == 1 && surface.poles.size() == 2)
    face_nearer_pole(surface, winding.front());

  const auto largest = std::max_element(
      outlines.begin(), outlines.end(),
      [](const Outline& a, const Outline& b) { return std::abs(area_of(a)) < std::abs(area_of(b)); });
  // On a sphere or torus, clockwise rings alone are holes in the whole surface.
  const auto only_holes = [&] {
    const double sliver = 1e-7 * surface.domain[0].length() * surface.domain[1].length();
    return is_closed(surface) && (outlines.empty() || !boundary.smaller_side) &&
           std::all_of(outlines.begin(), outlines.end(),
                       [sliver](const Outline& o) { return area_of(o) < -sliver; });
  };
  const bool is_band = !winding.empty() || only_holes();
  if (!is_band && outlines.empty()) throw FaceFault("it has no boundary, and its surface is not closed");
  if (!is_band) std::iter_swap(outlines.begin(), largest);
  for (std::size_t i = 0; i < outlines.size(); ++i)
    if ((i == 0 && !is_band ? -1 : 1) * area_of(outlines[i]) > 0)
      std::reverse(outlines[i].begin(), outlines[i].end());
  if (is_band) {
    Outline outer = cut_band(surface, std::move(winding), outlines, fineness, vertices);
    outlines.insert(outlines.begin(), std::move(outer));
  }

  if (outlines.size() > 1 && surface.period != std::array<double, 2>{}) {
    std::vector<Vec2> outer;
    for (const Corner& corner : outlines.front()) outer.push_back(corner.uv);
    const std::array window = {range_of(outlines.front(), 0), range_of(outlines.front(), 1)};
    for (std::size_t i = 1; i < outlines.size(); ++i) move_inside(surface, outer, window, outlines[i]);
  }
  return outlines;
}

}  // namespace stepweld
