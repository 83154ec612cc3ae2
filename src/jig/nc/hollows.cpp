#include "jig/nc/hollows.hpp"

#include "geometry/tolerances.hpp"
#include "support/lists.hpp"

namespace stepweld {

Hollows::Hollows(const Base& base) : outline_(base.outline) {
  for (const Feature& feature : base.features) {
    if (!feature.is_location_hole() && (feature.through || !feature.far_side)) {
      all_.push_back({Footprint(feature.profile, feature.islands), feature.depth, &feature});
      if (feature.type == FeatureType::through_hole) all_.back().depth = infinity;
    }
    for (const auto& [diameter, depth, far_side] : feature.counterbores)
      if (!far_side) all_.push_back({Footprint(circle_profile(feature.position, diameter)), depth, &feature});
  }
  tree_ = Bvh(all_.size(), [this](std::size_t i) { return all_[i].region.box; });
}

std::vector<Segment> Hollows::walls(const Box& box, double depth) const {
  std::vector<const Footprint*> open;
  std::vector<Segment> edges = outline_.segments();
  tree_.near(box, [&](std::uint32_t i) {
    if (all_[i].depth < depth - tolerance::same_size || !all_[i].region.box.overlaps(box)) return;
    open.push_back(&all_[i].region);
    add_all(edges, open.back()->segments());
  });
  if (edges.size() > 100'000)
    throw Error("a pocket and its neighbours have more than 100,000 sides", {}, Error::Kind::limit);
  std::vector<Segment> walls = border_of(edges, tolerance::same_size / 2, [&](Vec2 p) {
    return std::ranges::any_of(open, [p](const Footprint* region) { return region->contains(p); }) ||
           !outline_.contains(p);
  });
  std::erase_if(walls, [&box](const Segment& wall) { return !box_of(wall).overlaps(box); });
  return walls;
}

double Hollows::floor_at(const Feature& hole) const {
  double depth = 0;
  tree_.near(box_of(Segment{hole.position, hole.position}), [&](std::uint32_t i) {
    if (all_[i].feature != &hole && all_[i].region.contains(hole.position))
      depth = std::max(depth, all_[i].depth);
  });
  return depth;
}

}  // namespace stepweld
