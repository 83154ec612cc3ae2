// A shaded line drawing of a model, with hidden lines removed by a depth buffer.
#pragma once

#include <stepweld/formats.hpp>

#include "formats/svg.hpp"

namespace stepweld {

class Sketch {
 public:
  /// Fits the bodies and the `extra` points into `width` pixels, with a margin.
  Sketch(const Model& model, const Meshes& meshes, std::span<const Vec3> extra, Up up, double width,
         double margin);

  /// Of some bodies, seen against the camera's z, and as large as fits into a size in pixels.
  Sketch(const Model& model, const Meshes& meshes, std::vector<std::size_t> bodies, const Frame& camera,
         Vec2 size);

  double height() const { return static_cast<double>(rows_); }
  double pixels_per_mm() const { return scale_; }
  /// x and y in pixels, and z towards the viewer.
  Vec3 projected(const Vec3& p) const;
  /// Whether no body is more than `slack` pixels in front of a projected point.
  bool shows(const Vec3& p, double slack) const;
  bool is_empty_at(Vec2 p) const;
  /// Adds path data for a line in space: what shows to `paths[0]`, and what is hidden to `paths[1]`.
  void trace(const Vec3& from, const Vec3& to, double slack, std::array<std::string, 2>& paths) const;

  /// Path data for the edges and silhouettes that show.
  std::string outlines() const;
  void draw(Svg& svg) const;

 private:
  void fill(const std::array<Vec3, 3>& corners, std::uint8_t tone);
  Box seen() const;
  void render(const Box& seen);

  const Model& model_;
  const Meshes& meshes_;
  std::vector<std::size_t> bodies_;
  Frame camera_;
  Vec2 offset_;
  double scale_ = 1;
  std::size_t columns_, rows_ = 0;
  std::vector<float> depth_;
  std::vector<std::uint8_t> tones_;  ///< Zero where there is no body.
};

}  // namespace stepweld
