#pragma once

#include "brep/brep.hpp"
#include "geometry/order.hpp"

namespace stepweld {

/// The same shape with its faces in their geometric order, and its edges and vertices as those use them.
Brep in_geometric_order(Brep brep);

/// Of a whole shape whose faces are in that order.
Landmark landmark_of(const Brep& brep);

}  // namespace stepweld
