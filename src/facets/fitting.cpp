// Surfaces through the corners of facets. Corners lie on the true surface, so they decide; the facets'
// normals are only near the true ones, and give the first guess.
#include "facets/fitting.hpp"

#include "support/lists.hpp"

namespace stepweld {
namespace {

/// A sum of outer products.
class Scatter {
 public:
  void add(const Vec3& v, double weight) {
    for (std::size_t i = 0; i < 3; ++i) rows_[i] += weight * v[i] * v;
  }

  /// The direction in which the vectors spread least, in which the adjugate's powers spread most.
  Vec3 narrowest() const {
    std::array m = {cross(rows_[1], rows_[2]), cross(rows_[2], rows_[0]), cross(rows_[0], rows_[1])};
    for (int i = 0; i < 8; ++i) {
      const double trace = std::max(m[0].x + m[1].y + m[2].z, 1e-150);
      const std::array old = {m[0] / trace, m[1] / trace, m[2] / trace};
      for (std::size_t k = 0; k < 3; ++k) m[k] = old[k].x * old[0] + old[k].y * old[1] + old[k].z * old[2];
    }
    const Vec3 found = unit(std::ranges::max(m, {}, [](const Vec3& row) { return dot(row, row); }));
    return found == Vec3{} ? Vec3{0, 0, 1} : found;
  }

 private:
  std::array<Vec3, 3> rows_{};
};

/// A surface of revolution as the numbers that a fit changes.
struct Unknowns {
  SurfaceKind kind;
  Frame frame;
  double radius = 0;
  double second = 0;  ///< A cone's semi-angle, or a torus's minor radius.

  /// Moving along x, y and z; tilting about x and y; the radius; the second number.
  using Step = std::array<double, 7>;

  /// The signed distance to `p`, and how a step changes it.
  double miss(const Vec3& p, Step& slopes) const {
    const Vec3 q = frame.local_point(p);
    const Vec2 meridian{norm(xy(q)), q.z}, out = unit(xy(q));
    Vec2 normal = polar(-second);
    double away = dot(meridian - Vec2{radius, 0}, normal), by_radius = -normal.x,
           by_second = kind == SurfaceKind::cone ? -dot(meridian - Vec2{radius, 0}, left_of(normal)) : 0;
    if (kind == SurfaceKind::sphere) {
      normal = unit(meridian);
      away = norm(meridian) - radius;
    } else if (kind == SurfaceKind::torus) {
      normal = unit(meridian - Vec2{radius, 0});
      away = distance(meridian, Vec2{radius, 0}) - second;
      by_radius = -normal.x;
      by_second = -1.0;
    }
    const Vec3 n{normal.x * out.x, normal.x * out.y, normal.y}, turn = cross(n, q);
    slopes = {-n.x, -n.y, -n.z, turn.x, turn.y, by_radius, by_second};
    return away;
  }

  Unknowns moved(const Step& s) const {
    return {kind, make_frame(frame.point({s[0], s[1], s[2]}), frame.direction({s[4], -s[3], 1}), frame.x),
            radius + s[5], second + s[6]};
  }
};

/// The normal equations of one Gauss-Newton step.
struct Misfit {
  static constexpr std::size_t size = Unknowns::Step().size();
  std::array<std::array<double, size + 1>, size> rows{};
  double squares = 0, worst = 0;

  Misfit(const Unknowns& form, std::span<const Vec3> points) {
    for (const Vec3& p : points) {
      Unknowns::Step slopes;
      const double miss = form.miss(p, slopes);
      squares += miss * miss;
      worst = std::max(worst, std::abs(miss));
      for (std::size_t i = 0; i < size; ++i) {
        for (std::size_t k = 0; k < size; ++k) rows[i][k] += slopes[i] * slopes[k];
        rows[i][size] -= slopes[i] * miss;
      }
    }
  }

