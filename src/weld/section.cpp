#include <fmt/core.h>

#include <stepweld/section.hpp>

#include "model/body_order.hpp"
#include "weld/joints.hpp"
#include "weld/rays/sweep.hpp"

namespace stepweld {
namespace {

template <class Visit>
void for_each_side(const Section& section, const Visit& visit) {
  for (const Scene::Contour& contour : section.contours)
    for (std::size_t i = 1; i < contour.points.size(); ++i) visit(contour.points[i - 1], contour.points[i]);
}

bool starts_in_material(const Section& section) {
  std::map<std::size_t, bool> inside;
  for (const Scene::Contour& contour : section.contours)
    inside[contour.body] ^= polygon_contains(contour.points, {});
  return std::any_of(inside.begin(), inside.end(), [](const auto& body) { return body.second; });
}

/// Sweeps `half` to each side of `middle`.
void sweep(Section& section, Vec2 middle, double half) {
  if (starts_in_material(section)) return;
  OpenArcs arcs;
  arcs.reset(polar(half));
  const auto turned = [middle](Vec2 p) { return Vec2{dot(p, middle), cross(middle, p)}; };
  for_each_side(section, [&](Vec2 a, Vec2 b) { arcs.hide(turned(a), turned(b), section.reach); });
  const Interval arc = arcs.widest();
  section.arc_start = degrees(wrapped(angle_of(middle) + arc.low, full_turn));
  section.arc_width = degrees(arc.length());
}

void cast_rays(Section& section) {
  if (starts_in_material(section)) return;
  for (int degree = 2; degree < 360; degree += 4) {
    const Vec2 ray = polar(radians(degree));
    double length = section.reach;
    for_each_side(section, [&](Vec2 a, Vec2 b) {
      if ((cross(ray, a) > 0) == (cross(ray, b) > 0)) return;
      if (const double hit = cross(a, b) / cross(ray, b - a); hit > 0) length = std::min(length, hit);
    });
    section.rays.push_back(length * ray);
  }
}

Section sliced(const Welds& welds, const Frame& plane, std::optional<BodyPair> pair) {
  if (!welds.job || !welds.job->joints)
    throw Error("a section needs welds with their seams", {}, Error::Kind::argument);
  const SeamOptions& options = welds.options.seams;
  const Recipe recipe = resolve(options);
  const std::vector<std::size_t> numbers = welds.job->table.numbers(), rows = inverted(numbers);
  std::vector<bool> material(rows.size());
  for (std::size_t i = 0; i < welds.members.size(); ++i)
    material[rows[i]] = welds.members[i].volume > 0 && !welds.members[i].id.empty();
  if (pair)
    for (std::uint32_t& body : *pair) body = static_cast<std::uint32_t>(rows.at(body));
  const Assembly assembly(welds.job->table.parts, material);
  const Obstacles around(assembly, welds.job->joints->judgement.weldments, recipe.access);
  Section section{plane, options.reach};
  const auto add = [&](std::uint32_t body) {
    add_contours(*around[body].solid, around[body].to_local * plane, welds.members[numbers[body]].body,
                 section.contours);
  };
  const Zone<0> in_view{box_of(plane.origin).grown(1.5 * options.reach)};
  if (pair)
    for (const std::uint32_t body : std::span(*pair).first((*pair)[0] == (*pair)[1] ? 1 : 2)) add(body);
  around.for_each_third(pair ? around.scope(*pair) : around.everything(), in_view, [&](std::uint32_t body) {
    if (distance_to_box(plane.origin, around[body].box) <= 1.5 * options.reach) add(body);
  });
  cast_rays(section);
  section.warnings = welds.warnings;
  return section;
}

}  // namespace

Section cut_section(const Model& model, const Frame& plane, const SeamOptions& options) {
  const Welds welds = find_welds(model, {.seams = {.reach = options.reach, .control = options.control}});
  Section section = sliced(welds, plane, std::nullopt);
  section.title = "Section";
  // The sweep must start in a blocked direction, or it would cut an arc in two.
  const auto shortest = std::min_element(section.rays.begin(), section.rays.end(),
                                         [](Vec2 a, Vec2 b) { return norm(a) < norm(b); });
  if (shortest != section.rays.end()) sweep(section, -unit(*shortest), pi);
  return section;
}

Section cut_section(const Welds& welds, const Seam& seam, double share) {
  const double margin = tolerance::seam_end / seam.length;
  const Seam::Place place = seam.at(std::clamp(share, margin, 1 - margin));
  const double half = seam.contact == Contact::flare ? radians(100) : radians(seam.opening_angle) / 2;
  const Vec3 eye = place.point + (seam.gap + 2.5 * tolerance::seam_chord) /
                                     std::sin(std::clamp(half, 0.1, pi / 2)) * place.bisector;
  Frame plane = make_frame(eye, place.tangent, {0, 0, 1});
  if (std::abs(plane.z.z) < 0.9)
    plane = {eye, -plane.y, plane.x, plane.z};  // Up in the model is up in the picture.
  Section section = sliced(
      welds, plane,
      std::array{static_cast<std::uint32_t>(seam.bodies[0]), static_cast<std::uint32_t>(seam.bodies[1])});
  section.title = fmt::format("Seam {}, {:.1f} mm along", seam.id, share * seam.length);
  const Vec3 middle = plane.local_direction(place.bisector);
  sweep(section, unit(xy(middle)), half);
  return section;
}

Section cut_section(const Model& model, const Seam& seam, double share, const SeamOptions& options) {
  const Welds welds = find_welds(model, {.seams = options, .list_spots = false});
  const auto own = std::ranges::find(welds.seams, seam.id, &Seam::id);
  return cut_section(welds, own != welds.seams.end() ? *own : seam, share);
}

}  // namespace stepweld
