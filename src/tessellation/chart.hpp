// Lays a face's boundary out flat in its surface's parameter plane, cutting it open where it wraps round.
#pragma once

#include <stdexcept>

#include "geometry/sampling.hpp"
#include "geometry/surface.hpp"

namespace stepweld {

/// Why one face cannot be meshed. It never leaves the tessellator.
struct FaceFault : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A shape's vertices as one face sees them: the shared ones, then those that it adds.
class FaceVertices {
 public:
  explicit FaceVertices(std::span<const Vec3> shared) : shared_(shared) {}
  const Vec3& operator[](std::uint32_t i) const {
    return i < shared_.size() ? shared_[i] : added[i - shared_.size()];
  }
  std::uint32_t add(const Vec3& point) {
    added.push_back(point);
    return count_of(shared_) + count_of(added) - 1;
  }

  std::vector<Vec3> added;

 private:
  std::span<const Vec3> shared_;
};

/// A closed chain of vertices.
using Ring = std::vector<std::uint32_t>;

/// What a face keeps of its surface. It lies left of the rings, which matters only where the surface
/// leaves a choice; with `smaller_side` the size decides there instead.
struct Boundary {
  std::vector<Ring> rings;
  bool smaller_side = false;
};

/// A vertex's place in the parameter plane. One on a cut or at a pole has several.
struct Corner {
  Vec2 uv;
  std::uint32_t vertex = none;
  const Pole* pole = nullptr;
};

using Outline = std::vector<Corner>;

/// A polygon with holes: the outer outline first and counter-clockwise, the others clockwise.
std::vector<Outline> chart(const Surface& surface, const Boundary& boundary, const Fineness& fineness,
                           FaceVertices& vertices);

}  // namespace stepweld
