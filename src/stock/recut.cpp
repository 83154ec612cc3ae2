#include "stock/recut.hpp"

#include "model/lumps.hpp"

namespace stepweld {

std::optional<double> Cutter::distance_from(const Vec3& p, const Vec3& way) const {
  const Vec3 from = frame.local_point(p), step = frame.local_direction(way);
  if (radius == 0) return step.z > 0.2 ? std::optional(-from.z / step.z) : std::nullopt;
  const double speed2 = dot(xy(step), xy(step)),
               room = squared(radius) * speed2 - squared(cross(xy(from), xy(step)));
  if (speed2 < 0.04 || room < 0) return std::nullopt;
  return (-dot(xy(from), xy(step)) - std::sqrt(room)) / speed2;
}

std::vector<std::uint32_t> end_faces(const Brep& brep, const Stock& stock, std::size_t end) {
  std::vector<std::uint32_t> faces;
  const Vec3 outward = (end == 0 ? -1 : 1) * stock.frame.z;
  const double tip = dot(stock.frame.origin, outward) + stock.length / 2,
               squareness = std::cos(radians(stock.ends[end].value_or(90)));
  for (std::uint32_t face = 0; face < brep.faces.size() && stock.ends[end]; ++face)
    if (is(brep.faces[face], SurfaceKind::plane) &&
        std::abs(dot(brep.faces[face].normal({}), outward) - squareness) < 1e-3 &&
        extent_of_edges(brep, {&face, 1}, outward).high > tip - 0.1)
      faces.push_back(face);
  return faces;
}

namespace {

Brep without_holes_cut_off(const Brep& brep, const Vec3& outward, const Cutter& cutter) {
  std::vector<bool> gone(brep.faces.size());
  for (const Hole& hole : find_holes(brep))
    if (std::abs(dot(hole.axis, outward)) < 0.9 &&
        cutter.distance_from(hole.mouth, outward).value_or(infinity) < hole.diameter / 2 + 0.5)
      for (const std::uint32_t face : hole.faces) gone[face] = true;
  Brep left = brep;
  std::vector<std::uint32_t> kept;
  for (std::uint32_t face = 0; face < gone.size(); ++face) {
    if (!gone[face]) kept.push_back(face);
    std::erase_if(left.faces[face].loops, [&](const Loop& loop) {
      const auto is_rim = [&](Coedge use) {
        const std::uint32_t other = brep.edges[use.edge].other_face(face);
        return other != none && gone[other];
      };
      return std::ranges::all_of(loop, is_rim);
    });
  }
  Brep made = extract(left, kept);
  // A hole that breaks through an edge leaves a gap, and must stay.
  const std::vector<std::uint32_t> uses = edge_uses(made);
  return connect(made) && std::ranges::count(uses, 1U) == 0 ? made : brep;
}

}  // namespace

std::optional<Brep> recut(const Brep& brep, const Stock& stock, std::size_t end, const Cutter& cutter) {
  const Vec3 outward = (end == 0 ? -1 : 1) * stock.frame.z;
  const Brep plain = without_holes_cut_off(brep, outward, cutter);
  const std::vector<std::uint32_t> faces = end_faces(plain, stock, end);
  return faces.empty() ? std::nullopt : recut(plain, faces, outward, cutter);
}

std::optional<Brep> recut(Brep brep, std::span<const std::uint32_t> faces, const Vec3& outward,
                          const Cutter& cutter) {
  std::vector<bool> on_end(brep.edges.size()), moves(brep.vertices.size());
  for (const std::uint32_t face : faces) {
    for (const Loop& loop : brep.faces[face].loops)
      for (const Coedge use : loop) on_end[use.edge] = moves[brep.start(use)] = true;
    brep.faces[face].surface =
        cutter.radius == 0 ? make_plane(cutter.frame) : make_cylinder(cutter.frame, cutter.radius);
    brep.faces[face].same_sense = cutter.radius == 0;
  }
  const auto slid = [cutter, outward](const Vec3& p) {
    return p + cutter.distance_from(p, outward).value_or(0) * outward;
  };
  const auto is_clear = [&](const Vec3& p, bool is_moved) {
    const std::optional<double> ahead = cutter.distance_from(p, outward);
    return ahead && (is_moved || *ahead > 0.5);
  };
  for (std::size_t i = 0; i < moves.size(); ++i) {
    if (!is_clear(brep.vertices[i].point, moves[i])) return std::nullopt;
    if (moves[i]) brep.vertices[i].point = slid(brep.vertices[i].point);
  }
  for (std::size_t i = 0; i < on_end.size(); ++i) {
    Edge& edge = brep.edges[i];
    const CurveSpan old = edge.span;
    if (!old.curve) return std::nullopt;
    const bool is_line = old.curve->kind == CurveKind::line, is_moved = moves[edge.from] || moves[edge.to];
    for (int step = 1; step < 16 && !(is_line && is_moved && !on_end[i]); ++step)
      if (!is_clear(old.point(step / 16.0), on_end[i])) return std::nullopt;
    if (!is_moved) continue;
    if (is_line && (!on_end[i] || cutter.radius == 0)) {
      edge.span = line_between(brep.vertices[edge.from].point, brep.vertices[edge.to].point);
    } else if (on_end[i]) {
      edge.span = {
          make_curve([old, slid](double share) { return slid(old.point(share)); }, even_steps({0, 1}, 16)), 0,
          1};
    } else {
      return std::nullopt;
    }
  }
  brep.faceted = false;
  brep.warnings.clear();
  return brep;
}

}  // namespace stepweld
