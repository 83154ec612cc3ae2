
#include "parts/names.hpp"
#include "support/sorting.hpp"
#include "weld/spot/markers.hpp"
#include "weld/spot/stacks.hpp"

namespace stepweld {
namespace {

/// Thicker bars are arc welded or tied.
constexpr double thickest_wire = 12;

/// A straight stretch of a wire's axis.
struct WireRun {
  Vec3 from, to;
  double radius = 0;
  std::uint32_t body = 0;
};

/// None unless the shape is one round bar, straight or bent.
std::vector<WireRun> strands_of(const Brep& brep) {
  std::vector<WireRun> strands;
  int flats = 0;  // Splines among them, which the file's types do not show.
  for (const Face& face : brep.faces) {
    if (!face.surface || (face.surface->kind == SurfaceKind::plane && ++flats > 2)) return {};
    if (face.surface->kind != SurfaceKind::cylinder) continue;
    const Frame& axis = face.surface->frame;
    const double radius = face.surface->radius;
    if (!face.same_sense || 2 * radius > thickest_wire + tolerance::same_size ||
        (!strands.empty() && std::abs(strands[0].radius - radius) > tolerance::same_size))
      return {};
    Interval reach;
    for (const Coedge use : coedges_of(face))
      reach.add(axis.local_point(brep.vertices[brep.start(use)].point).z);
    if (!reach.empty())
      strands.push_back({axis.point({0, 0, reach.low}), axis.point({0, 0, reach.high}), radius});
  }
  return strands;
}

/// They are tangent, or set down into each other by less than half.
std::optional<Spot> crossing_of(const Parts& parts, const WireRun& a, const WireRun& b) {
  const auto [s, t] = nearest_shares(a.from, a.to, b.from, b.to);
  const Vec3 p = mix(a.from, a.to, s), q = mix(b.from, b.to, t),
             normal = cross(unit(a.to - a.from), unit(b.to - b.from));
  const double both = a.radius + b.radius;
  if (norm(normal) < 0.3 || !Interval{0.5 * both, both + 0.1}.contains(distance(p, q)) ||
      norm(across(q - p, unit(normal))) > 0.1)
    return std::nullopt;
  const Frame frame = spot_frame(mix(p, q, a.radius / both), unit(normal));
  Spot spot{.source = Spot::Source::cross_wire,
            .center = frame.origin,
            .diameter = 2 * std::min(a.radius, b.radius),
            .normal = frame.z,
            .reference = frame.x,
            .axis = frame.z};
  for (const WireRun* strand : dot(q - p, frame.z) > 0 ? std::array{&a, &b} : std::array{&b, &a}) {
    spot.bodies.push_back(strand->body);
    spot.parts.push_back(parts.body(strand->body).path);
    spot.thicknesses.push_back(std::round(2000 * strand->radius) / 1000);
    spot.gauges.push_back(Spot::Gauge::solid);
  }
  return spot;
}

}  // namespace

std::vector<Spot> find_crossed_wires(const Parts& parts, const std::vector<bool>& markers) {
  std::vector<std::optional<std::vector<WireRun>>> by_shape(parts.model().shape_count());
  std::vector<WireRun> strands;
  for (std::uint32_t i = 0; i < markers.size() && markers.size() > 2; ++i) {
    const Body& body = parts.body(i);
    if (markers[i] || !body.solid || body.hidden) continue;
    std::optional<std::vector<WireRun>>& own = by_shape[body.shape];
    if (!own) {
      own = count_planes(parts.model(), body, 3) < 3 ? strands_of(parts.solids.brep(body.shape))
                                                     : std::vector<WireRun>();
      if (!own->empty() &&
          (is_non_metal(parts.model().nodes()[body.node].material) || names_non_metal_part(body.path)))
        own->clear();
    }
    for (const WireRun& strand : *own)
      strands.push_back(
          {body.placement.point(strand.from), body.placement.point(strand.to), strand.radius, i});
  }
  const auto box_round = [&strands](std::size_t i) {
    return box_of(strands[i].from, strands[i].to).grown(strands[i].radius + 0.1);
  };
  const Bvh tree(strands.size(), box_round);
  std::vector<Spot> spots = parallel_collect(strands.size(), parts.control, "spots", [&](std::size_t i) {
    std::vector<Spot> own;
    for (const std::uint32_t k : tree.all_near(box_round(i)))
      if (const auto spot =
              strands[k].body > strands[i].body ? crossing_of(parts, strands[i], strands[k]) : std::nullopt)
        own.push_back(*spot);
    return own;
  });
  // A cylinder may be written as two halves.
  sort_by(spots, [](const Spot& spot) { return std::pair{spot.bodies, cells(spot.center, 1)}; });
  const auto repeats = std::unique(spots.begin(), spots.end(), [](const Spot& a, const Spot& b) {
    return a.bodies == b.bodies && distance(a.center, b.center) < 1;
  });
  spots.erase(repeats, spots.end());
  // Two rods that cross nothing else are no mesh.
  std::vector<std::size_t> crossings(markers.size());
  for (const Spot& spot : spots)
    for (const std::size_t body : spot.bodies) ++crossings[body];
  std::erase_if(spots, [&crossings](const Spot& spot) {
    return crossings[spot.bodies[0]] + crossings[spot.bodies[1]] < 3;
  });
  return spots;
}

}  // namespace stepweld
