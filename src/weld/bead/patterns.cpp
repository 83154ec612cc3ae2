#include "weld/bead/beads.hpp"

#include <map>

#include "geometry/bvh.hpp"
#include "geometry/paths.hpp"
#include "support/lists.hpp"

namespace stepweld {
namespace {

/// Stitches that differ by less are equal, as on a drawing.
constexpr double same_stitch = 0.5;

/// Along the arc that leaves one middle and reaches the other with their tangents; nothing if there is none.
std::optional<double> pitch_between(const Seam::Place& a, const Seam::Place& b) {
  const Vec3 chord = unit(b.point - a.point);
  const double leaves = std::abs(dot(chord, a.tangent)), reaches = std::abs(dot(chord, b.tangent));
  const double half_turn = std::acos(std::min(1.0, (leaves + reaches) / 2));
  // On a straight seam the beads are in line, and on a curved one the chord leans alike at both.
  const bool straight = std::abs(dot(a.tangent, b.tangent)) > 0.9999;
  if (straight ? leaves < 0.9999 || dot(a.bisector, b.bisector) < 0.9
               : std::abs(leaves - reaches) > 0.05 || leaves < 0.45 ||
                     dot(chord, a.bisector) * dot(chord, b.bisector) > 0)
    return std::nullopt;
  return distance(a.point, b.point) * (straight ? 1 : half_turn / std::sin(half_turn));
}

void name_pattern(std::span<Seam* const> seams) {
  const auto middles = mapped(seams, [](const Seam* seam) { return seam->at(0.5); });
  const Bvh tree = point_tree(middles, &Seam::Place::point);
  const auto alike = [&](std::size_t i, std::size_t k) {
    return k != i && std::abs(seams[i]->length - seams[k]->length) < same_stitch;
  };
  std::vector<double> pitches(seams.size(), infinity);
  std::vector<std::uint32_t> next(seams.size(), none);
  for (std::size_t i = 0; i < seams.size(); ++i)
    tree.nearest(middles[i].point, pitches[i], [&](std::uint32_t k) {
      const auto pitch = alike(i, k) ? pitch_between(middles[i], middles[k]) : std::nullopt;
      if (pitch && *pitch < pitches[i]) {
        pitches[i] = *pitch;
        next[i] = k;
      }
    });

  for (std::size_t i = 0; i < seams.size(); ++i) {
    Seam& seam = *seams[i];
    // Two sides of a tube, which meet at its corner, are no stitches.
    if (next[i] == none || std::abs(pitches[i] - pitches[next[i]]) > same_stitch ||
        pitches[i] < 1.15 * seam.length)
      continue;
    bool staggered = false;
    tree.near(box_of(middles[i].point).grown(pitches[i]), [&](std::uint32_t k) {
      const double ahead = std::abs(dot(middles[k].point - middles[i].point, middles[i].tangent));
      staggered |= alike(i, k) && dot(middles[i].bisector, middles[k].bisector) < 0.5 &&
                   std::abs(dot(middles[i].tangent, middles[k].tangent)) > 0.99 &&
                   std::abs(ahead - pitches[i] / 2) < 0.1 * pitches[i];
    });
    seam.stitch = {std::round(seam.length * 10) / 10, std::round(pitches[i] * 10) / 10, staggered};
  }
}

}  // namespace

void name_patterns(std::span<Seam> designed) {
  std::map<std::array<std::size_t, 2>, std::vector<Seam*>> by_pair;
  for (Seam& seam : designed) by_pair[seam.bodies].push_back(&seam);
  for (const auto& [bodies, seams] : by_pair) name_pattern(seams);
}

}  // namespace stepweld
