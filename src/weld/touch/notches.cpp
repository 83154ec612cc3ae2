// Where two parts share the plane of a face, the outlines of both look like seams. A notch leaves only those
// of the part that stays whole. The shop notches the one that leaves less to weld.
//
//          |  notched  |
//     -----o===========o-----     = the seam
//          : . . . . . :          . its edges, which lay in the other
//     -----------------------
#include "weld/touch/notches.hpp"

namespace stepweld {
namespace {

/// For each body of the pair: whether it is at the candidate, but has no material there to itself.
std::array<bool, 2> only_shares(const Candidate& candidate, BodyPair pair, const Assembly& assembly) {
  const Station station = candidate.at(candidate.last_place() / 2);
  const Frame section = make_frame(station.point, station.tangent, station.middle);
  std::array<bool, 2> has_own{};
  bool is_shared = false;
  for (const double angle : {112, -112, 157, -157, 67, -67, 22, -22}) {
    const Vec2 step = 2 * tolerance::sliver * polar(radians(angle));
    const auto is_in = [p = section.point({step.x, step.y, 0})](const Placed& body) {
      return body.solid->contains(body.to_local.point(p));
    };
    const bool in_first = is_in(assembly[pair[0]]), in_second = is_in(assembly[pair[1]]);
    is_shared |= in_first && in_second;
    if (in_first != in_second) has_own[in_first ? 0 : 1] = true;
    if (has_own[0] && has_own[1]) break;
  }
  return {is_shared && !has_own[0], is_shared && !has_own[1]};
}

struct Notch {
  std::uint32_t body = 0;
  double depth = 0;
};

Notch notch_pair(Touch& touch, const Assembly& assembly) {
  const auto is_drawn_in = [&](const Candidate& one) {
    if (one.contact != Contact::butt || std::abs(one.stations[0].opening - pi) > radians(10)) return false;
    const auto [first, second] = only_shares(one, touch.bodies, assembly);
    return first != second;
  };
  const auto [a, b] = touch.bodies;
  // An open shell has no inside.
  if (a == b || !assembly[a].solid->mesh.closed || !assembly[b].solid->mesh.closed ||
      std::ranges::none_of(touch.candidates, is_drawn_in))
    return {};
  std::array<std::vector<Candidate>, 2> left, gone;
  std::array<double, 2> lengths{};
  for (const Candidate& candidate : touch.candidates) {
    const std::array<bool, 2> goes = only_shares(candidate, touch.bodies, assembly);
    for (std::size_t i = 0; i < 2; ++i) {
      (goes[i] ? gone : left)[i].push_back(candidate);
      lengths[i] += goes[i] ? 0 : length_of(candidate.stations);
    }
  }
  // A part that lies wholly in the other has no seam left, and is as it was drawn.
  if (left[0].empty() || left[1].empty()) return {};
  const std::size_t yields = lengths[0] < lengths[1] - 1 ? 0 : 1;
  touch.candidates = std::move(left[yields]);
  Notch made{touch.bodies[yields]};
  for (const Candidate& edge : gone[yields]) {
    const Vec3 middle = edge.at(edge.last_place() / 2).point;
    double least = infinity;
    for (const Candidate& seam : touch.candidates)
      for (std::size_t i = 1; i < seam.stations.size(); ++i)
        least =
            std::min(least, distance_to_segment(middle, seam.stations[i - 1].point, seam.stations[i].point));
    made.depth = std::max(made.depth, least);
  }
  return made;
}

}  // namespace

void notch(std::span<Touch> touches, const Assembly& assembly, std::span<double> depths) {
  std::vector<Notch> notches(touches.size());
  parallel_for(touches.size(), assembly.parts.control, "trims",
               [&](std::size_t i) { notches[i] = notch_pair(touches[i], assembly); });
  for (const auto& [body, depth] : notches)
    depths[body] = std::max(depths[body], std::round(depth * 10) / 10);
}

}  // namespace stepweld
