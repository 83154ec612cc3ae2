// A faceted body becomes the smooth one that it stands for, so that no later step has to know of facets.
#pragma once

#include "tessellation/tessellator.hpp"

namespace stepweld {

struct Recovered {
  Brep brep;
  ShapeMesh mesh;
};

/// Nothing if the shape is not closed and made of facets. `mesh` is of the shape as written.
std::optional<Recovered> recover(const Brep& brep, const ShapeMesh& mesh, const StepFile& file,
                                 const Fineness& fineness, const Control& control);

/// The disc that flat facets stand for, as they do for a spot weld's marker; nothing for any other shape.
std::optional<Brep> recover_disc(const Brep& brep);

}  // namespace stepweld
