#include "weld/rays/uniform.hpp"

#include "weld/contact/guide.hpp"

namespace stepweld {
namespace {

/// A curved seam can only be turned about the axis of a curved face that it lies on.
std::optional<Guide> guide_of(const Candidate& candidate, const Parts& parts) {
  const Station &first = candidate.stations.front(), &last = candidate.stations.back();
  if (candidate.stations.size() == 2) {
    const bool is_steady = distance(first.middle, last.middle) + std::abs(first.half - last.half) +
                               std::abs(first.gap - last.gap) + std::abs(first.lift - last.lift) <
                           tolerance::same_point;
    return is_steady ? std::optional(Guide::line(first.point, last.point)) : std::nullopt;
  }
  for (std::size_t i = 0; i < 2; ++i) {
    for (const std::uint32_t face : {candidate.flanks[i].exposed, candidate.flanks[i].hidden}) {
      const Surface* const surface =
          face == none ? nullptr : parts.of(candidate.bodies[i]).solid.brep.faces[face].surface.get();
      if (surface == nullptr || surface->kind == SurfaceKind::plane || surface->kind == SurfaceKind::sphere)
        continue;
      Frame axis = parts.body(candidate.bodies[i]).placement * surface->frame;
      axis.origin += axis.local_point(first.point).z * axis.z;
      return Guide::circle(axis, distance(axis.origin, first.point));
    }
  }
  return std::nullopt;
}

}  // namespace

bool is_uniform(const Candidate& candidate, const Sweep& sweep) {
  const Obstacles& around = sweep.around;
  const std::optional<Guide> guide = guide_of(candidate, around.assembly.parts);
  if (!guide) return false;
  const Station& station = candidate.stations.front();
  const double reach = around.rules.reach;
  const Box box = candidate.bounds().grown(reach);
  const Vec2 edge = polar(station.half);
  const Frame eye = section_at(station);
  // A third part also counts where it only touches the seam from the side, so its wedge starts farther back.
  Frame back = eye;
  back.origin += -(sweep.touch_range() + station.lift) / edge.y * station.middle;
  const auto zone_from = [&](const Frame& apex, const Frame& to) {
    return guide->radius > 0 ? Zone<2>{to * box} : Zone<2>{to * box, Sector::wedge(to * apex, edge).sides};
  };
  const auto differs = [&](std::uint32_t body, const Frame& apex) {
    const Frame& to = around[body].to_local;
    return !guide->placed(to).sweeps(*around[body].solid, zone_from(apex, to), reach);
  };
  return !differs(candidate.bodies[0], eye) && !differs(candidate.bodies[1], eye) &&
         !around.any_third(sweep.scope, zone_from(back, {}),
                           [&](std::uint32_t body) { return differs(body, back); });
}

}  // namespace stepweld
