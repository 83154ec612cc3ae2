// A member ends where the edges along it end. Those of a mitre end in one slanted plane, and those of a butt
// in a square one. A bore's edges show that also where the outside is flush:
//
//     +--------------       +---+----------
//     | *------------       | | |*---------
//     | |  *---------       | | |*---------
//     | |  |                | | +----------
#include "split/crosscut.hpp"

#include <map>

#include "shape/measures.hpp"
#include "support/sorting.hpp"

namespace stepweld {
namespace {

/// The two ends of a line along a member, in the crosscut's frame.
using Stretch3 = std::array<Vec3, 2>;

bool is_line(const Edge& edge) { return edge.span.curve && edge.span.curve->kind == CurveKind::line; }

/// Empty unless all its faces run along the plane's normal.
std::vector<Cut> loop_through(const Solid& solid, const Frame& plane, std::uint32_t face) {
  const auto is_lengthwise = [&](const Cut& cut) {
    return runs_along(*solid.brep.faces[cut.face].surface, plane.z);
  };
  // Most parts are no stock, and that shows near the seed. So the cut is widened only as far as it must be.
  for (const double range : {30.0, 200.0, Box::far}) {
    const std::vector<Contour> contours =
        solid.section(plane, box_of(plane.origin).grown(std::min(range, 1e9)));
    const auto [found, first] = nearest_cut(contours, face);
    if (found == nullptr) continue;
    if (!std::ranges::all_of(*found, is_lengthwise)) return {};
    if (found->back().to != found->front().from) continue;
    Contour loop = *found;
    std::rotate(loop.begin(), loop.begin() + static_cast<std::ptrdiff_t>(first), loop.end());
    return loop;
  }
  return {};
}

Profile ring_of(const Solid& solid, const Frame& frame, std::vector<Cut>& cuts) {
  const auto turns = [&solid](const Cut& a, const Cut& b) {
    return a.face != b.face && !same_surface(solid.brep, a.face, b.face);
  };
  const auto corner = std::ranges::adjacent_find(cuts, turns);
  if (corner != cuts.end()) std::rotate(cuts.begin(), corner + 1, cuts.end());
  Profile ring;
  for (std::size_t i = 0; i < cuts.size(); ++i) {
    const Surface& surface = *solid.brep.faces[cuts[i].face].surface;
    const Vec2 center = xy(frame.local_point(surface.frame.origin)), a = cuts[i].from - center,
               b = cuts[i].to - center;
    if (i == 0 || turns(cuts[i - 1], cuts[i])) ring.push_back({cuts[i].from, {}, center});
    ring.back().to = cuts[i].to;
    if (surface.kind == SurfaceKind::cylinder)
      ring.back().sweep += degrees(std::atan2(cross(a, b), dot(a, b)));
  }
  if (ring.size() > 1) return ring;
  const Profile circle = circle_profile(ring[0].center, 2 * solid.brep.faces[cuts[0].face].surface->radius);
  return ring[0].sweep > 0 ? circle : reversed(circle);
}

/// For each corner, the edges that are in line with it.
std::vector<std::vector<Stretch3>> corner_tracks(const Solid& solid, const Crosscut& cut) {
  std::vector<std::vector<Stretch3>> tracks(cut.ring.size());
  for (const Edge& edge : solid.brep.edges) {
    Stretch3 ends = {cut.frame.local_point(solid.brep.vertices[edge.from].point),
                     cut.frame.local_point(solid.brep.vertices[edge.to].point)};
    if (!is_line(edge) || distance(xy(ends[0]), xy(ends[1])) > tolerance::sunk) continue;
    if (ends[0].z > ends[1].z) std::swap(ends[0], ends[1]);
    for (std::size_t i = 0; i < tracks.size(); ++i)
      if (distance(xy(ends[0]), cut.ring[i].from) < tolerance::sunk) tracks[i].push_back(ends);
  }
  return tracks;
}

/// For each sixth of a circle, how far the faces on its cylinder reach.
std::vector<std::vector<Stretch3>> round_tracks(const Solid& solid, const Crosscut& cut) {
  std::vector<std::vector<Stretch3>> tracks(6);
  for (std::uint32_t face = 0; face < solid.mesh.faces.size(); ++face) {
    if (!same_surface(solid.brep, face, cut.cuts[0].face)) continue;
    std::map<std::size_t, Stretch3> sectors;
    for (const Corners& triangle : triangles_of(solid, face)) {
      for (const Vec3& corner : triangle) {
        const Vec3 p = cut.frame.local_point(corner);
        const auto sector = static_cast<std::size_t>(
            wrapped(angle_of(xy(p) - cut.ring[0].center) + 0.1, full_turn) / full_turn * 6);
        Stretch3& ends = sectors.try_emplace(sector % 6, Stretch3{p, p}).first->second;
        if (p.z < ends[0].z) ends[0] = p;
        if (p.z > ends[1].z) ends[1] = p;
      }
    }
    for (const auto& [sector, ends] : sectors) tracks[sector].push_back(ends);
  }
  return tracks;
}

/// z = fit.x x + fit.y y + fit.z, if all the points are on such a plane. The one that is left out may end
/// short.
std::optional<Vec3> plane_through(std::span<const Vec3> points, double sign, const Vec3* left_out) {
  LeastSquares slope;
  for (const Vec3& p : points)
    if (&p != left_out) slope.add({p.x, p.y, 1}, p.z);
  const Vec3 fit = slope.solve().value_or(Vec3{infinity, 0, 0});
  const auto is_on = [&](const Vec3& p) {
    const double short_by = sign * (fit.x * p.x + fit.y * p.y + fit.z - p.z);
    return short_by > -0.1 && (short_by < 0.1 || &p == left_out);
  };
  return norm(xy(fit)) < 6 && std::ranges::all_of(points, is_on) ? std::optional(fit) : std::nullopt;
}

/// The plane through the points, in the crosscut's frame. Where there is none, as at a cope, the end is
/// square and long, and is later trimmed like any member that is drawn into another.
Frame end_through(std::span<const Vec3> points, double sign, double farthest, bool is_open) {
  std::optional<Vec3> fit = plane_through(points, sign, nullptr);
  // A leg that is flush with a mitred angle wipes out the end of its heel, and there is no bore to go by.
  for (std::size_t i = 0; i < points.size() && is_open && !fit; ++i)
    fit = plane_through(points, sign, &points[i]);
  if (fit && norm(xy(*fit)) > 1e-3) return make_frame({0, 0, fit->z}, sign * unit(Vec3{-fit->x, -fit->y, 1}));
  double tip = -infinity;
  for (const Vec3& p : points) tip = std::max(tip, sign * p.z);
  return make_frame({0, 0, sign * (fit ? tip : std::min(tip, farthest))}, {0, 0, sign});
}

/// Whether one of its sides runs smoothly on into a bend. A frame whose corners are only rounded has none.
bool is_bent(const Part& part, const Crosscut& cut, Interval reach) {
  const double width = std::min(cut.x.length(), cut.y.length());
  const auto is_tight = [&, is_bore = cut.is_bore()](std::uint32_t face) {
    const Surface& surface = *part.solid.brep.faces[face].surface;
    return is_bore && is_elementary(surface.kind) && surface.radius < 0.3 * width;
  };
  for (std::size_t i = 0; i < part.solid.brep.edges.size(); ++i) {
    const ShapeMesh::EdgeInfo& info = part.solid.mesh.edges[i];
    if (!is_smooth(part.adjacency.edges[i]) || info.count == 0) continue;
    const CurveSpan& span = part.solid.brep.edges[i].span;
    const Vec3 p = cut.frame.local_point(span.point(0.5));
    const auto is_on = [&](const Cut& side) {
      return (side.face == info.left || side.face == info.right) &&
             distance_to_segment(xy(p), side.from, side.to) < 0.3;
    };
    if (reach.grown(1).contains(p.z) && std::abs(dot(span.tangent(0.5), cut.frame.z)) < 0.1 &&
        std::ranges::any_of(cut.cuts, is_on) && !same_surface(part.solid.brep, info.left, info.right) &&
        span.length() > 0.3 * width && !(is_tight(info.left) && is_tight(info.right)))
      return true;
  }
  return false;
}

}  // namespace

bool Crosscut::is_bore() const { return area_within(cuts) < 0; }

std::vector<Seed> find_seeds(const Part& part) {
  const Solid& solid = part.solid;
  std::vector<Seed> seeds;
  for (std::size_t i = 0; i < solid.brep.edges.size(); ++i) {
    const Edge& edge = solid.brep.edges[i];
    const Convexity kind = part.adjacency.edges[i];
    if (is_line(edge) && solid.mesh.edges[i].left != none && kind != Convexity::border &&
        kind != Convexity::smooth_neutral)
      seeds.push_back({edge.span.point(0), edge.span.point(1), solid.mesh.edges[i].left,
                       kind == Convexity::concave || kind == Convexity::smooth_concave});
  }
  for (std::uint32_t face = 0; face < solid.mesh.faces.size(); ++face) {
    if (!has_mesh(solid, face, SurfaceKind::cylinder)) continue;
    const Vec3& axis = solid.brep.faces[face].surface->frame.z;
    const Interval reach = face_extent(solid, face, axis);
    const Vec3 foot = across(solid.foot(face, point_in(solid, face)).point, axis);
    seeds.push_back(
        {foot + reach.low * axis, foot + reach.high * axis, face, part.adjacency.bulges[face] < 0});
  }
  const auto rank = [](const Seed& seed) { return -cell(distance(seed.from, seed.to), 0.1); };
  if (seeds.empty()) return seeds;
  // All four posts of a cube run through, and not one bar of each direction.
  const Seed longest = std::ranges::min(seeds, {}, rank);
  const Vec3 first = unit(longest.to - longest.from);
  sort_by(seeds, [&](const Seed& seed) {
    return std::pair{rank(seed), norm(cross(first, unit(seed.to - seed.from))) > tolerance::same_direction};
  });
  return seeds;
}

std::optional<Crosscut> crosscut(const Part& part, const Seed& seed, double share) {
  const Solid& solid = part.solid;
  const Vec3 origin = mix(seed.from, seed.to, share);
  Crosscut made{make_frame(origin, unit(seed.to - seed.from), solid.foot(seed.face, origin).normal)};
  made.cuts = loop_through(solid, made.frame, seed.face);
  if (made.cuts.empty()) return std::nullopt;

  // A seed on a rounded corner is square to no side.
  const auto flat =
      std::ranges::find_if(made.cuts, [&](const Cut& cut) { return part.adjacency.bulges[cut.face] == 0; });
  if (flat != made.cuts.end() && part.adjacency.bulges[seed.face] != 0) {
    const Frame turned = make_frame(origin, made.frame.z, solid.foot(flat->face, origin).normal);
    for (Cut& cut : made.cuts)
      for (Vec2* p : {&cut.from, &cut.to}) *p = xy(turned.local_point(made.frame.point({p->x, p->y, 0})));
    made.frame = turned;
  }
  made.ring = ring_of(solid, made.frame, made.cuts);
  for (const Cut& cut : made.cuts) {
    made.x.add(cut.from.x);
    made.y.add(cut.from.y);
  }
  return made;
}

std::optional<std::array<Frame, 2>> find_ends(const Part& part, const Crosscut& cut, Interval run,
                                              double bridge, std::span<const Billet> earlier) {
  const bool is_bore = cut.is_bore();
  const auto tracks = cut.is_round() ? round_tracks(part.solid, cut) : corner_tracks(part.solid, cut);
  // Where a branch breaks one edge, another carries the member on.
  const auto is_reached = [&](const Stretch3& ends) {
    return ends[0].z < run.high + bridge && ends[1].z > run.low - bridge;
  };
  for (double before = -1; run.length() > before;) {
    before = run.length();
    for (const std::vector<Stretch3>& track : tracks)
      for (const Stretch3& ends : track)
        if (is_reached(ends)) run = {std::min(run.low, ends[0].z), std::max(run.high, ends[1].z)};
  }
  std::array<std::vector<Vec3>, 2> tips;
  for (const std::vector<Stretch3>& track : tracks) {
    std::optional<Stretch3> whole;
    for (const Stretch3& ends : track) {
      if (!is_reached(ends)) continue;
      const Stretch3 known = whole.value_or(ends);
      whole = {ends[0].z < known[0].z ? ends[0] : known[0], ends[1].z > known[1].z ? ends[1] : known[1]};
    }
    if (!whole) return std::nullopt;
    for (const std::size_t end : {0U, 1U}) tips[end].push_back((*whole)[end]);
  }
  if (is_bent(part, cut, run)) return std::nullopt;
  const Vec3 middle = cut.frame.point({cut.x.middle(), cut.y.middle(), 0});
  const auto end_at = [&](std::size_t end, double sign) {
    return cut.frame * end_through(tips[end], sign,
                                   cut.is_round() || is_bore
                                       ? infinity
                                       : first_entry(earlier, middle, sign * cut.frame.z),
                                   cut.ring.size() >= 6 && !is_bore);
  };
  return std::array{end_at(0, -1), end_at(1, 1)};
}

}  // namespace stepweld
