// Parts that are drawn into each other where no one cut parts them, as plates at a corner or a beam in a
// beam.
#pragma once

#include "weld/touch/touches.hpp"

namespace stepweld {

/// Takes out the candidates that are gone once one of the two is notched for the other. `depths` has a value
/// for each body, which rises to the depth of its notch.
void notch(std::span<Touch> touches, const Assembly& assembly, std::span<double> depths);

}  // namespace stepweld
