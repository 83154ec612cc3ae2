// Nearly all faces of a weldment are planes and cylinders, whose distances have closed forms.
#pragma once

#include "geometry/numeric.hpp"

namespace stepweld {

/// A face's whole surface, as the height of each point above it. Heights are positive outside the material.
/// Of any other surface than those two nothing is known, so its ranges of heights are the whole line.
struct Analytic {
  enum class Kind { plane, cylinder, other };

  /// One of which nothing is known.
  Analytic() = default;
  /// `same_sense` is the face's.
  Analytic(const Surface* surface, bool same_sense) {
    if (surface == nullptr) return;
    if (surface->kind == SurfaceKind::plane) kind = Kind::plane;
    if (surface->kind == SurfaceKind::cylinder) kind = Kind::cylinder;
    sense = same_sense ? 1 : -1;
    origin = surface->frame.origin;
    axis = (is_plane() ? sense : 1) * surface->frame.z;
    radius = surface->radius;
  }

  Analytic placed(const Frame& frame) const {
    Analytic moved = *this;
    moved.origin = frame.point(origin);
    moved.axis = frame.direction(axis);
    return moved;
  }

  bool is_known() const { return kind != Kind::other; }
  bool is_plane() const { return kind == Kind::plane; }
  Vec3 radial(const Vec3& p) const { return across(p - origin, axis); }

  /// These two are for a known surface.
  double height(const Vec3& p) const {
    return is_plane() ? dot(p - origin, axis) : sense * (norm(radial(p)) - radius);
  }
  Vec3 normal(const Vec3& p) const { return is_plane() ? axis : sense * unit(radial(p)); }

  Interval heights(const Vec3& from, const Vec3& to) const;
  Interval heights(const Corners& triangle) const;

  /// The part of `range` in which `from + t * step` goes down through the surface, from `depth` above it to
  /// as far below.
  Interval entry(const Vec3& from, const Vec3& step, Interval range, double depth) const;

  Kind kind = Kind::other;
  Vec3 origin, axis;  ///< A plane's axis is its outward normal.
  double radius = 0;
  double sense = 1;  ///< -1 for a bore.

 private:
  Interval from_radii(Interval squares) const;
};

}  // namespace stepweld
