// Ids that come from a weld's own geometry. Users store them, so how they are made is a format:
// a change here must keep the ids in tests/reports/compatibility_test.cpp.
#pragma once

#include <stepweld/seams.hpp>
#include <stepweld/spots.hpp>

namespace stepweld {

/// A seam's id stays while its centre and its length stay in cells of these sizes, in mm.
constexpr double id_cell = 3, id_length_cell = 7;

/// From the means of a seam's points and bisectors.
std::string seam_id(const Vec3& center, const Vec3& side, double length);

void identify(Seam& seam);
void identify(Spot& spot);

/// A body's, from the centre of its surface and its size.
std::string body_id(const Vec3& center, double length, double area);
/// For bodies that would share that one, as a bush and its liner do.
std::string fine_body_id(const Vec3& center, double length, double area);
/// A connection's or a weldment's, from the ids of its bodies in any order.
std::string group_id(char letter, std::vector<std::string_view> body_ids);

/// Gives the seam the direction that the list has, by its coordinates.
void orient(Seam& seam);

/// The order of the list: by parts, then by place.
void sort_seams(std::vector<Seam>& seams);
bool comes_before(const Spot& a, const Spot& b);

/// Tells welds with the same id apart by "-2", "-3" and so on, in the order given.
void number_repeats(std::span<std::string* const> ids);

}  // namespace stepweld
