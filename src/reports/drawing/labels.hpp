// What is pointed at in the pictorial views: weld symbols, nodes, items and joints.
#pragma once

#include "reports/drawing/content.hpp"
#include "reports/drawing/free_space.hpp"

namespace stepweld {

/// Welds and targets are drawn this far off their surfaces, and so outside the meshes.
constexpr double target_lift = 0.3;

struct Label {
  /// They are placed in this order, the largest first.
  enum class Kind { symbol, item, node, joint };
  /// A place that the leader may end at, if it shows.
  struct Target {
    Vec3 point, facing;  ///< A node faces no way: it is pointed at also inside a tube.
    double worth = 1;
  };

  /// The target that shows best. Without `must_show`, hidden ones count.
  const Target* best_target(const LineView& view, bool must_show) const;

  Kind kind;
  std::size_t index;  ///< In `Subject::kinds` or in the nodes; or the number of the item or joint.
  std::vector<std::size_t> bodies;  ///< Those of the first target.
  std::vector<Target> targets{};
  Box box{};  ///< Round the targets on those bodies, in the datum's frame.
};

std::vector<Label> list_labels(const Content& content);

/// A spot lies inside its stack, so it is drawn on the side that faces the viewer.
Vec3 on_surface(const Spot& spot, const Vec3& eye);

/// Puts labels into a view, near to what they point at.
struct Labeller {
  /// False if there is no room within `farthest`.
  bool draw(const Label& label, Vec2 tip, double farthest);

  const Content& content;
  const LineView& view;
  Svg& svg;
  FreeSpace space;
  std::vector<Drawing::Callout>& callouts;
  std::vector<Vec2> joint_tips{};
};

}  // namespace stepweld
