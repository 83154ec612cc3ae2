// A face that goes all the way round its surface is a band between two rings, or a ring and a pole.
#pragma once

#include "tessellation/chart.hpp"

namespace stepweld {

/// A ring in the parameter plane. After its last corner comes its first, moved by `shift`.
struct Strand {
  Outline corners;
  Vec2 shift;

  void reverse() {
    std::reverse(corners.begin(), corners.end());
    shift = -shift;
  }
};

double area_of(const Outline& outline);
Interval range_of(const Outline& outline, std::size_t axis);

/// Whether the surface has no border at all, like a sphere or a torus.
bool is_closed(const Surface& surface);

/// Cuts the band open and returns its outline. The cut goes by way of any holes that are in its path,
/// which become part of the outline and leave `holes`. Poles stand in for missing `winding` rings.
Outline cut_band(const Surface& surface, std::vector<Strand> winding, std::vector<Outline>& holes,
                 const Fineness& fineness, FaceVertices& vertices);

}  // namespace stepweld
