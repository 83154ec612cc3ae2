#include "weld/connection/rims.hpp"

namespace stepweld {
namespace {

/// A plug or slot is at least this much wider than its plate is thick (AWS D1.1), less some slack.
constexpr double plug_margin = 7.5;

/// How far in from the mouth that it faces a bead is.
double depth_in(const Opening& opening, const Frame& placement, const Station& bead) {
  const double below = dot(opening.mouth - placement.local_point(bead.point), opening.outward),
               above = opening.depth - below, way = dot(placement.direction(opening.outward), bead.middle);
  return way > 0.3 ? below : way < -0.3 ? above : std::min(below, above);
}

bool is_rim(const Assembly& assembly, const Candidate& candidate, std::size_t which) {
  const Part& part = assembly.parts.of(candidate.bodies[which]);
  const Opening* opening = part.openings().lined_by(candidate.flanks[which].exposed);
  if (opening == nullptr || opening->width >= manhole) return false;
  // A cap or a tab that ends inside the opening is welded there, if the torch gets in.
  const bool ends_inside =
      candidate.flanks[which].hidden == none &&
      (candidate.flanks[1 - which].hidden != none || (candidate.contact == Contact::flare && which == 1));
  if (opening->width > tolerance::hand_bore)
    return (ends_inside ? depth_in(*opening, assembly.parts.body(candidate.bodies[which]).placement,
                                   candidate.at(candidate.last_place() / 2))
                        : opening->depth) > deepest_sight * opening->width;
  if (ends_inside) return false;
  const Form& form = part.form();
  const bool is_bore = part.stock().is_section()
                           ? part.is_tube_bore(*opening)
                           : form.round && norm(across(opening->mouth - form.axis.origin, form.axis.z)) < 0.1;
  if (is_bore || opening->width < opening->depth + plug_margin) return true;

  // A plug has a floor. Where the other part has a hole too, something goes through.
  const Placed& other = assembly[candidate.bodies[1 - which]];
  const Frame to_other = other.to_local * assembly.parts.body(candidate.bodies[which]).placement;
  const double reach = opening->depth + 0.25 * opening->width + 2;
  return opening->span < 4 * opening->width &&
         !other.solid->cast(to_other.point(opening->mouth), to_other.direction(opening->outward),
                            {-reach, reach});
}

}  // namespace

std::vector<Touch> reject_rims(std::vector<Touch> touches, const Assembly& assembly) {
  parallel_for(touches.size(), assembly.parts.control, "connections", [&](std::size_t i) {
    for (Candidate& candidate : touches[i].candidates)
      if (candidate.reason == Reason::kept && candidate.bodies[0] != candidate.bodies[1] &&
          (is_rim(assembly, candidate, 0) || is_rim(assembly, candidate, 1)))
        candidate.reason = Reason::opening;
  });
  return touches;
}

}  // namespace stepweld
