// A weldment's own axes, and its parts as a fitter sees them along those.
#pragma once

#include <stepweld/formats.hpp>

#include "parts/parts.hpp"

namespace stepweld {

/// The table of parts by the numbers of `Welds::members`. They are cut to fit, as in the cut list.
struct CutParts {
  const Parts& parts;
  std::vector<std::size_t> rows;

  const Part& of(std::size_t member) const { return parts.of(rows[member]); }
  const Frame& placement(std::size_t member) const { return parts.body(rows[member]).placement; }
};

/// Its axes are along the weldment's own faces, with z up. Its origin is the lowest front left corner of
/// the parts that are square to them, if there are enough: no tape can be hooked to the tip of a skew one.
struct Datum {
  Frame frame;
  Box box;  ///< Round all the parts.
};
Datum find_datum(const CutParts& parts, std::span<const std::size_t> members, Up up);

/// A part in the datum's frame, with the faces by which it can rest on another.
struct FitUpPart {
  FitUpPart(const CutParts& parts, std::size_t index, const Frame& datum);

  /// A plane that is square to an axis, or the like that touches a round side.
  struct Flat {
    std::size_t axis;
    bool faces_up;
    Box box;
  };
  /// A cylinder.
  struct Round {
    Vec3 point, direction;
    double radius;
    bool convex;
  };

  /// Whether it has a centre line that crosses this axis at right angles.
  bool is_round_in(std::size_t axis) const { return round_about && *round_about != axis; }
  /// Of its centre line, or else of the side that faces the datum.
  double level(std::size_t axis) const { return is_round_in(axis) ? box.center()[axis] : box.low[axis]; }

  std::size_t member;
  const Part* part;
  Frame placement;  ///< From its shape's frame to the datum's.
  Box box;
  std::vector<Flat> flats;
  std::vector<Round> rounds;
  std::optional<std::size_t> round_about;  ///< The axis, if it is a tube, a bar or a disc along one.
  bool is_square = false;                  ///< Its faces leave no doubt how it is turned.
};

/// Faces this near to each other are flush. Five such steps stay within half a millimetre.
constexpr double flush_within = 0.1;

}  // namespace stepweld
