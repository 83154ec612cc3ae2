#include "weld/id/identity.hpp"

#include "geometry/numeric.hpp"
#include "support/sorting.hpp"
#include "support/text.hpp"

namespace stepweld {
namespace {

std::uint64_t hashed(std::initializer_list<std::array<std::int64_t, 3>> groups) {
  std::uint64_t hash = 0;
  for (const auto& group : groups) {
    for (const std::int64_t value : group) {
      hash = (hash ^ static_cast<std::uint64_t>(value)) * 0x9E3779B97F4A7C15 + 1;
      hash ^= hash >> 29;
    }
  }
  return hash;
}

std::uint64_t hashed(std::string_view text) {
  std::uint64_t hash = 0;
  for (const char c : text) hash = (hash ^ static_cast<unsigned char>(c)) * 0x100000001B3;
  return hash;
}

/// A letter and seven characters of Crockford's base 32, which no spreadsheet takes for a number or a date.
std::string spelled(char letter, std::initializer_list<std::array<std::int64_t, 3>> groups) {
  const std::uint64_t hash = hashed(groups);
  std::string id(1, letter);
  for (int i = 0; i < 7; ++i) id += "0123456789ABCDEFGHJKMNPQRSTVWXYZ"[(hash >> (25 + 5 * i)) & 31];
  return id;
}

/// By their parts' names, and then by where they start. Seams are large, so small keys are sorted.
std::vector<std::size_t> reading_order(std::span<const Seam> seams) {
  std::vector<std::pair<std::string_view, std::size_t>> names;
  std::vector<std::uint32_t> ranks;  // By body.
  for (const Seam& seam : seams) {
    for (std::size_t i = 0; i < 2; ++i) {
      if (seam.bodies[i] >= ranks.size()) ranks.resize(2 * seam.bodies[i] + 1, none);
      if (std::exchange(ranks[seam.bodies[i]], 0) == none) names.emplace_back(seam.parts[i], seam.bodies[i]);
    }
  }
  std::sort(names.begin(), names.end());
  for (std::size_t i = 1; i < names.size(); ++i)
    ranks[names[i].second] = ranks[names[i - 1].second] + (names[i].first == names[i - 1].first ? 0 : 1);
  std::vector<std::tuple<std::uint64_t, std::array<std::int64_t, 3>, std::string_view, std::size_t>> keys;
  keys.reserve(seams.size());
  for (const Seam& seam : seams)
    keys.emplace_back(std::uint64_t{ranks[seam.bodies[0]]} << 32 | ranks[seam.bodies[1]],
                      cells(seam.points.front(), 0.1), seam.id, keys.size());
  std::sort(keys.begin(), keys.end());
  return mapped(keys, [](const auto& key) { return std::get<3>(key); });
}

}  // namespace

std::string seam_id(const Vec3& center, const Vec3& side, double length) {
  return spelled('W', {cells(center, id_cell), cells(side, 0.5), {cell(length, id_length_cell), 0, 0}});
}

void identify(Seam& seam) {
  assert(seam.points.size() >= 2 && seam.bisector.size() == seam.points.size());
  // Means along the whole curve do not depend on where its points happen to be.
  const Vec3 origin = seam.points.front();
  Vec3 center, side;
  double length = 0;
  for (std::size_t i = 1; i < seam.points.size(); ++i) {
    const double step = distance(seam.points[i - 1], seam.points[i]);
    length += step;
    center += step * (mix(seam.points[i - 1], seam.points[i], 0.5) - origin);
    side += step * unit(seam.bisector[i - 1] + seam.bisector[i]);
  }
  seam.id = seam_id(origin + center / length, side / length, seam.length);
}

void orient(Seam& seam) {
  const Vec3 origin = seam.points.front();
  Vec3 turn;
  for (std::size_t i = 1; i < seam.points.size(); ++i)
    turn += cross(seam.points[i - 1] - origin, seam.points[i] - origin);
  if (seam.closed() ? dot(turn, {0.48, 0.6, 0.64}) >= 0
                    : cells(seam.points.back(), 0.1) >= cells(origin, 0.1))
    return;
  for (std::vector<Vec3>* list : {&seam.points, &seam.approach, &seam.bisector})
    std::reverse(list->begin(), list->end());
  seam.link.reversed = !seam.link.reversed;
}

void identify(Spot& spot) { spot.id = spelled('S', {cells(spot.center, 1)}); }

std::string body_id(const Vec3& center, double length, double area) {
  return spelled('P', {cells(center, 3), {cell(length, 7), cell(std::sqrt(area), 7), 0}});
}

std::string fine_body_id(const Vec3& center, double length, double area) {
  return spelled('P', {cells(center, 0.1), {cell(length, 0.1), cell(std::sqrt(area), 0.25), 1}});
}

std::string group_id(char letter, std::vector<std::string_view> body_ids) {
  std::sort(body_ids.begin(), body_ids.end());
  const std::uint64_t hash = hashed(joined(body_ids, ""));
  return spelled(letter, {{static_cast<std::int64_t>(hash >> 1), 0, 0}});
}

void sort_seams(std::vector<Seam>& seams) { rearrange(seams, reading_order(seams)); }

bool comes_before(const Spot& a, const Spot& b) {
  return a.parts != b.parts ? a.parts < b.parts : cells(a.center, 0.1) < cells(b.center, 0.1);
}

void number_repeats(std::span<std::string* const> ids) {
  // Ids sort fastest as one number each. A user's may have any length.
  std::vector<std::pair<std::uint64_t, std::size_t>> sorted;
  sorted.reserve(ids.size());
  for (const std::string* id : ids) sorted.emplace_back(hashed(*id), sorted.size());
  std::sort(sorted.begin(), sorted.end());
  for (std::size_t i = 1, count = 1; i < sorted.size(); ++i) {
    count = sorted[i].first == sorted[i - 1].first ? count + 1 : 1;
    if (count > 1) *ids[sorted[i].second] += "-" + std::to_string(count);
  }
}

}  // namespace stepweld
