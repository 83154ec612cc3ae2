// From where a weldment is seen, so that each callout's weld shows.
#pragma once

#include "formats/sketch.hpp"
#include "reports/drawing/joints.hpp"

namespace stepweld {

struct Viewpoint {
  std::string title;
  Frame camera;
  std::vector<std::size_t> bodies;
  std::vector<std::size_t> callouts{};  ///< In `Subject::callouts`.
};

/// Axes along the weldment's own edges, with z up. The origin is the lowest corner of its box.
struct OwnAxes {
  Frame frame;
  Vec3 size;
};
OwnAxes own_axes(const Model& model, const Meshes& meshes, std::span<const std::size_t> bodies, Up up);

/// A point of a weld that shows, in the sketch's pixels, with how well the weld shows from 0 to 1.
struct Sighting {
  Vec2 at;
  double clarity = 0;
};
Sighting sight(const Sketch& sketch, const Frame& camera, const DrawnJoint& joint, double slack = 2);
/// A spot lies inside its stack, so it is drawn on the side that faces the viewer.
Vec3 on_surface(const Spot& spot, const Frame& camera);

/// As few as show a joint of each callout, with at most `most` callouts in each.
std::vector<Viewpoint> choose_views(const Model& model, const Meshes& meshes, const Subject& subject,
                                    const Frame& axes, std::size_t most);

}  // namespace stepweld
