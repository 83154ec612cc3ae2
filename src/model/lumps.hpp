// The separate bodies that one B-rep may hold.
#pragma once

#include <stepweld/step.hpp>
#include "brep/brep.hpp"

namespace stepweld {

/// Faces that hang together, with those of the voids inside them.
struct Lump {
  std::vector<std::uint32_t> faces;  ///< Rising.
  bool closed = false;
};

/// In the order of their first faces.
std::vector<Lump> find_lumps(const Brep& brep, const StepFile& file);

/// Those faces, with only the edges and vertices that they use.
Brep extract(const Brep& brep, std::span<const std::uint32_t> faces);

}  // namespace stepweld
