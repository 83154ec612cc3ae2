#include "weld/space/order.hpp"

#include <set>

namespace stepweld {
namespace {

/// Parts slide past each other as they are drawn, without play, so a part is taken to be this much smaller.
constexpr double play = 0.3;
constexpr double sample_spacing = 15;
constexpr std::size_t most_triangles = 3000;

/// A line just under a body's skin.
using SkinLine = std::array<Vec3, 2>;

/// Whether `holds(line)` for one that may be in the box. Two bodies first meet at an edge of one of them, so
/// a flat face needs no lines of its own. A curved one has its triangles' sides.
template <class Holds>
bool any_skin_line(const Solid& solid, const Box& box, const Holds& holds) {
  const ShapeMesh& mesh = solid.mesh;
  bool found = false;
  solid.chords_near(Zone<0>{box}, [&](Solid::Chords chords) {
    const auto [first, count, left, right] = mesh.edges[chords.edge];
    if (found || left == none || right == none) return;
    const auto under = [&, on_left = left, on_right = right](std::size_t sample) {
      const Vec3& p = mesh.vertices[mesh.samples_of(chords.edge)[sample].vertex];
      const Vec3 a = solid.foot(on_left, p).normal, b = solid.foot(on_right, p).normal;
      return p - play / std::max(0.05, 1 + dot(a, b)) * (a + b);
    };
    Vec3 from = under(chords.first - 1);
    for (std::size_t i = chords.first; i < chords.end && !found; ++i)
      found = holds(SkinLine{std::exchange(from, under(i)), from});
  });
  const std::size_t skipped = mesh.triangles.size() / most_triangles + 1;
  return found || solid.triangles().any_in(Zone<0>{box}, [&](std::uint32_t triangle) {
    if (triangle % skipped != 0 ||
        solid.brep.faces[mesh.triangle_faces[triangle]].surface->kind == SurfaceKind::plane)
      return false;
    const Corners c = mesh.corners(triangle);
    const Vec3 under = -play * unit(area_vector(c));
    return holds(SkinLine{c[0] + under, c[1] + under}) || holds(SkinLine{c[1] + under, c[2] + under}) ||
           holds(SkinLine{c[2] + under, c[0] + under});
  });
}

/// Whether `holds(point)` for one on a line. They are spaced as seen along the frame's z, and only those in
/// its box are tried.
template <class Holds>
bool any_along(const SkinLine& line, const Frame& frame, const Box& box, const Holds& holds) {
  const Vec3 step = line[1] - line[0];
  const Interval near = clip_to_box(frame.local_point(line[0]), frame.local_direction(step), {0, 1}, box);
  if (near.empty()) return false;
  const Interval shares = Interval{0, 1}.grown(-std::min(0.5, play / norm(step)));
  const double steps = std::clamp(std::ceil(norm(across(step, frame.z)) / sample_spacing), 1.0, 200.0);
  for (int i = 0; i <= steps; ++i)
    if (const double share = shares.at(i / steps); near.contains(share) && holds(line[0] + share * step))
      return true;
  return false;
}

/// Whether one of each `stride` points of a body's skin, moved along `way`, runs into the other body. What is
/// inside it already may leave.
bool runs_into(const Placed& moved, const Vec3& way, const Placed& other, std::size_t stride) {
  const Solid &own = *moved.solid, &solid = *other.solid;
  const Frame to_other = other.to_local * moved.to_local.inverse();
  const Vec3 ahead = other.to_local.direction(way);
  // Only what lies before the other's triangles that look this way can meet them.
  const Frame view = make_frame({}, ahead), own_view = to_other.inverse() * view;
  const Box bounds = own.mesh.bounds.grown(-play / 2);
  Box path = own_view.inverse() * bounds, target;
  path.high.z = extent(solid.mesh.bounds, ahead).high;
  std::vector<Corners> fronts;
  solid.triangles().near(view * path, [&](std::uint32_t triangle) {
    Corners c = solid.mesh.corners(triangle);
    for (Vec3& p : c) p = view.local_point(p);
    const Vec3 normal = unit(area_vector(c));
    if (normal.z < -1e-9 && box_of(c[0], c[1], c[2]).overlaps(path) &&
        extent(bounds, own_view.direction(normal)).high >
            dot(own_view.point(c[0]), own_view.direction(normal)))
      target.add(box_of(fronts.emplace_back(c)[0], c[1], c[2]));
  });
  if (target.empty()) return false;
  target.low.z = path.low.z;

  std::size_t count = 0;
  const auto hits = [&](const Vec3& p) {
    const auto is_ahead = [from = own_view.local_point(p)](const Corners& c) {
      return hit_triangle(from, {0, 0, 1}, c).value_or(-1) >= 0;
    };
    if (count++ % stride != 0 || (fronts.size() < 16 && std::ranges::none_of(fronts, is_ahead))) return false;
    const auto hit = solid.cast(to_other.point(p), ahead, {0, infinity});
    // At a sharp corner a line may leave its own body.
    return hit && dot(area_vector(solid.mesh.corners(hit->triangle)), ahead) < 0 && own.contains(p) &&
           !own.is_within(p, play / 2);
  };
  return any_skin_line(own, own_view * target.grown(8 * play),
                       [&](const SkinLine& line) { return any_along(line, own_view, target, hits); });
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

std::optional<Vec3> Order::way_in(std::uint32_t body) const {
  const Assembly& assembly = obstacles_.assembly;
  const Scope scope = obstacles_.weldment_scope(body);
  for (const Vec3& way : ways_of(assembly, body, assembly.bounds().center())) {
    const Zone<3> path = swept(assembly[body].box, norm(assembly.bounds().size()) * way);
    // Either body may have a corner in the other's way.
    const auto blocks = [&](std::uint32_t other, std::size_t stride) {
      return runs_into(assembly[body], way, assembly[other], stride) ||
             runs_into(assembly[other], -way, assembly[body], stride);
    };
    // Most ways are blocked, and a few points show it.
    std::vector<std::uint32_t> passed;
    if (obstacles_.any_third(scope, path,
                             [&](std::uint32_t other) { return blocks(passed.emplace_back(other), 7); }))
      continue;
    std::atomic<bool> is_blocked = false;
    parallel_for(passed.size(), quiet(assembly.parts.control), "access", [&](std::size_t i) {
      if (!is_blocked && blocks(passed[i], 1)) is_blocked = true;
    });
    if (!is_blocked) return way;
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
