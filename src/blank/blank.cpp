// Chooses the skin that gives a part's blank.
#include "blank/blank.hpp"

#include <map>

#include "blank/contours.hpp"
#include "support/disjoint_sets.hpp"

namespace stepweld {
namespace {

/// How far a blank's volume may be from its part's.
constexpr double volume_slack = 0.02;

/// All of a plate that is seen from one side: its face, with the bevels and countersinks round it. Nothing if
/// the floor of a pocket is seen too, which must not be cut through.
std::optional<Skin> plate_skin(const Part& part, const Vec3& up) {
  const auto rises = [&up](const Vec3& normal) { return dot(normal, up) > 0.01; };
  std::vector<bool> is_seen(part.solid.brep.faces.size());
  const Facing* seed = nullptr;
  for (const Facing& face : part.facings()) {
    is_seen[face.index] = std::ranges::all_of(face.normals, rises);
    if (is_seen[face.index] && (seed == nullptr || face.area > seed->area)) seed = &face;
  }
  if (seed == nullptr) return {};
  Skin skin{faces_from(part.solid.brep, {seed->index},
                       [&](auto, auto, std::uint32_t to) { return bool{is_seen[to]}; }),
            part.stock().size[0], make_frame({}, up, part.stock().frame.z)};
  for (const std::uint32_t face : skin.faces) is_seen[face] = false;
  for (const Facing& face : part.facings())
    if (is_seen[face.index] && !part.solid.cast(face.point, up, {tolerance::sunk, infinity})) return {};
  return skin;
}

/// It runs on across tangent edges, but not round a cut edge that is broken, and across sharp bends.
Skin sheet_skin(const Part& part, std::uint32_t seed, double thickness) {
  const std::vector<FaceRole>& roles = part.sheet.roles;
  const auto joins = [&](std::uint32_t edge, std::uint32_t from, std::uint32_t to) {
    const Face& face = part.solid.brep.faces[to];
    if (!is_smooth(part.adjacency.edges[edge]))
      return roles[to] == roles[from] && is_wall(roles[to]) &&
             (roles[to] != FaceRole::wall || part.adjacency.edges[edge] == Convexity::concave);
    if (is(face, SurfaceKind::cylinder)) return !face.same_sense || face.surface->radius > 0.95 * thickness;
    return is(face, SurfaceKind::plane) || is_wall(roles[to]);
  };
  return {faces_from(part.solid.brep, {seed}, joins), thickness};
}

/// Its largest wall's, and that of the face behind it.
std::vector<Skin> sheet_skins(const Part& part) {
  const Facing* seed = nullptr;
  for (const Facing& face : part.facings())
    if (is_wall(part.sheet.roles[face.index]) && (seed == nullptr || face.area > seed->area)) seed = &face;
  if (seed == nullptr) return {};
  const double thickness = part.sheet.thickness.value_or(0);
  std::vector<Skin> skins{sheet_skin(part, seed->index, thickness)};
  if (const auto hit = part.solid.cast(seed->point, -seed->normals[2], {thickness / 2, 2 * thickness}))
    skins.push_back(sheet_skin(part, part.solid.mesh.triangle_faces[hit->triangle], thickness));
  return skins;
}

}  // namespace

Unrolled find_blank(const Part& part, std::optional<double> k_factor, bool mirrored) {
  const Brep& brep = part.solid.brep;
  const Stock& stock = part.stock();
  const bool is_flat = stock.form == StockForm::plate && stock.bends.empty();
  std::vector<Skin> skins = is_flat ? std::vector<Skin>() : sheet_skins(part);
  for (const double way : {1.0, -1.0})
    if (const auto skin = is_flat ? plate_skin(part, way * stock.frame.x) : std::nullopt)
      skins.push_back(*skin);

  Unrolled best{.fault = is_flat ? "it has pockets on both sides" : "it is not of one thickness"};
  const Skin* chosen = nullptr;
  for (const Skin& skin : skins) {
    for (const std::uint32_t face : skin.faces)
      if (const SurfaceKind kind = brep.faces[face].surface->kind; !is_flat && !is_developable(kind))
        return {.fault = kind == SurfaceKind::extrusion || kind == SurfaceKind::spline
                             ? "it has a free-form face"
                             : drawn_fault};
    // The middle of the sheet is what keeps its volume.
    Unrolled tried = unroll(brep, skin, 0.5);
    if (tried.fault == drawn_fault) return tried;
    const double share = tried.blank ? tried.blank->area * skin.thickness / part.form().volume : 0;
    if (tried.blank) tried.blank->machined = share > 1 + volume_slack;
    // A corner that is drawn sharp outside has more metal than a bend leaves there.
    double corners = 0;
    for (const Blank::Bend& bend : tried.blank.value_or(Blank{}).bends)
      if (const double half = radians(bend.angle) / 2; bend.radius == 0 && bend.angle < 150)
        corners += bend.length * squared(skin.thickness) * (std::tan(half) - half) / part.form().volume;
    if (tried.blank && (!(share + corners > 1 - volume_slack) || (tried.blank->machined && !is_flat)))
      tried = {.fault = "its blank would not have its volume"};
    // Bevels and countersinks are made later, so the larger skin is the one to cut. A slit is made along the
    // inside, where the corners of a box do not run into each other.
    const auto merit = [](const Blank& blank) { return blank.slit > 0 ? -blank.area : blank.area; };
    if (best.blank && (!tried.blank || merit(*tried.blank) < merit(*best.blank) + 1e-6 * best.blank->area))
      continue;
    best = std::move(tried);
    chosen = &skin;
  }
  if (best.blank && !is_flat) best = unroll(brep, *chosen, k_factor);
  if (best.blank) lay_out(*best.blank, is_flat, mirrored);
  return best;
}

std::vector<TubeEnd> unroll_ends(const Part& tube, bool mirrored) {
  const Brep& brep = tube.solid.brep;
  const Frame& frame = tube.stock().frame;
  const double radius = tube.stock().size[0] / 2, bore = radius - tube.stock().size[1] / 2;
  const auto is_tube_wall = [&](std::uint32_t face) {
    return face != none && is(brep.faces[face], SurfaceKind::cylinder) &&
           coaxial(brep.faces[face].surface->frame, frame, tolerance::sunk);
  };
  struct Rim {
    std::vector<FlatPath> paths;
    Interval heights;
    double sweep = 0;  ///< With the wall on its left. A hole's comes to nothing.
    bool outside = false;
  };
  std::vector<const Edge*> edges;
  DisjointSets loops(brep.vertices.size());
  for (const Edge& edge : brep.edges) {
    if (is_tube_wall(edge.left) == is_tube_wall(edge.right)) continue;
    edges.push_back(&edge);
    loops.join(edge.from, edge.to);
  }
  std::map<std::size_t, Rim> rims;
  for (const Edge* edge : edges) {
    Rim& rim = rims[loops.find(edge->from)];
    const bool is_left = is_tube_wall(edge->left);
    rim.outside |= brep.faces[is_left ? edge->left : edge->right].surface->radius > bore;
    std::optional<Vec2> before;
    for (const Vec3& point : points_along(*edge)) {
      const Vec3 p = frame.local_point(point);
      const Vec2 here{radius * wrapped((mirrored ? -1 : 1) * angle_of(xy(p)), full_turn), p.z};
      const double step = before ? std::remainder(here.x - before->x, radius * full_turn) : 0;
      // Across the line where the template closes, the path runs out at one side and in at the other.
      if (before) rim.paths.back().push_back({before->x + step, here.y});
      if (!before || std::abs(before->x + step - here.x) > radius)
        rim.paths.push_back({{here.x - step, before.value_or(here).y}, here});
      rim.sweep += (is_left ? step : -step) / radius;
      rim.heights.add(p.z);
      before = here;
    }
  }
  std::array<TubeEnd, 2> ends;
  for (const auto& [loop, rim] : rims) {
    if (std::abs(rim.sweep) < pi || rim.heights.length() < tolerance::sunk) continue;
    // The wall lies on the left of its rim, and that tells the two ends apart however short the tube is.
    TubeEnd& end = ends[(rim.sweep < 0) == (rim.outside != mirrored) ? 1 : 0];
    add_all(rim.outside ? end.outside : end.inside, rim.paths);
  }
  return filtered(ends, [](const TubeEnd& end) { return !end.outside.empty(); });
}

}  // namespace stepweld
