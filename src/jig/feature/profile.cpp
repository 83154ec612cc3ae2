#include "jig/feature/profile.hpp"

#include "geometry/tolerances.hpp"
#include "support/lists.hpp"

namespace stepweld {

Footprint::Footprint(const Profile& outer, std::span<const Profile> islands) : rings{outer} {
  add_all(rings, islands);
  for (const Segment& segment : outer) box.add(box_of(segment));
}

bool Footprint::contains(Vec2 p) const {
  return box.contains(in_space(p)) && encloses(rings.front(), p) &&
         std::none_of(rings.begin() + 1, rings.end(),
                      [p](const Profile& island) { return encloses(island, p); });
}

std::vector<Segment> Footprint::segments() const {
  std::vector<Segment> all;
  for (const Profile& ring : rings) add_all(all, ring);
  return all;
}

std::array<Interval, 2> extents_of(const Profile& profile, Vec2 direction, double chord) {
  std::array<Interval, 2> extents;
  for (const Vec2 p : flattened(profile, chord)) {
    extents[0].add(dot(p, direction));
    extents[1].add(cross(direction, p));
  }
  return extents;
}

void measure(Feature& feature) {
  const Profile& profile = feature.profile;
  const Segment& first = profile.front();
  if (std::ranges::all_of(profile, [&first](const Segment& s) {
        return s.sweep != 0 && distance(s.center, first.center) < tolerance::same_size;
      })) {
    feature.position = first.center;
    feature.diameter = 2 * distance(first.from, first.center);
    return;
  }
  const auto straight = [](const Segment& s) { return s.sweep == 0 ? distance(s.from, s.to) : 0; };
  const Segment longest = std::ranges::max(profile, {}, straight);
  Vec2 direction = straight(longest) > 0 ? unit(longest.to - longest.from) : Vec2{1, 0};
  auto [along, aside] = extents_of(profile, direction, 1e-4);
  feature.position = along.middle() * direction + aside.middle() * left_of(direction);
  if (aside.length() > along.length()) {
    std::swap(along, aside);
    direction = left_of(direction);
  }
  feature.direction = direction.x + direction.y / 1000 < 0 ? -direction : direction;
  feature.length = along.length();
  feature.width = aside.length();
}

std::string_view to_string(FeatureType type) {
  return std::array{"thread_hole", "pin_hole", "through_hole", "slot",
                    "pocket"}[static_cast<std::size_t>(type)];
}

}  // namespace stepweld
