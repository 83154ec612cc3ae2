// An edge that runs along another part. These are the borders of Raffaeli's contact faces, found by
// cross-sections, so that gaps, coped tubes and free-form faces need nothing special.
#include "weld/contact/edges.hpp"

#include "weld/contact/outline.hpp"
#include "weld/contact/trace.hpp"

namespace stepweld {
namespace {

class EdgeProber {
 public:
  explicit EdgeProber(const Pair& pair) : pair_(pair), gap_(pair.options.gap + 0.002) {
    // A step this small is a misaligned butt and not a seat for a fillet, unless the sheet is as thin.
    ledge_ = std::max(
        0.02, std::min({std::max(gap_, tolerance::crumb), 0.4 * pair.a.sheet.thickness.value_or(infinity),
                        0.4 * pair.b.sheet.thickness.value_or(infinity)}));
    const Solid& b = pair.b.solid;
    b.faces().near(
        (pair.to_b * pair.a.solid.mesh.bounds).grown(gap_ + tolerance::seam_chord), [&](std::uint32_t face) {
          const Surface& surface = *b.brep.faces[face].surface;
          free_form_ |= surface.kind > SurfaceKind::cone;
          if (surface.kind != SurfaceKind::cylinder || pair.b.adjacency.bulges[face] <= 0) return;
          all_rounds_.push_back(face);
          flare_range_ = std::max(flare_range_, std::min(tolerance::flare_mouth, surface.radius / 2 + gap_));
        });
  }

  void run(std::vector<Candidate>& candidates) {
    const Solid& a = pair_.a.solid;
    const double range = std::max({flare_range_, ledge_, gap_ + tolerance::sunk});
    std::vector<Vec3> points;
    a.edges().near((pair_.from_b * pair_.b.solid.mesh.bounds).grown(range), [&](std::uint32_t edge) {
      if (pair_.a.adjacency.edges[edge] != Convexity::convex) return;
      const auto samples = a.mesh.samples_of(edge);
      points.clear();
      for (const auto& sample : samples) points.push_back(a.mesh.vertices[sample.vertex]);
      keep_rounds_near(points);
      const auto probe_at = [&](double place) {
        const auto index = std::min(static_cast<std::size_t>(place), samples.size() - 2);
        return probe(edge,
                     Interval{samples[index].t, samples[index + 1].t}.at(place - static_cast<double>(index)));
      };
      trace(pair_,
            {.points = points,
             .probe = probe_at,
             .range = range,
             .inner_loop = pair_.a.adjacency.is_inner(edge),
             .free_form = free_form_},
            candidates);
    });
  }

 private:
  void keep_rounds_near(std::span<const Vec3> points) {
    rounds_.clear();
    if (all_rounds_.empty()) return;
    Box box;
    for (const Vec3& p : points) box.add(pair_.to_b.point(p));
    box = box.grown(flare_range_ + 2 * tolerance::seam_chord);
    for (const std::uint32_t round : all_rounds_)
      if (pair_.b.solid.face_box(round).overlaps(box)) rounds_.push_back(round);
  }

  Probe probe(std::uint32_t edge, double t) {
    const Dihedral section = dihedral(pair_.a.solid, edge, t);
    Probe found{section.frame.origin};
    if (section.open < pi + tolerance::smooth_edge) return found;
    const std::array faces = {pair_.a.solid.mesh.edges[edge].left, pair_.a.solid.mesh.edges[edge].right};
    const Frame plane = pair_.to_b * section.frame;
    if (const auto outline = outline_at(plane)) add_wedges(section, faces, *outline, found);
    const auto is_wide = [](const std::optional<Wedge>& wedge) {
      return wedge && wedge->slope < std::sin(tolerance::graze);
    };
    if (!rounds_.empty() && !is_wide(found.wedges[0]) && !is_wide(found.wedges[1]))
      add_flare(section, faces, plane, found);
    return found;
  }

  Wall wall(std::uint32_t face, const Frame& plane, Vec2 near) const {
    const Surface::Foot foot = pair_.b.solid.foot(face, plane.point({near.x, near.y, 0}));
    const Vec3 normal = plane.local_direction(foot.normal);
    const Vec2 flat = unit(xy(normal));
    return {face, flat, dot(flat, xy(plane.local_point(foot.point))), std::abs(normal.z)};
  }

