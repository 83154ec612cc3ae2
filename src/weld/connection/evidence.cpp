#include "weld/connection/evidence.hpp"
#include "weld/contact/gaps.hpp"

namespace stepweld {
namespace {

/// Whether a hole is what a round part is turned about.
bool is_central(const Form& form, const Bore& hole) {
  return form.round && norm(across(hole.middle() - form.axis.origin, form.axis.z)) < 0.1 &&
         std::abs(dot(hole.axis(), form.axis.z)) > 0.99;
}

/// A pipe's bore is no bolt hole, whatever its size.
bool is_bore(const Part& part, const Bore& hole) {
  const Stock& stock = part.stock();
  if (!stock.is_section()) return false;
  if (!stock.bends.empty()) return hole.diameter > 0.5 * stock.size[0];
  return std::abs(dot(hole.axis(), stock.frame.z)) > 0.99 && hole.diameter > 0.5 * part.form().height;
}

void add_shared_holes(const Assembly& assembly, BodyPair pair, double gap, Evidence& evidence) {
  if (assembly.parts.of(pair[0]).holes().size() > assembly.parts.of(pair[1]).holes().size())
    std::swap(pair[0], pair[1]);
  const Part &a = assembly.parts.of(pair[0]), &b = assembly.parts.of(pair[1]);
  if (a.holes().empty()) return;
  const Frame to_b = assembly[pair[1]].to_local * assembly.parts.body(pair[0]).placement;
  std::vector<Vec3> counted;
  for (const std::uint32_t index :
       a.hole_tree().all_near((to_b.inverse() * b.solid.mesh.bounds).grown(gap))) {
    const Bore& own = a.holes()[index];
    const Bore placed = own.placed(to_b);
    b.hole_tree().near(placed.bounds().grown(gap), [&](std::uint32_t other_index) {
      const Bore& other = b.holes()[other_index];
      if (!in_line(placed, other, gap) || is_bore(a, own) || is_bore(b, other)) return;
      if (is_central(a.form(), own) && a.holes().size() <= 2) evidence.ring = pair[0];
      if (is_central(b.form(), other) && b.holes().size() <= 2 &&
          (evidence.ring == none || b.form().length < a.form().length))
        evidence.ring = pair[1];
      const auto same_line = [&](const Vec3& p) {
        return norm(across(p - placed.middle(), placed.axis())) < own.diameter / 2;
      };
      if (!own.has_bolt_size() || std::ranges::any_of(counted, same_line)) return;
      if (counted.size() < 100) counted.push_back(placed.middle());
      ++evidence.holes;
      evidence.diameter = std::max({evidence.diameter, own.diameter, other.diameter});
    });
  }
}

/// The overlap of a body with an opening of the other, if it lies against that opening's sides all round.
Evidence::Fit fit_in(const Assembly& assembly, std::uint32_t outer, std::uint32_t inner,
                     const Opening& opening, double gap) {
  const Frame to_inner = assembly[inner].to_local * assembly.parts.body(outer).placement;
  // The directions that are tried turn with the part.
  const Frame& own = assembly.parts.of(outer).form().axis;
  const Frame frame = make_frame(opening.mouth, opening.outward, own.direction({0.8, 0.48, 0.36}));
  const Solid &host = *assembly[outer].solid, &guest = *assembly[inner].solid;
  const Vec3 axis = to_inner.direction(frame.z);
  Interval reach;
  for (const Vec3& vertex : guest.mesh.vertices) reach.add(dot(vertex - to_inner.point(frame.origin), axis));
  const Interval overlap{std::max(reach.low, -opening.depth), std::min(reach.high, 0.0)};
  if (overlap.length() < 0.3) return {};
  constexpr int directions = 8;
  int close = 0;
  for (int i = 0; i < directions; ++i) {
    const Vec3 from = frame.point({0, 0, overlap.at(0.3 + 0.05 * i)});
    const Vec2 way = polar(full_turn * (i + 0.3) / directions);
    const Vec3 toward = frame.direction({way.x, way.y, 0});
    const auto side = host.cast(from, toward, {0, opening.span});
    const Vec3 p = to_inner.point(from + (side ? side->distance : 0) * toward);
    if (side && (guest.is_within(p, 1.5 * gap + 0.5) || guest.contains(p))) ++close;
  }
  // A cope lies against half of them, and holds nothing.
  return close >= 3 * directions / 4 ? Evidence::Fit{outer, inner, overlap.length(), opening.span}
                                     : Evidence::Fit{};
}

/// Whether a face that touches the other part is a cut one, and whether it is a section's end.
std::pair<bool, bool> cut_face(const Assembly& assembly, const Candidate& candidate, std::size_t which) {
  const Part& part = assembly.parts.of(candidate.bodies[which]);
  const std::uint32_t face = candidate.flanks[which].hidden;
  // Parts that were modelled into each other have no edge at the seam, but one of them ends inside.
  if (face == none)
    return {candidate.contact == Contact::corner && candidate.flanks[1 - which].hidden == none, false};
  const Vec3 p =
      assembly[candidate.bodies[which]].to_local.point(candidate.at(candidate.last_place() / 2).point);
  const bool is_end = part.stock().bends.empty()
                          ? part.stock().ends_at(part.solid.foot(face, p).normal)
                          : !is_wall(part.sheet.roles[face]) && part.adjacency.bulges[face] <= 0;
  return {is_end || part.sheet.roles[face] == FaceRole::thickness, is_end};
}

/// Whether the bead lies between the other part and a cut face that slants away from it.
bool is_groove(const Assembly& assembly, const Candidate& candidate) {
  return candidate.contact != Contact::flare && candidate.flanks[0].hidden != none &&
         Interval{radians(19), radians(80)}.contains(candidate.at(candidate.last_place() / 2).opening) &&
         assembly.parts.of(candidate.bodies[0]).sheet.roles[candidate.flanks[0].exposed] ==
             FaceRole::thickness;
}

Evidence evidence_of(const Assembly& assembly, const Touch& touch, double gap) {
  Evidence evidence;
  if (touch.bodies[0] == touch.bodies[1]) return evidence;
  add_shared_holes(assembly, touch.bodies, gap + touch.gap, evidence);
  std::vector<const Opening*> tried;
  for (const Candidate& candidate : touch.candidates) {
    // Where two parts touch, that says how they are joined, and not where they also come near.
    if (touch.gap == 0 && least_gap(candidate) > gap + tolerance::same_size) continue;
    const double length = length_of(candidate.stations);
    const auto first = cut_face(assembly, candidate, 0), second = cut_face(assembly, candidate, 1);
    evidence.length += length;
    evidence.gap = std::min(evidence.gap, candidate.stations[candidate.stations.size() / 2].gap);
    const bool grooved = is_groove(assembly, candidate);
    if (grooved) evidence.bevel += length;
    if (first.first || second.first || grooved) evidence.edge += length;
    if (first.second || second.second) evidence.end += length;
    for (std::size_t which = 0; which < 2 && !evidence.fits() && tried.size() < 8; ++which) {
      const Openings& openings = assembly.parts.of(candidate.bodies[which]).openings();
      for (const std::uint32_t face : {candidate.flanks[which].hidden, candidate.flanks[which].exposed}) {
        const Opening* opening = openings.lined_by(face);
        if (opening == nullptr || evidence.fits() || std::ranges::count(tried, opening) > 0) continue;
        tried.push_back(opening);
        evidence.fit = fit_in(assembly, candidate.bodies[which], candidate.bodies[1 - which], *opening, gap);
      }
    }
  }
  // A ring's bore may start behind chamfers, where no candidate touches it.
  for (std::size_t which = 0; which < 2 && !evidence.fits() && !touch.candidates.empty(); ++which)
    if (const Part& part = assembly.parts.of(touch.bodies[which]);
        part.form().round && part.holes().size() == 1)
      evidence.fit =
          fit_in(assembly, touch.bodies[which], touch.bodies[1 - which], part.openings().all.front(), gap);
  return evidence;
}

}  // namespace

std::vector<Evidence> gather_evidence(const Assembly& assembly, std::span<const Touch> touches, double gap) {
  std::vector<Evidence> all(touches.size());
  parallel_for(all.size(), assembly.parts.control, "connections",
               [&](std::size_t i) { all[i] = evidence_of(assembly, touches[i], gap); });
  return all;
}

bool lies_round(const Assembly& assembly, std::uint32_t bolt, std::uint32_t body, Interval stretch) {
  const Form& form = assembly.parts.of(bolt).form();
  const Frame axis = assembly[body].to_local * assembly.parts.body(bolt).placement * form.axis;
  int sides = 0;
  for (const Vec2 way : {Vec2{1, 0}, Vec2{0, 1}, Vec2{-1, 0}, Vec2{0, -1}}) {
    const Vec3 from = axis.point({0.75 * form.shank * way.x, 0.75 * form.shank * way.y, 0});
    if (assembly[body].solid->cast(from, axis.z, stretch)) ++sides;
  }
  return sides == 4;
}

}  // namespace stepweld
