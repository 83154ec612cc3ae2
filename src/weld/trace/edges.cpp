// An edge that runs along another part. These are the borders of Raffaeli's contact faces, found by
// cross-sections, so that gaps, coped tubes and free-form faces need nothing special.
//
// In a cross-section the edge of a is a point, o, where two of its faces meet. Each of those faces makes a
// wedge with b, or lies on it. A bead (*) fits in a wedge that is open:
//
//        corner              butt            double corner          flare
//
//         | a                *                  *| a                  | a
//        *|              ----o----           ----o---                *o-----
//     ----o----            b | a               b |*                  / .--- b
//       b                                                           | (
#include "weld/trace/edges.hpp"

#include "weld/contact/gaps.hpp"
#include "weld/contact/guide.hpp"
#include "weld/trace/near_faces.hpp"
#include "weld/trace/slicer.hpp"
#include "weld/trace/trace.hpp"

namespace stepweld {
namespace {

/// An edge of a at one point. Its first face leaves the origin at the angle 0, and its second at `outside`.
struct EdgePoint : Dihedral {
  std::array<std::uint32_t, 2> faces;

  /// The station in a wedge that opens from one of the faces.
  Station station(std::size_t hand, Vec2 point, double opening) const {
    const Vec2 middle = polar(hand == 0 ? opening / 2 : outside - opening / 2);
    return wedge_station(frame.point({point.x, point.y, 0}), frame.z,
                         frame.direction({middle.x, middle.y, 0}), opening);
  }
  Flank flank(std::size_t hand) const { return {faces[hand], faces[1 - hand]}; }
};

// The angles round the edge add up to a full turn. A wedge that has no room for a bead counts as 0.
//
//                 \   a   /
//     opening[1]   \     /   opening[0]
//     --------------- o ---------------
//                  material
struct Angles {
  Angles(const EdgePoint& edge, const Outline& b) {
    const double forward = angle_of(b.leaving(0)), backward = angle_of(b.leaving(1));
    material = wrapped(backward - forward, full_turn);
    openings = {wrapped(forward, full_turn), wrapped(edge.outside - backward, full_turn)};
    for (double& opening : openings)
      if (opening < tolerance::closed_wedge || opening > edge.outside - tolerance::smooth_edge ||
          opening + material > full_turn + tolerance::smooth_edge)
        opening = 0;
  }

  /// `at_edge` says that b ends here too.
  Contact contact(std::size_t hand, bool at_edge) const {
    const bool flush = std::max(openings[0], openings[1]) > radians(150);
    if (at_edge) return openings[1 - hand] > 0 && !flush ? Contact::double_corner : Contact::butt;
    const bool fills_the_rest = openings[hand] + material > full_turn - tolerance::smooth_edge;
    return fills_the_rest && flush ? Contact::butt : Contact::corner;
  }

  std::array<double, 2> openings{};
  double material = 0;  ///< b's: half a turn on a face, and less at an edge of its own.
};

/// A step this small is a misaligned butt and not a seat for a fillet, unless the sheet is as thin.
double ledge_of(const Pair& pair, double gap) {
  const double thinner =
      std::min(pair.a.sheet.thickness.value_or(infinity), pair.b.sheet.thickness.value_or(infinity));
  return std::max(0.02, std::min(std::max(gap, tolerance::sliver), 0.4 * thinner));
}

/// A frame that slides along a line, or turns with a circle.
Frame frame_on(const Curve& curve, double t) {
  const auto [point, velocity] = curve.at(t);
  return curve.kind == CurveKind::line ? Frame{point} : make_frame(point, curve.frame.z, velocity);
}

Probe placed(Probe probe, const Frame& frame) {
  probe.point = frame.point(probe.point);
  for (std::optional<Wedge>& wedge : probe.wedges)
    if (wedge) transform(wedge->station, frame);
  return probe;
}

/// What b's curved faces are like, within `range` of a.
struct Roundings {
  Roundings(const Pair& pair, double gap, double range) {
    const Solid& b = pair.b.solid;
    b.faces().near(
        (pair.to_b * pair.a.solid.mesh.bounds).grown(range + tolerance::seam_chord), [&](std::uint32_t face) {
          const Surface& surface = *b.brep.faces[face].surface;
          free_form |= !is_developable(surface.kind);
          if (surface.kind == SurfaceKind::cylinder && pair.b.adjacency.bulges[face] > 0)
            widest_mouth = std::max(widest_mouth, std::min(tolerance::flare_mouth, surface.radius / 2 + gap));
        });
  }

