// Which parts of a line show, in a parallel view of meshed bodies.
#pragma once

#include <deque>
#include <stepweld/mesh.hpp>

#include "geometry/paths.hpp"
#include "support/parallel.hpp"

namespace stepweld {

inline Corners corners_of(const Mesh& mesh, std::size_t triangle) {
  const auto [a, b, c] = mesh.triangles[triangle];
  return {mesh.vertices[a], mesh.vertices[b], mesh.vertices[c]};
}

/// A model's meshes, each with what all views of it need. Safe between threads.
class Wireframes {
 public:
  struct Shape {
    /// An edge between two triangles of a curved face. It is a silhouette when just one of them is seen.
    struct Fold {
      std::array<std::uint32_t, 2> ends;
      std::array<Vec3, 2> normals;
    };
    const Mesh& mesh;
    Box bounds{};
    Bvh triangles{};
    std::vector<Fold> folds{};
  };

  Wireframes(const Model& of, const Meshes& meshes)
      : bodies(of.bodies()), meshes_(meshes), shapes_(meshes.shapes.size()) {}
  const Shape& of(std::size_t body) const { return of_shape(bodies[body].shape); }
  /// Works out those of some bodies, on all threads.
  void prepare(std::span<const std::size_t> some, const Control& control) const;

  std::span<const Body> bodies;

 private:
  const Shape& of_shape(std::size_t index) const;

  const Meshes& meshes_;
  std::deque<Lazy<Shape>> shapes_;
};

using LineSegment = std::array<Vec3, 2>;

/// Some bodies, which hide what is behind them. `eye` is the unit vector towards the viewer.
class Occluders {
 public:
  Occluders(const Wireframes& all, std::vector<std::size_t> some);

  /// The shares of the segment that are hidden: rising, and apart. What hid all of one line mostly hides the
  /// next too, so that body is kept in `cover`, and tried first.
  std::vector<Interval> hidden(const LineSegment& segment, const Vec3& eye, std::size_t& cover) const;
  bool shows(const Vec3& p, const Vec3& eye) const {
    std::size_t cover = none;
    return hidden({p, p}, eye, cover).empty();
  }
  /// A body's edges and silhouettes, hidden or not.
  std::vector<LineSegment> outlines(std::size_t body, const Vec3& eye) const;
  /// Around the bodies, in a frame's coordinates.
  Box box_in(const Frame& frame) const;
  /// Those of the bodies whose boxes may meet the zone, rising.
  std::vector<std::size_t> bodies_in(const Zone<3>& zone) const;

  const Wireframes& wireframes;
  const std::vector<std::size_t> bodies;

 private:
  Bvh tree_;
};

using PenStroke = std::array<Vec2, 2>;
struct Strokes {
  std::vector<PenStroke> shown, hidden;
  std::size_t cover = none;  ///< For `Occluders::hidden`.
};

/// Occluders as a camera sees them against its z, on a sheet whose y is down.
struct LineView {
  /// As large as fits: the middle of `seen`, a box in the camera's frame, comes to the middle of the room.
  static LineView fitted(const Occluders& occluders, const Frame& camera, const Box& seen, Vec2 corner,
                         Vec2 size);

  Vec2 on_sheet(const Vec3& p) const {
    const Vec3 seen = scale * camera.local_point(p);
    return {origin.x + seen.x, origin.y - seen.y};
  }
  bool shows(const Vec3& p) const { return occluders.shows(p, camera.z); }
  bool is_empty_at(Vec2 p) const;
  /// Adds what is in the window of a line in space.
  void trace(const LineSegment& segment, Strokes& strokes) const;
  Strokes outlines(std::size_t body) const;
  /// For each of the bodies.
  std::vector<Strokes> outlines(const Control& control) const;

  const Occluders& occluders;
  Frame camera;
  double scale = 1;
  Vec2 origin;  ///< Where the camera's is on the sheet.
  Box window;   ///< On the sheet.
};

/// Strokes that follow each other make one line.
std::string path_data(std::span<const PenStroke> strokes);

}  // namespace stepweld
