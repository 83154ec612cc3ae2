#include "split/members.hpp"

#include "shape/measures.hpp"
#include "split/crosscut.hpp"
#include "stock/profile.hpp"

namespace stepweld {
namespace {

/// No mill rolls a leg that is 25 times as wide as thick, and only thin sheet is drawn with sharp bends.
bool is_of_plates(const StockItem& section, const Crosscut& cut) {
  if (section.form != StockForm::angle && section.form != StockForm::channel) return false;
  const double leg = section.size[section.form == StockForm::angle ? 0 : 1], thickness = section.size[2];
  return thickness > 3 && leg > 25 * thickness &&
         std::ranges::count(cut.ring, 0.0, &Segment::sweep) == std::ssize(cut.ring);
}

class BilletFinder {
 public:
  explicit BilletFinder(const Part& part) : part_(part), solid_(part.solid), seeds_(find_seeds(part)) {}

  std::vector<Billet> run() && {
    try_seeds(true);
    mitre_corners(solid_, found_);
    try_seeds(false);
    add_plates(part_, found_);
    seat_tubes(part_, found_);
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
        if (!cut || cut->is_bore() != hollow) continue;
        std::optional<Billet> billet = hollow ? tube_round(*cut) : bar_in(*cut);
        if (billet && own_share(*cut, *billet) > 0.6) {
          found_.push_back(std::move(*billet));
          patience += 30;
          break;
        }
        if (--tries == 0) break;
      }
    }
  }

  /// From a point in the material to where it comes out, in the crosscut's plane.
  std::optional<Solid::Hit> exit_from(const Crosscut& cut, Vec2 p, Vec2 way) const {
    return solid_.cast(cut.frame.point(in_space(p)), cut.frame.direction(in_space(way)), {0, infinity});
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
      if (!hit || depth_in_any(found_, bore.frame.point(in_space(from))) > 0) return std::nullopt;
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
    const auto flats = std::ranges::count(bore.ring, 0.0, &Segment::sweep);
    if (!bore.is_round() &&
        (flats != 4 || -area_within(bore.cuts) < 0.85 * bore.x.length() * bore.y.length()))
      return std::nullopt;
    const std::optional<double> wall = wall_round(bore);
    // A member that is drawn through the tube leaves its walls across the bore.
    const auto ends = wall ? find_ends(part_, bore, {0, 0}, 2.1 * *wall, found_) : std::nullopt;
    if (!wall || !ends) return std::nullopt;
    double inside = 0;
    for (const Segment& bow : bore.ring)
      inside = std::max(inside, bow.sweep == 0 ? 0 : distance(bow.from, bow.center));
    const double corner = bore.is_round() ? 0 : corner_radius(bore, *wall, inside);
    const Profile outside =
        bore.is_round() ? circle_profile(bore.ring[0].center, 2 * (inside + *wall))
                        : strip_profile({1, 0}, bore.x.grown(*wall), bore.y.grown(*wall), {corner, corner});
    Billet tube(bore.is_round() ? StockForm::round_tube : StockForm::rect_tube, bore.frame,
                {outside, bore.ring}, *ends);
    end_at_crossings(solid_, found_, tube);
    // A shorter one is a hole in a plate.
    if (tube.length <= std::max(3 * *wall, 0.4 * tube.width) || is_cell(bore, tube, *wall))
      return std::nullopt;
    return tube;
  }

  /// A short box whose walls run on past its corners is a cell between plates.
  bool is_cell(const Crosscut& bore, const Billet& tube, double wall) const {
    if (bore.is_round() || tube.length > 1.5 * tube.width) return false;
    int run_on = 0;
    for (const Vec2 beyond : {Vec2{0.5, 2.5}, {2.5, 0.5}})
      for (const double x : {bore.x.low - beyond.x * wall, bore.x.high + beyond.x * wall})
        for (const double y : {bore.y.low - beyond.y * wall, bore.y.high + beyond.y * wall})
          run_on +=
              static_cast<int>(solid_.contains(mix(tube.on_end({x, y}, 0), tube.on_end({x, y}, 1), 0.5)));
    return run_on > 2;
  }

  std::optional<Billet> bar_in(const Crosscut& cut) const {
    const StockProfile profile = read_profile(solid_, cut.frame, cut.cuts);
    const bool is_solid =
        profile.stock.form == StockForm::plate || profile.stock.form == StockForm::round_bar;
    if (profile.stock.form == StockForm::other || is_of_plates(profile.stock, cut)) return std::nullopt;
    Interval run{0, 0};
    if (is_solid) {
      // It goes on through what crosses it.
      const Vec3 middle = cut.frame.point({cut.x.middle(), cut.y.middle(), 0});
      if (!solid_.contains(middle) || is_taken(middle)) return std::nullopt;
      for (const double sign : {-1, 1})
        if (const auto hit = solid_.cast(middle, sign * cut.frame.z, {0, infinity}))
          run.add(sign * (std::min(hit->distance, first_entry(found_, middle, sign * cut.frame.z)) - 1));
    }
    const auto ends = find_ends(part_, cut, run, tolerance::seam_end, found_);
    if (!ends) return std::nullopt;
    Billet bar(profile.stock.form, cut.frame, {cut.ring}, *ends);
    if (bar.length < (is_solid ? 1.5 : 0.5) * bar.width) return std::nullopt;
    if (profile.stock.form == StockForm::plate && profile.stock.size[1] > 2.5 * profile.stock.size[0] &&
        !has_own_side(cut, bar))
      return std::nullopt;
    return bar;
  }

  /// How much of a billet's skin is material that no earlier one has. An outline can go round several pieces,
  /// a frame's window looks like a bore, and a small plate can have an edge in line with a long member's.
  double own_share(const Crosscut& cut, const Billet& billet) const {
    const auto surrounds = [&billet](const Billet& earlier) {
      return earlier.holds(billet.on_axis(0), tolerance::sunk) &&
             earlier.holds(billet.on_axis(1), tolerance::sunk);
    };
    if (std::ranges::any_of(found_, surrounds)) return 0;  // The stub of a member that is drawn into a bore.
    double own = 0, all = 0;
    for (std::size_t i = 0; i < cut.cuts.size(); i += 1 + cut.cuts.size() / 24) {
      const auto& [from, to, face] = cut.cuts[i];
      const Vec2 under = mix(from, to, 0.5) + 0.3 * unit(left_of(to - from));
      for (const double share : {0.11, 0.31, 0.51, 0.71, 0.91}) {
        const Vec3 p = mix(billet.on_end(under, 0), billet.on_end(under, 1), share);
        all += distance(from, to);
        if (!is_taken(p) && solid_.contains(p)) own += distance(from, to);
      }
    }
    return own / all;
  }

  /// A flat bar has a broad face to itself. One arm of a profiled plate has none.
  bool has_own_side(const Crosscut& cut, const Billet& bar) const {
    return std::ranges::any_of(cut.cuts, [&](const Cut& side) {
      for (const Corners& triangle : triangles_of(solid_, side.face))
        for (const Vec3& corner : triangle)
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
