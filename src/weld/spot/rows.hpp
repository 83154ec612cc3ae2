// The lines along which spots may stand.
#pragma once

#include "weld/spot/overlaps.hpp"

namespace stepweld {

/// A line on a sheet. A closed one repeats its first point.
struct SpotRow {
  struct Point {
    Vec3 point, normal;
    Vec3 along;        ///< Parallel to the border that the row follows.
    double reach = 0;  ///< How far to each side the overlap is this row's to hold.
  };

  std::vector<Point> points;

  bool closed() const { return points.size() > 2 && points.front().point == points.back().point; }
  double length() const { return path_length(points, &Point::point); }
  /// `count` points at equal distances: from end to end, or one in the middle, or all round.
  std::vector<Point> spread(std::size_t count) const;
  /// The pieces whose points `accepts` takes.
  std::vector<SpotRow> where(const std::function<bool(const Point&)>& accepts) const;
};

/// A row for each stretch of the overlap's borders: halfway to the opposite border where that is near, and
/// else just inside. So a flange gets its middle line from both sides, and short rows from its ends.
std::vector<SpotRow> lay_rows(const SheetSet& sheets, const SheetOverlap& overlap);

}  // namespace stepweld
