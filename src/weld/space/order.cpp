#include "weld/space/order.hpp"

#include <set>

namespace stepweld {
namespace {

/// Parts slide past each other as they are drawn, without play, so a part is taken to be this much smaller.
constexpr double play = 0.3;
constexpr double sample_spacing = 15;
constexpr std::size_t most_samples = 3000;

/// Points just under the surface, along the sides of its triangles, in the shape's frame.
std::vector<Vec3> skin_of(const Solid& solid) {
  const std::size_t stride = solid.mesh.triangles.size() / most_samples + 1;
  std::vector<Vec3> points;
  for (std::size_t triangle = 0; triangle < solid.mesh.triangles.size(); triangle += stride) {
    const Corners c = solid.mesh.corners(triangle);
    const Vec3 middle = (c[0] + c[1] + c[2]) / 3, under = -play * unit(area_vector(c));
    for (std::size_t i = 0, k = 2; i < 3; k = i++) {
      const double length = distance(c[k], c[i]), steps = std::clamp(std::ceil(length / sample_spacing), 1.0,
                                                                     200.0 / static_cast<double>(stride) + 1);
      for (int step = 0; step <= steps; ++step) {
        const Vec3 p = mix(c[k], c[i], Interval{0, 1}.grown(-std::min(0.5, play / length)).at(step / steps));
        const Vec3 aside = across(middle - p, unit(c[i] - c[k]));
        points.push_back(p + under + std::min(1.0, play / (norm(aside) + 1e-9)) * aside);
      }
    }
  }
  return points;
}

/// Whether one of each `stride` points, moved along `way`, runs into the solid. What is inside it already may
/// leave.
bool runs_into(std::span<const Vec3> points, std::size_t stride, const Frame& to_solid, const Vec3& way,
               const Solid& solid) {
  for (std::size_t i = 0; i < points.size(); i += stride) {
    const auto hit = solid.cast(to_solid.point(points[i]), way, {0, infinity});
    if (hit && dot(area_vector(solid.mesh.corners(hit->triangle)), way) < 0) return true;
  }
  return false;
}

/// Along the body's own directions, the way out of the middle of things first.
std::vector<Vec3> ways_of(const Assembly& assembly, std::uint32_t body, const Vec3& middle) {
  const Form& form = assembly.parts.of(body).form();
  const Frame frame = assembly.parts.body(body).placement * form.axis;
  const Vec3 outward = assembly.parts.body(body).placement.point(form.center) - middle;
  std::vector<Vec3> ways;
  for (const Vec3& axis :
       {frame.z, frame.x, frame.y, unit(frame.z + frame.x), unit(frame.z - frame.x), unit(frame.z + frame.y),
        unit(frame.z - frame.y), unit(frame.x + frame.y), unit(frame.x - frame.y)})
    for (const double sense : {1.0, -1.0}) ways.push_back((dot(axis, outward) < 0 ? -sense : sense) * axis);
  return ways;
}

}  // namespace

std::optional<Vec3> Order::way_in(std::uint32_t body) {
  const Assembly& assembly = obstacles_.assembly;
  const auto skin = [&](std::uint32_t of) -> const std::vector<Vec3>& {
    const auto known = skins_.find(assembly[of].solid);
    return known != skins_.end() ? known->second : skins_[assembly[of].solid] = skin_of(*assembly[of].solid);
  };
  const auto meets = [&](std::uint32_t moved, std::uint32_t other, const Vec3& way, std::size_t stride) {
    const Placed& placed = assembly[other];
    return runs_into(skin(moved), stride, placed.to_local * assembly.parts.body(moved).placement,
                     placed.to_local.direction(way), *placed.solid);
  };
  const Scope scope = obstacles_.weldment_scope(body);
  for (const Vec3& way : ways_of(assembly, body, assembly.bounds().center())) {
    const Zone<3> path = swept(assembly[body].box, norm(assembly.bounds().size()) * way);
    // Most ways are blocked, and a few points show it. Either body may have a corner in the other's way.
    const auto is_blocked = [&](std::size_t stride) {
      return obstacles_.any_third(scope, path, [&](std::uint32_t other) {
        return meets(body, other, way, stride) || meets(other, body, -way, stride);
      });
    };
    if (is_blocked(307) || is_blocked(23)) continue;
    // That has found the skins of all in the path, so helpers only read them.
    std::vector<std::uint32_t> others;
    obstacles_.for_each_third(scope, path, [&others](std::uint32_t other) { others.push_back(other); });
    std::atomic<bool> hit = false;
    parallel_for(others.size(), quiet(assembly.parts.control), "access", [&](std::size_t i) {
      if (!hit && (meets(body, others[i], way, 1) || meets(others[i], body, -way, 1))) hit = true;
    });
    if (!hit) return way;
  }
  return std::nullopt;
}

bool Order::waits_for(std::uint32_t body, std::uint32_t other) const {
  std::set<std::uint32_t> seen = {other};
  for (std::vector<std::uint32_t> next = {other}; !next.empty();) {
    const auto found = waiting_.find(next.back());
    next.pop_back();
    if (found == waiting_.end()) continue;
    for (const std::uint32_t later : found->second)
      if (seen.insert(later).second) next.push_back(later);
  }
  return seen.contains(body);
}

bool Order::can_wait(std::uint32_t body, BodyPair pair) {
  if (obstacles_.weldment_of(body) != obstacles_.weldment_of(pair[0]) || waits_for(pair[0], body) ||
      waits_for(pair[1], body))
    return false;
  const auto [known, added] = has_way_in_.try_emplace(body);
  if (added) known->second = way_in(body).has_value();
  return known->second;
}

void Order::put_off(std::uint32_t body, BodyPair pair) {
  for (const std::uint32_t first : pair)
    if (std::vector<std::uint32_t>& waiting = waiting_[first];
        std::count(waiting.begin(), waiting.end(), body) == 0)
      waiting.push_back(body);
  if (const auto place = std::lower_bound(late_.begin(), late_.end(), body);
      place == late_.end() || *place != body)
    late_.insert(place, body);
}

std::vector<std::uint32_t> Order::levels() const {
  std::vector<std::uint32_t> levels(obstacles_.assembly.size());
  // No chain is longer than there are late bodies, and the bound ends a cycle that edits could make.
  bool changed = true;
  for (std::size_t round = 0; changed && round <= late_.size(); ++round) {
    changed = false;
    for (const auto& [first, waiting] : waiting_)
      for (const std::uint32_t body : waiting)
        if (levels[body] <= levels[first]) {
          levels[body] = levels[first] + 1;
          changed = true;
        }
  }
  return levels;
}

}  // namespace stepweld
