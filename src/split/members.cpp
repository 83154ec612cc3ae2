#include "split/members.hpp"

#include "parts/measures.hpp"
#include "split/crosscut.hpp"
#include "split/plates.hpp"
#include "stock/profile.hpp"

namespace stepweld {
namespace {

class BilletFinder {
 public:
  explicit BilletFinder(const Part& part) : part_(part), solid_(part.solid), seeds_(find_seeds(part)) {}

  std::vector<Billet> run() && {
    try_seeds(true);
    try_seeds(false);
    add_plates(part_, found_);
    for (Billet& billet : found_)
      if (billet.kind == Billet::Kind::tube) {
        lengthen(billet);
        cope(billet);
      }
    return std::move(found_);
  }

 private:
  bool is_taken(const Vec3& p) const { return depth_in_any(found_, p) > -tolerance::sunk; }

  void try_seeds(bool hollow) {
    int patience = 40;  // A casting has thousands of edges, and no member.
    for (const Seed& seed : seeds_) {
      if (seed.hollow != hollow || distance(seed.from, seed.to) < 8 || is_taken(mix(seed.from, seed.to, 0.5)))
        continue;
      if (--patience < 0) return;
      // The first cut may go through a joint, so a long seed gets a second.
      int tries = distance(seed.from, seed.to) > 0.3 * part_.form().length ? 2 : 1;
      for (const double share : {0.49, 0.23, 0.77, 0.07, 0.93}) {
        const std::optional<Crosscut> cut = crosscut(part_, seed, share);
        if (!cut || (area_within(cut->cuts) < 0) != hollow) continue;
        std::optional<Billet> billet = hollow ? tube_round(*cut) : bar_in(*cut);
        if (billet) {
          found_.push_back(std::move(*billet));
          patience += 30;
        }
        if (billet || --tries == 0) break;
      }
    }
  }

  /// From a point in the material to where it comes out, in the crosscut's plane.
  std::optional<Solid::Hit> exit_from(const Crosscut& cut, Vec2 p, Vec2 way) const {
    return solid_.cast(cut.frame.point({p.x, p.y, 0}), cut.frame.direction({way.x, way.y, 0}), {0, infinity});
  }
  const Surface& surface_of(const Solid::Hit& hit) const {
    return *solid_.brep.faces[solid_.mesh.triangle_faces[hit.triangle]].surface;
  }

  /// What lies against a tube makes its wall look thicker there, so the thinnest counts, if it is found
  /// twice.
  std::optional<double> wall_round(const Crosscut& bore) const {
    constexpr double start = 0.05;
    const Vec2 middle = bore.is_round() ? bore.ring[0].center : Vec2{bore.x.middle(), bore.y.middle()};
    const double radius = distance(bore.ring[0].from, middle);
    const Vec2 half = bore.is_round() ? Vec2{radius, radius} : Vec2{bore.x.length() / 2, bore.y.length() / 2};
    std::vector<double> walls;
    for (const Vec2 way : {Vec2{1, 0}, {0, 1}, {-1, 0}, {0, -1}}) {
      const Vec2 from = middle + Vec2{(half.x + start) * way.x, (half.y + start) * way.y};
      const auto hit = exit_from(bore, from, way);
      if (!hit || depth_in_any(found_, bore.frame.point({from.x, from.y, 0})) > 0) return std::nullopt;
      const Surface& outside = surface_of(*hit);
      if (!bore.is_round()) walls.push_back(hit->distance + start);
      if (bore.is_round() && outside.kind == SurfaceKind::cylinder &&
          std::abs(outside.radius - radius - hit->distance) < 0.3)
        walls.push_back(outside.radius - radius);
    }
    std::ranges::sort(walls);
    if (walls.size() < 2 || walls[1] > walls[0] + tolerance::same_size ||
        walls[0] > 0.8 * std::min(half.x, half.y))
      return std::nullopt;
    return walls[0];
  }

  /// Of a rectangular tube, by the corners that stand free.
  double corner_radius(const Crosscut& bore, double wall, double inside) const {
    double radius = 0;
    for (const Vec2 way : {Vec2{1, 1}, {-1, 1}, {-1, -1}, {1, -1}}) {
      const Vec2 corner{way.x > 0 ? bore.x.high : bore.x.low, way.y > 0 ? bore.y.high : bore.y.low};
      const auto hit = exit_from(bore, corner + (0.1 - 0.2929 * inside) * way, unit(way));
      if (hit && hit->distance < 1.5 * wall && surface_of(*hit).kind == SurfaceKind::cylinder)
        radius = std::max(radius, surface_of(*hit).radius);
    }
    return radius < inside + 2 * wall ? radius : 0;
  }

