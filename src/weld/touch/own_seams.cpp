//      long seam           corners                relief
//
//       .-* *-.          *  ____    *______     ___   ___
//      (       )         | |____    | |____        | |        no seam: it is short, or
//       `-----'          | |        | |            '-'        a slit in one flat wall
#include "weld/touch/own_seams.hpp"

#include "weld/contact/doubles.hpp"
#include "weld/contact/gaps.hpp"
#include "weld/touch/repeats.hpp"
#include "weld/trace/edges.hpp"

namespace stepweld {
namespace {

/// The normals of the two walls at a candidate, if each side has one, and at least one has a cut edge.
std::optional<std::array<Vec3, 2>> walls_at(const Parts& parts, const Candidate& candidate) {
  const Part& part = parts.of(candidate.bodies[0]);
  const Vec3 p =
      parts.body(candidate.bodies[0]).placement.local_point(candidate.at(candidate.last_place() / 2).point);
  std::array<Vec3, 2> normals;
  for (std::size_t i = 0; i < 2; ++i) {
    const auto [exposed, hidden] = candidate.flanks[i];
    const std::uint32_t wall = is_wall(part.sheet.roles[exposed]) ? exposed : hidden;
    if (wall == none || !is_wall(part.sheet.roles[wall])) return std::nullopt;
    normals[i] = part.solid.foot(wall, p).normal;
  }
  return normals;
}

bool is_corner(const Parts& parts, const Candidate& candidate) {
  const auto walls = walls_at(parts, candidate);
  const double wall = parts.of(candidate.bodies[0]).sheet.thickness.value_or(0);
  return walls && std::abs(dot((*walls)[0], (*walls)[1])) < 0.9 &&
         length_of(candidate.stations) > std::max(10.0, 4 * wall);
}

}  // namespace

bool is_long_seam(const Parts& parts, const Candidate& candidate) {
  const Part& part = parts.of(candidate.bodies[0]);
  const auto walls = walls_at(parts, candidate);
  const auto is_cut = [&part](const Flank& flank) {
    return flank.hidden != none &&
           is_wall(part.sheet.roles[flank.hidden]) != is_wall(part.sheet.roles[flank.exposed]);
  };
  if (walls && part.stock().folded) return true;
  if (!walls || dot((*walls)[0], (*walls)[1]) < 0.9 || !is_cut(candidate.flanks[0]) ||
      !is_cut(candidate.flanks[1]))
    return false;
  const Vec3 run =
      parts.body(candidate.bodies[0])
          .placement.local_direction(candidate.stations.back().point - candidate.stations.front().point);
  Interval whole;
  for (const Vec3& vertex : part.solid.mesh.vertices) whole.add(dot(vertex, unit(run)));
  return norm(run) > std::max(0.7 * whole.length(), 4 * part.sheet.thickness.value_or(0));
}

void add_own_seams(std::vector<Touch>& touches, const Parts& parts, const std::vector<bool>& may_weld,
                   const ContactRules& rules) {
  std::vector<std::uint32_t> first_use(parts.model().shape_count(), none);
  for (std::uint32_t body = count_of(may_weld); body-- > 0;)
    if (may_weld[body]) first_use[parts.original(body)] = body;
  std::vector<Touch> by_shape(first_use.size());
  parallel_for(first_use.size(), parts.control, "contacts", [&](std::size_t shape) {
    const std::uint32_t body = first_use[shape];
    if (body == none || (parts.stock(body).form != StockForm::sheet && !parts.stock(body).folded)) return;
    // What is thicker is a machined clamp, and its slit stays open.
    if (parts.stock(body).size.back() > 0.2 * parts.of(body).form().width) return;
    const ContactRules own{rules.bridges ? bridge_of(parts.of(body)) : rules.gap, rules.least_opening};
    std::vector<Candidate> found;
    add_edge_candidates(Pair(parts, body, body, own), found);
    std::erase_if(found,
                  [&parts](const Candidate& c) { return !is_corner(parts, c) && !is_long_seam(parts, c); });
    by_shape[shape] = {{body, body}, each_once(std::move(found), 1.5 * own.gap + 2 * tolerance::sunk), true};
  });
  for (std::uint32_t body = 0; body < may_weld.size(); ++body)
    if (const Touch& first = by_shape[parts.original(body)]; may_weld[body] && !first.candidates.empty())
      touches.push_back({{body, body}, moved_to(parts, first, {body, body}), true});
  std::sort(touches.begin(), touches.end(),
            [](const Touch& a, const Touch& b) { return a.bodies < b.bodies; });
}

}  // namespace stepweld
