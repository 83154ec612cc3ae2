// Exact geometry of lines and arcs. A share runs from 0 at a segment's start to 1 at its end.
#pragma once

#include <stepweld/base.hpp>
#include <stepweld/brep.hpp>

#include "geometry/numeric.hpp"
#include "geometry/paths.hpp"
#include "geometry/sampling.hpp"

namespace stepweld {

double length_of(const Segment& segment);
Vec2 point_on(const Segment& segment, double share);
Vec2 heading_on(const Segment& segment, double share);
/// Where `p` is abreast of the segment. Outside 0 to 1 beyond its ends.
double share_on(const Segment& segment, Vec2 p);
double distance_to(const Segment& segment, Vec2 p);
/// In the plane z = 0.
Box box_of(const Segment& segment);
inline Bvh segment_tree(std::span<const Segment> all) {
  return Bvh(all.size(), [all](std::size_t i) { return box_of(all[i]); });
}

Segment part_of(const Segment& segment, double from, double to);
Segment reversed(const Segment& segment);
/// Moved to its left. Nothing if that takes an arc past its centre.
std::optional<Segment> shifted(const Segment& segment, double by);

/// The shares inside `segment` at which it crosses the whole line or circle of `other`.
std::vector<double> crossings(const Segment& segment, const Segment& other);

using Polygon = std::vector<Vec2>;

Profile circle_profile(Vec2 center, double diameter);

/// Between `along` and `aside` of the unit vector `direction`, with a corner radius for each end.
Profile strip_profile(Vec2 direction, Interval along, Interval aside, std::array<double, 2> radii = {});

/// The profile's corners and points on its arcs, without the first again.
Polygon flattened(const Profile& profile, double chord);

/// A loop as it is seen along the z of `plane`. Curves that are no arcs there become lines.
Profile profile_along(const Brep& brep, const Loop& loop, const Frame& plane, const Fineness& fineness);

Profile reversed(const Profile& profile);

/// Positive for a counter-clockwise profile.
double area_inside(const Profile& profile);

/// Appends a segment, or lengthens the last one if it goes on in the same line or circle.
void append_merged(Profile& profile, const Segment& next);
/// Joins the last segment to the first where the start fell inside a line or an arc.
Profile merged_at_start(Profile profile);

bool encloses(const Profile& profile, Vec2 p);

/// Splits the profiles' segments wherever another crosses or touches them.
void split_where_they_meet(std::span<Profile* const> profiles);

/// The border of an area, in pieces that have it on their left. All of the border must be among the
/// `candidates`. `inside` is asked at `probe` from them, so anything thinner is overlooked.
std::vector<Segment> border_of(std::span<const Segment> candidates, double probe,
                               const std::function<bool(Vec2)>& inside);

}  // namespace stepweld