  std::optional<Billet> tube_round(const Crosscut& bore) const {
    const auto flats = std::ranges::count(bore.ring, 0.0, &Bow::sweep);
    if (!bore.is_round() &&
        (flats != 4 || -area_within(bore.cuts) < 0.85 * bore.x.length() * bore.y.length()))
      return std::nullopt;
    const std::optional<double> wall = wall_round(bore);
    const auto ends = wall ? find_ends(part_, bore, {0, 0}, found_) : std::nullopt;
    if (!wall || !ends) return std::nullopt;
    double inside = 0;
    for (const Bow& bow : bore.ring)
      inside = std::max(inside, bow.sweep == 0 ? 0 : distance(bow.from, bow.center));
    const Ring outside = bore.is_round() ? circle_ring(bore.ring[0].center, inside + *wall)
                                         : rounded_rectangle(bore.x.grown(*wall), bore.y.grown(*wall),
                                                             corner_radius(bore, *wall, inside));
    Billet tube(Billet::Kind::tube, bore.frame, {outside, bore.ring}, *ends);
    // A shorter one is a hole in a plate.
    return tube.length > std::max(3 * *wall, 0.4 * tube.width) ? std::optional(std::move(tube))
                                                               : std::nullopt;
  }

  /// A frame that is hollowed out leaves a floor in each bore. The tube goes on over it to what it stands on.
  void lengthen(Billet& tube) const {
    const Vec2 outer = tube.rings[0][0].from;
    const Vec2 inner = std::ranges::min(tube.rings[1], {}, [outer](const Bow& bow) {
                         return distance(bow.from, outer);
                       }).from;
    const Vec2 wall = mix(outer, inner, 0.5);
    std::array<Frame, 2> ends = tube.ends;
    for (const std::size_t end : {0U, 1U}) {
      const Vec3 way = (end == 0 ? -1 : 1) * tube.frame.z, from = tube.on_end(wall, end) + 0.02 * way;
      const double floor = first_entry(found_, from, way);
      if (floor > 0.1 && floor < 3 * distance(outer, inner) && solid_.contains(from + floor / 2 * way))
        ends[end].origin += (floor + 0.02) * way;
    }
    tube = Billet(tube.kind, tube.frame, tube.rings, ends);
  }

  /// The floor of a round bore is the side of what the tube is coped to.
  void cope(Billet& tube) const {
    if (tube.rings[0].size() > 1) return;
    const Vec2 axis = tube.rings[0][0].center;
    const Vec3 middle = mix(tube.on_end(axis, 0), tube.on_end(axis, 1), 0.5);
    for (const std::size_t end : {0U, 1U}) {
      const auto hit = solid_.cast(middle, (end == 0 ? -1 : 1) * tube.frame.z, {0, tube.length / 2});
      if (hit && surface_of(*hit).kind == SurfaceKind::cylinder &&
          part_.adjacency.bulges[solid_.mesh.triangle_faces[hit->triangle]] > 0)
        tube.copes[end] = {surface_of(*hit).frame, surface_of(*hit).radius + tolerance::seam_end};
    }
  }

  std::optional<Billet> bar_in(const Crosscut& cut) const {
    const StockProfile profile = read_profile(solid_, cut.frame, cut.cuts);
    const bool is_solid = profile.form == StockForm::plate || profile.form == StockForm::round_bar;
    if (profile.form == StockForm::other) return std::nullopt;
    Interval run{0, 0};
    if (is_solid) {
      // It goes on through what crosses it.
      const Vec3 middle = cut.frame.point({cut.x.middle(), cut.y.middle(), 0});
      if (!solid_.contains(middle) || is_taken(middle)) return std::nullopt;
      for (const double sign : {-1, 1})
        if (const auto hit = solid_.cast(middle, sign * cut.frame.z, {0, infinity}))
          run.add(sign * (std::min(hit->distance, first_entry(found_, middle, sign * cut.frame.z)) - 1));
    }
    const auto ends = find_ends(part_, cut, run, found_);
    if (!ends) return std::nullopt;
    Billet bar(is_solid ? Billet::Kind::bar : Billet::Kind::section, cut.frame, {cut.ring}, *ends);
    if (bar.length < (is_solid ? 1.5 : 0.5) * bar.width) return std::nullopt;
    if (profile.form == StockForm::plate && profile.size[1] > 2.5 * profile.size[0] &&
        !has_own_side(cut, bar))
      return std::nullopt;
    return bar;
  }

  /// A flat bar has a broad face to itself. One arm of a profiled plate has none.
  bool has_own_side(const Crosscut& cut, const Billet& bar) const {
    return std::ranges::any_of(cut.cuts, [&](const Cut& side) {
      const ShapeMesh::FaceInfo& info = solid_.mesh.faces[side.face];
      for (std::uint32_t triangle = info.first; triangle < info.first + info.count; ++triangle)
        for (const Vec3& corner : solid_.mesh.corners(triangle))
          if (bar.depth(corner) < -0.2) return false;
      return face_extent(solid_, side.face, cut.frame.x).length() +
                 face_extent(solid_, side.face, cut.frame.y).length() >
             0.9 * bar.width;
    });
  }

  const Part& part_;
  const Solid& solid_;
  std::vector<Seed> seeds_;
  std::vector<Billet> found_;
};

}  // namespace

std::vector<Billet> find_billets(const Part& part) { return BilletFinder(part).run(); }

}  // namespace stepweld
