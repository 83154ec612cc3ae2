#include "reports/compare/motion.hpp"

#include "geometry/bvh.hpp"
#include "geometry/numeric.hpp"
#include "geometry/paths.hpp"
#include "support/sorting.hpp"

namespace stepweld {
namespace {

using WeldPlaces = std::span<const WeldPlace>;

Vec3 mean_place(WeldPlaces places) {
  Vec3 sum;
  for (const WeldPlace& place : places) sum += place.point;
  return sum / static_cast<double>(places.size());
}

/// The lowest, middle and highest of each coordinate. A few changed welds leave one of the three as it was.
std::array<Vec3, 3> quantiles_of(WeldPlaces places) {
  std::array<Vec3, 3> found;
  for (double Vec3::*const axis : {&Vec3::x, &Vec3::y, &Vec3::z}) {
    std::vector<double> values = mapped(places, [axis](const WeldPlace& place) { return place.point.*axis; });
    std::ranges::sort(values);
    for (std::size_t i = 0; i < 3; ++i) found[i].*axis = values[i * (values.size() - 1) / 2];
  }
  return found;
}

/// The places with the least `misfit`, as far as that is within the tolerance. A ring has very many.
template <class Misfit>
std::vector<Vec3> best_fits(WeldPlaces places, double tolerance, const Misfit& misfit) {
  std::vector<Vec3> fits;
  for (const WeldPlace& place : places)
    if (misfit(place.point) <= tolerance) fits.push_back(place.point);
  sort_by(fits, misfit);
  fits.resize(std::min<std::size_t>(fits.size(), 24));
  return fits;
}

double cosine_of(const Frame& turn) {
  return std::clamp((turn.x.x + turn.y.y + turn.z.z - 1) / 2, -1.0, 1.0);
}

/// The middle and two far welds make a triangle, which is looked for in the new revision. The least turn is
/// first, since a symmetric design fits in several ways.
std::vector<Frame> likely_turns(WeldPlaces before, WeldPlaces after, double tolerance) {
  const Vec3 from = mean_place(before), to = mean_place(after);
  const auto farthest = [&](const Vec3& axis) {
    Vec3 best;
    for (const WeldPlace& place : before)
      if (norm(across(place.point - from, axis)) > norm(across(best, axis))) best = place.point - from;
    return best;
  };
  const Vec3 a = farthest({}), b = farthest(unit(a));
  std::vector<Frame> turns;
  if (norm(a) <= tolerance) return turns;
  for (const Vec3& p :
       best_fits(after, tolerance, [&](const Vec3& at) { return std::abs(distance(at, to) - norm(a)); })) {
    const auto add = [&](const Vec3& old_side, const Vec3& new_side) {
      turns.push_back(make_frame(to, p - to, new_side) * make_frame(from, a, old_side).inverse());
    };
    const auto misfit = [&](const Vec3& at) {
      return std::max(std::abs(distance(at, to) - norm(b)), std::abs(distance(at, p) - distance(a, b)));
    };
    if (norm(across(b, unit(a))) <= tolerance) {
      add(cross(a, p - to), cross(a, p - to));  // One straight row shows no turn about itself.
    } else {
      for (const Vec3& q : best_fits(after, tolerance, misfit)) add(b, q - to);
    }
  }
  sort_by(turns, cosine_of, std::greater());
  return turns;
}

Comparison::Motion told_of(const Frame& frame, const Vec3& middle) {
  const auto [axis, angle] = rotation_of(frame);
  return {frame.point(middle) - middle, degrees(angle), axis};
}

}  // namespace

std::optional<WholeMotion> find_motion(WeldPlaces before, WeldPlaces after, double tolerance,
                                       const std::function<bool(std::size_t, std::size_t)>& may_pair) {
  if (before.size() < 3 || after.size() < 3) return std::nullopt;
  const Bvh tree = point_tree(after, &WeldPlace::point);
  // Counts no further than one past `most`.
  const auto misses = [&](const Frame& frame, std::size_t most) {
    std::size_t count = 0;
    for (std::size_t i = 0; i < before.size() && count <= most; ++i) {
      const Vec3 p = frame.point(before[i].point);
      const auto fits = [&](std::uint32_t k) {
        return distance(p, after[k].point) <= tolerance &&
               std::abs(before[i].length - after[k].length) <= 2 * tolerance && may_pair(i, k);
      };
      if (!tree.any_in(Zone<0>{box_of(p).grown(tolerance)}, fits)) ++count;
    }
    return count;
  };
  const std::size_t unmoved = misses({}, before.size());
  const bool is_as_many = before.size() == after.size(), is_all_astray = 10 * unmoved > 9 * before.size();
  if (unmoved == 0 || !(is_as_many || is_all_astray)) return std::nullopt;

  const Vec3 middle = mean_place(before);
  const std::array old = quantiles_of(before), now = quantiles_of(after);
  std::vector<Frame> motions = {{mean_place(after) - middle}};
  for (std::size_t i = 0; i < 27 && is_all_astray; ++i)
    motions.push_back(
        {{now[i % 3].x - old[i % 3].x, now[i / 3 % 3].y - old[i / 3 % 3].y, now[i / 9].z - old[i / 9].z}});
  if (!is_as_many) std::rotate(motions.begin(), motions.begin() + 1, motions.end());  // The mean is then off.
  const std::size_t shifts = motions.size();
  if (is_as_many) std::ranges::copy(likely_turns(before, after, tolerance), std::back_inserter(motions));
  std::optional<WholeMotion> best;
  std::size_t least = is_all_astray ? before.size() / 2 : 1;
  for (std::size_t i = 0; i < motions.size() && least > 0; ++i) {
    const std::size_t most = i < shifts ? least - 1 : 0, count = misses(motions[i], most);
    if (count > most) continue;
    least = count;
    best = {motions[i], told_of(motions[i], middle)};
  }
  return best;
}

}  // namespace stepweld
