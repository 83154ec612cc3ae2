#pragma once

#include "weld/spot/stacks.hpp"

#include <map>
#include <set>
#include <stepweld/spots.hpp>

namespace stepweld {

/// Puts the listed spots, each with its stack, in place of the model's own. It is a fault if a spot joins
/// other parts than the list says, and a warning if the list lacks some of the model's.
std::vector<Warning> take_list(const Stacks& stacks, const SpotList& list,
                               std::span<const MeshPart> mesh_parts, std::vector<Spot>& spots);

class PartNames {
 public:
  explicit PartNames(const Model& model);

  /// Those with that path, end of a path, name or number; or else with that word in their path.
  std::set<std::size_t> bodies(std::string_view name) const;

 private:
  std::map<std::string, std::set<std::size_t>> whole_, words_;
};

}  // namespace stepweld
