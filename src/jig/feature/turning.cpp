#include "jig/feature/profile.hpp"

namespace stepweld {

Base turned_over(Base base) {
  if (base.outline.empty())
    throw Error("a list of holes has no other side to turn up", {base.file}, Error::Kind::argument);
  const Box box = Footprint(base.outline).box;
  const double across = box.low.y + box.high.y;
  const auto mirror = [across](Vec2 p) { return Vec2{p.x, across - p.y}; };
  const auto turn = [&](Profile& profile) {
    std::ranges::reverse(profile);
    for (Segment& s : profile) s = {mirror(s.to), mirror(s.from), mirror(s.center), s.sweep};
  };
  base.frame = base.frame * Frame{{0, across, -base.thickness}, {1, 0, 0}, {0, -1, 0}, {0, 0, -1}};
  base.flipped = !base.flipped;
  turn(base.outline);
  for (Feature& feature : base.features) {
    feature.position = mirror(feature.position);
    feature.direction.y = -feature.direction.y;
    turn(feature.profile);
    for (Profile& island : feature.islands) turn(island);
    for (Feature::Counterbore& bore : feature.counterbores) bore.far_side = !bore.far_side;
    if (feature.has_side()) {
      feature.far_side = !feature.far_side;
    } else {
      std::swap(feature.chamfer, feature.exit_chamfer);
    }
  }
  return base;
}

}  // namespace stepweld
