// A rounded face that lies on another part. The wedge is closed on the line of contact, so the bead goes
// where the two faces have opened enough for a torch: a curve of constant angle between their normals.
#include "weld/trace/flares.hpp"

#include "weld/trace/polyline.hpp"
#include "weld/trace/trace.hpp"

namespace stepweld {
namespace {

/// A face's mesh by itself. The normal at each vertex is found once, which takes long on a spline.
class RoundFace {
 public:
  RoundFace(const Solid& solid, std::uint32_t of) : face(of), solid_(solid) {
    const auto own =
        std::span(solid.mesh.triangles).subspan(solid.mesh.faces[of].first, solid.mesh.faces[of].count);
    triangles.assign(own.begin(), own.end());
    std::uint32_t lowest = none, highest = 0;
    for (const Triangle& t : own)
      for (const std::uint32_t vertex : t)
        lowest = std::min(lowest, vertex), highest = std::max(highest, vertex);
    std::vector<std::uint32_t> numbers(own.empty() ? 0 : highest - lowest + 1, none);
    for (Triangle& t : triangles) {
      for (std::uint32_t& vertex : t) {
        std::uint32_t& number = numbers[vertex - lowest];
        if (number == none) {
          number = count_of(points);
          points.push_back(solid.mesh.vertices[vertex]);
        }
        vertex = number;
      }
    }
    normals_.resize(points.size());
  }

  const Vec3& normal(std::size_t point) {
    if (normals_[point] == Vec3{}) normals_[point] = solid_.foot(face, points[point]).normal;
    return normals_[point];
  }

  std::uint32_t face;
  std::vector<Vec3> points;
  std::vector<Triangle> triangles;

 private:
  const Solid& solid_;
  std::vector<Vec3> normals_;
};

class FlareFinder {
 public:
  FlareFinder(const Pair& pair, RoundFace& round, std::uint32_t seat)
      : pair_(pair), solid_(pair.a.solid), mesh_(round), round_(round.face), seat_(seat) {
    // Seen from the middle of the mouth, the open arc is about one and a half times the angle.
    angle_ = std::clamp(0.75 * pair.rules.least_opening, radians(30), radians(70));
    const Surface& surface = *solid_.brep.faces[round_].surface;
    radius_ = surface.kind == SurfaceKind::torus      ? surface.minor_radius
              : surface.kind == SurfaceKind::cylinder ? surface.radius
                                                      : tolerance::flare_mouth;
    angle_ = std::min(angle_, std::acos(std::max(0.0, 1 - 0.9 * tolerance::flare_mouth / radius_)));
  }

  void run(std::vector<Candidate>& candidates) const {
    if (!touches()) return;
    for (const std::vector<Vec3>& line : chain_segments(contour())) {
      const auto probe_at = [&](double place) { return probe(along(line, place)); };
      trace(pair_,
            {.points = pair_.in_b(line),
             .probe = probe_at,
             .range = std::min(tolerance::flare_mouth, radius_) + pair_.rules.gap,
             .gap = pair_.rules.gap,
             .far_from_b = true},
            candidates);
    }
  }

 private:
  double opening_at(std::size_t point) const {
    return angle_between(mesh_.normal(point), -pair_.foot_on_b(seat_, mesh_.points[point]).normal);
  }

  /// Whether the face comes down onto the seat's surface, and is tangent to it there.
  bool touches() const {
    double lowest = infinity;
    std::size_t where = 0;
    for (std::size_t i = 0; i < mesh_.points.size(); ++i) {
      const Surface::Foot foot = pair_.foot_on_b(seat_, mesh_.points[i]);
      if (const double height = dot(mesh_.points[i] - foot.point, foot.normal); height < lowest) {
        lowest = height;
        where = i;
      }
      if (lowest < -tolerance::sunk - pair_.rules.gap) return false;
    }
    if (lowest > pair_.rules.gap + tolerance::flare_mouth) return false;
    // On a pipe it may be the flat beside a tube's corner that touches, and that is the corner's tangent
    // plane.
    const double opening = opening_at(where);
    if (const Surface& seat = *pair_.b.solid.brep.faces[seat_].surface;
        seat.kind == SurfaceKind::cylinder && pair_.b.adjacency.bulges[seat_] > 0)
      lowest = (seat.radius + lowest) * std::cos(opening) - seat.radius;
    return lowest <= pair_.rules.gap + 2 * tolerance::seam_chord && opening < angle_;
  }