  std::optional<Outline> outline_at(const Frame& plane) {
    const double range = std::max({gap_, ledge_, tolerance::sunk}) + 2 * tolerance::seam_chord;
    const Box near = box_of(plane.origin).grown(range + ledge_);
    cuts_.clear();
    std::size_t nearest = none;
    double least = range;
    pair_.b.solid.slice(plane, near, [&](const Cut& cut) {
      if (const double away = distance_to_segment({}, cut.from, cut.to); away < least)
        std::tie(least, nearest) = std::pair{away, cuts_.size()};
      cuts_.push_back(cut);
    });
    if (nearest == none) return std::nullopt;
    const Cut& start = cuts_[nearest];
    const Vec2 foot = mix(start.from, start.to, nearest_share({}, start.from, start.to));
    Outline outline{wall(start.face, plane, {})};
    if (outline.near.slope > std::sin(tolerance::along)) return std::nullopt;
    for (std::size_t way = 0; way < 2; ++way) find_corner(plane, start, foot, way, outline);
    return outline;
  }

  /// Walks the outline from `foot` for a ledge's length, to the first corner.
  void find_corner(const Frame& plane, const Cut& start, Vec2 foot, std::size_t way, Outline& outline) const {
    const Cut* cut = &start;
    for (int steps = 0; steps < 8; ++steps) {
      const Vec2 end = way == 0 ? cut->to : cut->from;
      if (distance(end, foot) > ledge_ + 2 * tolerance::seam_chord) return;
      const auto next = std::find_if(cuts_.begin(), cuts_.end(), [&](const Cut& other) {
        return (way == 0 ? other.from : other.to) == end;
      });
      if (next == cuts_.end()) return;
      if (std::exchange(cut, &*next)->face == cut->face) continue;
      const Wall beyond = wall(cut->face, plane, end);
      const double approach = dot(beyond.normal, outline.near.forward());
      if (std::abs(approach) < std::sin(tolerance::smooth_edge) &&
          dot(beyond.normal, outline.near.normal) > 0)
        continue;
      // The corner is where the two true faces meet, which a curved mesh only comes near.
      const double ahead = (way == 0 ? 1 : -1) *
                           (beyond.level - outline.near.level * dot(beyond.normal, outline.near.normal)) /
                           approach;
      if (beyond.slope > std::sin(tolerance::along)) {
        if (ahead < 0) outline.corner[way] = -infinity;  // The edge has run off b, across an edge of it.
      } else if (ahead <= ledge_) {
        outline.beyond[way] = beyond;
        outline.corner[way] = ahead;
      }
      return;
    }
  }

  void add_wedges(const Dihedral& section, std::array<std::uint32_t, 2> faces, const Outline& b,
                  Probe& found) const {
    // Edges that overlap by less than a ledge are one edge, as they are when they miss each other by that.
    const std::optional<Vec2> crossed = b.crossed_corner(section.open, ledge_);
    const auto seat = crossed ? Outline::Seat{0.5 * *crossed, 0} : b.seat(section.open, gap_);
    if (!seat) return;

    const double forward = angle_of(b.leaving(0)), backward = angle_of(b.leaving(1));
    const double material = wrapped(backward - forward, full_turn);
    std::array openings = {wrapped(forward, full_turn), wrapped(section.open - backward, full_turn)};
    for (double& opening : openings)
      if (opening < tolerance::closed_wedge || opening > section.open - tolerance::smooth_edge ||
          opening + material > full_turn + tolerance::smooth_edge)
        opening = 0;

    for (std::size_t hand = 0; hand < 2; ++hand) {
      const double opening = openings[hand];
      if (opening == 0) continue;
      const bool at_edge = material < pi && (crossed || b.beyond[hand] || b.corner[1 - hand] < 0.05);
      const bool flush = std::max(opening, openings[1 - hand]) > radians(150);
      const Contact contact =
          !at_edge ? (opening + material > full_turn - tolerance::smooth_edge && flush ? Contact::butt
                                                                                       : Contact::corner)
          : openings[1 - hand] > 0 && !flush ? Contact::double_corner
                                             : Contact::butt;
      const Wall wall = b.wall(hand);
      const Vec2 face = polar(hand == 0 ? 0 : section.open),
                 middle = polar(hand == 0 ? opening / 2 : section.open - opening / 2),
                 point = crossed || (b.holds_edge() && !b.beyond[hand])
                             ? wall.crossing(face).value_or(seat->point)
                             : seat->point;
      Station station = wedge_station(section.frame.point({point.x, point.y, 0}), section.frame.z,
                                      section.frame.direction({middle.x, middle.y, 0}), opening);
      station.gap = seat->gap;
      const double ledge = crossed ? norm(*crossed) : b.beyond[hand] ? std::max(0.0, b.corner[hand]) : 0;
      const double step =
          std::max(std::abs(cross(face, point)), std::abs(dot(point, wall.normal) - wall.level));
      station.lift *= 1 + (at_edge ? std::max(ledge, step) : 0) / (1.5 * tolerance::seam_chord);
      const std::uint32_t b_hidden = at_edge ? (b.beyond[hand] ? b.near : b.wall(1 - hand)).face : none;
      found.wedges[hand] = {
          station, contact, {{{faces[hand], faces[1 - hand]}, {wall.face, b_hidden}}}, b.near.slope};
    }
  }

