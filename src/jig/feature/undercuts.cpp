// A floor may reach under a lip, as in a T-slot or a dovetail. Only what can be seen from above is a feature
// that an end mill can cut.
//
//   ####|      |####
//   ####| seen |####
//   #|  :      :  |#
//   ################
#include <set>

#include "jig/feature/plate.hpp"

namespace stepweld {
namespace {

/// Rays pass this far from a lip's edge, clear of the mesh's error.
constexpr double past_lip = 1.5 * tolerance::seam_chord;

bool looks_down(const Plate& plate, std::size_t face) {
  if (plate.is(face, SurfaceKind::cylinder) && plate.is_upright(face)) return false;
  const auto triangles = triangles_of(plate.solid, face, plate.is(face, SurfaceKind::plane) ? 1 : none);
  return std::ranges::any_of(triangles, [&](const Corners& c) {
    return plate.direction(plate.solid.foot(face, centroid_of(c)).normal).z < -tolerance::same_direction;
  });
}

/// The pieces end to end. Nothing if they do not close up.
std::vector<Profile> loops_of(std::vector<Segment> pieces) {
  std::vector<Profile> loops;
  Profile loop;
  while (!pieces.empty()) {
    const Vec2 here = loop.empty() ? pieces.front().from : loop.back().to;
    const auto next =
        std::ranges::min_element(pieces, {}, [here](const auto& s) { return distance(here, s.from); });
    if (distance(here, next->from) > tolerance::same_size) return {};
    append_merged(loop, *next);
    pieces.erase(next);
    if (distance(loop.back().to, loop.front().from) < tolerance::same_size &&
        std::abs(area_inside(loop)) > squared(past_lip))
      loops.push_back(merged_at_start(std::exchange(loop, {})));
  }
  return loop.empty() ? loops : std::vector<Profile>();
}

class Overhangs {
 public:
  explicit Overhangs(const Plate& plate) : plate_(plate) {
    for (std::uint32_t face = 0; face < plate.solid.brep.faces.size(); ++face) {
      if (!looks_down(plate, face)) continue;
      Overhang overhang{face, plate.heights(face).high};
      if (overhang.top < tolerance::same_size - plate.thickness) continue;
      for (const Loop& loop : plate.solid.brep.faces[face].loops)
        add_all(overhang.edges, plate.profile_of(loop));
      for (const Segment& edge : overhang.edges) overhang.box.add(box_of(edge));
      all_.push_back(std::move(overhang));
    }
  }

  void add_seen(const Feature& recess, std::vector<Feature>& features) const {
    const Footprint floor(recess.profile, recess.islands);
    std::vector<Segment> edges = floor.segments();
    std::set<std::uint32_t> above;
    for (const Overhang& overhang : all_) {
      if (overhang.top < tolerance::same_size - recess.depth || !overhang.box.overlaps(floor.box)) continue;
      above.insert(overhang.face);
      add_all(edges, overhang.edges);
    }
    if (above.empty()) return features.push_back(recess);
    bool partly_hidden = false;
    const std::vector<Profile> loops = loops_of(border_of(edges, past_lip, [&](Vec2 p) {
      if (!floor.contains(p)) return false;
      const bool hidden =
          above.contains(plate_.cast({p.x, p.y, tolerance::same_point - recess.depth}, {0, 0, 1}).face);
      partly_hidden |= hidden;
      return !hidden;
    }));
    if (!partly_hidden) return features.push_back(recess);
    for (const Profile& loop : loops)
      if (!is_island(loop) && shows_floor(loop, recess.depth))
        features.push_back(narrowed(recess, loop, loops));
  }

 private:
  struct Overhang {
    std::uint32_t face;
    double top;
    std::vector<Segment> edges{};
    Box box{};
  };

  static bool is_island(const Profile& loop) { return area_inside(loop) < 0; }

  /// A hole that passes through both a lip and the floor under it shows none.
  bool shows_floor(const Profile& loop, double depth) const {
    return std::ranges::any_of(loop, [&](const Segment& s) {
      const Vec2 p = point_on(s, 0.5) + past_lip * left_of(heading_on(s, 0.5));
      return std::abs(plate_.depth_at(p) - depth) < tolerance::same_size;
    });
  }

  static Feature narrowed(const Feature& recess, const Profile& outer, const std::vector<Profile>& loops) {
    Feature seen{.type = recess.type,
                 .profile = outer,
                 .depth = recess.depth,
                 .source = recess.source,
                 .faces = recess.faces,
                 .undercut = true};
    for (const Profile& loop : loops)
      if (is_island(loop) && encloses(outer, loop.front().from)) seen.islands.push_back(loop);
    measure(seen);
    return seen;
  }

  const Plate& plate_;
  std::vector<Overhang> all_;
};

}  // namespace

std::vector<Feature> seen_from_above(const Plate& plate, const std::vector<Feature>& recesses) {
  if (recesses.empty()) return {};
  const Overhangs overhangs(plate);
  std::vector<Feature> features;
  for (const Feature& recess : recesses) overhangs.add_seen(recess, features);
  return features;
}

}  // namespace stepweld
