#include "weld/space/torch.hpp"

#include "shape/distance.hpp"
#include "support/sorting.hpp"

namespace stepweld {
namespace {

/// Attitudes are tried this far apart. A way out to the open is looked for in steps twice as large.
constexpr double angle_step = radians(11.25);
/// The wire may graze the two parts this near its tip, where their edges need not meet exactly.
constexpr double wire_lead = 1.2;
/// Between the nozzle and a mesh, which lies inside a convex surface by up to its chord.
constexpr double clearance = 2.5 * tolerance::seam_chord;

/// The wire stays in the wedge between the parts.
double most_tilt(const Site& site) { return std::max(0.0, site.half - radians(10)); }

std::vector<Attitude> attitudes_of(const Torch& torch, double farthest_lean, double step) {
  const auto steps = [step](double most) {
    std::vector<double> values = {0};
    const double count = std::ceil(radians(most) / step - 1e-6);
    for (int i = 1; i <= count; ++i)
      values.insert(values.end(), {radians(most) * i / count, -radians(most) * i / count});
    return values;
  };
  std::vector<Attitude> all;
  for (const double tilt : steps(torch.tilt))
    for (const double lean : steps(farthest_lean)) all.push_back({tilt, lean});
  sort_stably(all, [](Attitude a, Attitude b) { return dot(a, a) < dot(b, b); });
  return all;
}

}  // namespace

Vec3 direction_of(const Site& site, Attitude attitude) {
  const Vec3 middle = unit(across(site.bisector, site.tangent));
  if (attitude == Attitude{}) return middle;
  return std::cos(attitude.y) *
             (std::cos(attitude.x) * middle + std::sin(attitude.x) * cross(site.tangent, middle)) +
         std::sin(attitude.y) * site.tangent;
}

Attitude attitude_of(const Site& site, const Vec3& direction) {
  const Vec3 own = make_frame({}, site.tangent, site.bisector).local_direction(direction);
  return {angle_of(xy(own)), angle_of({norm(xy(own)), own.z})};
}

TorchTest::TorchTest(const Torch& shape, const Obstacles& obstacles, const Scope& scope, bool way_out)
    : torch(shape), obstacles_(obstacles), scope_(scope), way_out_(way_out) {}

std::uint32_t TorchTest::first_within(const Vec3& from, const Vec3& to, double radius, double own_lead) {
  const Vec3 own_from = from + own_lead * unit(to - from);
  const auto start = [&](std::uint32_t body) -> const Vec3& {
    return body == scope_.pair[0] || body == scope_.pair[1] ? own_from : from;
  };
  for (const Hit& hit : hits_)
    if (hit.body != none && comes_within(start(hit.body), to, hit.corners, radius)) return hit.body;

  std::uint32_t found = none;
  obstacles_.tree().any_in(around_segment(from, to, radius), [&](std::uint32_t body) {
    if (&start(body) == &from && !obstacles_.is_third(body, scope_)) return false;
    const Placed& placed = obstacles_[body];
    const std::uint32_t triangle =
        triangle_within(*placed.solid, placed.to_local.point(start(body)), placed.to_local.point(to), radius);
    if (triangle == none) return false;
    Hit& hit = hits_[next_hit_++ % hits_.size()] = {found = body, placed.solid->mesh.corners(triangle)};
    for (Vec3& corner : hit.corners) corner = placed.to_local.local_point(corner);
    return true;
  });
  return found;
}

std::uint32_t TorchTest::blocker(const Site& site, Attitude attitude, double stick_out) {
  const Vec3 direction = direction_of(site, attitude);
  const Vec3 tip =
      site.point + 4 * tolerance::seam_chord * site.bisector + 5 * tolerance::seam_end * site.inward;
  const double line = way_out_ ? norm(obstacles_.assembly.bounds().size()) + torch.length : stick_out;
  const std::uint32_t in_line = first_within(tip, tip + line * direction, 0, wire_lead);
  return in_line != none
             ? in_line
             : first_within(site.point + stick_out * direction, site.point + torch.length * direction,
                            torch.width / 2 + clearance, 0);
}

bool TorchTest::is_free(const Site& site, Attitude attitude, double stick_out) {
  constexpr double rounding = 1e-6;
  return std::abs(attitude.x) <= std::min(most_tilt(site), radians(torch.tilt)) + rounding &&
         std::abs(attitude.y) <= radians(obstacles_.rules.lean) + rounding &&
         blocker(site, attitude, stick_out) == none;
}

std::optional<Attitude> TorchTest::find(const Site& site, std::optional<Attitude> last, double stick_out) {
  const auto fits = [&](Attitude attitude) { return is_free(site, attitude, stick_out); };
  if (fits({})) return Attitude{};
  if (last && *last != Attitude{}) {
    const Attitude eased = std::max(0.0, 1 - angle_step / norm(*last)) * *last;
    for (const Attitude attitude : {eased, *last})
      if (attitude != Attitude{} && fits(attitude)) return attitude;
  }
  if (attitudes_.empty())
    attitudes_ = attitudes_of(torch, obstacles_.rules.lean, way_out_ ? 2 * angle_step : angle_step);
  const auto found = std::find_if(attitudes_.begin() + 1, attitudes_.end(), fits);
  return found == attitudes_.end() ? std::nullopt : std::optional(*found);
}

}  // namespace stepweld
