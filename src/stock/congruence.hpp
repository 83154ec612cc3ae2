#pragma once

#include "stock/stock.hpp"

namespace stepweld {

/// Two meshes' error, and that of their centroids.
constexpr double same_shape = 0.2;

/// Figures of its holes' places and sizes. Each is within `same_shape` of a like shape's.
std::vector<double> hole_pattern(const Shape& shape);

/// Whether one part can be laid on the other, or with `mirrored` on its mirror image. How their faces are
/// divided does not matter.
bool are_congruent(const Shape& a, const Stock& of_a, const Shape& b, const Stock& of_b, bool mirrored);

/// Whether the first lies on the second as it is. `to_b` leads from a's frame to b's.
bool coincide(const Solid& a, const Solid& b, const Frame& to_b);

/// Whether all of a is in b's material.
bool lies_in(const Solid& a, const Solid& b, const Frame& to_b);

}  // namespace stepweld
