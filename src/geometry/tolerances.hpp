// The tolerances that several steps share, each with its reason. Lengths are in mm and angles in radians.
#pragma once

#include "geometry/numeric.hpp"

namespace stepweld::tolerance {

/// Points this close are one. Exporters write at least six decimals of a millimetre, or of an inch.
constexpr double same_point = 1e-4;

/// A B-spline this close to a line, circle, plane, cylinder, cone or sphere is read as one. CAD systems
/// approximate to about a micrometre. Small shapes get `recognition_share` of their size instead.
constexpr double recognition = 2e-3;
constexpr double recognition_share = 1e-4;

/// Sizes this close are the same size, as on a drawing with two decimals.
constexpr double same_size = 0.01;

/// Directions this close are parallel. Files with six decimals stay far inside it.
constexpr double same_direction = radians(0.1);

/// Faces that meet at less than this are smooth. Approximated fillets are off by a degree or two.
constexpr double smooth_edge = radians(5);

/// The chord of the mesh that seams are found on. It keeps their points within 0.05 of the true curve.
constexpr double seam_chord = 0.04;

/// How far one part may sink into another and still count as standing on it: two meshes' error, and some.
constexpr double sunk = 0.15;

/// Seams end and split to this precision.
constexpr double seam_end = 0.02;

/// Probes stay this far from a seam's end, where a section would lie in a face.
constexpr double inset = seam_end / 2;

/// A stretch shorter than this is a sliver, left where two contacts meet. A seam runs on across it.
constexpr double sliver = 0.3;

/// Nothing shorter than this is a weld: it is less than the wire is thick.
constexpr double shortest_seam = 0.95;

/// A body that is smaller than this in every direction would melt away in an arc, and is no bead either.
constexpr double least_part = 3;

/// A weld or a contact shorter than this is less than a tack, and holds nothing.
constexpr double least_hold = 8;

/// An edge that leaves a surface more steeply than this does not run along it.
constexpr double along = radians(6);

/// Nor does a part of an edge whose mean slope is above this: it only grazes.
constexpr double graze = radians(2);

/// Two faces that open by less than this are in contact, with no room for a bead.
constexpr double closed_wedge = radians(10);

/// A seam goes on round a kink up to this, which is more than `smooth_edge` on both parts.
constexpr double seam_kink = radians(12);

/// The widest mouth that a flare bead fills: what a tube's corner of radius 24 leaves.
constexpr double flare_mouth = 10;

/// A spot joins the sheets that are this close to it or to each other: NX's default gap in a stack.
constexpr double spot_gap = 1.5;

/// A welder's hand fits into a bore that is wider than this.
constexpr double hand_bore = 120;

}  // namespace stepweld::tolerance
