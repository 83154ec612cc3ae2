// Triangles for a model's bodies, and what can be measured on them.
#pragma once

#include "model.hpp"

namespace stepweld {

struct MeshOptions {
  double chord = 0.1;  ///< The farthest a triangle may be from the true surface, in mm.
  double angle = 30;   ///< The most that a curve may turn over one triangle, in degrees.
  Control control{};
};

/// One shape in its own frame. `Body::placement` places it; one that mirrors turns the triangles over.
struct Mesh {
  std::vector<Vec3> vertices;
  std::vector<std::array<std::uint32_t, 3>> triangles;  ///< Counter-clockwise from outside.
  std::vector<Id> faces;                                ///< The face that each triangle is of.
  std::vector<std::array<std::uint32_t, 2>> lines;      ///< The B-rep's edges, for drawing.
};

struct Meshes {
  std::vector<Mesh> shapes;  ///< By `Body::shape`.
  std::vector<Warning> warnings;
};

/// Meshes each shape once. A face that fails is closed from its edges or left out, with a warning.
Meshes mesh(const Model& model, const MeshOptions& options = {});

/// A placed body's size.
struct Measures {
  double volume = 0;  ///< Zero unless the body is a solid or closed.
  double area = 0;
  Vec3 centroid;  ///< Of the volume if there is one, and else of the area.
  std::size_t faces = 0, failed_faces = 0;
  std::size_t open_edges = 0;  ///< Triangle sides with no partner in the opposite direction.
};

struct Measurements {
  std::vector<Measures> bodies;  ///< In the order of `Model::bodies()`.
  std::vector<Warning> warnings;
};

/// Measures each body on a mesh that is fine enough for 1%, whatever the body's size.
Measurements measure(const Model& model, const Control& control = {});

/// A size that the exporter wrote into the file, as a "geometric validation property", beside ours.
struct StatedMeasure {
  enum class Kind { volume, area, centroid };
  Kind kind = Kind::volume;
  std::string part;
  std::vector<double> stated, measured;  ///< One figure, or x, y and z in the part's own frame. All in mm.
  bool agrees = false;                   ///< To 1%; for a centroid, of the part's size.
  Location location;
};

/// For the file's products and solids. A file that states nothing is not meshed.
std::vector<StatedMeasure> stated_measures(const StepFile& file, const Control& control = {});
std::string_view to_string(StatedMeasure::Kind kind);
Warning warning_of(const StatedMeasure& measure);

/// A meshed model to cast rays at and to slice, in the assembly's frame. Safe to share between threads.
class Scene {
 public:
  explicit Scene(const Model& model, const MeshOptions& options = {});

  struct Hit {
    std::size_t body = 0;  ///< In `Model::bodies()`.
    Id face = 0;
    double distance = 0;
  };
  /// The first surface on a ray.
  std::optional<Hit> cast(const Vec3& from, const Vec3& direction) const;

  /// A body's outline in a plane, with the material on its left. A closed one repeats its first point.
  struct Contour {
    std::size_t body = 0;
    std::vector<Vec2> points;
  };
  /// Cuts with the xy plane of `plane`. Bodies farther than `reach` from its origin are left out.
  std::vector<Contour> slice(const Frame& plane, double reach = Box::far) const;

  Box bounds() const;
  std::vector<Warning> warnings() const;

 private:
  struct Data;
  std::shared_ptr<const Data> data_;
};

}  // namespace stepweld
