#include "geometry/order.hpp"

#include "geometry/tolerances.hpp"
#include "support/lists.hpp"

namespace stepweld {
namespace {

std::int64_t rounded(double length) { return cell(length, tolerance::same_size); }

/// The centre that sets an axis of the things' own frame, among those that are clear of what is set already.
/// One with no equal is the same in any pose. Where all have one, the whole is symmetric, and any will do:
/// the one whose own point leans outward, or else the one that is farthest along `skew`, or turns about it.
template <class Offset>
std::optional<Vec3> pick_axis(std::span<const Landmark> things, const Vec3& skew, const Offset& offset_of) {
  struct Choice {
    std::array<std::int64_t, 3> likeness;
    std::array<std::int64_t, 3> lead;
    std::array<std::int64_t, 3> place;
    Vec3 offset;
  };
  std::vector<Choice> choices;
  choices.reserve(things.size());
  for (const Landmark& thing : things) {
    const auto [offset, height] = offset_of(thing.center);
    const Vec3 aside = thing.point - thing.center;
    if (norm(offset) > 10 * tolerance::same_size)
      choices.push_back({{-rounded(thing.size), -rounded(norm(offset)), -rounded(height)},
                         {-rounded(dot(unit(offset), aside)), -rounded(dot(unit(offset), skew)),
                          -rounded(dot(cross(unit(offset), unit(aside)), skew))},
                         cells(thing.center, tolerance::same_size),
                         offset});
  }
  if (choices.empty()) return std::nullopt;
  std::sort(choices.begin(), choices.end(), [](const Choice& a, const Choice& b) {
    return std::tie(a.likeness, a.lead, a.place) < std::tie(b.likeness, b.lead, b.place);
  });
  std::size_t best = 0, fewest = choices.size() + 1;
  for (std::size_t begin = 0, end = 0; begin < choices.size() && fewest > 1; begin = end) {
    while (end < choices.size() && choices[end].likeness == choices[begin].likeness) ++end;
    if (end - begin >= fewest) continue;
    fewest = end - begin;
    best = begin;
  }
  return unit(choices[best].offset);
}

/// A frame that turns with the things: at their middle, with z towards one of them and x towards another.
Frame own_frame(std::span<const Landmark> things) {
  Vec3 moment, skew;
  double total = 0;
  for (const Landmark& thing : things) {
    moment += (thing.size + 1) * thing.center;
    total += thing.size + 1;
    skew += std::sqrt(thing.size) * (thing.point - thing.center);
  }
  const Vec3 middle = moment / total;
  skew = skew / std::sqrt(total);
  const Vec3 z = pick_axis(things, skew, [&](const Vec3& p) {
                   return std::pair{p - middle, 0.0};
                 }).value_or(Vec3{0, 0, 1});
  const auto beside_z = [&](const Vec3& p) { return std::pair{across(p - middle, z), dot(p - middle, z)}; };
  return make_frame(middle, z, pick_axis(things, skew, beside_z).value_or(Vec3{1, 0, 0}));
}

}  // namespace

std::vector<std::uint32_t> geometric_order(std::span<const Landmark> things) {
  std::vector<std::uint32_t> order = all_below<std::uint32_t>(things.size());
  if (things.size() < 2) return order;
  const Frame frame = own_frame(things);
  std::vector<std::array<std::int64_t, 8>> keys;
  keys.reserve(things.size());
  for (const Landmark& thing : things) {
    const auto center = cells(frame.local_point(thing.center), tolerance::same_size),
               point = cells(frame.local_point(thing.point), tolerance::same_size);
    keys.push_back({-rounded(thing.size), center[2], center[0], center[1], point[2], point[0], point[1],
                    count_of(keys)});
  }
  std::sort(order.begin(), order.end(),
            [&keys](std::uint32_t a, std::uint32_t b) { return keys[a] < keys[b]; });
  return order;
}

}  // namespace stepweld