  double widest_mouth = 0;  ///< Of a flare over a convex cylinder.
  bool free_form = false;
};

class EdgeProber {
 public:
  explicit EdgeProber(const Pair& pair)
      : pair_(pair),
        gap_(pair.rules.gap + 0.002),
        ledge_(ledge_of(pair, gap_)),
        across_(pair.rules.bridges && pair.a.stock().is_cut() ? widest_gap : 0),
        slicer_(pair.b.solid, ledge_),
        near_(pair, {probe_range(), across_, is_own() ? 0 : roundings_.widest_mouth}) {}

  std::vector<std::uint32_t> edges_near() const {
    return pair_.a.solid.edges_near((pair_.from_b * pair_.b.solid.mesh.bounds).grown(cut_range()));
  }

  void run(std::span<const std::uint32_t> edges, std::vector<Candidate>& candidates) {
    for (const std::uint32_t edge : edges)
      if (pair_.a.adjacency.edges[edge] == Convexity::convex) follow(edge, candidates);
  }

 private:
  bool is_own() const { return pair_.bodies[0] == pair_.bodies[1]; }

  void follow(std::uint32_t edge, std::vector<Candidate>& candidates) {
    const Solid& a = pair_.a.solid;
    const bool is_cut = !is_wall(pair_.a.sheet.roles[a.mesh.edges[edge].left]) ||
                        !is_wall(pair_.a.sheet.roles[a.mesh.edges[edge].right]);
    if (is_own() && (!is_cut || pair_.a.adjacency.is_inner(edge))) return;
    const auto samples = a.mesh.samples_of(edge);
    points_.clear();
    for (const auto& sample : samples) points_.push_back(pair_.to_b.point(a.mesh.vertices[sample.vertex]));
    near_.gather(edge, points_);
    if (near_.ways() == 0) return;

    const std::optional<Probe> common = common_probe(edge);
    if (common && !common->wedges[0] && !common->wedges[1]) return;
    const auto probe_at = [&](double place) {
      const auto index = std::min(static_cast<std::size_t>(place), samples.size() - 2);
      const double t =
          Interval{samples[index].t, samples[index + 1].t}.at(place - static_cast<double>(index));
      return common ? placed(*common, frame_on(*a.brep.edges[edge].span.curve, t)) : probe(edge, t);
    };
    trace(pair_,
          {.points = points_,
           .probe = probe_at,
           .may_find = [this](const Vec3& from, const Vec3& to) { return near_.ways_along(from, to) != 0; },
           .range = near_.ways() == NearFaces::touch ? probe_range()
                    : is_cut                         ? cut_range()
                                                     : touch_range(),
           .gap =
               (near_.ways() & NearFaces::bridge) != 0 ? std::max(pair_.rules.gap, across_) : pair_.rules.gap,
           .inner_loop = pair_.a.adjacency.is_inner(edge),
           .free_form = roundings_.free_form,
           .uniform = common.has_value(),
           .cut_end = is_cut && across_ > 0 ? end_beside(edge, a.mesh.vertices[samples[0].vertex]) : none},
          candidates);
  }