  std::vector<std::pair<Vec3, Vec3>> contour() const {
    std::vector<std::pair<Vec3, Vec3>> segments;
    std::vector<double> levels(mesh_.points.size());
    for (std::size_t i = 0; i < levels.size(); ++i) levels[i] = opening_at(i) - angle_ - 1e-5;
    for (const Triangle& t : mesh_.triangles)
      if (const auto line = zero_line({mesh_.points[t[0]], mesh_.points[t[1]], mesh_.points[t[2]]},
                                      {levels[t[0]], levels[t[1]], levels[t[2]]}))
        segments.push_back(*line);
    return segments;
  }

  Probe probe(const std::pair<Vec3, Vec3>& on_path) const {
    const Surface::Foot here = solid_.foot(round_, on_path.first), there = pair_.foot_on_b(seat_, here.point);
    Probe found{here.point};
    if (distance(here.point, there.point) > tolerance::flare_mouth + pair_.rules.gap ||
        dot(here.point - there.point, there.normal) < 0)
      return found;
    if (!pair_.b.solid.is_within(pair_.to_b.point(there.point), 1.5 * tolerance::seam_chord)) return found;
    Vec3 tangent = unit(cross(here.normal, there.normal));
    if (dot(tangent, on_path.second) < 0) tangent = -tangent;
    if (dot(tangent, unit(on_path.second)) < 0.8) return found;  // Its end, where the face lifts off.
    const Station station{.point = mix(here.point, there.point, 0.5),
                          .tangent = tangent,
                          .middle = unit(here.normal + there.normal),
                          .half = radians(80),
                          .opening = angle_between(here.normal, -there.normal)};
    found.wedges[0] = {station, Contact::flare, {{{round_, none}, {seat_, none}}}, 0, radius_};
    return found;
  }

  const Pair& pair_;
  const Solid& solid_;
  RoundFace& mesh_;
  std::uint32_t round_, seat_;
  double angle_ = 0, radius_ = 0;
};

/// A quick test on axes alone.
bool may_lie_on(const Pair& pair, const Surface& round, std::uint32_t seat_face) {
  const Surface& seat = *pair.b.solid.brep.faces[seat_face].surface;
  const Frame frame = pair.from_b * seat.frame;
  const double alignment = std::abs(dot(round.frame.z, frame.z));
  // A cylinder or a cone lies on a plane along one of its own straight lines, or not at all.
  if (seat.kind == SurfaceKind::plane)
    return !is_developable(round.kind) || std::abs(alignment - std::abs(std::sin(round.semi_angle))) < 0.02;
  if (round.kind != SurfaceKind::cylinder || seat.kind != SurfaceKind::cylinder || alignment <= 0.9998)
    return false;
  // The smaller one carries the bead. In a bore, one that is nearly as large leaves no wedge.
  return round.radius <=
         (pair.b.adjacency.bulges[seat_face] > 0 ? seat.radius + tolerance::same_size : seat.radius / 2);
}

}  // namespace

void add_flare_candidates(const Pair& pair, std::vector<Candidate>& candidates) {
  const Solid &a = pair.a.solid, &b = pair.b.solid;
  const double range = pair.rules.gap + 2 * tolerance::seam_chord;
  for (const std::uint32_t round : a.faces().all_near((pair.from_b * b.mesh.bounds).grown(range))) {
    if (pair.a.adjacency.bulges[round] <= 0) continue;
    const Box near = (pair.to_b * a.face_box(round)).grown(range);
    std::optional<RoundFace> face;
    for (const std::uint32_t seat : b.faces().all_near(near)) {
      if (!b.face_box(seat).overlaps(near) || !may_lie_on(pair, *a.brep.faces[round].surface, seat)) continue;
      FlareFinder(pair, face ? *face : face.emplace(a, round), seat).run(candidates);
    }
  }
}

}  // namespace stepweld
