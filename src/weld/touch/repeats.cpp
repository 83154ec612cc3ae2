#include "weld/touch/repeats.hpp"

#include <unordered_map>

namespace stepweld {
namespace {

/// Shapes, whether candidates are wanted, and the relative pose: to 10 nm, and that in 100 mm.
using PairKey = std::array<std::int64_t, 15>;

struct PairKeyHash {
  std::size_t operator()(const PairKey& key) const {
    std::uint64_t hash = 0;
    for (const std::int64_t value : key)
      hash = (hash ^ static_cast<std::uint64_t>(value) ^ hash >> 31) * 0x9E3779B97F4A7C15;
    return static_cast<std::size_t>(hash >> 24);
  }
};

PairKey key_of(const Assembly& assembly, BodyPair pair, bool traced) {
  const Parts& parts = assembly.parts;
  const Frame pose = assembly[pair[0]].to_local * parts.body(pair[1]).placement;
  PairKey key = {static_cast<std::int64_t>(parts.original(pair[0])),
                 static_cast<std::int64_t>(parts.original(pair[1])),
                 (traced ? 1 : 0) + (pair[0] == pair[1] ? 2 : 0)};
  std::size_t next = 3;
  for (const Vec3& v : {1e5 * pose.origin, 1e7 * pose.x, 1e7 * pose.y, 1e7 * pose.z})
    for (const double value : {v.x, v.y, v.z}) key[next++] = std::llround(std::clamp(value, -1e18, 1e18));
  return key;
}

}  // namespace

std::vector<std::uint32_t> find_repeats(const Assembly& assembly, std::span<const Touch> touches,
                                        const std::vector<bool>& traced) {
  std::vector<std::uint32_t> uses(assembly.parts.model().shape_count()), firsts;
  for (std::uint32_t body = 0; body < assembly.size(); ++body) ++uses[assembly.parts.original(body)];
  const auto is_copied = [&](std::uint32_t body) { return uses[assembly.parts.original(body)] > 1; };
  std::unordered_map<PairKey, std::uint32_t, PairKeyHash> seen;
  for (std::uint32_t i = 0; i < touches.size(); ++i) {
    const BodyPair pair = touches[i].bodies;
    firsts.push_back(is_copied(pair[0]) && is_copied(pair[1])
                         ? seen.try_emplace(key_of(assembly, pair, traced[i]), i).first->second
                         : i);
  }
  return firsts;
}

std::vector<Candidate> moved_to(const Parts& parts, const Touch& original, BodyPair bodies) {
  const Frame move = parts.body(bodies[0]).placement * parts.body(original.bodies[0]).placement.inverse();
  std::vector<Candidate> candidates = original.candidates;
  for (Candidate& candidate : candidates) {
    for (std::uint32_t& body : candidate.bodies) body = bodies[body == original.bodies[0] ? 0 : 1];
    for (Station& station : candidate.stations) transform(station, move);
  }
  return candidates;
}

}  // namespace stepweld
