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

  std::vector<Choice> choices() const;
  Outcome outcome(std::span<const Choice> chosen) const;
  /// Makes `laid` the seams of one connection, with the `edits` made. One between parts that do not exist has
  /// no id.
  void lay(const Outcome& with, std::size_t pair, std::span<Seam* const> laid) const;
  /// All that exist, in their order.
  std::vector<Seam> lay(const Outcome& with) const;

  std::vector<Doubt> doubts;
  Outcome found;
  std::vector<Shape> shapes;                         ///< For each member.
  std::vector<Seam> seams{};                         ///< Rejected ones too, in the order of a list.
  std::vector<std::array<std::size_t, 2>> pieces{};  ///< For each seam, its bodies if those are split.
  std::vector<std::array<std::size_t, 2>> pairs{};   ///< For each connection, its bodies.
  std::vector<std::vector<std::size_t>> seams_of{};  ///< For each connection.
  SizeRules sizes{};
  Control control{};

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
