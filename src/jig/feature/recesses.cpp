// Slots and pockets. Each has a floor, and walls on the floor's concave edges. Zhu and Wang merge the pieces
// of a slot by the CAD system's feature tags; here two opposed walls give a strip, and the strip goes on for
// as long as nothing stands in it.
#include <map>

#include "jig/feature/plate.hpp"
#include "support/sorting.hpp"

namespace stepweld {
namespace {

/// Rays run this far from floors and walls, clear of the mesh's error.
constexpr double clear = 2 * tolerance::seam_chord;

/// The floors at one depth.
class Level {
 public:
  Level(const Plate& plate, std::vector<std::uint32_t> floors)
      : plate_(plate), floors_(std::move(floors)), z_(*plate.level(floors_.front())) {
    for (const std::uint32_t floor : floors_) {
      for (const Corners& c : triangles_of(plate.solid, floor))
        tiles_.push_back({floor, {xy(plate.point(c[0])), xy(plate.point(c[1])), xy(plate.point(c[2]))}});
      for (const Coedge use : coedges_of(plate.solid.brep.faces[floor]))
        if (plate.part.adjacency.edges[use.edge] == Convexity::concave)
          walls_.emplace(other_face(plate.solid, use.edge, floor), use.edge);
    }
  }

  void add_features(std::vector<Feature>& features) {
    for (const auto& [face, edge] : walls_) find_strips(face, edge);
    // Open strips are slots wherever they are. A closed one must account for the whole rest of its floors.
    sort_by(strips_, [](const Strip& strip) { return std::pair{!strip.open, -strip.along.length()}; });
    for (const Strip& strip : strips_) {
      std::vector<std::uint32_t> touched;
      for (const Tile& tile : tiles_)
        if (std::ranges::count(touched, tile.floor) == 0 && !is_explained(tile, nullptr) &&
            strip.holds(tile.middle()))
          touched.push_back(tile.floor);
      const auto is_left_over = [&](const Tile& tile) {
        return std::ranges::count(touched, tile.floor) > 0 && !is_explained(tile, &strip);
      };
      if (touched.empty() || (!strip.open && std::ranges::any_of(tiles_, is_left_over))) continue;
      kept_.push_back(&strip);
      features.push_back(feature_of(strip, touched));
    }
    for (const std::uint32_t floor : floors_)
      if (std::ranges::any_of(
              tiles_, [&](const Tile& tile) { return tile.floor == floor && !is_explained(tile, nullptr); }))
        features.push_back(pocket_of(floor));
  }

 private:
  struct Tile {
    std::uint32_t floor;
    std::array<Vec2, 3> corners;
    Vec2 middle() const { return (corners[0] + corners[1] + corners[2]) / 3; }
  };

  struct Strip {
    Vec2 direction;
    Interval along, aside;
    std::array<double, 2> radii{};
    bool open = false;

    Vec2 at(double x, double y) const { return x * direction + y * left_of(direction); }
    bool holds(Vec2 p) const {
      return along.grown(clear).contains(dot(p, direction)) &&
             aside.grown(clear).contains(cross(direction, p));
    }
  };

  /// Whether the strips kept so far, and `more`, cover a triangle of the floor.
  bool is_explained(const Tile& tile, const Strip* more) const {
    const auto covered = [&](Vec2 p) {
      return (more != nullptr && more->holds(p)) ||
             std::ranges::any_of(kept_, [p](const Strip* strip) { return strip->holds(p); });
    };
    return covered(tile.middle()) && std::ranges::all_of(tile.corners, covered);
  }

  Plate::Hit cast(Vec2 from, Vec2 towards) const {
    return plate_.cast({from.x, from.y, z_ + tolerance::same_size}, in_space(towards));
  }

  void find_strips(std::uint32_t wall, std::uint32_t edge) {
    if (!plate_.is(wall, SurfaceKind::plane)) return;
    const Vec3 normal = plate_.direction(plate_.solid.foot(wall, {}).normal);
    if (std::abs(normal.z) > tolerance::same_direction) return;
    for (const double share : {0.5, 0.1, 0.9}) {
      const Vec2 start = xy(plate_.point(plate_.solid.brep.edges[edge].span.point(share))),
                 inward = unit(xy(normal));
      const Plate::Hit hit = cast(start + clear * inward, inward);
      if (!walls_.contains(hit.face) || !plate_.is(hit.face, SurfaceKind::plane) ||
          dot(plate_.direction(plate_.solid.foot(hit.face, {}).normal), normal) > -0.99999)
        continue;
      const double width = hit.distance + clear;
      const auto is_same = [&](const Strip& known) {
        return std::abs(dot(known.direction, inward)) < tolerance::same_direction &&
               std::abs(known.aside.length() - width) < tolerance::same_size &&
               known.holds(start + width / 2 * inward);
      };
      if (std::ranges::any_of(strips_, is_same)) continue;
      Strip strip{-left_of(inward), {}, {dot(start, inward), dot(start, inward) + width}};
      if (extend(strip, dot(start, strip.direction))) strips_.push_back(strip);
    }
  }

  /// How far the floor reaches within the strip and within `range` along it.
  Interval floor_extent(const Strip& strip, Interval range) const {
    Interval reached;
    const Interval lanes = strip.aside.grown(-tolerance::recognition);
    for (const Tile& tile : tiles_) {
      Interval own;
      for (std::size_t i = 0, k = 2; i < 3; k = i++) {
        const Vec2 a{dot(tile.corners[k], strip.direction), cross(strip.direction, tile.corners[k])},
            b{dot(tile.corners[i], strip.direction), cross(strip.direction, tile.corners[i])};
        if (lanes.contains(a.y)) own.add(a.x);
        for (const double y : {lanes.low, lanes.high})
          if ((a.y < y) != (b.y < y)) own.add(mix(a, b, (y - a.y) / (b.y - a.y)).x);
      }
      if (!own.empty() && own.low < range.high - clear && own.high > range.low + clear) reached.add(own);
    }
    return {std::max(reached.low, range.low), std::min(reached.high, range.high)};
  }

