#pragma once

#include "stock/piece.hpp"

namespace stepweld {

/// A tube, a round bar or a rolled section that is bent, with its length along the axis.
std::optional<Piece> as_bent_section(const Part& part, double volume);

}  // namespace stepweld
