#pragma once

#include "weld/contact/candidate.hpp"
#include "weld/space/obstacles.hpp"

namespace stepweld {

/// If the space that a station opens into has no way out, one of the bodies round it. Else `none`.
std::uint32_t enclosed_by(const Station& station, const Obstacles& obstacles, const Scope& scope);

}  // namespace stepweld
