// The joints of a weldment, each with the symbol that says how it is welded.
#pragma once

#include "reports/drawing/symbol.hpp"

namespace stepweld {

/// A connection's seams of one size, or its spots.
struct DrawnJoint {
  std::vector<std::size_t> bodies;
  std::vector<const Seam*> seams{};
  std::vector<const Seam*> arrow_side{};  ///< Those that the arrow may point at.
  std::vector<const Spot*> spots{};
};

/// What joints have in common that share a callout.
struct JointKind {
  std::array<std::size_t, 2> items{};
  WeldSymbol symbol;
  long length = 0;  ///< Of each one's seams, in mm.
  bool sure = true;
  auto key() const { return std::tuple{items, symbol.key(), length, sure}; }
  bool operator<(const JointKind& other) const { return key() < other.key(); }
};

struct LikeJoints {
  JointKind kind;
  std::vector<DrawnJoint> joints;
  std::vector<std::string> welds;
};

/// One weldment, which stands for those that are like it.
struct Subject {
  std::string id, name;
  std::vector<std::size_t> bodies;
  std::vector<LikeJoints> callouts{};  ///< By their items. Each one's number is its place, from 1.
  std::size_t copies = 1;
};

/// The spots that are in no weldment come last, as one more.
std::vector<Subject> list_subjects(const Model& model, const Welds& welds);

}  // namespace stepweld
