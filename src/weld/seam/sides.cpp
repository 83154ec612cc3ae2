#include "weld/seam/sides.hpp"

#include <map>

namespace stepweld {
namespace {

/// The two edges of a wider lap are two joints.
constexpr double widest_lap = 62;

/// Whether `other` runs past the place, within `range`.
bool passes(const Seam& other, const Seam::Place& place, double range) {
  for (std::size_t i = 1; i < other.points.size(); ++i) {
    const Vec3 &from = other.points[i - 1], &to = other.points[i];
    const Vec3 step = mix(from, to, nearest_share(place.point, from, to)) - place.point;
    if (norm(step) <= range && std::abs(dot(unit(to - from), place.tangent)) > 0.8 &&
        std::abs(dot(step, place.tangent)) < 0.3 * norm(step) + 1)
      return true;
  }
  return false;
}

void choose_side(const Parts& parts, std::size_t body, std::span<Seam* const> seams) {
  std::array<std::vector<Seam*>, 2> sides;  // The front and the back.
  for (Seam* seam : seams) {
    if (seam->reason != Reason::kept && seam->reason != Reason::not_welded) continue;
    const Seam::Place place = seam->at(0.5);
    const auto wall = nearest_wall(parts, body, place.point);
    if (!wall || wall->role == FaceRole::wall) continue;
    // A bead that looks along the sheet is on its cut edge, and so beyond the wall that it starts from.
    const bool on_this_wall = dot(place.bisector, wall->normal) > 0.1;
    sides[on_this_wall == (wall->role == FaceRole::front) ? 0 : 1].push_back(seam);
  }
  const double thickness = parts.of(body).sheet.thickness.value_or(0);
  std::array<std::vector<Seam*>, 2> doubled;
  std::array<double, 2> ease{};
  for (std::size_t side = 0; side < 2; ++side) {
    for (Seam* seam : sides[side]) {
      const double range = seam->joint == Joint::lap ? widest_lap : 4 * thickness + 2 * seam->gap + 1;
      const Seam::Place place = seam->at(0.5);
      if (std::none_of(sides[1 - side].begin(), sides[1 - side].end(), [&](const Seam* other) {
            return other->bodies == seam->bodies && other->reason == seam->reason &&
                   passes(*other, place, range);
          }))
        continue;
      doubled[side].push_back(seam);
      // What is not welded does not count, so that the list is the same with and without the rejected seams.
      if (seam->reason == Reason::kept) ease[side] += seam->length * seam->open_angle;
    }
  }
  // Of two like sides, the one with the first face is welded.
  const std::vector<FaceRole>& roles = parts.of(body).sheet.roles;
  const auto first = std::find_if(roles.begin(), roles.end(), is_wall);
  const bool front = std::abs(ease[0] - ease[1]) > 0.02 * ease[0]
                         ? ease[0] > ease[1]
                         : first != roles.end() && *first == FaceRole::front;
  for (Seam* seam : doubled[front ? 1 : 0]) seam->reason = Reason::other_side;
}

}  // namespace

std::optional<NearestWall> nearest_wall(const Parts& parts, std::size_t body, const Vec3& p) {
  const Part& part = parts.of(body);
  const Frame& placement = parts.body(body).placement;
  const Vec3 local = placement.local_point(p);
  double limit = 2 * part.sheet.thickness.value_or(0) + 10;
  std::pair<std::int64_t, std::uint32_t> best{cell(limit, tolerance::sunk), none};
  part.solid.triangles().nearest(local, limit, [&](std::uint32_t triangle) {
    const std::uint32_t face = part.solid.mesh.triangle_faces[triangle];
    if (!is_wall(part.sheet.roles[face])) return;
    const double away = distance(local, nearest_on_triangle(local, part.solid.mesh.corners(triangle)));
    best = std::min(best, {cell(away, tolerance::sunk), face});
    limit = std::min(limit, away + tolerance::sunk);
  });
  if (best.second == none) return std::nullopt;
  const auto [point, normal] = part.solid.foot(best.second, local);
  return NearestWall{{placement.point(point), placement.direction(normal)}, part.sheet.roles[best.second]};
}

void keep_one_side(std::span<Seam> seams, const Parts& parts, double thickness) {
  const auto is_thin = [&](std::size_t body) {
    return parts.of(body).sheet.thickness.value_or(infinity) < thickness - tolerance::same_size &&
           (parts.stock(body).form == StockForm::plate || parts.stock(body).form == StockForm::sheet);
  };
  std::map<std::size_t, std::vector<Seam*>> by_sheet;
  for (Seam& seam : seams)
    for (const std::size_t body : std::span(seam.bodies).first(seam.bodies[0] == seam.bodies[1] ? 1 : 2))
      if (is_thin(body)) by_sheet[body].push_back(&seam);
  for (const auto& [body, own] : by_sheet) choose_side(parts, body, own);
}

void fill_open_grooves(std::span<Seam> seams, double gap) {
  for (const Seam& groove : seams) {
    if (groove.gap <= gap || groove.groove_depth == 0 || groove.reason != Reason::kept) continue;
    for (Seam& seam : seams) {
      if (seam.bodies == groove.bodies || seam.reason != Reason::kept ||
          std::find_first_of(seam.bodies.begin(), seam.bodies.end(), groove.bodies.begin(),
                             groove.bodies.end()) == seam.bodies.end())
        continue;
      const Seam::Place place = seam.at(0.5);
      if (passes(groove, place, groove.gap / 2 + tolerance::sliver)) seam.reason = Reason::filled;
    }
  }
}

}  // namespace stepweld
