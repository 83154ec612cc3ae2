#include "reports/drawing/joints.hpp"

#include <map>
#include <numeric>
#include <set>

#include "geometry/numeric.hpp"
#include "support/sorting.hpp"

namespace stepweld {
namespace {

double to_tenth(double value) { return static_cast<double>(cell(value, 0.1)) / 10; }

/// Without the leg. `has_opposite` if there is a seam on the plate's other side, which a groove may meet
/// halfway.
SymbolSide side_for(const Seam& seam, bool has_opposite) {
  const double wall =
      std::min(seam.thicknesses[0].value_or(infinity), seam.thicknesses[1].value_or(infinity));
  const double size = std::round(seam.size * 1000) / 1000;
  const double depth = (has_opposite ? 2 : 1) * size > wall - 0.05 ? 0 : size;
  if (seam.groove_depth > 0)
    return {seam.contact != Contact::corner && seam.opening_angle > 55 ? Glyph::vee : Glyph::bevel,
            to_tenth(depth)};
  if (seam.contact == Contact::flare) return {Glyph::flare, size};
  if (!seam.fills_opening()) return {Glyph::square, depth};
  if (seam.inner_loop && seam.joint == Joint::lap && seam.closed() && seam.length < 40 * pi)
    return {Glyph::plug, to_tenth(seam.length / pi)};
  return {Glyph::fillet, size};
}

/// A prepared groove counts most, and then a fillet, which goes on over a tube's flush sides.
SymbolSide main_side(std::span<const Seam* const> seams, bool has_opposite) {
  std::map<SymbolSide, double> weights;
  for (const Seam* seam : seams) {
    const SymbolSide side = side_for(*seam, has_opposite);
    weights[side] += seam->length * (seam->groove_depth > 0 ? 9 : side.glyph == Glyph::fillet ? 3.5 : 1);
  }
  SymbolSide main =
      std::ranges::max_element(weights, {}, [](const auto& entry) { return cell(entry.second, 1); })->first;
  // One leg for all must give each its throat. The wider the parts open, the longer that is.
  for (const Seam* seam : seams)
    if (main.glyph == Glyph::fillet && side_for(*seam, has_opposite) == SymbolSide{main.glyph, main.size})
      main.leg = std::max(main.leg, std::round(seam->leg() * 50) / 50);
  return main;
}

double total_length(std::span<const Seam* const> seams) {
  return std::accumulate(seams.begin(), seams.end(), 0.0,
                         [](double sum, const Seam* seam) { return sum + seam->length; });
}

/// How many closed rounds the seams make, or zero if some are in none.
std::size_t rounds_of(std::span<const Seam* const> seams) {
  std::map<std::size_t, std::size_t> counts;
  for (const Seam* seam : seams) ++counts[seam->link.chain];
  const auto is_round = [&counts](const Seam* seam) {
    return seam->closed() || (seam->link.closed && counts[seam->link.chain] == seam->link.count);
  };
  return std::ranges::all_of(seams, is_round) ? counts.size() : 0;
}

/// The middle one of the distances from each point to its nearest.
double pitch_of(std::span<const Vec3> points) {
  std::vector<double> nearest;
  for (const Vec3& p : points.first(std::min<std::size_t>(points.size(), 50))) {
    nearest.push_back(infinity);
    for (const Vec3& q : points)
      if (&q != &p) nearest.back() = std::min(nearest.back(), distance(p, q));
  }
  std::ranges::sort(nearest);
  return points.size() < 2 ? 0 : std::round(nearest[nearest.size() / 2] + 0.01);
}

WeldSymbol symbol_for_spots(const DrawnJoint& joint) {
  std::vector<Vec3> centers;
  centers.reserve(joint.spots.size());
  for (const Spot* spot : joint.spots) centers.push_back(spot->center);
  return {.arrow = {Glyph::spot, to_tenth(joint.spots[0]->diameter)},
          .count = centers.size(),
          .pitch = pitch_of(centers)};
}

/// Sets the joint's arrow side too.
WeldSymbol symbol_for_seams(DrawnJoint& joint) {
  std::vector<const Seam*> first, second;
  for (const Seam* seam : joint.seams) (seam->second_side ? second : first).push_back(seam);
  // A tube that lies on a plate has two sides too, though they are far apart.
  if (first.size() == 2 && second.empty() && !first[0]->closed() &&
      std::abs(dot(first[0]->at(0.5).tangent, first[1]->at(0.5).tangent)) > 0.99 &&
      first[0]->link.chain != first[1]->link.chain && first[0]->contact != Contact::butt &&
      first[1]->contact != Contact::butt) {
    second = {first[1]};
    first.pop_back();
  }
  const std::size_t rounds = rounds_of(joint.seams);
  const auto [shorter, longer] = std::minmax({total_length(first), total_length(second)});
  const bool two_sides = shorter > 0.4 * longer;
  // The arrow is on the side of the fillet, or of the larger weld, so that mirrored joints have one symbol.
  const auto rank = [](const SymbolSide& side) { return std::tuple{side.glyph, -side.size, -side.leg}; };
  if (two_sides && rank(main_side(second, true)) < rank(main_side(first, true))) first.swap(second);
  WeldSymbol symbol{main_side(two_sides ? first : joint.seams, two_sides)};
  const bool alike = !two_sides || main_side(second, true) == symbol.arrow;
  const Seam& longest =
      *std::ranges::max(joint.seams, {}, [](const Seam* seam) { return cell(seam->length, 0.1); });
  const auto spans = longest.stitches();
  symbol.all_round = rounds > 0 && symbol.arrow.glyph != Glyph::plug &&
                     (!two_sides || rounds > 1 ||
                      (alike && longest.stitch.length == 0 && symbol.arrow.glyph == Glyph::fillet));
  if (two_sides && !(symbol.all_round && rounds == 1)) symbol.other = main_side(second, true);
  if (symbol.arrow.glyph == Glyph::plug) {
    std::vector<Vec3> middles;
    for (const Seam* seam : joint.seams) middles.push_back(mix(seam->at(0).point, seam->at(0.5).point, 0.5));
    symbol.count = middles.size();
    symbol.pitch = pitch_of(middles);
  } else if (longest.stitch.length > 0) {
    symbol.count = spans.size() > 1 ? spans.size() : (symbol.other ? first : joint.seams).size();
    symbol.length = to_tenth(longest.stitch.length);
    symbol.pitch = std::round(spans.size() > 1 ? spans[1][0] - spans[0][0] : longest.stitch.pitch);
    symbol.staggered = longest.stitch.staggered && symbol.other;
  }
  for (const Seam* seam : alike ? joint.seams : first)
    if (side_for(*seam, two_sides) == SymbolSide{symbol.arrow.glyph, symbol.arrow.size})
      joint.arrow_side.push_back(seam);
  return symbol;
}

std::vector<DrawnJoint> list_joints(const Welds& welds) {
  std::map<std::tuple<std::vector<std::size_t>, std::int64_t, int>, DrawnJoint> joints;
  const auto joint_of = [&joints](std::vector<std::size_t> bodies, double size, int sort) -> DrawnJoint& {
    std::ranges::sort(bodies);
    return joints.try_emplace({bodies, cell(size, 0.01), sort}, DrawnJoint{bodies}).first->second;
  };
  for (const Seam& seam : welds.seams) {
    const bool is_plug = side_for(seam, false).glyph == Glyph::plug;
    // A groove and the fillet behind it are one joint, but a seam that the user has sized is its own.
    joint_of({seam.bodies[0], seam.bodies[1]},
             is_plug       ? seam.length
             : seam.edited ? seam.size
                           : 0,
             is_plug ? 1 : 0)
        .seams.push_back(&seam);
  }
  for (const Spot& spot : welds.spots) joint_of(spot.bodies, spot.diameter, 2).spots.push_back(&spot);
  std::vector<DrawnJoint> all;
  all.reserve(joints.size());
  for (auto& [key, joint] : joints) all.push_back(std::move(joint));
  // Ids come from the geometry, so the order of the file does not show.
  sort_by(all, [](const DrawnJoint& joint) -> const std::string& {
    return joint.seams.empty() ? joint.spots[0]->id : joint.seams[0]->id;
  });
  return all;
}

/// Like weldments have the same items and the same joints.
std::vector<Subject> each_once(const Welds& welds, std::vector<Subject> all) {
  using JointKey = std::tuple<std::string, std::array<std::size_t, 2>, std::int64_t>;
  std::map<std::pair<std::multiset<std::size_t>, std::multiset<JointKey>>, std::size_t> places;
  std::vector<Subject> kept;
  for (Subject& subject : all) {
    if (subject.kinds.empty()) continue;
    decltype(places)::key_type key;
    for (const std::size_t body : subject.bodies) key.first.insert(welds.members[body].item);
    for (const LikeJoints& like : subject.kinds)
      for (const DrawnJoint& joint : like.joints)
        key.second.emplace(like.words, joint.items, cell(joint.length, 1));
    const auto [place, is_new] = places.try_emplace(key, kept.size());
    if (is_new) {
      kept.push_back(std::move(subject));
      continue;
    }
    Subject& first = kept[place->second];
    ++first.copies;
    for (std::size_t i = 0; i < first.kinds.size(); ++i)
      std::ranges::copy(subject.kinds[i].welds, std::back_inserter(first.kinds[i].welds));
  }
  return kept;
}

}  // namespace

std::string LikeJoints::numbers() const {
  return fmt::format("J{}{}", joints[0].number,
                     joints.size() > 1 ? fmt::format("-{}", joints.back().number) : "");
}

void number_joints(Subject& subject, const Frame& datum) {
  std::size_t number = 0;
  for (LikeJoints& like : subject.kinds) {
    for (DrawnJoint& joint : like.joints) {
      for (const Spot* spot : joint.spots) joint.box.add(datum.local_point(spot->center));
      for (const Seam* seam : joint.seams)
        for (const Vec3& p : seam->points) joint.box.add(datum.local_point(p));
    }
    sort_by(like.joints, [](const DrawnJoint& joint) {
      const auto [x, y, z] = cells(joint.box.center(), 1);
      return std::array{z, y, x};
    });
    for (DrawnJoint& joint : like.joints) joint.number = ++number;
  }
}

std::vector<Subject> list_subjects(const Model& model, const Welds& welds, const Notation& notation) {
  std::vector<Subject> all;
  std::vector<std::size_t> subject_of(model.bodies().size(), welds.weldments.size());
  for (const Weldment& weldment : welds.weldments) {
    for (const std::size_t body : weldment.bodies) subject_of[body] = all.size();
    all.push_back({weldment.id, weldment.name, weldment.bodies});
  }
  all.push_back({"", "Other spot welds", std::vector<std::size_t>(model.bodies().size())});
  std::iota(all.back().bodies.begin(), all.back().bodies.end(), 0);

  std::vector<std::map<std::string, LikeJoints>> kinds(all.size());
  for (DrawnJoint& joint : list_joints(welds)) {
    const WeldSymbol symbol = joint.seams.empty() ? symbol_for_spots(joint) : symbol_for_seams(joint);
    const std::string words = in_words(symbol, notation);
    auto& own = kinds[joint.bodies.empty() ? all.size() - 1 : subject_of[joint.bodies[0]]];
    LikeJoints& like = own.try_emplace(words, LikeJoints{symbol, words}).first->second;
    for (const Seam* seam : joint.seams) {
      like.welds.push_back(seam->id);
      joint.length += seam->welded_length();
    }
    for (const Spot* spot : joint.spots) like.welds.push_back(spot->id);
    if (!joint.bodies.empty())
      joint.items = {welds.members[joint.bodies.front()].item, welds.members[joint.bodies.back()].item};
    std::ranges::sort(joint.items);
    like.joints.push_back(std::move(joint));
  }
  for (std::size_t i = 0; i < all.size(); ++i) {
    for (auto& [words, like] : kinds[i]) all[i].kinds.push_back(std::move(like));
    sort_by(
        all[i].kinds, [](const LikeJoints& like) { return like.joints.size(); }, std::greater());
  }
  return each_once(welds, std::move(all));
}

}  // namespace stepweld
