#include "jig/nc/milling.hpp"

#include "geometry/tolerances.hpp"
#include "support/lists.hpp"

namespace stepweld {
namespace {

/// A path exactly one radius from a wall must count as clear of it.
constexpr double slack = 5e-4;

/// Ends this close need no move between them: controls take an arc whose radii differ by as much.
constexpr double no_move = 3 * slack;

/// The rows leave this much on the walls, for the pass along them to finish.
constexpr double finish_stock = 0.2;

/// Less than this, left in a corner, is not worth a word.
constexpr double negligible = 0.05;

class Clearer {
 public:
  Clearer(const Hollows& hollows, const Hollow& hollow, double radius)
      : region_(hollow.region),
        radius_(radius),
        walls_(hollows.walls(region_.box.grown(2 * radius + finish_stock), hollow.depth)) {}

  Clearing clear(Vec2 direction, double spacing) && {
    const double stock = std::min(finish_stock, radius_ - spacing / 2);
    add_rows(direction, spacing, radius_ + stock);
    add_open_edges(direction);
    link(true);
    add_wall_passes();
    link(false);
    std::vector<ToolPath>& paths = clearing_.paths;
    // A bore of the cutter's own size is one plunge.
    if (const Vec2 middle = xy(region_.box.center());
        paths.empty() && region_.contains(middle) && is_clear(middle, radius_ - slack))
      paths.push_back({{middle, middle}});
    // One path that leads back to its start needs no lift between the depth steps.
    if (paths.size() == 1) go_on(paths[0], paths[0].front().from);
    judge();
    return std::move(clearing_);
  }

 private:
  bool is_clear(Vec2 p, double by) const {
    return !tree_.any_in(Zone<0>{box_of(in_space(p)).grown(by)},
                         [&](std::uint32_t i) { return distance_to(walls_[i], p) < by; });
  }

  /// The shares at which a path comes within `by` of a wall, or leaves it again.
  std::vector<double> stops_near_walls(const Segment& path, double by) const {
    std::vector<double> stops;
    tree_.near(box_of(path).grown(by), [&](std::uint32_t i) {
      const Segment& wall = walls_[i];
      for (const std::optional<Segment>& limit :
           {shifted(wall, by), shifted(wall, -by), std::optional(circle_profile(wall.from, 2 * by)[0]),
            std::optional(circle_profile(wall.to, 2 * by)[0])})
        for (const double share : limit ? crossings(path, *limit) : std::vector<double>())
          if (distance_to(wall, point_on(path, share)) < by + slack) stops.push_back(share);
    });
    return stops;
  }

  /// The parts of a path that stay `by` from the walls and, if `confined`, in the region or on its border.
  std::vector<Segment> allowed(const Segment& path, double by, bool confined) const {
    if (length_of(path) < no_move) return {};
    std::vector<double> stops = stops_near_walls(path, by - slack);
    for (std::size_t i = 0; confined && i < edges_.size(); ++i)
      for (const double share : crossings(path, edges_[i]))
        if (distance_to(edges_[i], point_on(path, share)) < slack) stops.push_back(share);
    stops.insert(stops.end(), {0, 1});
    std::sort(stops.begin(), stops.end());
    stops.erase(std::unique(stops.begin(), stops.end(), [](double a, double b) { return b - a < 1e-9; }),
                stops.end());
    std::vector<Interval> kept;
    for (std::size_t i = 1; i < stops.size(); ++i) {
      const double middle = (stops[i - 1] + stops[i]) / 2;
      const Vec2 p = point_on(path, middle), aside = slack * left_of(heading_on(path, middle));
      if (!is_clear(p, by - slack) ||
          (confined && !region_.contains(p + aside) && !region_.contains(p - aside)))
        continue;
      if (kept.empty() || kept.back().high != stops[i - 1]) kept.push_back({stops[i - 1]});
      kept.back().high = stops[i];
    }
    std::vector<Segment> parts;
    for (const Interval shares : kept)
      if (shares.length() * length_of(path) >= no_move)
        parts.push_back(part_of(path, shares.low, shares.high));
    return parts;
  }

  void add(const Segment& path, double by, bool confined) {
    // No arc is more than half a turn, so that its ends say where it runs.
    for (const Segment& part : allowed(path, by, confined))
      add_all(pieces_, std::abs(part.sweep) > 180.001 ? Profile{part_of(part, 0, 0.5), part_of(part, 0.5, 1)}
                                                      : Profile{part});
  }

