#pragma once

#include "weld/rays/sweep.hpp"

namespace stepweld {

/// The most that one face can hide from a straight stretch of a bead.
struct Shadow {
  Interval along;  ///< In mm from the stretch's start.
  Interval bearings;

  bool hides_all() const { return bearings.length() >= 4; }
};

/// The shadows on the stretch between two stations. Each body's are cast when first asked for.
class Shadows {
 public:
  Shadows(const Sweep& sweep, const Station& from, const Station& to);

  /// The first place after `at` where a shadow of this body starts or ends; infinity if there is none.
  double next_change(std::uint32_t body, double at);
  /// Those of every body that can block, in the order in which they start.
  std::vector<Shadow> all();

 private:
  std::span<const Shadow> of(std::uint32_t body);
  void cast(std::uint32_t body);
  Shadow shadow_of(const Corners& c) const;

  struct Caster {
    std::uint32_t body;
    std::size_t first, count;  ///< In `shadows_`.
  };

  const Sweep& sweep_;
  double length_, reach_;
  Vec2 edge_;
  Frame frame_;  ///< At the first eye, with z along the stretch and x in the middle of the wedge.
  std::vector<Caster> casters_;
  std::vector<Shadow> shadows_;
  std::vector<std::pair<std::uint32_t, Shadow>> by_face_;
};

}  // namespace stepweld
