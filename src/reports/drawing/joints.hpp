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
  std::array<std::size_t, 2> items{};
  double length = 0;       ///< Of the metal that its seams lay.
  Box box{};               ///< In the datum's frame.
  std::size_t number = 0;  ///< In the weld log.
};

/// The joints that have one symbol.
struct LikeJoints {
  WeldSymbol symbol;
  std::string words;
  std::vector<DrawnJoint> joints{};
  std::vector<std::string> welds{};

  /// "J4", or "J4-9".
  std::string numbers() const;
};

/// One weldment, which stands for those that are like it.
struct Subject {
  std::string id, name;
  std::vector<std::size_t> bodies;
  std::vector<LikeJoints> kinds{};  ///< The commonest first.
  std::size_t copies = 1;

  /// Whether the first kind is a general note. Spots and plugs need their places, so they keep a symbol.
  bool has_general_weld() const {
    return kinds[0].joints.size() > 2 && kinds[0].symbol.arrow.glyph < Glyph::plug;
  }
};

/// Numbers the joints kind by kind, and in each from the bottom up.
void number_joints(Subject& subject, const Frame& datum);

/// The spots that are in no weldment come last, as one more.
std::vector<Subject> list_subjects(const Model& model, const Welds& welds, const Notation& notation);

}  // namespace stepweld
