// A bead is sounded by a fan of rays from the root, which works alike for a solid and for its face alone:
//
//           /|
//     face / |
//         /  |
//     ---/---+  root
#include "weld/bead/fillet.hpp"

#include "geometry/paths.hpp"
#include "geometry/tolerances.hpp"
#include "support/lists.hpp"

namespace stepweld {
namespace {

/// Less than any stitch, and than the gap between two.
constexpr double bead_step = 2;

class Sounder {
 public:
  Sounder(const Solid& bead, const Frame& placement) : bead_(bead), to_local_(placement.inverse()) {}

  /// How far the bead's face is from the root, at an angle from the bisector, if the bead starts at the root.
  std::optional<double> face_at(const Station& root, double angle) const {
    const Vec3 from = to_local_.point(root.point),
               direction = to_local_.direction(std::cos(angle) * root.middle +
                                               std::sin(angle) * cross(root.tangent, root.middle));
    const double start = root.gap + 2 * tolerance::sunk;
    const auto hit = bead_.cast(from, direction, {start, largest_bead});
    if (!hit) return std::nullopt;
    const bool enters =
        bead_.mesh.closed && dot(area_vector(bead_.mesh.corners(hit->triangle)), direction) < 0;
    return enters ? std::nullopt : std::optional(hit->distance);
  }

  /// The throat and the extent, if the face runs from one part to the other, neither square nor hollowed out.
  std::optional<std::pair<double, double>> section_at(const Station& root, Contact contact) const {
    const auto middle = face_at(root, 0);
    if (!middle) return std::nullopt;
    if (contact == Contact::flare || root.opening > radians(150)) return std::pair{0.0, *middle};
    std::array<Vec2, 5> face;
    for (std::size_t i = 0; i < face.size(); ++i) {
      const double angle = (static_cast<double>(i) - 2) * 0.242 * root.opening;
      const auto away = face_at(root, angle);
      if (!away) return std::nullopt;
      face[i] = *away * polar(angle);
    }
    const Vec2 a = face.front(), b = face.back();
    const double height = std::abs(cross(a, unit(b - a))), extent = std::max(norm(a), norm(b));
    // In the frame of its legs, a flat face has the sum 1, a quarter circle 1.4 and a square's corner 2.
    const auto fullness = [&](Vec2 p) { return (cross(p, b) + cross(a, p)) / cross(a, b); };
    const bool shaped =
        std::ranges::all_of(face, [&](Vec2 p) { return fullness(p) > 0.6 && fullness(p) < 1.5; });
    if (!shaped || extent > 2.5 * std::min(norm(a), norm(b))) return std::nullopt;
    return std::pair{std::min(height, *middle), extent};
  }

 private:
  const Solid& bead_;
  Frame to_local_;
};

/// The places at which to look for the bead: close together within its box, and none elsewhere.
std::vector<double> places_near(const Candidate& candidate, const Solid& bead, const Frame& placement) {
  std::vector<double> places;
  const Box box = bead.mesh.bounds.grown(largest_bead / 2);
  for (std::size_t i = 1; i < candidate.stations.size(); ++i) {
    const Vec3 from = placement.local_point(candidate.stations[i - 1].point),
               step = placement.local_point(candidate.stations[i].point) - from;
    const Interval inside = clip_to_box(from, step, {0, 1}, box);
    if (inside.empty()) continue;
    const int count =
        static_cast<int>(std::clamp(std::ceil(inside.length() * norm(step) / bead_step), 1.0, 1e5));
    for (int k = 0; k < count; ++k)
      places.push_back(static_cast<double>(i - 1) + inside.at((k + 0.5) / count));
  }
  return places;
}

/// The stretches along which the bead covers the root, in the candidate's places.
std::vector<Interval> covered_stretches(const Sounder& sounder, const Candidate& candidate,
                                        std::span<const double> places) {
  const auto covered = [&](double place) { return sounder.face_at(candidate.at(place), 0).has_value(); };
  const auto end_between = [&](double good, double bad) {
    const double length = distance(candidate.at(good).point, candidate.at(bad).point),
                 precision = tolerance::seam_end / 10 * std::abs(bad - good) / length,
                 last = last_good(good, bad, precision, covered);
    return std::abs(bad - last) < 1.001 * precision ? bad : last;
  };
  std::vector<Interval> stretches;
  bool inside = false;
  for (std::size_t i = 0; i <= places.size(); ++i) {
    const bool before = std::exchange(inside, i < places.size() && covered(places[i]));
    if (inside && !before) stretches.push_back({end_between(places[i], i > 0 ? places[i - 1] : 0), 0});
    if (before && !inside)
      stretches.back().high =
          end_between(places[i - 1], i < places.size() ? places[i] : candidate.last_place());
  }
  return stretches;
}

/// By the outline that passes nearest to the plane's origin.
bool fits_bead(const Solid& solid, const Frame& plane, double surface_area, bool surface) {
  const std::vector<Contour> contours = solid.section(plane);
  const auto away = [](const Contour& contour) {
    return std::ranges::min(
        mapped(contour, [](const Cut& cut) { return distance_to_segment({}, cut.from, cut.to); }));
  };
  if (contours.empty()) return false;
  Box box;
  Vec2 moment;
  double perimeter = 0;
  for (const auto& [from, to, face] : *std::ranges::min_element(contours, {}, away)) {
    box.add(box_of(in_space(from), in_space(to)));
    perimeter += distance(from, to);
    moment = moment + distance(from, to) * mix(from, to, 0.5);
  }
  const double size = std::max(box.size().x, box.size().y);
  if (!(perimeter > 0) || size > 1.5 * largest_bead || surface_area < perimeter * size) return false;
  // A bar or a rod has its centroid in the middle.
  return surface || distance(moment / perimeter, xy(box.center())) > 0.02 * size;
}

}  // namespace

std::vector<Filling> find_fillings(const Solid& bead, const Frame& placement, const Candidate& candidate) {
  const Sounder sounder(bead, placement);
  std::vector<Filling> fillings;
  for (const Interval stretch :
       covered_stretches(sounder, candidate, places_near(candidate, bead, placement))) {
    // Its ends may taper, or run into another bead, so most sections decide.
    std::vector<std::pair<double, double>> sections;
    for (const double share : {0.11, 0.31, 0.51, 0.71, 0.91})
      if (const auto section = sounder.section_at(candidate.at(stretch.at(share)), candidate.contact))
        sections.push_back(*section);
    if (sections.size() < 3) continue;
    std::sort(sections.begin(), sections.end());
    const auto [throat, extent] = sections[sections.size() / 2];
    fillings.push_back({candidate.cut(stretch), throat, extent});
  }
  return fillings;
}

bool is_slender(const Solid& solid, bool surface) {
  double area = 0;
  std::pair<double, std::size_t> largest{0, 0};
  for (std::size_t i = 0; i < solid.mesh.triangles.size(); ++i) {
    const double own = norm(area_vector(solid.mesh.corners(i))) / 2;
    area += own;
    largest = std::max(largest, {own, i});
  }
  if (!(area > 0)) return false;
  // One side of a triangle runs along a slender shape, or nearly.
  const Corners c = solid.mesh.corners(largest.second);
  for (std::size_t i = 0; i < 3; ++i)
    if (fits_bead(solid, make_frame(centroid_of(c), c[(i + 1) % 3] - c[i], area_vector(c)), area, surface))
      return true;
  return false;
}

}  // namespace stepweld
