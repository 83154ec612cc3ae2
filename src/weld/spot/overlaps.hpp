// Where one sheet lies on another.
#pragma once

#include "weld/spot/lands.hpp"
#include "weld/spot/stacks.hpp"

namespace stepweld {

/// One land of one body.
struct LandOf {
  std::uint32_t body = 0, land = 0;
  friend bool operator==(const LandOf&, const LandOf&) = default;
};

/// Two lands that lie on each other.
struct SheetOverlap {
  /// A stretch of one land's border that lies on the other land, in the assembly's frame.
  struct Border {
    std::size_t side = 0;  ///< Whose border it is.
    std::vector<Lands::Post> posts;
    bool closed = false;
  };

  std::array<LandOf, 2> sides;  ///< The lower body first.
  std::vector<Border> borders;
};

/// Of its borders.
Box bounds_of(const SheetOverlap& overlap);

/// The bodies that could be spot welded, with their lands. Safe between threads.
class SheetSet {
 public:
  /// `weldable` says which of the solids may be welded. If it is empty, their names do.
  SheetSet(const Stacks& of, const SpotRules& spot_rules, const std::vector<bool>& weldable,
           double spacing = post_spacing);

  const Lands& lands(std::size_t body) const;
  /// Whether it is metal that a shop welds.
  bool may_weld(std::size_t body) const { return may_weld_[body]; }

  /// The point of a land within the gap of `place`, measured along its normal, which faces the same way.
  std::optional<Surface::Foot> settle(LandOf land, const Surface::Foot& place) const;
  /// The land of `body` that faces `place` across no more than the gap, or `none`.
  std::uint32_t land_facing(std::uint32_t body, const Surface::Foot& place) const;

  const Stacks& stacks;
  const Parts& parts;
  const SpotRules& rules;
  const double
      reach;  ///< From a land to one that it lies on. Middle surfaces are farther apart than the gap.

 private:
  /// The first face along the normal, within a range, that looks with it (`sense` 1) or against it (-1).
  std::optional<std::pair<std::uint32_t, Vec3>> pierce(std::uint32_t body, const Surface::Foot& place,
                                                       Interval range, double sense) const;

  double spacing_;
  std::vector<Lazy<Lands>> lands_;  ///< By shape.
  std::vector<bool> may_weld_;
};

/// A probe stays this far inside a border, where the meshes of both sheets are sure to be.
constexpr double border_inset = tolerance::sunk;

std::vector<SheetOverlap> find_overlaps(const SheetSet& sheets, const Control& control);

/// Whether holes for bolts or rivets go through both sheets. One hole is enough only in a small overlap: in a
/// long one it is there to locate the sheets.
bool is_bolted(const SheetSet& sheets, const SheetOverlap& overlap);

}  // namespace stepweld
