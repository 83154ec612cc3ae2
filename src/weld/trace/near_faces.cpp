#include "weld/trace/near_faces.hpp"

#include "weld/contact/gaps.hpp"

namespace stepweld {
namespace {

/// A chord is off its edge, and a triangle off its surface.
constexpr double mesh_error = 2 * tolerance::seam_chord;

constexpr std::size_t most_faces = 24;

bool may_find(const NearFaces::Near& near, const Vec3& from, const Vec3& to) {
  return near.box.overlaps(box_of(from, to)) && near.surface.heights(from, to).overlaps(near.heights);
}

}  // namespace

void NearFaces::gather(std::uint32_t edge, std::span<const Vec3> points) {
  const Solid &a = pair_.a.solid, &b = pair_.b.solid;
  near_.clear();
  ways_ = unlisted_ = 0;
  edge_ = edge;
  points_ = points;
  bounds_ = {};
  for (const Vec3& p : points) bounds_.add(p);
  const std::uint32_t left = a.mesh.edges[edge].left, right = a.mesh.edges[edge].right;
  const auto is_cut = [this](std::uint32_t face) {
    return ranges_.bridge > 0 && !is_wall(pair_.a.sheet.roles[face]);
  };
  const auto has_rays = [&](bool as_knife) {
    const auto from = [&](std::uint32_t cut, std::uint32_t other) {
      return is_cut(cut) && !(as_knife && is_cut(other)) && may_bridge(cut, other, as_knife);
    };
    return from(left, right) || from(right, left);
  };
  const double touch_range = ranges_.touch + mesh_error,
               mouth = ranges_.flare > 0 ? ranges_.flare + ranges_.bridge + mesh_error : 0,
               longest = has_rays(true)    ? widest_root + 2
                         : has_rays(false) ? widest_gap + 2
                                           : 0;
  b.faces().near(bounds_.grown(std::max({touch_range, mouth, longest})), [&](std::uint32_t face) {
    const Analytic surface = b.analytic(face);
    const Box& box = b.face_box(face);
    if (box.grown(touch_range).overlaps(bounds_) && may_run_along(surface, box))
      offer({touch, face, surface, {-touch_range, touch_range}, box.grown(touch_range)});
    // The gap of a knife edge is measured on a slant.
    const Interval gaps{surface.is_plane() ? pair_.rules.gap / 4 : -mesh_error, longest};
    if (longest > 0) offer({bridge, face, surface, gaps, box.grown(longest)});
    if (mouth > 0 && surface.kind == Analytic::Kind::cylinder && surface.sense > 0 &&
        (may_overhang(left, surface) || may_overhang(right, surface)))
      offer({overhang, face, surface, {-mesh_error, mouth}, box.grown(mouth)});
  });
  // The tree's own order depends on the pose.
  std::ranges::sort(near_, {}, &Near::face);
}

/// The cross-sections of a straight edge lie between its ends, and miss what it only stands on.
Slab NearFaces::between_ends() const {
  if (pair_.a.solid.brep.edges[edge_].span.curve->kind != CurveKind::line) return {};
  const Vec3 step = points_.back() - points_.front();
  return {points_.front(), unit(step), Interval{0, norm(step)}.grown(-tolerance::inset / 2)};
}

bool NearFaces::may_run_along(const Analytic& surface, const Box& box) const {
  const Slab slab = between_ends();
  return (!surface.is_plane() ||
          std::abs(dot(surface.axis, slab.direction)) <= std::sin(tolerance::along) + 1e-3) &&
         slab.meets(box);
}

/// Whether the rays of one cut face may meet b: those square to it, or as a knife edge those along the wall.
bool NearFaces::may_bridge(std::uint32_t cut, std::uint32_t other, bool as_knife) const {
  // A ray starts a little way in from the edge, and between two points it swings out of their box.
  constexpr double slack = 0.5;
  const Solid &a = pair_.a.solid, &b = pair_.b.solid;
  const Analytic own = a.analytic(cut).placed(pair_.to_b), beside = a.analytic(other).placed(pair_.to_b);
  if (!own.is_known() || !beside.is_known()) return true;
  const Interval lengths{pair_.rules.gap - slack, (as_knife ? widest_root : widest_gap) + 1};
  Zone<3> zone{Box{}};
  Box ways;
  Interval aside;
  for (const Vec3& p : points_) {
    const Vec3 normal = own.normal(p), wall = beside.normal(p);
    if (as_knife && dot(normal, wall) > -0.1) continue;
    const Vec3 way = as_knife ? unit(across(normal, wall)) : normal;
    zone.box.add(box_of(p + lengths.low * way, p + lengths.high * way));
    ways.add(way);
    aside.add(as_knife ? 0 : lengths.high * dot(normal, wall));
  }
  const double swing = norm(ways.size());
  zone.box = zone.box.grown(slack + 0.05 * lengths.high * std::min(swing, 1.0));
  if (!zone.box.overlaps(b.mesh.bounds)) return false;
  zone.slabs[0] = between_ends();
  if (beside.is_plane())
    zone.slabs[1] = {beside.origin, beside.axis,
                     Interval{0, 0}.grown(slack + std::max(-aside.low, aside.high))};
  if (swing < 1e-6 && !as_knife) zone.slabs[2] = {points_[0], ways.low, lengths};
  return b.faces().any_in(zone, [&](std::uint32_t face) {
    const Analytic surface = b.analytic(face);
    if (surface.is_plane() &&
        (extent(ways, surface.axis).low > -0.1 || !may_run_along(surface, b.face_box(face))))
      return false;
    return b.any_triangle(face, zone, [&](const Corners& c) {
      return zone.box.overlaps(box_of(c[0], c[1], c[2])) &&
             std::ranges::all_of(zone.slabs, [&c](const Slab& slab) { return slab.meets(c); }) &&
             extent(ways, unit(area_vector(c))).low < -0.1;
    });
  });
}

/// The face must be level with the rounding's axis, and lie on it or within a gap above it.
bool NearFaces::may_overhang(std::uint32_t under, const Analytic& round) const {
  const Analytic face = pair_.a.solid.analytic(under).placed(pair_.to_b);
  const double tilt = std::abs(dot(face.axis, round.axis));
  // From its rim a hole's wall runs along the pin. A cylinder that lies across is level for only 0.04 of
  // its radius, which mostly is too short for a weld.
  if (face.kind == Analytic::Kind::cylinder &&
      pair_.a.solid.brep.edges[edge_].span.curve->kind == CurveKind::circle)
    return tilt < 1 - 1e-6 && 0.04 * face.radius > tolerance::shortest_seam * std::sqrt(1 - squared(tilt));
  if (!face.is_plane()) return true;
  const Vec3 point = bounds_.center() - face.height(bounds_.center()) * face.axis;
  const double clearance = -dot(round.radial(point), face.axis) - round.radius,
               slack = tilt * (norm(bounds_.size()) + 4 * (ranges_.flare + ranges_.bridge)) +
                       tolerance::seam_chord + 0.01 * round.radius;
  return tilt < 0.03 &&
         Interval{-tolerance::sunk, std::max(pair_.rules.gap, ranges_.bridge)}.grown(slack).contains(
             clearance);
}

void NearFaces::offer(const Near& near) {
  if (!near.box.overlaps(bounds_)) return;
  for (std::size_t i = 1; i < points_.size(); ++i) {
    if (!may_find(near, points_[i - 1], points_[i])) continue;
    ways_ |= near.way;
    if (near_.size() < most_faces || near.way == overhang) return near_.push_back(near);
    // Along a row of holes each probe would go through them all, so one entry stands for any face.
    if ((unlisted_ & near.way) == 0) near_.push_back({near.way, none, Analytic(), whole_line, all_space});
    unlisted_ |= near.way;
    return;
  }
}

unsigned NearFaces::ways_along(const Vec3& from, const Vec3& to) const {
  unsigned found = 0;
  for (const Near& near : near_)
    if ((found & near.way) == 0 && may_find(near, from, to)) found |= near.way;
  return found;
}

unsigned NearFaces::ways_at(const Vec3& p, const Vec3& tangent) const {
  const auto runs_along = [&](const Analytic& surface) {
    return std::abs(dot(surface.normal(p), tangent)) <= std::sin(tolerance::along) + 1e-6;
  };
  unsigned found = 0;
  for (const auto& [way, face, surface, heights, box] : near_)
    if ((found & way) == 0 && box.contains(p) &&
        (!surface.is_known() ||
         (heights.contains(surface.height(p)) && (way != touch || runs_along(surface)))))
      found |= way;
  return found;
}

bool NearFaces::may_land(const Vec3& from, const Vec3& direction, double range) const {
  return std::ranges::any_of(near_, [&](const Near& near) {
    if (near.way != bridge || near.face == none) return near.way == bridge;
    const Interval part = near.surface.entry(from, direction, {0, range}, mesh_error);
    return !part.empty() && pair_.b.solid.face_box(near.face).overlaps(
                                box_of(from + part.low * direction, from + part.high * direction));
  });
}

}  // namespace stepweld
