// What follows from a seam's own fields: its places, its pieces and its cross-section.
#include <stepweld/seams.hpp>

#include "geometry/numeric.hpp"
#include "geometry/tolerances.hpp"

namespace stepweld {
namespace {

/// Parts that open by more than the first angle take no fillet, but a groove of the second.
constexpr double widest_fillet = 135, usual_groove = 60;
/// A brace at 45° opens by exactly 135°. With this leeway, rounding cannot make a fillet of one such joint
/// and a groove of its twin.
constexpr double leeway = 2.3;

}  // namespace

Seam::Place Seam::at(double share) const {
  double left = 0;
  for (std::size_t i = 1; i < points.size(); ++i) left += share * distance(points[i - 1], points[i]);
  std::size_t i = 1;
  for (; i + 1 < points.size() && left > distance(points[i - 1], points[i]); ++i)
    left -= distance(points[i - 1], points[i]);
  const double t = std::clamp(left / std::max(1e-12, distance(points[i - 1], points[i])), 0.0, 1.0);
  return {mix(points[i - 1], points[i], t), unit(points[i] - points[i - 1]),
          unit(mix(approach[i - 1], approach[i], t)), unit(mix(bisector[i - 1], bisector[i], t))};
}

Seam Seam::stretch(double from, double to) const {
  double chords = 0;
  for (std::size_t i = 1; i < points.size(); ++i) chords += distance(points[i - 1], points[i]);
  const Interval shares{std::min(from, to) / length, std::max(from, to) / length};
  Seam piece = *this;
  piece.stitch = {};
  piece.length = std::abs(to - from);
  const std::array lists{&piece.points, &piece.approach, &piece.bisector};
  if (shares.low > 0 || shares.high < 1) {
    for (std::vector<Vec3>* list : lists) list->clear();
    const auto add = [&piece](const Place& place) {
      piece.points.push_back(place.point);
      piece.approach.push_back(place.approach);
      piece.bisector.push_back(place.bisector);
    };
    add(at(shares.low));
    double walked = 0;
    for (std::size_t i = 1; i < points.size(); ++i) {
      walked += distance(points[i - 1], points[i]);
      if (shares.grown(-tolerance::seam_end / chords).contains(walked / chords))
        add({points[i], {}, approach[i], bisector[i]});
    }
    add(at(shares.high));
  }
  if (from > to)
    for (std::vector<Vec3>* list : lists) std::reverse(list->begin(), list->end());
  return piece;
}

double Seam::groove_angle() const {
  return contact == Contact::flare || opening_angle > widest_fillet + leeway ? usual_groove : opening_angle;
}

double Seam::leg() const { return size / std::cos(radians(groove_angle()) / 2); }

double Seam::drawn_size() const { return groove_depth == 0 && fills_opening() ? leg() : size; }

double Seam::area() const {
  if (groove_depth > 0) return groove_area * squared(size / groove_depth);
  // From the widest fillet to flush parts the angle closes evenly, so that the price has no step.
  const double flushness = std::clamp((opening_angle - widest_fillet) / (180 - widest_fillet), 0.0, 1.0);
  const double angle =
      flushness > 0 ? widest_fillet + flushness * (usual_groove - widest_fillet) : groove_angle();
  // A fillet closes a gap of 1 mm with no more metal. From 1.5 on it fills it, as a butt weld always does.
  const double filled = contact == Contact::butt ? 1 : std::clamp(2 * (gap - 1), 0.0, 1.0);
  return squared(size) * std::tan(radians(angle) / 2) + filled * gap * size;
}

}  // namespace stepweld
