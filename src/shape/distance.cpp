#include "shape/distance.hpp"

#include "geometry/paths.hpp"
#include "geometry/tolerances.hpp"

namespace stepweld {

bool comes_within(const Vec3& from, const Vec3& to, const Corners& c, double range) {
  if (clear_of_plane(std::array{from, to}, c, range)) return false;
  if (const auto t = hit_triangle(from, to - from, c); t && *t >= 0 && *t <= 1) return true;
  if (range == 0) return false;
  for (std::size_t i = 0, k = 2; i < 3; k = i++) {
    const auto [here, there] = nearest_shares(from, to, c[k], c[i]);
    if (distance(mix(from, to, here), mix(c[k], c[i], there)) <= range) return true;
  }
  return distance(from, nearest_on_triangle(from, c)) <= range ||
         distance(to, nearest_on_triangle(to, c)) <= range;
}

std::uint32_t triangle_within(const Solid& solid, const Vec3& from, const Vec3& to, double range) {
  std::uint32_t found = none;
  solid.triangles().any_in(around_segment(from, to, range), [&](std::uint32_t triangle) {
    if (comes_within(from, to, solid.mesh.corners(triangle), range)) found = triangle;
    return found != none;
  });
  return found;
}

double distance_to_shadow(Vec2 from, Vec2 to, const Corners& c, Interval heights) {
  std::array<Vec2, 6> outline;
  std::size_t count = 0;
  for (std::size_t i = 0; i < 3; ++i) {
    const Vec3 &a = c[i], &b = c[(i + 1) % 3];
    if (std::max(a.z, b.z) < heights.low || std::min(a.z, b.z) > heights.high) continue;
    for (const Vec3& end : {a, b})
      outline[count++] =
          xy(heights.contains(end.z) ? end : mix(a, b, (heights.clamp(end.z) - a.z) / (b.z - a.z)));
  }
  if (count > 0 && polygon_contains(std::span(outline).first(count), from)) return 0;
  double least = infinity;
  for (std::size_t i = 0; i < count; ++i) {
    const Vec2 a = outline[i], b = outline[(i + 1) % count];
    least = std::min(least, distance_to_segment(from, a, b));
    if (from != to)
      least = segments_cross(from, to, a, b)
                  ? 0
                  : std::min({least, distance_to_segment(to, a, b), distance_to_segment(a, from, to)});
  }
  return least;
}

double distance_between(const Solid& a, const Solid& b, const Frame& to_b, double limit) {
  const std::array solids = {&a, &b};
  const std::array to_other = {to_b, to_b.inverse()};
  std::optional<std::pair<std::size_t, Vec3>> landed;  // On which of the two, and where.
  const auto step = [&](std::size_t from, const Vec3& own) {
    const Vec3 p = to_other[from].point(own);
    const Solid& other = *solids[1 - from];
    const auto hit = other.nearest(p, limit);
    if (!hit) return;
    limit = hit->distance;
    landed = {1 - from, nearest_on_triangle(p, other.mesh.corners(hit->triangle))};
  };
  for (std::size_t from = 0; from < 2; ++from) {
    const std::vector<Vec3>& vertices = solids[from]->mesh.vertices;
    for (std::size_t i = 0; i < vertices.size(); i += vertices.size() / 64 + 1) step(from, vertices[i]);
    // Bars that cross have no vertex near each other.
    const Vec3 middle = to_other[1 - from].point(solids[1 - from]->mesh.bounds.center());
    if (const auto hit = solids[from]->nearest(middle, infinity))
      step(from, nearest_on_triangle(middle, solids[from]->mesh.corners(hit->triangle)));
  }
  for (int round = 0; round < 12 && landed; ++round) step(landed->first, Vec3(landed->second));
  // Those steps can stall, or miss a small place where the two come nearer.
  constexpr double precision = 2 * tolerance::seam_chord, far = 25;
  const auto is_within = [&](double range) { return comes_within(a, b, to_b, range); };
  if (limit <= precision || limit > far || !is_within(limit - precision)) return limit;
  return last_good(limit - precision, 0, precision / 4, is_within);
}

bool comes_within(const Solid& a, const Solid& b, const Frame& to_b, double range) {
  const Frame to_a = to_b.inverse();
  const Box near_b = (to_a * b.mesh.bounds).grown(range);
  const auto are_close = [range](const Corners& p, const Corners& q) {
    if (clear_of_plane(p, q, range) || clear_of_plane(q, p, range)) return false;
    // The line between two near points of theirs is mostly a separating axis, which is quick to test.
    const Vec3 on_q = nearest_on_triangle(centroid_of(p), q), on_p = nearest_on_triangle(on_q, p),
               way = unit(on_q - on_p);
    const auto heights = [&way](const Corners& c) {
      return std::minmax({dot(c[0], way), dot(c[1], way), dot(c[2], way)});
    };
    if (heights(q).first - heights(p).second > range) return false;
    for (std::size_t i = 0, k = 2; i < 3; k = i++)
      if (comes_within(p[k], p[i], q, range) || comes_within(q[k], q[i], p, range)) return true;
    return false;
  };
  // Most parts that touch have a corner on each other, and a few spread ones show it sooner than triangles
  // do.
  const std::size_t stride = a.mesh.vertices.size() / 48 + 1;
  for (std::size_t i = 0; i < a.mesh.vertices.size(); i += stride)
    if (const Vec3 p = to_b.point(a.mesh.vertices[i]);
        b.mesh.bounds.grown(range).contains(p) && triangle_within(b, p, p, range) != none)
      return true;

  // A triangle that is clear of b's surfaces near it, as a bolt is of its hole, skips b's triangles.
  std::vector<Analytic> surfaces;
  const auto meets_b = [&](Corners own) {
    if (std::ranges::none_of(surfaces, [&](const Analytic& surface) {
          return surface.heights(own)
              .grown(range + (surface.is_plane() ? tolerance::recognition : tolerance::seam_chord))
              .contains(0);
        }))
      return false;
    for (Vec3& p : own) p = to_b.point(p);
    const Zone<1> near{all_space, {{{own[0], unit(area_vector(own)), {-range, range}}}}};
    double limit = range;
    b.triangles().nearest(box_of(own[0], own[1], own[2]), near, limit, [&](std::uint32_t other) {
      if (are_close(own, b.mesh.corners(other))) limit = -1;
    });
    return limit < 0;
  };
  return a.faces().any_in(Zone<0>{near_b}, [&](std::uint32_t face) {
    constexpr std::size_t most_surfaces = 8;
    surfaces.clear();
    const bool are_many =
        b.faces().any_in(Zone<0>{(to_b * a.face_box(face)).grown(range)}, [&](std::uint32_t other) {
          surfaces.push_back(b.analytic(other).placed(to_a));
          return surfaces.size() > most_surfaces;
        });
    if (are_many) surfaces = {Analytic()};
    return !surfaces.empty() && a.any_triangle(face, Zone<0>{near_b}, meets_b);
  });
}

}  // namespace stepweld
