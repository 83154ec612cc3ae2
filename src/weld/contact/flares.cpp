// A rounded face that lies on another part. The wedge is closed on the line of contact, so the bead goes
// where the two faces have opened enough for a torch: a curve of constant angle between their normals.
#include "weld/contact/flares.hpp"

#include <unordered_map>

#include "weld/contact/polyline.hpp"
#include "weld/contact/trace.hpp"

namespace stepweld {
namespace {

/// The normals at a face's vertices, each found once. That takes long on a spline.
class Normals {
 public:
  Normals(const Solid& solid, std::uint32_t face) : solid_(solid), face_(face) {}

  const Vec3& at(std::uint32_t vertex) {
    const auto [known, is_new] = known_.try_emplace(vertex);
    if (is_new) known->second = solid_.foot(face_, solid_.mesh.vertices[vertex]).normal;
    return known->second;
  }

 private:
  const Solid& solid_;
  std::uint32_t face_;
  std::unordered_map<std::uint32_t, Vec3> known_;
};

class FlareFinder {
 public:
  FlareFinder(const Pair& pair, std::uint32_t round, Normals& normals, std::uint32_t seat)
      : pair_(pair), solid_(pair.a.solid), normals_(normals), round_(round), seat_(seat) {
    // Seen from the middle of the mouth, the open arc is about one and a half times the angle.
    angle_ = std::clamp(0.75 * pair.rules.least_opening, radians(30), radians(70));
    const Surface& surface = *solid_.brep.faces[round].surface;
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
            {.points = line,
             .probe = probe_at,
             .range = std::min(tolerance::flare_mouth, radius_) + pair_.rules.gap,
             .gap = pair_.rules.gap,
             .far_from_b = true},
            candidates);
    }
  }

 private:
  std::span<const Triangle> triangles() const {
    return std::span(solid_.mesh.triangles)
        .subspan(solid_.mesh.faces[round_].first, solid_.mesh.faces[round_].count);
  }

  double opening_at(std::uint32_t vertex) const {
    return angle_between(normals_.at(vertex), -pair_.foot_on_b(seat_, solid_.mesh.vertices[vertex]).normal);
  }

  /// Whether the face comes down onto the seat's surface, and is tangent to it there.
  bool touches() const {
    double lowest = infinity;
    std::uint32_t where = 0;
    for (const Triangle& t : triangles()) {
      for (const std::uint32_t vertex : t) {
        const Vec3& p = solid_.mesh.vertices[vertex];
        const Surface::Foot foot = pair_.foot_on_b(seat_, p);
        if (const double height = dot(p - foot.point, foot.normal); height < lowest) {
          lowest = height;
          where = vertex;
        }
        if (lowest < -tolerance::sunk - pair_.rules.gap) return false;
      }
    }
    if (lowest > pair_.rules.gap + tolerance::flare_mouth) return false;
    // On a pipe it may be the flat beside a tube's corner that touches, and that is the corner's tangent
    // plane.
    const double opening = opening_at(where);
    if (const Surface& seat = *pair_.b.solid.brep.faces[seat_].surface;
        pair_.rules.tight_places && seat.kind == SurfaceKind::cylinder)
      lowest = (seat.radius + lowest) * std::cos(opening) - seat.radius;
    return lowest <= pair_.rules.gap + 2 * tolerance::seam_chord && opening < angle_;
  }

  std::vector<std::pair<Vec3, Vec3>> contour() const {
    std::vector<std::pair<Vec3, Vec3>> segments;
    for (const Triangle& t : triangles()) {
      std::array<double, 3> level{};
      for (std::size_t i = 0; i < 3; ++i) level[i] = opening_at(t[i]) - angle_ - 1e-5;
      std::array<std::optional<Vec3>, 2> ends;
      for (std::size_t i = 0, k = 2; i < 3; k = i++)
        if ((level[k] > 0) != (level[i] > 0))
          ends[level[i] > 0 ? 0 : 1] =
              mix(solid_.mesh.vertices[t[k]], solid_.mesh.vertices[t[i]], level[k] / (level[k] - level[i]));
      if (ends[0] && ends[1]) segments.emplace_back(*ends[0], *ends[1]);
    }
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
  Normals& normals_;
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
  if (round.kind != SurfaceKind::cylinder || seat.kind != SurfaceKind::cylinder ||
      pair.b.adjacency.bulges[seat_face] <= 0)
    return false;
  return alignment > 0.9998 &&
         round.radius <= seat.radius + tolerance::same_size;  // The smaller one carries the bead.
}

}  // namespace

void add_flare_candidates(const Pair& pair, std::vector<Candidate>& candidates) {
  const Solid &a = pair.a.solid, &b = pair.b.solid;
  const double range = pair.rules.gap + 2 * tolerance::seam_chord;
  for (const std::uint32_t round : a.faces().all_near((pair.from_b * b.mesh.bounds).grown(range))) {
    if (pair.a.adjacency.bulges[round] <= 0) continue;
    const Box near = (pair.to_b * a.face_box(round)).grown(range);
    Normals normals(a, round);
    for (const std::uint32_t seat : b.faces().all_near(near))
      if (b.face_box(seat).overlaps(near) && may_lie_on(pair, *a.brep.faces[round].surface, seat))
        FlareFinder(pair, round, normals, seat).run(candidates);
  }
}

}  // namespace stepweld