  /// What the edge finds all along, in the terms of `frame_on`, if all that is near is swept along it.
  std::optional<Probe> common_probe(std::uint32_t edge) {
    const Solid& a = pair_.a.solid;
    const CurveSpan& span = a.brep.edges[edge].span;
    const Curve& curve = *span.curve;
    if (curve.kind != CurveKind::line && curve.kind != CurveKind::circle) return std::nullopt;
    const Guide guide = curve.kind == CurveKind::line ? Guide::line(span.point(0), span.point(1))
                                                      : Guide::circle(curve.frame, curve.radius);
    const auto is_uniform = [&, in_b = guide.placed(pair_.to_b)](double range) {
      range += 2 * tolerance::seam_chord;
      return in_b.sweeps(pair_.b.solid, {near_.bounds().grown(range)}, range);
    };
    if (!guide.sweeps(a.brep.faces[a.mesh.edges[edge].left]) ||
        !guide.sweeps(a.brep.faces[a.mesh.edges[edge].right]) || !is_uniform(probe_range() + ledge_))
      return std::nullopt;
    const Probe found = probe(edge, span.parameter(0.5));
    // Only an edge that does not touch b looks farther.
    const auto touches = [this](const std::optional<Wedge>& wedge) {
      return wedge && wedge->contact != Contact::flare && wedge->station.gap <= pair_.rules.gap;
    };
    if (near_.ways() != NearFaces::touch && std::ranges::none_of(found.wedges, touches) &&
        !is_uniform(cut_range()))
      return std::nullopt;
    // Where a size is just at a limit, a round mesh decides, and no one probe should speak for all.
    const auto contacts = [](const Probe& one) {
      const auto of = [](const auto& wedge) { return wedge ? std::optional(wedge->contact) : std::nullopt; };
      return std::pair{of(one.wedges[0]), of(one.wedges[1])};
    };
    for (const double share : {0.137, 0.823})
      if (guide.radius > 0 && contacts(probe(edge, span.parameter(share))) != contacts(found))
        return std::nullopt;
    return placed(found, frame_on(curve, span.parameter(0.5)).inverse());
  }

  std::uint32_t end_beside(std::uint32_t edge, const Vec3& point) const {
    const Part& a = pair_.a;
    if (!a.stock().is_section()) return none;
    for (const std::uint32_t face : {a.solid.mesh.edges[edge].left, a.solid.mesh.edges[edge].right})
      if (!is_wall(a.sheet.roles[face]) && a.stock().ends_at(a.solid.foot(face, point).normal)) return face;
    return none;
  }

  double touch_range() const { return std::max({roundings_.widest_mouth, ledge_, gap_ + tolerance::sunk}); }
  double cut_range() const {
    return across_ > 0 ? std::max(touch_range() + across_, widest_root) : touch_range();
  }
  double probe_range() const { return std::max({gap_, ledge_, tolerance::sunk}) + 2 * tolerance::seam_chord; }

  Probe probe(std::uint32_t index, double t) {
    const ShapeMesh::EdgeInfo& info = pair_.a.solid.mesh.edges[index];
    EdgePoint edge{dihedral(pair_.a.solid, index, t), {info.left, info.right}};
    Probe found{edge.frame.origin};
    if (edge.outside < pi + tolerance::smooth_edge) return found;
    if (is_own()) slicer_.pass_over(edge.faces);
    const Frame plane = pair_.to_b * edge.frame;
    const unsigned ways = near_.ways_at(plane.origin, plane.z);
    if (const auto outline =
            (ways & NearFaces::touch) != 0 ? slicer_.outline_at(plane, probe_range()) : std::nullopt)
      add_wedges(edge, *outline, found);
    const auto runs_along = [this](const std::optional<Wedge>& wedge) {
      if (!wedge) return false;
      // A pipe falls away so slowly that the bead stays a fillet, where a tube's corner makes it a flare.
      const bool on_pipe = across_ > 0 && pair_.b.form().round;
      return wedge->slope < std::sin(on_pipe ? steepest_misfit : tolerance::graze);
    };
    if (runs_along(found.wedges[0]) || runs_along(found.wedges[1])) return found;
    if ((ways & NearFaces::overhang) != 0) add_flare(edge, plane, found);
    if ((ways & NearFaces::bridge) != 0 && !found.wedges[0] && !found.wedges[1]) add_bridge(edge, found);
    return found;
  }

