#include "split/remains.hpp"

#include <map>
#include <set>

#include "model/lumps.hpp"
#include "support/disjoint_sets.hpp"
#include "support/sorting.hpp"

namespace stepweld {
namespace {

enum class Whereabouts { on, inside, beyond };

/// By most of its area.
Whereabouts whereabouts(const Solid& solid, std::uint32_t face, std::span<const Billet> billets) {
  std::array<double, 3> areas{};
  for (const Corners& c : triangles_of(solid, face, 6)) {
    const auto [point, normal] = solid.foot(face, centroid_of(c));
    const auto holds = [p = point](const Billet& billet) { return billet.holds(p, 0.15); };
    // In front of a hole's wall, its billet still has material.
    const Whereabouts where = depth_in_any(billets, point + 0.2 * normal) > 0 ? Whereabouts::inside
                              : std::ranges::any_of(billets, holds)           ? Whereabouts::on
                                                                              : Whereabouts::beyond;
    areas[static_cast<std::size_t>(where)] += norm(area_vector(c));
  }
  return static_cast<Whereabouts>(std::ranges::max_element(areas) - areas.begin());
}

bool is_among(const std::vector<std::uint32_t>& faces, std::uint32_t face) {
  return std::ranges::binary_search(faces, face);
}

/// Faces that run smoothly into their neighbours all round, as a fillet's do, are no part of their own.
bool is_rounding(const Part& part, const std::vector<std::uint32_t>& faces) {
  for (const std::uint32_t face : faces)
    for (const Coedge use : coedges_of(part.solid.brep.faces[face]))
      if (const std::uint32_t other = other_face(part.solid, use.edge, face);
          other != none && !is_among(faces, other) && !is_smooth(part.adjacency.edges[use.edge]))
        return false;
  return true;
}

struct BentSkin {
  double area = 0, bore_diameters = 0;  ///< The second is the bore's length.
};

/// The bends of round tubes among the faces, and the straights that are as thick.
BentSkin bent_skin(const Part& part, const std::vector<std::uint32_t>& faces) {
  const auto girth = [&part](std::uint32_t face, SurfaceKind kind) {
    const Surface& surface = *part.solid.brep.faces[face].surface;
    return surface.kind != kind ? 0 : kind == SurfaceKind::torus ? surface.minor_radius : surface.radius;
  };
  std::set<std::int64_t> straights, bends;
  for (const std::uint32_t face : faces) {
    straights.insert(cell(girth(face, SurfaceKind::cylinder), tolerance::same_size));
    bends.insert(cell(girth(face, SurfaceKind::torus), tolerance::same_size));
  }
  BentSkin skin;
  for (const std::uint32_t face : faces) {
    const double radius = girth(face, SurfaceKind::cylinder) + girth(face, SurfaceKind::torus);
    const std::int64_t key = cell(radius, tolerance::same_size);
    if (radius < 3 || !straights.contains(key) || !bends.contains(key)) continue;
    const double area = mesh_area(part.solid, face);
    skin.area += area;
    if (part.adjacency.bulges[face] < 0) skin.bore_diameters += area / (pi * squared(2 * radius));
  }
  return skin;
}

/// Copies edges from one shape to another, each once.
struct EdgeCopier {
  const Brep& from;
  Brep& to;
  std::map<std::uint32_t, std::uint32_t> edges{}, vertices{};

