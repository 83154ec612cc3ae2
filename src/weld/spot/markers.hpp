// The shapes in a model that stand for spot welds.
#pragma once

#include <stepweld/spots.hpp>

#include "brep/brep.hpp"
#include "parts/parts.hpp"

namespace stepweld {

/// What a shape is, in its own frame: a spot, or a reason why not.
struct ShellReading {
  std::optional<Spot> spot;
  std::string reason;
};

/// `faces` gives the shape's, and is called only for a shell.
ShellReading judge_shell(const Model& model, std::size_t shape, const std::function<const Brep&()>& faces);

/// The one circle that a loop goes once round, or null.
const Curve* whole_circle(const Brep& brep, const Loop& loop);

/// From its shape's frame into the assembly's.
Spot placed_spot(Spot spot, const Frame& placement);

/// Sets `markers` for the bodies that do. The spots have no stacks or ids yet.
Spots find_markers(const Parts& parts, const SpotOptions& options, std::vector<bool>& markers);

/// How many of a solid's faces are written as planes, up to `most`. That reads no geometry.
std::size_t count_planes(const Model& model, const Body& body, std::size_t most);

/// The resistance welds where the wires of a mesh or a rack cross, each with its two bodies.
std::vector<Spot> find_crossed_wires(const Parts& parts, const std::vector<bool>& markers);

}  // namespace stepweld
