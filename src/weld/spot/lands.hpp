// Where on a sheet an electrode can stand.
#pragma once

#include "parts/parts.hpp"

namespace stepweld {

/// A land is a piece of one side of a sheet, flat or gently curved, between its edges and its tight bends.
struct Lands {
  enum class Rim : std::uint8_t {
    inside,   ///< Within a land, or of none.
    border,   ///< A cut edge, or the start of a bend.
    opening,  ///< Of a hole that is too small to get a row of its own.
  };

  /// A point of a border, in the shape's frame.
  struct Post {
    Vec3 point, normal, inward;
  };
  /// Once round a land, or round a window in it.
  struct Border {
    std::uint32_t land = 0;
    std::vector<Post> posts;
  };

  /// No land for a part that is no sheet. Both sides of a middle surface are one land. The posts are at most
  /// `spacing` apart.
  Lands(const Part& part, double least_radius, double spacing);

  std::vector<std::uint32_t> of_face;  ///< `none` for a face that is in no land.
  std::vector<Rim> rims;               ///< For each edge.
  std::vector<Border> borders;
};

/// For rows of spots: less than any edge distance, so that no obstacle fits between two.
constexpr double post_spacing = 5;

}  // namespace stepweld