  /// Finds the strip's ends from a place on it. False if they are not open, flat or evenly rounded.
  bool extend(Strip& strip, double start) const {
    std::array<double, 2> ends{};
    for (std::size_t end = 0; end < 2; ++end) {
      const double sense = end == 0 ? -1 : 1;
      const Plate::Hit middle = cast(strip.at(start, strip.aside.middle()), sense * strip.direction),
                       side = cast(strip.at(start, strip.aside.low + clear), sense * strip.direction);
      ends[end] = start + sense * middle.distance;
      if (middle.face == none || side.face == none || !plate_.is(side.face, SurfaceKind::cylinder) ||
          plate_.part.adjacency.bulges[side.face] > 0)
        continue;
      const Surface& corner = plate_.surface(side.face);
      strip.radii[end] = std::min(corner.radius, strip.aside.length() / 2);
      ends[end] = dot(xy(plate_.point(corner.frame.origin)), strip.direction) + sense * corner.radius;
    }
    strip.along = floor_extent(strip, {ends[0], ends[1]});
    for (std::size_t end = 0; end < 2 && !strip.along.empty(); ++end) {
      double& reached = end == 0 ? strip.along.low : strip.along.high;
      if (std::abs(reached - ends[end]) < clear) {
        reached = ends[end];
      } else {
        strip.open = true;
        strip.radii[end] = 0;
      }
    }
    return strip.along.length() > strip.radii[0] + strip.radii[1] + 2 * clear && is_free(strip);
  }

  /// Whether a ray can go all the way round, just inside the strip's border.
  bool is_free(const Strip& strip) const {
    const Polygon border = flattened(
        strip_profile(strip.direction, strip.along.grown(-clear), strip.aside.grown(-clear),
                      {std::max(0.0, strip.radii[0] - clear), std::max(0.0, strip.radii[1] - clear)}),
        tolerance::seam_chord);
    for (std::size_t i = 0, k = border.size() - 1; i < border.size(); k = i++)
      if (cast(border[k], unit(border[i] - border[k])).distance < distance(border[k], border[i]))
        return false;
    return border.size() > 2;
  }

  Feature feature_of(const Strip& strip, const std::vector<std::uint32_t>& floors) const {
    const bool oblong =
        2 * std::min(strip.radii[0], strip.radii[1]) > strip.aside.length() - tolerance::same_size;
    Feature feature{.type = strip.open || oblong ? FeatureType::slot : FeatureType::pocket,
                    .profile = strip_profile(strip.direction, strip.along, strip.aside, strip.radii),
                    .depth = -z_,
                    .source = "model"};
    measure(feature);
    if (feature.type == FeatureType::slot &&
        strip.along.length() < strip.aside.length()) {  // Its width is between its walls.
      std::swap(feature.length, feature.width);
      feature.direction = left_of(feature.direction);
    }
    for (const std::uint32_t floor : floors) {
      feature.faces.push_back(plate_.solid.brep.faces[floor].id);
      for (Profile& island : pocket_of(floor).islands)
        if (strip.holds(island.front().from)) feature.islands.push_back(std::move(island));
    }
    return feature;
  }

  Feature pocket_of(std::uint32_t floor) const {
    const Face& face = plate_.solid.brep.faces[floor];
    Feature pocket{.type = FeatureType::pocket, .depth = -z_, .source = "model", .faces = {face.id}};
    for (const Loop& loop : face.loops) {
      const std::uint32_t edge = loop.front().edge;
      if (pocket.profile.empty() &&
          !plate_.part.adjacency.inner[edge][plate_.solid.mesh.edges[edge].left == floor ? 0 : 1]) {
        pocket.profile = plate_.profile_of(loop);
      } else if (std::ranges::any_of(loop, [this](Coedge use) {
                   return plate_.part.adjacency.edges[use.edge] != Convexity::convex;
                 })) {
        pocket.islands.push_back(plate_.profile_of(loop));  // A convex one is the mouth of something deeper.
      }
    }
    if (pocket.profile.empty()) pocket.profile = plate_.profile_of(face.loops.front());
    measure(pocket);
    return pocket;
  }

  const Plate& plate_;
  std::vector<std::uint32_t> floors_;
  double z_;
  std::vector<Tile> tiles_;
  std::multimap<std::uint32_t, std::uint32_t> walls_;  ///< Each wall's edges on a floor.
  std::vector<Strip> strips_;
  std::vector<const Strip*> kept_;
};

}  // namespace

std::vector<Feature> find_recesses(const Plate& plate, const std::vector<bool>& taken) {
  std::vector<std::pair<double, std::uint32_t>> floors;
  for (std::uint32_t face = 0; face < taken.size(); ++face) {
    const auto level = taken[face] ? std::nullopt : plate.level(face);
    if (level && *level < -tolerance::same_size) floors.emplace_back(-*level, face);
  }
  std::sort(floors.begin(), floors.end());
  std::vector<Feature> features;
  for (std::size_t begin = 0, end = 0; begin < floors.size(); begin = end) {
    std::vector<std::uint32_t> alike;
    for (; end < floors.size() && floors[end].first < floors[begin].first + tolerance::same_size; ++end)
      alike.push_back(floors[end].second);
    Level(plate, std::move(alike)).add_features(features);
  }
  return seen_from_above(plate, features);
}

}  // namespace stepweld