  void add_rows(Vec2 direction, double spacing, double by) {
    const auto [along, aside] = extents_of(region_.rings.front(), direction, slack);
    const Interval lanes = aside.grown(-std::min(radius_, aside.length() / 2));
    const double gaps = std::ceil(lanes.length() / spacing - 1e-3);
    if (gaps > 20'000)
      throw Error("a pocket needs more than 20,000 passes; is the cutter's size right?", {},
                  Error::Kind::limit);
    for (int i = 0; i <= gaps; ++i) {
      const Vec2 offset = (gaps > 0 ? lanes.at(i / gaps) : lanes.middle()) * left_of(direction);
      add({along.low * direction + offset, along.high * direction + offset}, by, true);
    }
  }

  /// Rows leave teeth on an open edge that they do not meet squarely.
  void add_open_edges(Vec2 direction) {
    for (const Segment& edge : edges_) {
      const Vec2 heading = heading_on(edge, 0);
      if (edge.sweep != 0 || std::abs(dot(heading, direction)) > tolerance::same_direction)
        add(edge, radius_, false);
    }
  }

  bool bounds_region(const Segment& wall) const {
    return region_.contains(point_on(wall, 0.5) + tolerance::same_size * left_of(heading_on(wall, 0.5)));
  }

  /// Walls have the material on their right, which makes this climb milling. Along the region's own walls
  /// the cutter may overhang, as it must on a narrow ledge.
  void add_wall_passes() {
    for (const Segment& wall : walls_) {
      const bool own = bounds_region(wall);
      if (const auto pass = shifted(wall, radius_)) add(*pass, radius_, !own);
      const Vec2 corner = wall.to, heading = heading_on(wall, 1);
      tree_.near(box_of(Segment{corner, corner}).grown(tolerance::same_size), [&](std::uint32_t i) {
        const Vec2 onward = heading_on(walls_[i], 0);
        const double turn = degrees(std::atan2(cross(heading, onward), dot(heading, onward)));
        if (distance(walls_[i].from, corner) < tolerance::same_size && turn < 0)
          add({corner + radius_ * left_of(heading), corner + radius_ * left_of(onward), corner, turn},
              radius_, !own || !bounds_region(walls_[i]));
      });
    }
  }

  /// Extends a path to a point nearby, if the way there is clear.
  bool go_on(ToolPath& path, Vec2 to) const {
    const Segment way{path.back().to, to};
    if (length_of(way) < no_move) return true;
    if (length_of(way) > 6 * radius_) return false;
    const std::vector<Segment> clear = allowed(way, radius_ - slack, false);
    if (clear.size() != 1 || length_of(clear[0]) < length_of(way) - slack) return false;
    path.push_back(way);
    return true;
  }

  /// Goes from each piece to the nearest, at depth where it can.
  void link(bool either_way) {
    std::vector<ToolPath>& paths = clearing_.paths;
    while (!pieces_.empty()) {
      const Vec2 here = paths.empty() ? pieces_.front().from : paths.back().back().to;
      const auto away = [&](const Segment& piece) {
        const double to_start = distance(here, piece.from);
        return either_way ? std::min(to_start, distance(here, piece.to)) : to_start;
      };
      const auto nearest =
          std::min_element(pieces_.begin(), pieces_.end(), [&](const auto& a, const auto& b) {
            return away(a) < away(b) - 1e-5;  // Of equals the first, whatever the rounding.
          });
      Segment piece = distance(here, nearest->from) > away(*nearest) ? reversed(*nearest) : *nearest;
      pieces_.erase(nearest);
      // At an inner corner two passes overlap by the slack. The cutter does not go back for that.
      if (distance(here, piece.from) < finish_stock && distance_to(piece, here) < no_move)
        piece = part_of(piece, std::clamp(share_on(piece, here), 0.0, 1.0), 1);
      if (paths.empty() || !go_on(paths.back(), piece.from)) paths.emplace_back();
      paths.back().push_back(piece);
    }
  }

  /// Whatever stays touches the region's border. A square corner keeps 0.41 radii of material; more than a
  /// radius is a part that the cutter cannot enter.
  void judge() {
    std::vector<Segment> cuts;
    for (const ToolPath& path : clearing_.paths) add_all(cuts, path);
    const Bvh tree = segment_tree(cuts);
    for (const Segment& edge : edges_) {
      const double steps = std::clamp(std::ceil(4 * length_of(edge) / radius_), 2.0, 2000.0);
      for (int i = 0; i < steps; ++i) {
        const Vec2 p = point_on(edge, i / steps);
        double least = 2 * radius_;
        tree.near(box_of(Segment{p, p}).grown(least),
                  [&](std::uint32_t k) { least = std::min(least, distance_to(cuts[k], p)); });
        clearing_.leaves_corners |= least > radius_ + negligible;
        clearing_.leaves_more |= least >= 2 * radius_;
      }
    }
  }

  const Footprint& region_;
  std::vector<Segment> edges_ = region_.segments();
  double radius_;
  std::vector<Segment> walls_;
  Bvh tree_ = segment_tree(walls_);
  std::vector<Segment> pieces_;  ///< Not yet linked.
  Clearing clearing_;
};

}  // namespace

Clearing clear_hollow(const Hollows& hollows, const Hollow& hollow, double cutter, double step_over) {
  return Clearer(hollows, hollow, cutter / 2).clear(hollow.feature->direction, step_over * cutter);
}

}  // namespace stepweld
