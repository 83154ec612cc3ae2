#pragma once

#include "geometry/tolerances.hpp"
#include "shape/form.hpp"
#include "shape/measures.hpp"
#include "shape/openings.hpp"

namespace stepweld {

/// A face as far as the way it points goes.
struct Facing {
  Facing(const Solid& solid, const Adjacency& adjacency, std::uint32_t face)
      : index(face), area(adjacency.areas[face]), flat(adjacency.bulges[face] == 0) {
    const ShapeMesh::FaceInfo& info = solid.mesh.faces[face];
    for (std::uint32_t i = 0; i < 3; ++i) {
      const Corners c = solid.mesh.corners(info.first + i * info.count / 3);
      const Surface::Foot foot = solid.foot(face, centroid_of(c));
      std::tie(point, normals[i]) = std::tie(foot.point, foot.normal);
    }
  }

  bool runs_along(const Vec3& axis) const {
    return std::ranges::all_of(normals, [&axis](const Vec3& n) { return std::abs(dot(n, axis)) < 0.01; });
  }

  std::uint32_t index;
  double area;
  bool flat;
  Vec3 point;
  std::array<Vec3, 3> normals;  ///< At places that are spread over it. The last is at `point`.
};

/// A meshed shape with what is known about it.
class Shape {
 public:
  explicit Shape(const Solid& of) : solid(of), adjacency(of), sheet(of, adjacency) {}

  const Solid& solid;
  Adjacency adjacency;
  Sheet sheet;

  const std::vector<Bore>& holes() const {
    return holes_.get([this] { return find_bores(solid.brep); });
  }

  /// Over the boxes of `holes()`.
  const Bvh& hole_tree() const {
    return hole_tree_.get(
        [this] { return Bvh(holes().size(), [this](std::size_t i) { return holes()[i].bounds(); }); });
  }
  const Openings& openings() const {
    return openings_.get([this] { return Openings(solid, adjacency, holes()); });
  }
  const Form& form() const {
    return form_.get([this] { return Form(solid, adjacency, sheet, holes()); });
  }
  /// Of the faces that have a mesh.
  const std::vector<Facing>& facings() const {
    return facings_.get([this] {
      std::vector<Facing> all;
      for (std::uint32_t face = 0; face < solid.mesh.faces.size(); ++face)
        if (solid.mesh.faces[face].count > 0) all.emplace_back(solid, adjacency, face);
      return all;
    });
  }

 private:
  Lazy<std::vector<Facing>> facings_;
  Lazy<std::vector<Bore>> holes_;
  Lazy<Bvh> hole_tree_;
  Lazy<Openings> openings_;
  Lazy<Form> form_;
};

}  // namespace stepweld
