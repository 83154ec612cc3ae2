// The sides between two faces are strung into edges, which end where a third face comes or the border turns.
#include "facets/rebuild.hpp"

namespace stepweld {
namespace {

/// A border between two faces has a true corner where it turns by more than any facets do.
constexpr double border_kink = radians(50);

class Rebuilder {
 public:
  Rebuilder(const Facets& facets, std::span<const Region> regions,
            const std::function<const Face&(std::uint32_t)>& face_of)
      : facets_(facets),
        face_of_flat_(facets.flats.size(), none),
        ends_edge_(facets.points.size()),
        vertex_of_(facets.points.size(), none),
        coedges_(facets.twins.size(), {none}) {
    const auto add = [&](const Region& region) {
      for (const std::uint32_t flat : region.flats) face_of_flat_[flat] = count_of(brep_.faces);
      const Face& source = face_of(facets.flats[region.flats.front()].triangle);
      brep_.faces.push_back({region.surface, region.same_sense, {}, source.shell, source.id});
    };
    for (const Region& region : regions) add(region);
    for (std::uint32_t f = 0; f < facets.flats.size(); ++f)
      if (face_of_flat_[f] == none)
        add({make_plane(make_frame(facets.flats[f].centroid, facets.flats[f].normal)), true, {f}});
  }

  Brep build() && {
    find_corners();
    std::vector<bool> walked(facets_.twins.size());
    for (std::uint32_t first = 0; first < walked.size(); ++first) {
      std::vector<std::uint32_t> sides;
      for (std::uint32_t side = first; is_border(side) && !walked[side]; side = next_border(side)) {
        walked[side] = true;
        sides.push_back(side);
      }
      if (!sides.empty()) add_loop(sides);
    }
    connect(brep_);
    return std::move(brep_);
  }

 private:
  std::uint32_t face(std::uint32_t side) const { return face_of_flat_[facets_.flat_of[side / 3]]; }
  const Surface* surface(std::uint32_t side) const { return brep_.faces[face(side)].surface.get(); }
  bool is_border(std::uint32_t side) const { return face(side) != face(facets_.twins[side]); }

  /// Whether the side is of a flat that folds into another plane, as those of an unrecovered curved face do.
  bool is_facet(std::uint32_t side) const {
    const std::vector<Flat::Fold>& folds = facets_.flats[facets_.flat_of[side / 3]].folds;
    return surface(side)->kind == SurfaceKind::plane &&
           std::ranges::any_of(folds, [this](const Flat::Fold& fold) {
             return brep_.faces[face_of_flat_[fold.flat]].surface->kind == SurfaceKind::plane;
           });
  }

  std::uint32_t next_border(std::uint32_t side) const {
    for (side = Facets::next(side); !is_border(side);) side = Facets::next(facets_.twins[side]);
    return side;
  }

  /// Also puts each corner on the curved faces that meet there.
  void find_corners() {
    std::vector<std::vector<std::uint32_t>> leaving(points_.size());
    for (std::uint32_t side = 0; side < facets_.twins.size(); ++side)
      if (is_border(side)) leaving[facets_.from(side)].push_back(side);
    for (std::size_t i = 0; i < points_.size(); ++i) {
      const Vec3& p = facets_.points[i];
      std::vector<const Surface*> surfaces;
      double miss = 0;
      for (const std::uint32_t side : leaving[i]) {
        surfaces.push_back(surface(side));
        miss = std::max(miss, distance(surface(side)->foot(p).point, p));
      }
      if (miss > 2 * facets_.precision) points_[i] = settled(p, surfaces, 5 * miss);
      ends_edge_[i] = leaving[i].size() != 2;
      if (ends_edge_[i]) continue;
      const Vec3 &before = facets_.points[facets_.to(leaving[i][0])],
                 &after = facets_.points[facets_.to(leaving[i][1])];
      const bool planes = surfaces[0]->kind == SurfaceKind::plane && surfaces[1]->kind == SurfaceKind::plane;
      ends_edge_[i] = distance_to_segment(p, before, after) > facets_.precision &&
                      (planes || angle_between(p - before, after - p) > border_kink);
    }
  }

  void add_loop(std::vector<std::uint32_t>& sides) {
    const auto starts_edge = [this](std::uint32_t side) -> bool { return ends_edge_[facets_.from(side)]; };
    std::rotate(sides.begin(), std::ranges::find_if(sides, starts_edge), sides.end());
    ends_edge_[facets_.from(sides.front())] = true;  // A ring needs one vertex.
    Loop loop;
    for (auto first = sides.begin(); first != sides.end();) {
      const auto last = std::find_if(first + 1, sides.end(), starts_edge);
      loop.push_back(coedges_[*first].edge != none
                         ? coedges_[*first]
                         : add_edge({&*first, static_cast<std::size_t>(last - first)}));
      first = last;
    }
    brep_.faces[face(sides.front())].loops.push_back(std::move(loop));
  }

  Coedge add_edge(std::span<const std::uint32_t> sides) {
    std::vector<Vec3> points = {points_[facets_.from(sides.front())]};
    for (const std::uint32_t side : sides) points.push_back(points_[facets_.to(side)]);
    const Id id = brep_.faces[face(sides.front())].id;
    const std::uint32_t from = vertex(facets_.from(sides.front()), id),
                        to = vertex(facets_.to(sides.back()), id), edge = count_of(brep_.edges),
                        back = facets_.twins[sides.back()];
    const bool stays = sides.size() == 1 && (is_facet(sides.front()) || is_facet(back));
    brep_.edges.push_back(
        {from, to,
         stays ? line_between(points[0], points[1])
               : border_through(points, {surface(sides.front()), surface(back)}, facets_.precision),
         id});
    coedges_[back] = {edge, false};
    return {edge, true};
  }

  std::uint32_t vertex(std::uint32_t point, Id id) {
    if (vertex_of_[point] == none) {
      vertex_of_[point] = count_of(brep_.vertices);
      brep_.vertices.push_back({points_[point], id});
    }
    return vertex_of_[point];
  }

  const Facets& facets_;
  Brep brep_;
  std::vector<std::uint32_t> face_of_flat_;
  std::vector<bool> ends_edge_;           ///< By point.
  std::vector<std::uint32_t> vertex_of_;  ///< By point.
  std::vector<Vec3> points_{facets_.points.begin(), facets_.points.end()};
  std::vector<Coedge> coedges_;  ///< By the side that each starts with.
};

}  // namespace

Brep rebuild(const Facets& facets, std::span<const Region> regions,
             const std::function<const Face&(std::uint32_t)>& face_of) {
  return Rebuilder(facets, regions, face_of).build();
}

}  // namespace stepweld
