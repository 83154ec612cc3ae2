// Four floats in one register. These are the compiler's own vectors, which it builds from what every
// processor of the target has. So nothing is chosen at run time, and the arithmetic is the same everywhere.
#pragma once

#include "geometry/numeric.hpp"

#ifdef __SSE__
#include <xmmintrin.h>
#endif

namespace stepweld {

constexpr std::size_t lane_count = 4;

using Lanes [[gnu::vector_size(16)]] = float;
/// What comparing them gives: all bits in a lane, or none.
using LaneTruths [[gnu::vector_size(16)]] = std::int32_t;

inline Lanes in_each_lane(double x) {
  const auto rounded = static_cast<float>(x);
  return Lanes{rounded, rounded, rounded, rounded};
}

inline Lanes lower(Lanes a, Lanes b) { return a < b ? a : b; }
inline Lanes higher(Lanes a, Lanes b) { return a > b ? a : b; }

/// Bit k is set if lane k is true.
inline unsigned bits_of(LaneTruths truths) {
#ifdef __SSE__
  return static_cast<unsigned>(_mm_movemask_ps(reinterpret_cast<__m128>(truths)));
#else
  return static_cast<unsigned>((truths[0] & 1) | (truths[1] & 2) | (truths[2] & 4) | (truths[3] & 8));
#endif
}

/// A point or direction in each lane.
struct LaneVec {
  Lanes x, y, z;
};

inline LaneVec in_each_lane(const Vec3& v) {
  return {in_each_lane(v.x), in_each_lane(v.y), in_each_lane(v.z)};
}
inline void set_lane(LaneVec& all, std::size_t lane, const Vec3& v) {
  all.x[lane] = static_cast<float>(v.x);
  all.y[lane] = static_cast<float>(v.y);
  all.z[lane] = static_cast<float>(v.z);
}
inline LaneVec operator+(const LaneVec& a, const LaneVec& b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
inline LaneVec operator-(const LaneVec& a, const LaneVec& b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
inline LaneVec operator*(const LaneVec& a, const LaneVec& b) { return {a.x * b.x, a.y * b.y, a.z * b.z}; }
inline Lanes dot(const LaneVec& a, const LaneVec& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
inline LaneVec lower(const LaneVec& a, const LaneVec& b) {
  return {lower(a.x, b.x), lower(a.y, b.y), lower(a.z, b.z)};
}
inline LaneVec higher(const LaneVec& a, const LaneVec& b) {
  return {higher(a.x, b.x), higher(a.y, b.y), higher(a.z, b.z)};
}
inline LaneTruths nowhere_above(const LaneVec& a, const LaneVec& b) {
  return (a.x <= b.x) & (a.y <= b.y) & (a.z <= b.z);
}

/// A box in each lane.
struct LaneBoxes {
  LaneVec low, high;
};

}  // namespace stepweld