  /// The wedge that the edge would have if it stood on b, moved to the middle of the gap.
  void add_bridge(EdgePoint edge, Probe& found) {
    const std::optional<Bridge> bridge =
        bridge_from(pair_, edge, edge.faces, [this](const Vec3& from, const Vec3& direction, double range) {
          return near_.may_land(from, direction, range);
        });
    if (!bridge) return;
    edge.frame.origin += bridge->step;
    if (const auto outline = slicer_.outline_at(pair_.to_b * edge.frame, ledge_ + 2 * tolerance::seam_chord))
      add_wedges(edge, *outline, found);
    found.wedges[1 - bridge->hand].reset();
    if (std::optional<Wedge>& wedge = found.wedges[bridge->hand]) {
      wedge->station.point += -0.5 * bridge->step;
      wedge->station.gap = bridge->gap;
      wedge->too_wide = bridge->too_wide;
    }
  }

  // The bead's root (x) is where the two parts' outlines meet, whether the model has them apart or in each
  // other:
  //
  //       apart            sunk            crossed corners
  //        | a              | a                 | a
  //        o---          ---x---            ----x--.
  //        x                o---                o--|---
  //     ------- b             b               b    |
  void add_wedges(const EdgePoint& edge, const Outline& b, Probe& found) const {
    // Edges that overlap by less than a ledge are one edge, as they are when they miss each other by that.
    const std::optional<Vec2> crossed = b.crossed_corner(edge.right, ledge_);
    const auto seat = crossed ? Outline::Seat{0.5 * *crossed, 0} : b.seat(edge.outside, gap_);
    if (!seat) return;
    const Angles angles(edge, b);
    for (std::size_t hand = 0; hand < 2; ++hand) {
      if (angles.openings[hand] == 0) continue;
      const Wall wall = b.wall(hand);
      const Vec2 face = edge.along(hand);
      const bool passes_through = crossed || (b.holds_edge() && !b.beyond[hand]);
      const Vec2 root = passes_through ? wall.crossing(face).value_or(seat->point) : seat->point;
      Station station = edge.station(hand, root, angles.openings[hand]);
      station.gap = seat->gap;

      const bool at_edge = angles.material < pi && (crossed || b.beyond[hand] || b.corner[1 - hand] < 0.05);
      std::uint32_t b_hidden = none;
      if (at_edge) {
        b_hidden = (b.beyond[hand] ? b.near : b.wall(1 - hand)).face;
        // The rays must start clear of the step between the two edges.
        const double ledge = crossed ? norm(*crossed) : b.beyond[hand] ? std::max(0.0, b.corner[hand]) : 0;
        const double step =
            std::max(std::abs(cross(face, root)), std::abs(dot(root, wall.normal) - wall.level));
        station.lift *= 1 + std::max(ledge, step) / (1.5 * tolerance::seam_chord);
      }
      found.wedges[hand] = {
          station, angles.contact(hand, at_edge), {edge.flank(hand), {wall.face, b_hidden}}, b.near.slope};
    }
  }

