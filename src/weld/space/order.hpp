// Which parts have to wait for others, and whether they can still get to their places.
#pragma once

#include <map>

#include "weld/space/obstacles.hpp"

namespace stepweld {

class Order {
 public:
  explicit Order(const Obstacles& obstacles) : obstacles_(obstacles) {}

  /// A direction from which the body can come in a straight line, with all the rest of its weldment in place.
  std::optional<Vec3> way_in(std::uint32_t body) const;

  /// Whether a body can be put in place after two others are welded: they do not wait for it, and it has a
  /// way in.
  bool can_wait(std::uint32_t body, BodyPair pair);
  void put_off(std::uint32_t body, BodyPair pair);

  /// The bodies that wait for any other, sorted.
  const std::vector<std::uint32_t>& late() const { return late_; }
  /// For each body, the longest chain of those that it waits for.
  std::vector<std::uint32_t> levels() const;

 private:
  bool waits_for(std::uint32_t body, std::uint32_t other) const;

  const Obstacles& obstacles_;
  std::map<std::uint32_t, std::vector<std::uint32_t>> waiting_;  ///< For a body, those that wait for it.
  std::vector<std::uint32_t> late_;
  std::map<std::uint32_t, bool> has_way_in_;
};

}  // namespace stepweld
