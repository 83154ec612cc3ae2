// A piece of stock as a prism: an outline, swept between two planes.
#pragma once

#include "shape/segments.hpp"
#include "stock/recut.hpp"

namespace stepweld {

class Billet {
 public:
  /// The rings are in the frame's xy plane, the outer one first, with the material on their left. Each end's
  /// z points out of the piece.
  Billet(StockForm of, const Frame& along, std::vector<Profile> outline, const std::array<Frame, 2>& cuts);

  bool is_near(const Vec3& p) const { return own_.grown(0.3).contains(frame.local_point(p)); }
  /// How far a point is inside the material. It is negative outside.
  double depth(const Vec3& p) const { return depth_in(p, polygons_.size()); }
  /// Whether it is in the material or the bore, or within `margin` of them.
  bool holds(const Vec3& p, double margin) const { return is_near(p) && depth_in(p, 1) > -margin; }
  /// Where a ray comes into either, or infinity.
  double entry(const Vec3& from, const Vec3& way) const;

  /// Where the line along it through a point of the outline meets an end.
  Vec3 on_end(Vec2 p, std::size_t end) const;
  /// The same for the middle of the outline's box.
  Vec3 on_axis(std::size_t end) const { return on_end(xy(own_.center()), end); }
  void set_end(std::size_t end, const Frame& cut);

  /// Its faces are the two ends, and then one for each side of each ring.
  Brep brep() const;
  /// The one of those that a point of its surface is on.
  std::size_t face_at(const Vec3& p) const;

  bool is_tube() const { return form == StockForm::rect_tube || form == StockForm::round_tube; }
  bool is_bar() const { return form == StockForm::plate || form == StockForm::round_bar; }
  /// It is found by a face, and its frame's z goes through it.
  bool is_plate() const { return form == StockForm::other; }

  StockForm form;
  Frame frame;
  std::vector<Profile> rings;
  std::array<Frame, 2> ends;
  std::array<std::optional<Cutter>, 2>
      copes{};                   ///< Where an end lies on a round part, in place of its plane.
  double length = 0, width = 0;  ///< From tip to tip, and the outline's larger side.

 private:
  struct Corner {
    Vec2 point;
    std::size_t side;  ///< Counted over all the rings.
  };

  void measure();
  double depth_in(const Vec3& p, std::size_t ring_count) const;

  std::vector<std::vector<Corner>> polygons_;
  Box own_;  ///< In its frame.
};

/// The deepest that a point is in any of them. Far from all it is minus infinity.
double depth_in_any(std::span<const Billet> billets, const Vec3& p);
double first_entry(std::span<const Billet> billets, const Vec3& from, const Vec3& way);

}  // namespace stepweld
