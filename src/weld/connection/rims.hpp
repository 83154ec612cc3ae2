#pragma once

#include "weld/contact/touches.hpp"

namespace stepweld {

/// Rejects the candidates inside bolt holes, bores and letters. Those of a plug or slot weld stay.
std::vector<Touch> reject_rims(std::vector<Touch> touches, const Assembly& assembly);

}  // namespace stepweld