  // A face that lies on a rounded face of b, or would if it were wider, and ends above the rounding: a tube's
  // end on another tube's corner. The bead follows that edge.
  //
  //          | a
  //          o-------------   the face `under`
  //     mouth \   _.--------   clearance above b
  //            ,'  |
  //           /    | radius
  //          |     + axis
  //          |-----|  overhang
  void add_flare(const EdgePoint& edge, const Frame& plane, Probe& found) const {
    for (const auto& [way, round, cylinder, heights, box] : near_.all()) {
      if (way != NearFaces::overhang || !box.contains(plane.origin)) continue;
      const Vec3 axis = plane.local_direction(cylinder.axis),
                 to_axis = across(plane.local_point(cylinder.origin), axis);
      const double radius = cylinder.radius, mouth = norm(to_axis) - radius;
      if (mouth > roundings_.widest_mouth + across_ || mouth < 0) continue;
      for (std::size_t under = 0; under < 2; ++under) {
        const Vec2 inward = edge.along(under), normal = (under == 0 ? 1 : -1) * left_of(inward);
        const double clearance = dot(xy(to_axis), normal) - radius,
                     overhang = std::sqrt(std::max(0.0, dot(to_axis, to_axis) - squared(clearance + radius)));
        const bool bridged =
            clearance > gap_ && clearance <= across_ &&
            is_cut_face(pair_.a, edge.faces[under], edge.frame.direction({normal.x, normal.y, 0}));
        if (std::abs(dot(xy(axis), normal)) > 0.02 || (clearance > gap_ && !bridged) ||
            clearance < -tolerance::sunk || mouth > roundings_.widest_mouth + (bridged ? clearance : 0))
          continue;
        // With no overhang the face ends on the line of contact, as a hole's wall does on its pin.
        if (!Interval{2 * tolerance::seam_chord, 1.05 * radius + gap_}.contains(overhang) ||
            dot(xy(to_axis), inward) <= 0.05 * overhang)
          continue;
        const Vec3 foot = plane.point(mouth * unit(to_axis));
        if (!pair_.b.solid.is_within(foot, 1.5 * tolerance::seam_chord)) continue;

        // From the other face of the edge round to the tangent of the rounding.
        const double fall = std::atan2(dot(xy(to_axis), inward), clearance + radius);
        Station station = edge.station(1 - under, {}, edge.outside - pi + std::min(2 * fall, pi / 2));
        station.opening = std::max(fall, tolerance::closed_wedge);
        station.gap = bridged ? clearance : 0;
        found.wedges = {};
        found.wedges[1 - under] = {station, Contact::flare, {edge.flank(1 - under), {round, none}},
                                   0,       radius,         bridged && clearance > bridge_of(pair_.a)};
        return;
      }
    }
  }

  const Pair& pair_;
  double gap_, ledge_;
  double across_;  ///< How far a cut face looks for b.
  Roundings roundings_{pair_, gap_, std::max(gap_, across_)};
  Slicer slicer_;
  std::vector<Vec3> points_;  ///< Of the present edge, in b's frame.
  NearFaces near_;            ///< What it may find.
};

}  // namespace

void add_edge_candidates(const Pair& pair, std::vector<Candidate>& candidates) {
  EdgeProber prober(pair);
  const std::vector<std::uint32_t> edges = prober.edges_near();
  // One pair can be most of the job, as a sheet is with itself.
  constexpr std::size_t batch = 12;
  if (edges.size() <= 2 * batch) return prober.run(edges, candidates);
  const auto run_some = [&](std::size_t begin, std::size_t end) {
    std::vector<Candidate> found;
    EdgeProber(prober).run(std::span(edges).subspan(begin, end - begin), found);
    return found;
  };
  for (std::vector<Candidate>& found :
       parallel_batches(edges.size(), batch, pair.control, "contacts", run_some))
    std::ranges::move(found, std::back_inserter(candidates));
}

void add_fused_candidates(const Pair& pair, std::vector<Candidate>& candidates) {
  const Solid& solid = pair.a.solid;
  for (std::size_t edge = 0; edge < solid.mesh.edges.size(); ++edge) {
    if (pair.a.adjacency.edges[edge] != Convexity::concave) continue;
    Candidate candidate{.bodies = pair.bodies,
                        .flanks = {{{solid.mesh.edges[edge].left}, {solid.mesh.edges[edge].right}}}};
    for (const auto& sample : solid.mesh.samples_of(edge)) {
      const auto [local, open, right] = dihedral(solid, edge, sample.t);
      const Frame frame = pair.to_world * local;
      candidate.stations.push_back(wedge_station(
          frame.origin, frame.z, frame.direction({std::cos(open / 2), std::sin(open / 2), 0}), open));
    }
    candidates.push_back(std::move(candidate));
  }
}

}  // namespace stepweld
