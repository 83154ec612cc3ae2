// Where a tube ends, when the edges of its bore do not tell it all.
#include "split/members.hpp"

namespace stepweld {
namespace {

Vec3 middle_of(const Billet& tube) { return mix(tube.on_axis(0), tube.on_axis(1), 0.5); }
Vec3 way_out(const Billet& tube, std::size_t end) { return (end == 0 ? -1 : 1) * tube.frame.z; }

struct OpenEnd {
  Billet* tube;
  std::size_t end;
  Vec3 middle, tip, way;

  Vec3 beyond() const { return tip + tube->width * way; }
  /// Whether the bore is clear up to the corner, and has a wall just behind it.
  bool opens_on(const Solid& solid, const Vec3& corner) const {
    return distance(tip, corner) < tube->width && !solid.cast(middle, way, {0, distance(middle, corner)}) &&
           solid.cast(corner, way, {0, tube->width});
  }
};

bool mitre(const Solid& solid, const OpenEnd& a, const OpenEnd& b) {
  if (distance(a.tip, b.tip) > 2 * a.tube->width ||
      std::abs(a.tube->width - b.tube->width) > tolerance::same_size || norm(cross(a.way, b.way)) < 0.1)
    return false;
  const auto [on_a, on_b] = nearest_shares(a.middle, a.beyond(), b.middle, b.beyond());
  const Vec3 corner = mix(a.middle, a.beyond(), on_a);
  if (distance(corner, mix(b.middle, b.beyond(), on_b)) > tolerance::sunk || !a.opens_on(solid, corner) ||
      !b.opens_on(solid, corner))
    return false;
  a.tube->set_end(a.end, make_frame(corner, unit(a.way - b.way)));
  b.tube->set_end(b.end, make_frame(corner, unit(b.way - a.way)));
  return true;
}

/// A frame that is hollowed out leaves a floor in each bore. The tube goes on over it to what it stands on.
void lengthen(const Solid& solid, std::span<const Billet> billets, Billet& tube, std::size_t end) {
  const Vec2 outer = tube.rings[0][0].from;
  const Vec2 inner = std::ranges::min(tube.rings[1], {}, [outer](const Segment& segment) {
                       return distance(segment.from, outer);
                     }).from;
  const Vec3 way = way_out(tube, end), from = tube.on_end(mix(outer, inner, 0.5), end) + 0.02 * way;
  const double floor = first_entry(billets, from, way);
  if (floor <= 0.1 || floor >= 3 * distance(outer, inner) || !solid.contains(from + floor / 2 * way)) return;
  Frame further = tube.ends[end];
  further.origin += (floor + 0.02) * way;
  tube.set_end(end, further);
}

/// The floor of a round bore is the side of what the tube is coped to.
void cope(const Part& part, Billet& tube, std::size_t end) {
  const auto hit = part.solid.cast(middle_of(tube), way_out(tube, end), {0, tube.length / 2});
  if (!hit) return;
  const std::uint32_t face = part.solid.mesh.triangle_faces[hit->triangle];
  const Surface& floor = *part.solid.brep.faces[face].surface;
  // A branch that is drawn into the bore is no floor: the tube goes on past it.
  const double past = norm(xy(floor.frame.local_point(tube.on_axis(end)))) - floor.radius;
  if (floor.kind == SurfaceKind::cylinder && part.adjacency.bulges[face] > 0 && past < tube.width / 2)
    tube.copes[end] = {floor.frame, floor.radius + tolerance::seam_end};
}

}  // namespace

void end_at_crossings(const Solid& solid, std::span<const Billet> earlier, Billet& tube) {
  // Where the tube was found, which is the side of the crossing that it keeps.
  const Vec3 from = tube.frame.origin + across(tube.on_axis(0) - tube.frame.origin, tube.frame.z);
  for (const std::size_t end : {0U, 1U}) {
    for (const Billet& host : earlier) {
      const Vec3 tip = tube.on_axis(end), way = way_out(tube, end);
      const double entry = host.entry(from, way);
      if (entry > distance(from, tip) - host.width || host.holds(tip, tolerance::sunk)) continue;
      if (tube.width < host.width - tolerance::same_size &&
          !solid.cast(from, way, {entry - tolerance::sliver, entry + host.width}))
        continue;
      const auto [here, there] = nearest_shares(from, tip, host.on_axis(0), host.on_axis(1));
      if (std::min(there, 1 - there) * host.length > tube.width)  // Else the host ends in the tube.
        tube.set_end(end, make_frame(mix(from, tip, here), way));
    }
  }
}

void mitre_corners(const Solid& solid, std::span<Billet> tubes) {
  std::vector<OpenEnd> unpaired;
  for (Billet& tube : tubes) {
    for (const std::size_t end : {0U, 1U}) {
      const OpenEnd own{&tube, end, middle_of(tube), tube.on_axis(end), way_out(tube, end)};
      auto other = unpaired.begin();
      while (other != unpaired.end() && !mitre(solid, own, *other)) ++other;
      other == unpaired.end() ? unpaired.push_back(own) : void(unpaired.erase(other));
    }
  }
}

void seat_tubes(const Part& part, std::span<Billet> billets) {
  for (Billet& tube : billets) {
    if (!tube.is_tube()) continue;
    for (const std::size_t end : {0U, 1U}) lengthen(part.solid, billets, tube, end);
    if (tube.rings[0].size() == 1)
      for (const std::size_t end : {0U, 1U}) cope(part, tube, end);
  }
}

}  // namespace stepweld
