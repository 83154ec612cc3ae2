#pragma once

#include "weld/space/obstacles.hpp"

namespace stepweld {

/// Candidates, split by whether a torch gets to them.
struct Tested {
  std::vector<Candidate> stretches;
  std::vector<std::uint32_t> beside;  ///< As `Sweep::beside`.

  void append(Tested more);
  /// Of the stretches with that reason.
  double length(Reason reason) const;
};

/// Tests the candidates between the scope's two bodies: by rays, and where those fail by the torch.
Tested test_candidates(std::span<const Candidate> candidates, const Obstacles& obstacles, const Scope& scope);

}  // namespace stepweld
