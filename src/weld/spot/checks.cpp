#include "weld/spot/checks.hpp"

#include "formats/writing.hpp"

namespace stepweld {
namespace {

/// A sheet that is farther off than this belongs to another joint.
constexpr double widest_stack_gap = 10;

/// Lists are rounded, and a marker may be lifted off its sheet to show.
constexpr double most_stand_off = 0.5;

void check_stack(const Stacks& stacks, std::span<const StackLayer> layers, Spot& spot, double allowed_gap) {
  const auto misplace = [&spot](std::string fault) {
    spot.faults.push_back(std::move(fault));
    spot.misplaced = true;
  };
  if (layers.size() < 2) misplace(fmt::format("it is on fewer than two sheets ({})", layers.size()));
  if (layers.empty()) return;
  const std::vector<StackLayer> wider =
      spot.misplaced ? stacks.layers(spot.center, spot.axis, widest_stack_gap) : std::vector<StackLayer>();
  const std::span<const StackLayer> sheets = spot.misplaced ? wider : layers;
  for (std::size_t i = 1; i < sheets.size(); ++i)
    if (const double gap = sheets[i].span.low - sheets[i - 1].span.high;
        gap > allowed_gap + tolerance::same_size)
      misplace(fmt::format("the gap between '{}' and '{}' is {:.1f} mm, more than {:.1f}",
                           stacks.parts.body(sheets[i - 1].body).path, stacks.parts.body(sheets[i].body).path,
                           gap, allowed_gap));
  if (const double off = std::max(layers.front().span.low, -layers.back().span.high);
      off > most_stand_off + tolerance::same_size)
    spot.faults.push_back(fmt::format("its centre is {:.1f} mm outside the sheets", off));
  if (const auto angle = askew_by(spot))
    spot.faults.push_back(fmt::format("its normal is {:.0f}° off the sheets'", *angle));
}

void check_edges(const Stacks& stacks, std::span<const StackLayer> layers, Spot& spot,
                 const SpotOptions& options) {
  const double needed = options.edge_factor * spot.diameter;
  std::pair<double, std::uint32_t> least{needed - tolerance::same_size, none};
  for (const StackLayer& layer : layers) {
    const Body& body = stacks.parts.body(layer.body);
    const Part& part = stacks.parts.of(body);
    const Vec3 p = body.placement.local_point(
        spot.center + (layer.gauge == Spot::Gauge::solid ? layer.span.low : layer.span.middle()) * spot.axis);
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
    const bool shares_sheet = shared_sheets(spot.bodies, other.bodies) > 0;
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

void check_nugget(Spot& spot, const SpotOptions& options) {
  std::erase_if(spot.faults, [](const std::string& fault) { return fault.starts_with("its nugget"); });
  if (spot.bodies.size() < 2 || spot.source == Spot::Source::cross_wire) return;
  const double sheet = thinnest_sheet(spot),
               least = std::min(options.min_nugget_factor, options.nugget_factor) * std::sqrt(sheet),
               most = std::max(options.rules.electrode_width, options.nugget_factor * std::sqrt(sheet));
  if (!Interval{least, most}.grown(tolerance::same_size).contains(spot.diameter))
    spot.faults.push_back(fmt::format("its nugget is {} mm, and a sheet of {} takes {:.1f} to {:.1f}",
                                      number(spot.diameter, 2), number(sheet, 2), least, most));
}

void check_spots(const Stacks& stacks, const SpotOptions& options, std::vector<Spot>& spots) {
  const std::size_t sheets = stacks.count();
  const Bvh tree = point_tree(spots, &Spot::center);
  parallel_for(spots.size(), options.control, "spots", [&](std::size_t i) {
    Spot& spot = spots[i];
    if (spot.source == Spot::Source::cross_wire) return;  // These rules are for sheets.
    const std::vector<StackLayer> layers = stacks.layers(spot.center, spot.axis);
    // A file may hold its spots alone, or with one part. Their sheets are then in other files.
    const bool is_listed = spot.source == Spot::Source::listed;
    if (is_listed || sheets > 0) check_stack(stacks, layers, spot, options.rules.gap);
    spot.misplaced &= is_listed || sheets > 1;
    check_nugget(spot, options);
    check_edges(stacks, layers, spot, options);
    check_neighbours(spots, i, tree, options);
  });
}

}  // namespace stepweld
