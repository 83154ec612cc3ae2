#include "weld/spot/stacks.hpp"

namespace stepweld {
namespace {

/// No stack reaches farther from its spot than this.
constexpr double deepest_stack = 25;

double rounded(double length) { return std::round(length * 1000) / 1000; }

void add_layers(const Parts& parts, std::uint32_t index, const Vec3& place, const Vec3& normal,
                std::vector<StackLayer>& layers) {
  const Body& body = parts.body(index);
  const Solid& solid = parts.solids.of(body);
  const Vec3 from = body.placement.local_point(place), direction = body.placement.local_direction(normal);
  std::optional<double> entered;
  Interval ahead{-deepest_stack, deepest_stack};
  while (const auto hit = solid.cast(from, direction, ahead)) {
    ahead.low = hit->distance + 1e-6;
    const Surface::Foot foot =
        solid.foot(solid.mesh.triangle_faces[hit->triangle], from + hit->distance * direction);
    const double depth = dot(foot.point - from, direction);
    if (dot(foot.normal, direction) < 0) {
      entered = depth;
    } else if (entered) {
      layers.push_back({index, {*std::exchange(entered, std::nullopt), depth}});
    }
  }
}

}  // namespace

Stacks::Stacks(const Parts& of, const SpotOptions& options, const std::vector<bool>& markers)
    : parts(of), options_(options), boxes_(markers.size()) {
  std::vector<Lazy<Box>> rough(parts.model().shape_count());
  parallel_for(boxes_.size(), options.control, "spots", [&](std::size_t i) {
    const Body& body = parts.body(i);
    if (!markers[i] && body.solid && !body.hidden)
      boxes_[i] =
          body.placement * rough[body.shape].get([&] { return rough_bounds(parts.solids.brep(body.shape)); });
  });
  tree_ = Bvh(boxes_);
}

bool Stacks::empty() const {
  return std::all_of(boxes_.begin(), boxes_.end(), [](const Box& box) { return box.empty(); });
}

std::vector<StackLayer> Stacks::layers(const Vec3& place, const Vec3& normal) const {
  std::vector<StackLayer> met;
  std::vector<std::uint32_t> seen;
  Interval stack{0, 0}, reach;
  const auto out_of_reach = [&reach](const StackLayer& layer) {
    return layer.span.high < reach.low || layer.span.low > reach.high;
  };
  for (double depth = -1; stack.length() > depth;) {
    depth = stack.length();
    reach = stack.grown(options_.rules.gap + tolerance::same_point);
    near(box_of(place + reach.low * normal, place + reach.high * normal).grown(tolerance::same_size),
         [&](std::uint32_t body) {
           if (std::count(seen.begin(), seen.end(), body) > 0) return;
           seen.push_back(body);
           add_layers(parts, body, place, normal, met);
         });
    for (const StackLayer& layer : met)
      if (!out_of_reach(layer))
        stack = {std::min(stack.low, layer.span.low), std::max(stack.high, layer.span.high)};
  }
  std::erase_if(met, out_of_reach);
  std::sort(met.begin(), met.end(), [](const StackLayer& a, const StackLayer& b) {
    return std::pair{a.span.low, a.body} < std::pair{b.span.low, b.body};
  });
  return met;
}

void Stacks::fill(Spot& spot) const {
  if (spot.normal == Vec3{}) {
    const Frame frame = spot_frame(spot.center, normal_near(spot.center));
    spot.normal = frame.z;
    spot.reference = frame.x;
  }
  for (const StackLayer& layer : layers(spot.center, spot.normal)) {
    spot.bodies.push_back(layer.body);
    spot.parts.push_back(parts.body(layer.body).path);
    spot.thicknesses.push_back(rounded(layer.span.length()));
  }
  if (spot.diameter == 0) spot.diameter = rounded(options_.nugget_factor * std::sqrt(thinnest_sheet(spot)));
}

Vec3 Stacks::normal_near(const Vec3& place) const {
  Vec3 normal{0, 0, 1};
  double least = 3 * tolerance::spot_gap;
  tree_.nearest(place, least, [&](std::uint32_t index) {
    if (distance_to_box(place, boxes_[index]) > least) return;
    const Body& body = parts.body(index);
    const Solid& solid = parts.solids.of(body);
    const Vec3 p = body.placement.local_point(place);
    const auto hit = solid.nearest(p, least);
    if (!hit) return;
    least = hit->distance;
    normal = body.placement.direction(solid.foot(solid.mesh.triangle_faces[hit->triangle], p).normal);
  });
  return normal;
}

Frame spot_frame(const Vec3& center, const Vec3& normal) {
  return make_frame(center, dot(normal, {0.48, 0.6, 0.64}) < 0 ? -normal : normal);
}

double thinnest_sheet(const Spot& spot) {
  return spot.thicknesses.empty() ? 1 : *std::min_element(spot.thicknesses.begin(), spot.thicknesses.end());
}

}  // namespace stepweld