  Loop operator()(Loop loop) {
    for (Coedge& use : loop) {
      const auto [known, is_new] = edges.try_emplace(use.edge, count_of(to.edges));
      if (is_new) {
        Edge edge = from.edges[use.edge];
        for (std::uint32_t* end : {&edge.from, &edge.to}) {
          const auto [vertex, is_first] = vertices.try_emplace(*end, count_of(to.vertices));
          if (is_first) to.vertices.push_back(from.vertices[*end]);
          *end = vertex->second;
        }
        to.edges.push_back(edge);
      }
      use.edge = known->second;
    }
    return loop;
  }
};

/// The loops of other faces that a hole's walls end in. Nothing unless each is all theirs, unlike a notch's.
std::optional<std::vector<Loop>> mouths_of(const Solid& solid, const std::vector<std::uint32_t>& walls) {
  std::set<const Loop*> seen;
  std::vector<Loop> mouths;
  for (const std::uint32_t wall : walls) {
    for (const Coedge use : coedges_of(solid.brep.faces[wall])) {
      const std::uint32_t host = other_face(solid, use.edge, wall);
      if (host == none || is_among(walls, host)) continue;
      for (const Loop& loop : solid.brep.faces[host].loops) {
        if (std::ranges::count(loop, use.edge, &Coedge::edge) == 0 || !seen.insert(&loop).second) continue;
        if (!std::ranges::all_of(
                loop, [&](Coedge next) { return is_among(walls, other_face(solid, next.edge, host)); }))
          return std::nullopt;
        mouths.push_back(loop);
      }
    }
  }
  return mouths;
}

}  // namespace

Remains::Remains(const Part& part, std::span<const Billet> billets) : solid_(part.solid) {
  std::vector<Whereabouts> places;
  for (std::uint32_t face = 0; face < solid_.mesh.faces.size(); ++face)
    places.push_back(whereabouts(solid_, face, billets));
  DisjointSets joined(places.size());
  for (const ShapeMesh::EdgeInfo& edge : solid_.mesh.edges)
    if (edge.left != none && edge.right != none && places[edge.left] == places[edge.right])
      joined.join(edge.left, edge.right);
  std::vector<std::pair<Box, Faces>> beyond;
  for (Faces& faces : joined.sets(
           [&](auto face) { return places[face] != Whereabouts::on && solid_.mesh.faces[face].count > 0; })) {
    Box box;
    for (const std::uint32_t face : faces) box.add(solid_.face_box(face));
    places[faces[0]] == Whereabouts::inside ? holes_.push_back(faces) : beyond.push_back({box, faces});
  }
  // A bent tube's bore need not hang on its outside.
  sort_by(beyond, [](const auto& set) { return -cell(norm(set.first.size()), 1); });
  std::vector<Box> boxes;
  for (const auto& [box, faces] : beyond) {
    double area = 0;
    for (const std::uint32_t face : faces) area += mesh_area(solid_, face);
    const BentSkin bent = bent_skin(part, faces);
    lump_share += (area - bent.area) / part.form().area;
    has_bent_tube |= bent.bore_diameters > 8;
    const auto holds = [&own = box](const Box& outer) {
      return outer.grown(0.1).contains(own.low) && outer.grown(0.1).contains(own.high) &&
             norm(own.size()) > 0.8 * norm(outer.size());
    };
    const auto lump = static_cast<std::size_t>(std::ranges::find_if(boxes, holds) - boxes.begin());
    if (lump == boxes.size() && (faces.size() < 2 || area < 100 || is_rounding(part, faces)))
      continue;  // A sliver, the floor of a bore, or a fillet.
    if (lump == boxes.size()) {
      boxes.push_back(box);
      lumps_.emplace_back();
    }
    add_all(lumps_[lump], faces);
    std::ranges::sort(lumps_[lump]);
  }
}

Brep Remains::with_holes(const Billet& billet) const {
  Brep made = billet.brep();
  EdgeCopier copy{solid_.brep, made};
  for (const Faces& walls : holes_) {
    if (!billet.is_near(solid_.mesh.corners(solid_.mesh.faces[walls[0]].first)[0])) continue;
    const std::optional<std::vector<Loop>> mouths = mouths_of(solid_, walls);
    const auto face_of = [&](Coedge use) {
      const Vec3 p = solid_.brep.edges[use.edge].span.point(0.43);
      return std::abs(billet.depth(p)) < tolerance::sunk ? billet.face_at(p) : none;
    };
    const auto is_on_one_face = [&](const Loop& loop) {
      return std::ranges::all_of(
          loop, [&](Coedge use) { return face_of(use) != none && face_of(use) == face_of(loop[0]); });
    };
    if (!mouths || mouths->empty() || !std::ranges::all_of(*mouths, is_on_one_face)) continue;
    for (const Loop& mouth : *mouths) made.faces[face_of(mouth[0])].loops.push_back(copy(mouth));
    for (const std::uint32_t wall : walls) {
      made.faces.push_back(solid_.brep.faces[wall]);
      made.faces.back().shell = 0;
      for (Loop& loop : made.faces.back().loops) loop = copy(loop);
    }
  }
  return made;
}

Brep Remains::closed(const Faces& faces) const {
  Brep whole = solid_.brep;
  Faces kept = faces;
  std::multimap<std::uint32_t, std::pair<Coedge, std::uint32_t>> open;  // By its start, with its face.
  for (const std::uint32_t face : faces) {
    const auto is_open = [&](Coedge use) {
      const std::uint32_t other = other_face(solid_, use.edge, face);
      return other != none && !is_among(faces, other);
    };
    // Where a member only stands on it, the face goes on underneath.
    std::vector<Loop>& loops = whole.faces[face].loops;
    std::erase_if(loops, [&](const Loop& loop) {
      const std::vector<Vec3> points = points_of(solid_, loop);
      if (points.size() < 3 || !std::ranges::all_of(loop, is_open)) return false;
      const Vec3 area = area_within(points);
      return dot(area, solid_.foot(face, points[0]).normal) < -0.3 * norm(area) &&
             dot(area, solid_.foot(face, points[points.size() / 2]).normal) < 0;
    });
    for (const Loop& loop : loops)
      for (const Coedge use : loop)
        if (is_open(use)) open.insert({whole.end(use), {{use.edge, !use.forward}, face}});
  }
  std::vector<std::pair<Loop, std::uint32_t>> rims;  // Each with one of its faces.
  while (!open.empty()) {
    rims.emplace_back(Loop(), open.begin()->second.second);
    Loop& loop = rims.back().first;
    for (auto next = open.begin(); next != open.end(); next = open.find(whole.end(loop.back()))) {
      loop.push_back(next->second.first);
      open.erase(next);
    }
  }
  sort_by(rims,
          [this](const auto& rim) { return -cell(norm(area_within(points_of(solid_, rim.first))), 1); });
  for (const auto& [loop, own] : rims) {
    const std::uint32_t seat = other_face(solid_, loop[0].edge, own);
    const std::vector<Vec3> points = points_of(solid_, loop);
    const auto lies_on = [&points](const Face& face) {
      return std::ranges::all_of(
          points, [&](const Vec3& p) { return distance(face.surface->foot(p).point, p) < tolerance::sunk; });
    };
    if (points.size() < 3) continue;
    // A smaller rim on a cap is the mouth of a bore. A hoop's two caps may be in one plane.
    const std::span caps = std::span(whole.faces).subspan(solid_.brep.faces.size());
    const auto cap = std::ranges::min_element(caps, {}, [&](const Face& face) {
      return lies_on(face) ? distance(points[0], whole.vertices[whole.start(face.loops[0][0])].point)
                           : infinity;
    });
    const Face flat{make_plane(make_frame(points[0], unit(area_within(points)))), true, {loop}},
        patch{solid_.brep.faces[own].surface, solid_.mesh.faces[own].same_sense, {loop}},
        seated{solid_.brep.faces[seat].surface, !solid_.mesh.faces[seat].same_sense, {loop}};
    // A rim that lies along its own face, and does not go round it, is where a member stood on the lump.
    const bool is_footprint =
        std::abs(dot(unit(area_within(points)), solid_.foot(own, points[0]).normal)) > 0.3;
    if (cap != caps.end() && lies_on(*cap) &&
        (cap->surface->kind != SurfaceKind::plane || dot(area_within(points), cap->surface->frame.z) < 0)) {
      cap->loops.push_back(loop);
    } else if (lies_on(flat) || lies_on(is_footprint ? patch : seated)) {
      kept.push_back(count_of(whole.faces));
      whole.faces.push_back(lies_on(flat) ? flat : is_footprint ? patch : seated);
    }
  }
  return extract(whole, kept);
}

std::vector<Brep> Remains::lumps() const {
  return mapped(lumps_, [this](const Faces& faces) { return closed(faces); });
}

}  // namespace stepweld
