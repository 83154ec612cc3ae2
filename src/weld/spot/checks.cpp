#include "weld/spot/checks.hpp"

#include <fmt/core.h>

namespace stepweld {
namespace {

void check_edges(const Stacks& stacks, Spot& spot, const SpotOptions& options) {
  const double needed = options.edge_factor * spot.diameter;
  std::pair<double, std::uint32_t> least{needed - tolerance::same_size, none};
  for (const StackLayer& layer : stacks.layers(spot.center, spot.normal)) {
    const Body& body = stacks.parts.body(layer.body);
    const Part& part = stacks.parts.of(body);
    const Vec3 p = body.placement.local_point(
        spot.center +
        (layer.gauge == Spot::Gauge::solid ? layer.span.low : layer.span.middle()) * spot.normal);
    part.solid.chords_near(Zone<0>{box_of(p).grown(needed)}, [&](Solid::Chords chords) {
      const auto samples = part.solid.mesh.samples_of(chords.edge);
      for (std::size_t i = chords.first; i < chords.end && !is_smooth(part.adjacency.edges[chords.edge]); ++i)
        least = std::min(least, {distance_to_segment(p, part.solid.mesh.vertices[samples[i - 1].vertex],
                                                     part.solid.mesh.vertices[samples[i].vertex]),
                                 layer.body});
    });
  }
  if (least.second != none)
    spot.faults.push_back(fmt::format("its edge distance on '{}' is {:.1f} mm, less than {:.1f}",
                                      stacks.parts.body(least.second).path, least.first, needed));
}

void check_neighbours(std::vector<Spot>& spots, std::size_t index, const Bvh& tree,
                      const SpotOptions& options) {
  Spot& spot = spots[index];
  const double needed = spot.bodies.empty() ? 0 : options.pitch_factor * thinnest_sheet(spot);
  double least = std::max(needed - tolerance::same_size, spot.diameter / 2);
  const Spot* nearest = nullptr;
  tree.nearest(spot.center, least, [&](std::uint32_t k) {
    const Spot& other = spots[k];
    const double apart = distance(other.center, spot.center);
    const bool shares_sheet = std::find_first_of(spot.bodies.begin(), spot.bodies.end(), other.bodies.begin(),
                                                 other.bodies.end()) != spot.bodies.end();
    if (k == index || apart > least || (!shares_sheet && apart > spot.diameter / 2)) return;
    nearest = &other;
    least = apart < tolerance::same_size ? -1 : apart;
  });
  if (nearest == nullptr) return;
  spot.faults.push_back(
      least <= spot.diameter / 2
          ? fmt::format("it is a duplicate of {}", nearest->id)
          : fmt::format("its pitch to {} is {:.1f} mm, less than {:.1f}", nearest->id, least, needed));
}

}  // namespace

std::vector<Warning> check_spots(const Stacks& stacks, const SpotOptions& options, std::vector<Spot>& spots) {
  const bool has_solids = !stacks.empty();  // A file of spots alone is no fault of theirs.
  const Bvh tree = make_bvh(spots.size(), [&spots](std::size_t i) { return box_of(spots[i].center); });
  parallel_for(spots.size(), options.control, "spots", [&](std::size_t i) {
    Spot& spot = spots[i];
    if (spot.source == Spot::Source::cross_wire) return;  // These rules are for sheets.
    check_edges(stacks, spot, options);
    if (has_solids && spot.bodies.size() < 2)
      spot.faults.push_back(fmt::format("it is on fewer than two sheets ({})", spot.bodies.size()));
    check_neighbours(spots, i, tree, options);
  });
  std::vector<Warning> warnings;
  for (const Spot& spot : spots)
    for (const std::string& fault : spot.faults)
      warnings.push_back({fmt::format("spot {}: {}", spot.id, fault), {stacks.parts.model().file().name()}});
  return warnings;
}

}  // namespace stepweld
