#include "weld/size/sizes.hpp"
#include <map>

#include "support/sorting.hpp"

namespace stepweld {
namespace {

double thinner_part(const Seam& seam, const SizeRules& rules) {
  const double least =
      std::min(seam.thicknesses[0].value_or(infinity), seam.thicknesses[1].value_or(infinity));
  return least < infinity ? least : rules.fallback_thickness;
}

/// The thickness of the plate whose edge the seam follows.
double plate_of(const Seam& seam, const SizeRules& rules) {
  return seam.contact == Contact::corner ? seam.thicknesses[1 - seam.base].value_or(infinity)
                                         : thinner_part(seam, rules);
}

bool is_fillet(const Seam& seam) { return seam.contact != Contact::butt || seam.fills_opening(); }

double throat_of_leg(const Seam& seam, double leg) {
  return leg * std::cos(radians(seam.groove_angle()) / 2);
}

void limit(Seam& seam, double most, SizedBy rule) {
  if (seam.size > most + tolerance::same_point) {
    seam.size = most;
    seam.sized_by = rule;
  }
}

/// AWS D1.1's table. For a process with little hydrogen, as MAG is, the thinner part decides.
double least_leg(const Seam& seam, const SizeRules& rules) {
  const double thinner = thinner_part(seam, rules);
  // Its steps are at 1/4, 1/2 and 3/4 inch, or at 6, 12 and 20 mm.
  return std::min(thinner, thinner <= 6.4 ? 3.0 : thinner <= 12.8 ? 5.0 : thinner <= 20 ? 6.0 : 8.0);
}

/// AISC and AWS keep 2 mm of a thick edge, so that the leg can be seen and measured.
double most_on_edge(const Seam& seam, const SizeRules& rules) {
  const double edge = plate_of(seam, rules);
  return seam.joint == Joint::lap && seam.side == Side::thickness
             ? throat_of_leg(seam, edge < 6 ? edge : edge - 2)
             : infinity;
}

double most_on_ledge(const Seam& seam) { return seam.ledge > 0 ? throat_of_leg(seam, seam.ledge) : infinity; }

/// The size that the seam would have if it were alone.
void size_alone(Seam& seam, const SizeRules& rules) {
  const double thinner = thinner_part(seam, rules);

  // A small chamfer only breaks the edge, and a weld covers it.
  if (seam.groove_depth >= std::min(seam.size, rules.throats.high) / 2.5 && seam.groove_depth < seam.length) {
    // Through an open root the weld reaches the far side, unless a groove there meets it.
    if (const double root_face = thinner - seam.groove_depth;
        seam.gap > 1 && Interval{0, thinner / 3}.contains(root_face)) {
      seam.groove_area += seam.gap * root_face;
      seam.groove_depth = thinner;
    }
    seam.size = seam.groove_depth;
    seam.sized_by = SizedBy::groove;
    if (seam.contact != Contact::corner && seam.joint == Joint::edge && seam.groove_depth > 0.5 * thinner)
      seam.joint = Joint::butt;
    return;
  }
  seam.groove_depth = seam.groove_area = 0;
  if (rules.code_minimum && is_fillet(seam)) {
    seam.size = throat_of_leg(seam, least_leg(seam, rules));
    seam.sized_by = SizedBy::minimum;
  }
  limit(seam, most_on_edge(seam, rules), SizedBy::edge);
  limit(seam, most_on_ledge(seam), SizedBy::ledge);
}

/// Whether `b` runs along the far side of the plate that `a` is on, at one of its places.
bool lies_behind(const Seam::Place& a, const Seam& b, double farthest) {
  for (std::size_t i = 1; i < b.points.size(); ++i) {
    const double share = nearest_share(a.point, b.points[i - 1], b.points[i]);
    const Vec3 step = mix(b.points[i - 1], b.points[i], share) - a.point;
    if (norm(step) > farthest) continue;
    const Vec3 bisector = unit(mix(b.bisector[i - 1], b.bisector[i], share));
    if (std::abs(dot(unit(b.points[i] - b.points[i - 1]), a.tangent)) > 0.9 &&
        std::abs(dot(step, a.tangent)) < 0.3 * norm(step) + tolerance::sliver &&
        dot(bisector, a.bisector) < 0.5 && dot(step, a.bisector - bisector) < tolerance::sliver)
      return true;
  }
  return false;
}

/// Of two seams on the sides of a plate, the lesser is the first side. Mirror images agree in that.
std::tuple<bool, std::int64_t, std::int64_t> side_rank(const Seam& seam) {
  return {!seam.fills_opening(), -cell(seam.length, 1), -cell(seam.open_angle, 10)};
}

/// For each of one pair's seams, the one on the other side of its plate, or null.
std::vector<const Seam*> find_opposites(std::span<Seam* const> seams, const SizeRules& rules) {
  std::vector<const Seam*> opposites(seams.size());
  if (seams.size() < 2) return opposites;
  for (Seam* seam : seams) seam->second_side = false;
  const Bvh tree(seams.size(), [seams](std::size_t i) {
    Box box;
    for (const Vec3& p : seams[i]->points) box.add(p);
    return box;
  });
  for (std::size_t i = 0; i < seams.size(); ++i) {
    Seam& seam = *seams[i];
    // A plate that leans by 50° is 1.6 times as thick along its foot.
    const double farthest = 1.6 * plate_of(seam, rules) + seam.gap + tolerance::sliver;
    std::uint32_t found = none;
    const auto is_before = [seams](std::size_t a, std::size_t b) {
      return std::pair{side_rank(*seams[a]), a} < std::pair{side_rank(*seams[b]), b};
    };
    for (const double share : {0.5, 0.2, 0.8}) {
      if (found != none || farthest == infinity) break;
      const Seam::Place place = seam.at(share);
      tree.near(box_of(place.point).grown(farthest), [&](std::uint32_t k) {
        const bool welded_too = seams[k]->reason == Reason::kept || seams[k]->reason == seam.reason;
        if (k != i && (found == none || is_before(k, found)) && welded_too &&
            lies_behind(place, *seams[k], farthest))
          found = k;
      });
    }
    if (found == none) continue;
    opposites[i] = seams[found];
    seams[is_before(found, i) ? i : found]->second_side = true;
  }
  return opposites;
}

void share_plate(Seam& seam, const Seam& opposite, const SizeRules& rules) {
  const double plate = plate_of(seam, rules);
  if (opposite.sized_by != SizedBy::groove) return limit(seam, plate / 2, SizedBy::both_sides);
  const double root_face = plate_of(opposite, rules) - opposite.size;
  if (root_face < 0.5 && seam.reason == opposite.reason) {
    seam.reason = Reason::filled;
  } else {
    limit(seam, std::max(root_face, 0.5), SizedBy::both_sides);
  }
}

/// The throat nearest to `wanted` that a drawing would give, within the limits.
double usual_throat(double wanted, Interval limits, UnitSystem units) {
  std::vector<double> usual = {2, 2.5, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20, 25, 30};
  const double step =
      units == UnitSystem::mm ? 0.5 : 25.4 / 16 / std::numbers::sqrt2;  // Legs go by sixteenths.
  for (std::size_t i = 0; i < usual.size() && units == UnitSystem::inch; ++i)
    usual[i] = static_cast<double>(i + 2) * step;
  std::erase_if(usual, [&limits](double size) { return !limits.grown(0.02).contains(size); });
  if (!usual.empty())
    return std::ranges::min(usual, {},
                            [wanted](double size) { return cell(std::abs(size - wanted - 0.01), 0.001); });
  // Thin sheet takes less than any of them.
  const double below = std::floor(limits.high / step + 0.02) * step;
  if (below >= std::max(limits.low, step)) return below;
  return units == UnitSystem::inch ? std::max(1.0, std::ceil(limits.low / step)) * step
                                   : std::max(limits.low, wanted);
}

/// One size for all of a joint: near to that of its longest seam, and within the limits of each.
void size_as_usual(std::span<Seam* const> seams, std::span<const Seam* const> opposites,
                   const SizeRules& rules, UnitSystem units) {
  std::map<Reason, std::vector<Seam*>> joints;
  for (Seam* seam : seams)
    if (seam->sized_by != SizedBy::groove) joints[seam->reason].push_back(seam);
  for (const auto& [reason, joint] : joints) {
    const Seam& longest =
        *std::ranges::max(joint, {}, [](const Seam* seam) { return cell(seam->length, 0.1); });
    Interval limits{0, std::min(rules.throats.high, thinner_part(longest, rules))};
    for (const Seam* seam : joint) {
      if (is_fillet(*seam)) limits.low = rules.throats.low;
      if (seam->length < 0.2 * longest.length) continue;
      const bool has_opposite =
          opposites[static_cast<std::size_t>(std::ranges::find(seams, seam) - seams.begin())] != nullptr;
      limits.high = std::min({limits.high, most_on_edge(*seam, rules), most_on_ledge(*seam)});
      if (has_opposite) limits.high = std::min(limits.high, seam->size);
    }
    const double size = usual_throat(longest.size, limits, units);
    for (Seam* seam : joint) seam->size = std::min(size, most_on_ledge(*seam) + 0.02);
  }
}

void size_pair(std::span<Seam* const> seams, const SizeRules& rules) {
  const std::vector<const Seam*> opposites = find_opposites(seams, rules);
  for (Seam* seam : seams) {
    seam->size = rules.share * thinner_part(*seam, rules);
    seam->sized_by = SizedBy::share;
  }
  if (!rules.fits_joint) return;
  for (Seam* seam : seams) size_alone(*seam, rules);
  const auto crosses_end = [&](const Seam& seam) {
    return (seam.contact == Contact::butt || seam.side == Side::thickness) &&
           seam.length < 1.6 * plate_of(seam, rules) + tolerance::sliver;
  };
  const auto is_floor = [&rules](const Seam& seam) { return rules.code_minimum && is_fillet(seam); };
  double along_plate = 0;
  for (std::size_t i = 0; i < seams.size(); ++i) {
    Seam& seam = *seams[i];
    if (seam.sized_by == SizedBy::groove) continue;
    if (opposites[i] != nullptr && !is_floor(seam)) share_plate(seam, *opposites[i], rules);
    limit(seam, rules.throats.high, SizedBy::max_throat);
    if (const double least = rules.throats.low;
        is_fillet(seam) && seam.size < least - tolerance::same_point) {
      seam.size = least;
      seam.sized_by = SizedBy::min_throat;
    }
    if (!crosses_end(seam) && (seam.reason == Reason::kept || seam.reason == Reason::not_welded))
      along_plate = std::max(along_plate, seam.size);
  }
  for (Seam* seam : seams)
    if (along_plate > 0 && seam->sized_by != SizedBy::groove && !is_floor(*seam) && crosses_end(*seam))
      limit(*seam, along_plate, SizedBy::neighbour);
  if (rules.usual) size_as_usual(seams, opposites, rules, *rules.usual);
}

}  // namespace

void set_stitch(Seam& seam, const Stitch& stitch) {
  if (seam.source == Seam::Source::designed) return;
  seam.stitch = stitch;
  if (seam.welded_length() == seam.length) seam.stitch = {};
}

bool may_stitch(const Seam& seam, const SizeRules& rules) {
  return seam.length > rules.stitch_over && seam.sized_by != SizedBy::groove;
}

void size_seams(std::vector<Seam*> seams, const SizeRules& rules, const Control& control) {
  std::erase_if(seams, [](const Seam* seam) { return seam->sized_by == SizedBy::bead; });
  sort_stably(seams, [](const Seam* a, const Seam* b) { return a->bodies < b->bodies; });
  std::vector<std::size_t> starts;
  for (std::size_t i = 0; i <= seams.size(); ++i)
    if (i == 0 || i == seams.size() || seams[i]->bodies != seams[i - 1]->bodies) starts.push_back(i);
  parallel_for(starts.size() - 1, control, "sizes", [&](std::size_t i) {
    size_pair(std::span(seams).subspan(starts[i], starts[i + 1] - starts[i]), rules);
  });
  for (Seam* seam : seams) {
    if (rules.leg == 0 || seam->sized_by == SizedBy::groove || seam->drawn_size() != seam->leg()) continue;
    seam->size = throat_of_leg(*seam, rules.leg);
    seam->sized_by = SizedBy::leg;
  }
}

void size_seams(Seams& seams, std::span<const Member> members, const SizeRules& rules,
                const Control& control) {
  const StageTimer timer(control, "sizes");
  std::vector<Seam*> all;
  for (std::vector<Seam>* list : seams.both_lists()) {
    for (Seam& seam : *list) {
      seam.density = std::max(members[seam.bodies[0]].density, members[seam.bodies[1]].density);
      for (std::size_t i = 0; i < 2 && rules.fits_joint; ++i)
        if (const double wall = members[seam.bodies[i]].wall; wall > 0) seam.thicknesses[i] = wall;
      all.push_back(&seam);
    }
  }
  size_seams(all, rules, control);
  for (Seam* seam : all)
    if (may_stitch(*seam, rules)) set_stitch(*seam, rules.stitch);
  const auto is_filled = [](const Seam& seam) { return seam.reason == Reason::filled; };
  std::copy_if(seams.begin(), seams.end(), std::back_inserter(seams.rejected), is_filled);
  std::erase_if(seams.list, is_filled);
}

}  // namespace stepweld
