// The welds before any question is answered. Their geometry is kept, so that an answer only chooses among
// them, and what is at stake can be priced exactly.
#pragma once

#include "weld/connection/verdict.hpp"
#include "weld/edit/edits.hpp"
#include "weld/size/sizes.hpp"

namespace stepweld {

enum class Choice {
  yes,
  no,
  steel,
  aluminium,
  unwelded,
  tube,
  solid,
  continuous,
  stitched,
  tacked,
  both_sides,
  one_side
};

std::string_view to_string(Choice choice);

/// A question, by the job's own numbers.
struct Doubt {
  Question::Kind kind;
  std::vector<Choice> choices;  ///< From the most work to the least.
  Choice assumed;
  Verdict verdict{};  ///< Of a whole weldment.
  std::string why{}, id{};
  std::vector<std::size_t> parts{}, pairs{};  ///< The members and the connections that it decides.

  std::optional<Choice> answer{};
  bool overruled = false;  ///< Edits have settled all its connections.

  Choice choice() const { return answer.value_or(assumed); }
  /// Whether it decides what is welded, and not just how.
  bool is_verdict() const { return kind != Question::Kind::hollow && kind != Question::Kind::extent; }
};

/// What one choice for each question makes of the parts and their connections.
struct Outcome {
  struct Part {
    Member::Kind kind = Member::Kind::none;
    double volume = 0, density = 0, wall = 0;
    std::string_view material{};
    bool exists = true;  ///< Either a solid does, or its pieces.
    bool welded = true;  ///< False if none of its joints may be.
    bool operator==(const Part&) const = default;
    /// Gives the member all this. One that does not exist is no material.
    void state(Member& member) const;
  };
  struct Joint {
    bool welded = false;
    std::optional<Stitch> stitch{};
    std::optional<bool> both_sides{};
    bool operator==(const Joint&) const = default;
  };
  std::vector<Part> parts;
  std::vector<Joint> joints;
};

struct detail::Draft {
  /// What the geometry says of a member.
  struct Shape {
    Member::Kind metal_kind = Member::Kind::none;
    std::optional<double> thickness{};
    double tube_wall = 0, tube_share = 1;  ///< Of the usual tube with a solid bar's outside.
    std::vector<std::size_t> pieces{};     ///< Of a solid that may be split.
  };
  struct Weld {
    /// The seam's points and its parts' paths. They take long to copy, and most prices do not need them.
    struct Geometry {
      std::array<std::string, 2> parts;
      std::vector<Vec3> points, approach, bisector;
    };
    Weld(Seam whole, std::array<std::size_t, 2> its_pieces);
    void add_geometry(Seam& to) const;

    Geometry geometry;
    Seam seam;
    std::array<std::size_t, 2> pieces;  ///< Its bodies, if those are split.
  };

  std::vector<Choice> choices() const;
  Outcome outcome(std::span<const Choice> chosen) const;
  /// The seams of some connections, with the `edits` made. If they are only `to_price`, they may lack their
  /// geometry, and rejected ones may be left out.
  std::vector<Seam> lay(const Outcome& with, std::span<const std::size_t> some, bool to_price) const;
  /// All of them, rejected ones too.
  std::vector<Seam> lay(const Outcome& with) const;

  std::vector<Doubt> doubts;
  Outcome found;
  std::vector<Shape> shapes;                      ///< For each member.
  std::vector<std::array<std::size_t, 2>> pairs;  ///< For each connection, its bodies.
  std::vector<std::vector<Weld>> welds;           ///< For each connection.
  SizeRules sizes;

  SeamEdits edits{};
  std::vector<std::array<std::size_t, 2>> joined{};  ///< The pairs that are welded in the result, sorted.
};

using detail::Draft;

/// Of two members, the one that is put on the other comes first: the smaller.
template <class Parts>
std::array<std::size_t, 2> smaller_first(std::array<std::size_t, 2> pair, const Parts& parts) {
  return cell(parts[pair[0]].volume, 10) <= cell(parts[pair[1]].volume, 10) ? pair
                                                                            : std::array{pair[1], pair[0]};
}

}  // namespace stepweld