  /// Damping also holds still what the points leave free, such as a cylinder's sliding along itself.
  Unknowns::Step step(double damping) const {
    auto m = rows;
    for (std::size_t i = 0; i < size; ++i) m[i][i] += damping * (m[i][i] + 1e-3);
    for (std::size_t i = 0; i < size; ++i) {
      for (std::size_t r = 0; r < size; ++r) {
        const double factor = r == i ? 0 : m[r][i] / m[i][i];
        for (std::size_t k = i; k <= size; ++k) m[r][k] -= factor * m[i][k];
      }
    }
    Unknowns::Step found{};
    for (std::size_t i = 0; i < size; ++i) found[i] = m[i][size] / m[i][i];
    return found;
  }
};

/// Levenberg and Marquardt's descent. Returns the largest miss.
double improve(Unknowns& form, std::span<const Vec3> points, double precision) {
  Misfit now(form, points);
  double damping = 1e-7;
  for (int i = 0; i < 25 && damping < 1 && now.worst > 1e-4 * precision; ++i) {
    const Unknowns tried = form.moved(now.step(damping));
    const Misfit then(tried, points);
    if (!(then.squares < now.squares)) {
      damping *= 100;
      continue;
    }
    const bool settled = then.squares > 0.8 * now.squares;
    form = tried;
    now = then;
    damping = std::max(1e-10, damping / 10);
    if (settled) break;
  }
  if (!std::isfinite(now.squares)) return infinity;
  return now.worst;
}

/// The centre and radius of the circle nearest to points in a plane.
std::optional<std::pair<Vec2, double>> circle_near(std::span<const Vec2> points) {
  double size = 1e-9;
  for (const Vec2& p : points) size = std::max(size, distance(p, points[0]));
  LeastSquares circle;
  for (const Vec2& point : points) {
    const Vec2 p = (point - points[0]) / size;
    circle.add({2 * p.x, 2 * p.y, 1}, dot(p, p));
  }
  const auto fit = circle.solve();
  if (!fit) return std::nullopt;
  return std::pair{points[0] + size * xy(*fit), size * std::sqrt(std::abs(fit->z + dot(xy(*fit), xy(*fit))))};
}

/// Every normal of a surface of revolution meets its axis. That is linear in the axis's Plücker coordinates
/// (Pottmann and Randrup, 1998), of which the moment is eliminated first.
std::optional<Vec3> axis_of_normals(const Facets& facets, const FlatSet& flats) {
  const auto moment = [&](const Flat& flat) {
    return cross(flat.centroid - facets.flats[flats[0]].centroid, flat.normal);
  };
  std::array<Vec3, 3> explained;
  for (std::size_t k = 0; k < 3; ++k) {
    LeastSquares rows;
    for (const std::uint32_t f : flats) rows.add(facets.flats[f].normal, moment(facets.flats[f])[k]);
    const auto found = rows.solve();
    if (!found) return std::nullopt;
    explained[k] = *found;
  }
  Scatter rest;
  for (const std::uint32_t f : flats) {
    const Vec3& n = facets.flats[f].normal;
    rest.add(moment(facets.flats[f]) - Vec3{dot(explained[0], n), dot(explained[1], n), dot(explained[2], n)},
             1);
  }
  return rest.narrowest();
}

/// The frame about an axis of that direction which the normals pass closest to.
std::optional<Frame> frame_of_normals(const Facets& facets, const FlatSet& flats, const Vec3& axis) {
  const Vec3& origin = facets.flats[flats[0]].centroid;
  LeastSquares rows;
  rows.add(axis, 0);
  for (const std::uint32_t f : flats) {
    const Vec3 side = cross(axis, facets.flats[f].normal);
    rows.add(side, dot(side, facets.flats[f].centroid - origin));
  }
  const auto offset = rows.solve();
  return offset ? std::optional(make_frame(origin + *offset, axis)) : std::nullopt;
}

std::optional<Unknowns> guess_cylinder(const Facets& facets, const FlatSet& flats,
                                       std::span<const Vec3> points) {
  Frame frame = make_frame(facets.flats[flats[0]].centroid, axis_across(facets, flats));
  const auto circle =
      circle_near(mapped(points, [&frame](const Vec3& p) { return xy(frame.local_point(p)); }));
  if (!circle) return std::nullopt;
  frame.origin = frame.point({circle->first.x, circle->first.y, 0});
  return Unknowns{SurfaceKind::cylinder, frame, circle->second};
}

std::optional<Unknowns> guess_cone(const Facets& facets, const FlatSet& flats) {
  Vec3 mean;
  for (const std::uint32_t f : flats) mean += facets.flats[f].normal / static_cast<double>(flats.size());
  const auto frame = frame_of_normals(facets, flats, axis_across(facets, flats, mean));
  if (!frame) return std::nullopt;
  const Flat& first = facets.flats[flats[0]];
  const Vec3 out = across(first.centroid - frame->origin, frame->z);
  const double rise = std::clamp(dot(mean, frame->z), -1.0, 1.0);
  return Unknowns{SurfaceKind::cone, *frame, norm(out), std::asin(dot(first.normal, out) > 0 ? -rise : rise)};
}

std::optional<Unknowns> guess_sphere(std::span<const Vec3> points) {
  LeastSquares rows;
  for (const Vec3& p : points) rows.add(2 * (p - points[0]), dot(p - points[0], p - points[0]));
  const auto center = rows.solve();
  if (!center) return std::nullopt;
  return Unknowns{SurfaceKind::sphere, {points[0] + *center}, norm(*center)};
}

std::optional<Unknowns> guess_torus(const Facets& facets, const FlatSet& flats,
                                    std::span<const Vec3> points) {
  const auto axis = axis_of_normals(facets, flats);
  auto frame = axis ? frame_of_normals(facets, flats, *axis) : std::nullopt;
  if (!frame) return std::nullopt;
  std::vector<Vec2> meridian;
  for (const Vec3& p : points) meridian.push_back({norm(xy(frame->local_point(p))), frame->local_point(p).z});
  const auto circle = circle_near(meridian);
  if (!circle) return std::nullopt;
  frame->origin = frame->point({0, 0, circle->first.y});
  return Unknowns{SurfaceKind::torus, *frame, circle->first.x, circle->second};
}

/// Corners on folds, no more than a fit needs.
std::vector<Vec3> fold_points(const Facets& facets, const FlatSet& flats) {
  constexpr std::size_t plenty = 200;
  std::vector<std::uint32_t> corners;
  for (const std::uint32_t f : flats) add_all(corners, facets.flats[f].on_folds);
  corners = distinct(std::move(corners));
  const std::size_t count = std::min(plenty, corners.size());
  return mapped(all_below(count),
                [&](std::uint64_t i) { return facets.points[corners[i * corners.size() / count]]; });
}

}  // namespace

Vec3 axis_across(const Facets& facets, const FlatSet& flats, const Vec3& mean) {
  Scatter normals;
  for (const std::uint32_t f : flats) normals.add(facets.flats[f].normal - mean, facets.flats[f].area);
  return normals.narrowest();
}

SurfacePtr fit_surface(SurfaceKind kind, const Facets& facets, const FlatSet& flats, const Surface* start) {
  const std::vector<Vec3> points = fold_points(facets, flats);
  // Three lines lie on some cylinder, two circles on some sphere, and three on some torus.
  if (points.size() < (kind == SurfaceKind::cylinder ? 8 : kind == SurfaceKind::torus ? 16 : 10))
    return nullptr;
  std::optional<Unknowns> form =
      start != nullptr                ? Unknowns{kind, start->frame, start->radius,
                                  kind == SurfaceKind::torus ? start->minor_radius : start->semi_angle}
      : kind == SurfaceKind::cylinder ? guess_cylinder(facets, flats, points)
      : kind == SurfaceKind::cone     ? guess_cone(facets, flats)
      : kind == SurfaceKind::sphere   ? guess_sphere(points)
                                      : guess_torus(facets, flats, points);
  if (!form || improve(*form, points, facets.precision) > facets.precision ||
      !(form->radius > facets.precision) || form->radius > 1e6)
    return nullptr;
  if (kind == SurfaceKind::cylinder) return make_cylinder(form->frame, form->radius);
  if (kind == SurfaceKind::sphere) return make_sphere(form->frame, form->radius);
  if (kind == SurfaceKind::torus)
    return form->second > facets.precision && form->second < 1e6
               ? make_torus(form->frame, form->radius, form->second)
               : nullptr;
  const bool slopes = std::abs(form->second) > 1e-3 && std::abs(form->second) < radians(88);
  return slopes ? make_cone(form->frame, form->radius, form->second) : nullptr;
}

}  // namespace stepweld
