#include "weld/spot/stacks.hpp"
#include "parts/names.hpp"
#include "support/sorting.hpp"

namespace stepweld {
namespace {

/// No stack reaches farther from its spot than this.
constexpr double deepest_stack = 25;

double nearest_micron(double length) { return std::round(length * 1000) / 1000; }

/// Where nothing states one, it is at first taken to be as thick as any that is spot welded.
std::pair<double, Spot::Gauge> stated_thickness(const Body& body, const Node& node,
                                                const SpotOptions& options) {
  using enum Spot::Gauge;
  if (node.thickness > 0) return {node.thickness, property};
  for (const std::string* text : {&body.name, &node.name})
    if (const double thickness = thickness_in_name(*text); thickness > 0) return {thickness, name};
  if (options.sheet_thickness > 0) return {options.sheet_thickness, setting};
  return {options.rules.thickest, assumed};
}

/// Middle surfaces lie half of each one's thickness apart. The layers are in order.
void gauge_by_distance(std::vector<StackLayer>& layers) {
  const std::vector<StackLayer> stated = layers;
  for (std::size_t i = 0; i < layers.size(); ++i) {
    if (stated[i].gauge != Spot::Gauge::assumed) continue;
    double thickness = infinity;
    for (const std::size_t k : {i - 1, i + 1}) {
      if (k >= layers.size()) continue;
      const double apart = std::abs(stated[k].span.middle() - stated[i].span.middle());
      const double own =
          stated[k].gauge == Spot::Gauge::assumed ? apart : 2 * apart - stated[k].span.length();
      if (own > 0.1) thickness = std::min(thickness, own);
    }
    if (thickness < infinity) layers[i].gauge = Spot::Gauge::distance;
    const double middle = layers[i].span.middle();
    layers[i].span = Interval{middle, middle}.grown(thickness < infinity ? thickness / 2 : 0.5);
  }
}

}  // namespace

Stacks::Stacks(const Parts& of, const SpotOptions& options, const std::vector<bool>& markers)
    : parts(of), options_(options), boxes_(markers.size()), stated_(markers.size()) {
  std::vector<Lazy<Box>> rough(parts.model().shape_count());
  parallel_for(boxes_.size(), options.control, "spots", [&](std::size_t i) {
    const Body& body = parts.body(i);
    if (markers[i] || body.hidden) return;
    boxes_[i] =
        body.placement * rough[body.shape].get([&] { return rough_bounds(parts.solids.brep(body.shape)); });
    if (body.solid || boxes_[i].empty()) return;
    stated_[i] = stated_thickness(body, parts.model().nodes()[body.node], options);
    boxes_[i] = boxes_[i].grown(stated_[i].first / 2);
  });
  tree_ = Bvh(boxes_);
  has_surfaces_ = std::ranges::any_of(stated_, [](const auto& stated) { return stated.first > 0; });
}

void Stacks::add_layers(std::uint32_t index, const Vec3& place, const Vec3& normal,
                        std::vector<StackLayer>& layers) const {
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
    if (is_surface(index)) {
      const auto [thickness, gauge] = stated_[index];
      const bool is_again = !layers.empty() && layers.back().body == index &&
                            std::abs(layers.back().span.middle() - depth) < tolerance::sunk;
      if (!is_again && std::abs(dot(foot.normal, direction)) > 0.7)
        layers.push_back({index, Interval{depth, depth}.grown(thickness / 2), gauge});
    } else if (dot(foot.normal, direction) < 0) {
      entered = depth;
    } else if (entered) {
      layers.push_back({index, {*std::exchange(entered, std::nullopt), depth}});
    }
  }
}

std::size_t Stacks::count() const {
  return static_cast<std::size_t>(std::ranges::count_if(boxes_, [](const Box& box) { return !box.empty(); }));
}

std::vector<StackLayer> Stacks::layers(const Vec3& place, const Vec3& normal, double gap) const {
  std::vector<StackLayer> met;
  std::vector<std::uint32_t> seen;
  Interval stack{0, 0}, reach;
  const auto out_of_reach = [&reach](const StackLayer& layer) {
    return layer.span.high < reach.low || layer.span.low > reach.high;
  };
  for (double depth = -1; stack.length() > depth;) {
    depth = stack.length();
    reach = stack.grown(gap + tolerance::same_point);
    near(box_of(place + reach.low * normal, place + reach.high * normal).grown(tolerance::same_size),
         [&](std::uint32_t body) {
           if (std::ranges::count(seen, body) > 0) return;
           seen.push_back(body);
           add_layers(body, place, normal, met);
         });
    for (const StackLayer& layer : met)
      if (!out_of_reach(layer)) stack.add(layer.span);
  }
  std::erase_if(met, out_of_reach);
  // A surface on or in a solid only helped the designer.
  const auto is_helper = [all = has_surfaces_ ? met : std::vector<StackLayer>()](const StackLayer& layer) {
    return layer.gauge != Spot::Gauge::solid && std::ranges::any_of(all, [&layer](const StackLayer& other) {
             return other.gauge == Spot::Gauge::solid && other.span.grown(0.1).contains(layer.span.middle());
           });
  };
  std::erase_if(met, is_helper);
  sort_by(met, [](const StackLayer& layer) { return std::pair{layer.span.middle(), layer.body}; });
  if (has_surfaces_) gauge_by_distance(met);
  return met;
}

void Stacks::fill(Spot& spot) const {
  const std::optional<Vec3> square = normal_near(spot.center);
  if (spot.normal == Vec3{}) {
    const Frame frame = spot_frame(spot.center, square.value_or(Vec3{0, 0, 1}));
    spot.normal = frame.z;
    spot.reference = frame.x;
  }
  spot.axis = spot.normal;
  std::vector<StackLayer> stack = layers(spot.center, spot.axis);
  if (square && norm(cross(*square, spot.normal)) > tolerance::same_direction) {
    const Vec3 axis = dot(*square, spot.normal) < 0 ? -*square : *square;
    // The nearest face may be a cut edge, and then leads through fewer sheets.
    if (auto other = layers(spot.center, axis); !other.empty() && other.size() >= stack.size()) {
      stack = std::move(other);
      spot.axis = axis;
    }
  }
  for (const StackLayer& layer : stack) {
    spot.bodies.push_back(layer.body);
    spot.parts.push_back(parts.body(layer.body).path);
    spot.thicknesses.push_back(nearest_micron(layer.span.length()));
    spot.gauges.push_back(layer.gauge);
  }
  if (spot.diameter == 0)
    spot.diameter = nearest_micron(options_.nugget_factor * std::sqrt(thinnest_sheet(spot)));
}

std::optional<Vec3> Stacks::normal_near(const Vec3& place) const {
  std::optional<Vec3> normal;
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

std::optional<double> askew_by(const Spot& spot) {
  const double angle = degrees(std::acos(std::min(1.0, dot(spot.normal, spot.axis))));
  return angle > 10 ? std::optional(angle) : std::nullopt;
}

std::size_t shared_sheets(std::span<const std::size_t> a, std::span<const std::size_t> b) {
  return static_cast<std::size_t>(
      std::ranges::count_if(a, [b](auto body) { return std::ranges::count(b, body) > 0; }));
}

double thinnest_sheet(const Spot& spot) {
  return spot.thicknesses.empty() ? 1 : std::ranges::min(spot.thicknesses);
}

}  // namespace stepweld