  /// A face that lies on a rounded face of b, or would if it were wider, and ends above the rounding:
  /// a tube's end on another tube's corner. The bead follows that edge.
  void add_flare(const Dihedral& section, std::array<std::uint32_t, 2> faces, const Frame& plane,
                 Probe& found) const {
    for (const std::uint32_t round : rounds_) {
      if (!pair_.b.solid.face_box(round).grown(flare_range_).contains(plane.origin)) continue;
      const Surface& cylinder = *pair_.b.solid.brep.faces[round].surface;
      const Vec3 axis = plane.local_direction(cylinder.frame.z),
                 to_axis = across(plane.local_point(cylinder.frame.origin), axis);
      const double radius = cylinder.radius, mouth = norm(to_axis) - radius;
      if (mouth > flare_range_ || mouth < 0) continue;
      for (std::size_t under = 0; under < 2; ++under) {
        const Vec2 inward = polar(under == 0 ? 0 : section.open),
                   normal = (under == 0 ? 1 : -1) * left_of(inward);
        const double clearance = dot(xy(to_axis), normal) - radius,
                     overhang = std::sqrt(std::max(0.0, dot(to_axis, to_axis) - squared(clearance + radius)));
        if (std::abs(dot(xy(axis), normal)) > 0.02 || clearance > gap_ || clearance < -tolerance::sunk)
          continue;
        if (dot(xy(to_axis), inward) <= 0.05 * overhang || overhang > 1.05 * radius + gap_) continue;
        const Vec3 foot = plane.point(mouth * unit(to_axis));
        if (!pair_.b.solid.is_within(foot, 1.5 * tolerance::seam_chord)) continue;

        // From the other face of the edge round to the tangent of the rounding.
        const double fall = std::atan2(dot(xy(to_axis), inward), clearance + radius);
        const double opening = section.open - pi + std::min(2 * fall, pi / 2);
        const Vec2 middle = polar(under == 1 ? opening / 2 : section.open - opening / 2);
        Station station = wedge_station(section.frame.origin, section.frame.z,
                                        section.frame.direction({middle.x, middle.y, 0}), opening);
        station.opening = std::max(fall, tolerance::closed_wedge);
        found.wedges = {};
        found.wedges[1 - under] = {
            station, Contact::flare, {{{faces[1 - under], faces[under]}, {round, none}}}, 0, radius};
        return;
      }
    }
  }

  const Pair& pair_;
  double gap_, ledge_ = 0, flare_range_ = 0;
  bool free_form_ = false;
  std::vector<std::uint32_t> all_rounds_, rounds_;  ///< b's convex cylinders near a, and near the edge.
  std::vector<Cut> cuts_;
};

}  // namespace

void add_edge_candidates(const Pair& pair, std::vector<Candidate>& candidates) {
  EdgeProber(pair).run(candidates);
}

void add_fused_candidates(const Pair& pair, std::vector<Candidate>& candidates) {
  const Solid& solid = pair.a.solid;
  for (std::size_t edge = 0; edge < solid.mesh.edges.size(); ++edge) {
    if (pair.a.adjacency.edges[edge] != Convexity::concave) continue;
    Candidate candidate{.bodies = pair.bodies,
                        .flanks = {{{solid.mesh.edges[edge].left}, {solid.mesh.edges[edge].right}}}};
    for (const auto& sample : solid.mesh.samples_of(edge)) {
      const auto [local, open] = dihedral(solid, edge, sample.t);
      const Frame frame = pair.to_world * local;
      candidate.stations.push_back(wedge_station(
          frame.origin, frame.z, frame.direction({std::cos(open / 2), std::sin(open / 2), 0}), open));
    }
    candidates.push_back(std::move(candidate));
  }
}

}  // namespace stepweld
